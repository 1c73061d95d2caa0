package org.tenor.bonds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.Tenor;
import org.tenor.analysis.Ensemble;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondLadder;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;
import org.tenor.data.curves.DateCurve;
import org.tenor.math.Quantiles;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.posterior.Posterior;

/**
 * Sets one step against two on simulated markets of six bonds: the error of the zero yields, and
 * the coverage of their 90% bands. Its argument is the number of markets.
 */
public final class ThinMarket {
  private static final int MONTHS = 120;
  private static final int DRAWS = 200;
  private static final List<Maturity> MATURITIES =
      Stream.of("6m", "1y", "2y", "3y", "5y", "7y", "10y").map(Maturity::parse).toList();
  private static final List<Maturity> SCORED =
      Stream.of("1y", "2y", "5y", "10y").map(Maturity::parse).toList();

  /** Near the posterior of Australia's bonds, with errors of 5 bp that persist. */
  private static final String TRUTH =
      "lambda_q.1=0.998,lambda_q.2=0.95,lambda_q.3=0.9,k_inf=0.00016,"
          + "sigma.1.1=0.007,sigma.2.1=0,sigma.2.2=0.0025,sigma.3.1=0,sigma.3.2=0,sigma.3.3=0.001,"
          + "phi.1.1=0.99,phi.1.2=0,phi.1.3=0,phi.2.1=0,phi.2.2=0.96,phi.2.3=0,"
          + "phi.3.1=0,phi.3.2=0,phi.3.3=0.87,mu.1=0.0013,mu.2=0.0004,mu.3=0,"
          + "error_sd=0.0005,error_rho=0.85";

  private record Score(double error, boolean covered) {}

  private final Map<String, List<Score>> scores = new TreeMap<>();

  private ThinMarket() {}

  public static void main(String[] arguments) {
    Model model = Model.named("gaussian").with("error-dynamics", "ar1").with("errors", "common");
    Options six = Options.NONE.with(BondLadder.BONDS, 6);
    PanelModel design =
        model
            .with("portfolios", "fixed")
            .on(Simulator.placeholder(MONTHS, Frequency.MONTHLY, MATURITIES, six));
    double[] values = Simulator.values(design, Simulator.assignments(TRUTH), "the truth");
    ThinMarket study = new ThinMarket();
    for (int seed = 1; seed <= Integer.parseInt(arguments[0]); seed++) {
      Rng rng = Rng.of(seed);
      double[][] path = design.specification().at(values).dynamics().drawPath(MONTHS, rng);
      Scenario truth = new Scenario(values, path);
      YieldPanel panel = Simulator.observe(design, truth, rng);
      double[][] zeros = zeros(design, truth);
      study.scoreCurves(panel, zeros);
      study.scorePosterior("two steps", model, panel.withoutBonds(), zeros, seed);
      study.scorePosterior("one step", model, panel, zeros, seed);
    }
    study.scores.forEach(
        (name, own) ->
            System.out.println(
                Text.format(
                    "%s: %.1f bp, %.0f%% covered",
                    name,
                    1e4
                        * Math.sqrt(
                            own.stream().mapToDouble(one -> one.error * one.error).sum()
                                / own.size()),
                    100.0 * own.stream().filter(Score::covered).count() / own.size())));
  }

  private static double[][] zeros(PanelModel problem, Scenario scenario) {
    return Arrays.stream(scenario.path())
        .map(problem.specification().at(scenario.values()).yields(Maturity.years(SCORED))::values)
        .toArray(double[][]::new);
  }

  private void scoreCurves(YieldPanel panel, double[][] truth) {
    List<DateCurve> curves =
        Curves.of(panel.bonds().orElseThrow(), CurveMethod.SVENSSON, Job.ONE_THREAD).byDate();
    for (int t = 0; t < MONTHS; t++) {
      for (int j = 0; j < SCORED.size(); j++) {
        add("curves", j, curves.get(t).rate(DateCurve.Kind.ZERO, SCORED.get(j).years()), truth[t]);
      }
    }
  }

  private void scorePosterior(
      String name, Model model, YieldPanel panel, double[][] truth, long seed) {
    Posterior posterior =
        Tenor.sample(model, panel).chains(1).warmup(400).draws(600).seed(seed).threads(1).run();
    List<double[][]> draws =
        Ensemble.of(posterior, DRAWS, Job.ONE_THREAD).draws().stream()
            .map(draw -> zeros(posterior.problem(), draw))
            .toList();
    for (int t : IntStream.range(0, MONTHS).toArray()) {
      for (int j : IntStream.range(0, SCORED.size()).toArray()) {
        double[] own = draws.stream().mapToDouble(draw -> draw[t][j]).toArray();
        DateCurve.Interval band =
            new DateCurve.Interval(
                Arrays.stream(own).average().orElseThrow(),
                Quantiles.of(own, 0.05),
                Quantiles.of(own, 0.95));
        add(name, j, band, truth[t]);
      }
    }
  }

  private void add(String name, int maturity, DateCurve.Interval band, double[] truth) {
    double value = truth[maturity];
    scores
        .computeIfAbsent(name + ", " + SCORED.get(maturity), unseen -> new ArrayList<>())
        .add(new Score(band.mean() - value, band.q5() < value && value < band.q95()));
  }
}
