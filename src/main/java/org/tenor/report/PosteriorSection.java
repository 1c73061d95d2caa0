package org.tenor.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.report.Html.Fact;

/** A posterior's tables and charts, and the account of its sampler. */
final class PosteriorSection implements OwnSections {
  private static final int MOST_MODES = 6;

  private static final int MOST_DENSITIES = 8;

  private final Posterior posterior;
  private final Variables variables;
  private final Optional<Fit> baseline;
  private final Map<String, Statistic> classical = new HashMap<>();

  PosteriorSection(Posterior posterior, Optional<Fit> baseline) {
    this.posterior = posterior;
    this.variables = new Variables(posterior.problem());
    this.baseline = baseline;
    baseline.ifPresent(fit -> fit.estimates().forEach(row -> classical.put(row.variable(), row)));
  }

  @Override
  public List<Fact> facts() {
    int chains = posterior.chains().size();
    int draws = posterior.chains().stream().mapToInt(chain -> chain.rows().size()).sum();
    String where = chains == 1 ? "draws in one chain" : "draws in " + chains + " chains";
    List<Fact> facts = new ArrayList<>(List.of(new Fact(Text.format("%,d", draws), where)));
    finite(summary -> Math.min(summary.essBulk(), summary.essTail()))
        .min()
        .ifPresent(e -> facts.add(new Fact(Text.format("%,.0f", e), "fewest effective draws")));
    finite(Summary::rhat)
        .max()
        .ifPresent(rhat -> facts.add(new Fact(Figures.fixed(rhat, 3), "largest R-hat")));
    return facts;
  }

  private DoubleStream finite(ToDoubleFunction<Summary> figure) {
    return posterior.summaries().stream().mapToDouble(figure).filter(Double::isFinite);
  }

  @Override
  public Html method() {
    Table moves = new Table("moves", "move", "accepted");
    posterior.acceptanceRates().forEach((move, rate) -> moves.add(move, Figures.percent(rate)));
    Table priors = new Table("priors", "parameter", "prior");
    for (String name : posterior.problem().names()) {
      posterior.prior().priors().find(name).ifPresent(prior -> priors.add(name, prior));
    }
    Table modes = posterior.modes();
    // As it was typed, since the sampler may be one that this release lacks.
    Map<String, String> settings = posterior.provenance().options().typed();
    return Html.join(
        Html.paragraph(
            Text.format(
                "The %s sampler kept %,d draws a chain, after %,d iterations of warm-up.",
                settings.getOrDefault(SamplerOptions.SAMPLER.name(), ""),
                posterior.chains().get(0).rows().size(),
                posterior.provenance().options().get(SamplerOptions.WARMUP, 0))),
        Html.fold(
            "Modes found",
            modes.size() + (modes.size() > MOST_MODES ? ", of which the first are shown" : ""),
            Tables.turned(modes, posterior.problem().names(), MOST_MODES),
            Html.aside(
                "Log mass is against the heaviest mode. A mode more than about 5 below it holds"
                    + " almost none of the posterior, but can trap a search for the maximum.")),
        Html.fold(
            "Accuracy of the draws",
            "inefficiency, Monte Carlo error, effective draws",
            Html.table(accuracy(posterior)),
            Html.aside(
                "The inefficiency factor is the number of draws that are worth one independent"
                    + " draw, by Parzen's kernel; the Monte Carlo error follows from it."
                    + " Geweke's z is the largest in size among the chains.")),
        Html.fold("Acceptance rates", "", Html.table(moves)),
        Html.fold("Priors", "", Html.table(priors)));
  }

