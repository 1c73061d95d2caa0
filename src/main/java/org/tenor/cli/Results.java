package org.tenor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.base.NotConvergedException;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.diagnostics.Verdict;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.model.PanelModel;
import org.tenor.observe.Macro;
import org.tenor.observe.SurveyReadings;
import org.tenor.posterior.Posterior;
import org.tenor.report.Figures;
import org.tenor.report.Gist;
import org.tenor.run.Run;

/** A run as the terminal shows it. */
final class Results {
  private Results() {}

  static void print(Run run, Path folder, Terminal terminal) {
    if (run.result() instanceof Posterior posterior) {
      print(posterior, run.baseline(), folder, terminal);
    } else {
      print((Fit) run.result(), terminal);
    }
    Gist.inTenYears(run.result()).ifPresent(terminal::println);
    ModelFit.in(run).ifPresent(verdict -> print(verdict, terminal));
    run.result().warnings().forEach(terminal::warning);
    run.baseline()
        .filter(fit -> !fit.converged())
        .ifPresent(
            fit -> terminal.warning("The " + fit.method() + " estimate beside it stopped early."));
    terminal.showReport(folder);
  }

  /** Ends a command that has written a run: with status 3, if that failed to converge. */
  static void requireConverged(Run run, Path folder) {
    if (run.result().account().hasFailed()) {
      throw new NotConvergedException(
          "not converged, so do not rely on the estimates in %s; its report says why", folder);
    }
  }

  /** Prints a run, and ends its command. */
  static void conclude(Run run, Path folder, Terminal terminal) {
    print(run, folder, terminal);
    requireConverged(run, folder);
  }

  private static void print(
      Posterior posterior, Optional<Fit> baseline, Path folder, Terminal terminal) {
    terminal.println(
        Text.format(
            "%s: %d chain%s of %,d draws, seed %d\n",
            posterior.account().title(),
            posterior.chains().size(),
            posterior.chains().size() == 1 ? "" : "s",
            posterior.chains().get(0).rows().size(),
            posterior.seed()));
    print(posterior.summaries(), baseline, terminal);
    printSeries(posterior.problem(), terminal);
    print(posterior.verdict(), terminal);
    if (!posterior.converged()) {
      terminal.println(
          "To take more: tenor resume " + Text.oneLine(Text.shellWord(folder)) + " --draws N");
    }
  }

  private static void print(ModelFit verdict, Terminal terminal) {
    terminal.println("Model fit: " + verdict.headline());
    verdict.findings().forEach(finding -> terminal.println("- " + Text.oneLine(finding)));
    verdict.warnings().forEach(terminal::warnFrontEnds);
  }

  private static void print(Fit fit, Terminal terminal) {
    terminal.println(
        Text.format("%s estimate of the %s model\n", fit.method(), fit.problem().model()));
    Table table = new Table("estimates", "variable", "estimate", "se");
    fit.estimates().forEach(row -> table.add(row.variable(), row.estimate(), row.se()));
    terminal.print(table);
    terminal.println("");
    printSeries(fit.problem(), terminal);
    fit.logLikelihood()
        .ifPresent(value -> terminal.println(Text.format("Log-likelihood: %.3f", value)));
    fit.notes().forEach(terminal::notice);
    terminal.println(fit.account().convergence());
  }

  static void print(Verdict verdict, Terminal terminal) {
    terminal.println("\n" + verdict.text());
    if (!verdict.converged()) {
      terminal.warning("The chains have not converged.");
    }
  }

  static void print(List<Summary> summaries, Optional<Fit> baseline, Terminal terminal) {
    List<String> skewed =
        summaries.stream().filter(Figures::isSkewed).map(Summary::variable).toList();
    List<String> columns =
        new ArrayList<>(List.of("variable", "mean", "sd", "q5", "q95", "ess", "rhat", "ineff"));
    baseline.ifPresent(fit -> columns.addAll(List.of(fit.method(), "se")));
    columns.addAll(skewed.isEmpty() ? List.of() : List.of("median"));
    List<Statistic> estimates = baseline.map(Fit::estimates).orElse(List.of());
    Table table = new Table("summary", columns.toArray(String[]::new));
    for (Summary s : summaries) {
      List<Object> row = new ArrayList<>(List.of(s.variable(), s.mean(), s.sd(), s.q5(), s.q95()));
      row.add(fixed("%.0f", s.mixing().leastEss()));
      row.add(fixed("%.3f", s.rhat()));
      row.add(fixed("%.1f", s.inefficiency()));
      if (baseline.isPresent()) {
        Statistic beside =
            estimates.stream()
                .filter(estimate -> estimate.variable().equals(s.variable()))
                .findFirst()
                .orElse(new Statistic(s.variable(), Double.NaN));
        row.addAll(List.of(beside.estimate(), beside.se()));
      }
      if (!skewed.isEmpty()) {
        row.add(skewed.contains(s.variable()) ? s.q50() : "");
      }
      table.add(row.toArray());
    }
    terminal.print(table);
    if (!skewed.isEmpty()) {
      terminal.println(
          "Skewed, so read the median and not the mean: " + Text.oneLine(Text.list(skewed, 8)));
    }
  }

  private static String fixed(String pattern, double value) {
    return Double.isNaN(value) ? "NA" : Text.format(pattern, value);
  }

  /** Says what the numbers of surveys and macro series stand for. */
  private static void printSeries(PanelModel problem, Terminal terminal) {
    problem
        .readings(SurveyReadings.class)
        .ifPresent(surveys -> terminal.println(numbered("Surveys", surveys.series(), 1)));
    problem
        .readings(Macro.Series.class)
        .ifPresent(
            macro ->
                terminal.println(
                    numbered(
                        "Rows of mu, phi and sigma",
                        macro.names(),
                        problem.model().factors() + 1)));
  }

  private static String numbered(String heading, List<String> names, int first) {
    return Text.oneLine(
        heading
            + ": "
            + IntStream.range(0, names.size())
                .mapToObj(k -> (first + k) + " is " + names.get(k))
                .collect(Collectors.joining(", ")));
  }
}
