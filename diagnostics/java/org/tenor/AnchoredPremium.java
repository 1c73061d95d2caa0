package org.tenor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Parameter;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.posterior.Posterior;

/**
 * On panels drawn at values like the US ones: how often the ten-year premium's 90% band holds the
 * truth with surveys, and what selection makes of the prices of risk. The argument is the number of
 * panels.
 */
public final class AnchoredPremium {
  private static final String VALUES =
      "lambda_q.1=0.9976,lambda_q.2=0.9519,lambda_q.3=0.88,k_inf=0.0002,sigma.1.1=0.0064,sigma.2.1=0.0015,sigma.2.2=0.0021,"
          + "sigma.3.1=-0.0006,sigma.3.2=-0.0001,sigma.3.3=0.0009,mu=0,phi=0,error_sd=0.0003";
  private static final Term TEN = Term.parse("10y");
  private static final YieldPanel DATES =
      Simulator.placeholder(
          300,
          Frequency.MONTHLY,
          Stream.of("6m", "1y", "2y", "3y", "5y", "7y", "10y").map(Maturity::parse).toList());

  /** The prices of risk that are not zero. */
  private static final Map<String, Double> PRICED =
      Map.of("lambda1.1.1", -0.03, "lambda1.1.2", -0.15);

  private AnchoredPremium() {}

  public static void main(String[] arguments) {
    int panels = Integer.parseInt(arguments[0]);
    Job job = new Job(1, Runtime.getRuntime().availableProcessors(), Listener.SILENT);
    Model plain =
        Model.named("gaussian")
            .with("portfolios", "fixed")
            .with("error-dynamics", "independent")
            .with("risk-prior", "flat");
    Model surveyed = plain.with("surveys", "diagnostics/designs/surveys.csv");
    double[] covered =
        job.map(panels, k -> coverage(surveyed, k)).stream().mapToDouble(share -> share).toArray();
    System.out.println(
        Text.format(
            "With surveys the band holds the premium on %.1f%% of the dates (se %.1f)",
            100 * StatUtils.mean(covered), 100 * Math.sqrt(StatUtils.variance(covered) / panels)));
    List<Posterior> selected =
        job.map(
            panels, k -> posterior(plain.with("risk-prior", "select"), truth(plain, VALUES, k), k));
    for (String name : selected.get(0).problem().derivedNames()) {
      if (name.contains("_included")) {
        System.out.println(
            Text.format(
                "%s: true %.2f, mean inclusion %.2f",
                name,
                PRICED.getOrDefault(name.replace("_included", ""), 0.0),
                selected.stream()
                    .mapToDouble(posterior -> posterior.summary(name).mean())
                    .average()
                    .orElseThrow()));
      }
    }
  }

  private record Truth(PanelModel problem, Scenario scenario, Simulator.Drawn data) {}

  private static Truth truth(Model model, String typed, int seed) {
    PanelModel problem = model.on(DATES);
    double[] values = Simulator.values(problem, Simulator.assignments(typed), "the truth");
    for (int i = 0; i < values.length; i++) {
      Optional<Parameter.Tie> tie = problem.parameters().get(i).tie();
      if (tie.isPresent()) {
        values[i] =
            tie.get().origin().applyAsDouble(values) + PRICED.getOrDefault(tie.get().name(), 0.0);
      }
    }
    Rng rng = Rng.of(seed);
    Scenario scenario =
        new Scenario(
            values, problem.specification().at(values).dynamics().drawPath(DATES.size(), rng));
    return new Truth(
        problem,
        scenario,
        Simulator.Drawn.of(problem, Simulator.observe(problem, scenario, rng), scenario, rng));
  }

  private static Posterior posterior(Model model, Truth truth, int seed) {
    return Tenor.sample(truth.data.readBy(model), truth.data.panel())
        .chains(1)
        .warmup(200)
        .draws(400)
        .seed(seed)
        .threads(1)
        .run();
  }

  private static double coverage(Model model, int seed) {
    Truth truth = truth(model, VALUES + ",survey_sd=0.003,survey_rho=0.9", seed);
    Job job = Job.quiet(seed);
    List<Premia.Row> bands =
        Premia.of(Ensemble.of(posterior(model, truth, seed), job), List.of(TEN), job);
    List<Premia.Row> known =
        Premia.of(
            new Ensemble(truth.problem, Optional.of(truth.scenario), List.of()), List.of(TEN), job);
    return IntStream.range(0, bands.size())
            .filter(
                t ->
                    bands.get(t).premiumQ5() < known.get(t).premium()
                        && known.get(t).premium() < bands.get(t).premiumQ95())
            .count()
        / (double) bands.size();
  }
}