  @Override
  public Html estimates(Job job) {
    List<String> all = posterior.problem().variables();
    List<String> leading = all.stream().filter(variables::isLeading).toList();
    List<String> others = all.stream().filter(name -> !variables.isLeading(name)).toList();
    List<String> moving = all.stream().filter(name -> posterior.summary(name).sd() > 0).toList();
    List<ParameterPanels> panels =
        moving.stream()
            .map(n -> new ParameterPanels(posterior, n, variables.label(n), estimate(n)))
            .toList();
    List<Html> densities =
        panels.stream()
            .filter(panel -> leading.contains(panel.name()))
            .limit(MOST_DENSITIES)
            .map(ParameterPanels::overview)
            .toList();
    List<Html> details = job.map(panels.size(), k -> panels.get(k).details());
    return Html.join(
        Html.table(table(leading)),
        Html.aside(
            Variables.units(posterior)
                + undefined(all)
                + skewed(all)
                + baseline.map(PosteriorSection::explain).orElse("")),
        Html.panels(densities),
        Html.aside(
            "Posterior draws in blue and the prior in grey"
                + (baseline.isPresent()
                    ? "; the dashed orange line is the classical estimate."
                    : ".")),
        Html.fold("The other parameters", Text.list(others, 3), Html.table(table(others))),
        Html.fold(
            "Each variable's draws",
            "trace, cumulative mean, histogram, autocorrelations",
            Html.join(details)),
        baseline
            .map(
                fit ->
                    Html.fold(
                        "Warnings about the classical estimate", "", Html.list(fit.warnings())))
            .orElse(Html.EMPTY));
  }

  private String undefined(List<String> names) {
    List<String> empty =
        names.stream().filter(name -> Double.isNaN(posterior.summary(name).q50())).toList();
    return empty.isEmpty() ? "" : " Some draws leave " + Text.list(empty, 3) + " undefined.";
  }

  private String skewed(List<String> names) {
    List<String> skewed =
        names.stream().filter(name -> Figures.isSkewed(posterior.summary(name))).toList();
    return skewed.isEmpty()
        ? ""
        : " Skewed, and so shown by the median alone: " + Text.list(skewed, 3) + ".";
  }

  private static String label(Fit fit) {
    return fit.logLikelihood().isPresent() ? "ML" : fit.method();
  }

  private static String explain(Fit fit) {
    return " Under "
        + label(fit)
        + " is the classical estimate by the "
        + fit.method()
        + " method, and under se its standard error."
        + (fit.converged() ? "" : " Its search did not converge.");
  }

  private Statistic estimate(String name) {
    return classical.getOrDefault(name, new Statistic(name, Double.NaN));
  }

  private Table table(List<String> names) {
    List<String> columns = new ArrayList<>(List.of("", "mean", "sd", "5%", "median", "95%"));
    baseline.ifPresent(fit -> columns.addAll(List.of(label(fit), "se")));
    columns.addAll(List.of("ESS", "R-hat"));
    Table table = new Table("posterior", columns.toArray(String[]::new));
    for (String name : names) {
      Summary s = posterior.summary(name);
      // A heavy tail can make the sd far larger than the range that holds most draws.
      double spread = Math.min(s.sd(), s.q75() - s.q25());
      List<Object> row = new ArrayList<>(List.of(variables.label(name)));
      for (double value : new double[] {s.mean(), s.sd()}) {
        row.add(Figures.isSkewed(s) ? "" : Figures.beside(value, spread));
      }
      for (double value : new double[] {s.q5(), s.q50(), s.q95()}) {
        row.add(Figures.beside(value, spread));
      }
      if (baseline.isPresent()) {
        row.add(Figures.beside(estimate(name).estimate(), spread));
        row.add(Figures.beside(estimate(name).se(), spread));
      }
      row.addAll(List.of(Figures.fixed(s.essBulk(), 0), Figures.fixed(s.rhat(), 3)));
      table.add(row.toArray());
    }
    return table;
  }

  private static Table accuracy(Posterior posterior) {
    Table table =
        new Table(
            "accuracy", "", "inefficiency", "MC error", "bulk ESS", "tail ESS", "Geweke z", " ");
    for (Summary s : posterior.summaries()) {
      table.add(
          s.variable(),
          Figures.fixed(s.inefficiency(), 1),
          Figures.significant(s.mcError(), 2),
          Figures.fixed(s.essBulk(), 0),
          Figures.fixed(s.essTail(), 0),
          Figures.fixed(s.geweke(), 1),
          s.remark());
    }
    return table;
  }
}
