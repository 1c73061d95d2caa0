package org.tenor.report;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.diagnostics.Verdict;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.posterior.Posterior;
import org.tenor.report.Html.Fact;
import org.tenor.report.Html.Tone;
import org.tenor.run.Run;

/** A report's first screen and its last section: what was run, and whether to trust it. */
final class Overview {
  private Overview() {}

  static String title(Result result) {
    String model = result.problem().model() + " model";
    return result instanceof Posterior
        ? "Posterior of the " + model
        : "The " + model + ", fitted by " + result.method();
  }

  static String subtitle(Run run) {
    String file = run.source().file().replaceAll("(?s).*[/\\\\]", "");
    return (file.isEmpty() ? "" : file + " · ") + describe(run.result().problem().panel());
  }

  static String describe(YieldPanel panel) {
    int count = panel.maturities().size();
    String maturities =
        count == 1
            ? "the " + panel.maturities().get(0) + " yield"
            : Text.format(
                "%d maturities, %s to %s",
                count, panel.maturities().get(0), panel.maturities().get(count - 1));
    return Text.format(
        "%,d %s dates, %s to %s · %s",
        panel.size(),
        Text.word(panel.frequency()),
        panel.dates().get(0),
        panel.dates().get(panel.size() - 1),
        maturities);
  }

  static Html lead(Run run) {
    Result result = run.result();
    return Html.join(
        verdict(result),
        FitSection.isLarge(result) ? FitSection.caution(result) : Html.EMPTY,
        Html.warnings(run.warnings()),
        Html.facts(facts(result)));
  }

  static Html provenance(Run run) {
    return Html.join(
        Html.list(run.source().notices()),
        Html.paragraph("This command, given in the run's folder, repeats it:"),
        Html.code(run.command()));
  }

  private static Html verdict(Result result) {
    if (result instanceof Posterior posterior) {
      Verdict verdict = posterior.verdict();
      String line = verdict.text().lines().findFirst().orElseThrow();
      int lead = line.indexOf(':') + 1;
      return Html.note(
          verdict.converged() ? Tone.GOOD : Tone.BAD,
          line.substring(0, lead),
          line.substring(lead),
          verdict.problems());
    }
    return result.converged()
        ? Html.note(Tone.GOOD, "Converged:", "the estimator reached its solution.", List.of())
        : Html.note(Tone.BAD, "Not converged:", "do not rely on these estimates.", List.of());
  }

  private static List<Fact> facts(Result result) {
    List<Fact> facts = new ArrayList<>();
    double error = result.problem().rmseBp(result.fitted());
    facts.add(new Fact(Figures.fixed(error, 1) + " bp", "root mean square error"));
    if (result instanceof Posterior posterior) {
      int draws = posterior.chains().stream().mapToInt(chain -> chain.rows().size()).sum();
      int chains = posterior.chains().size();
      facts.add(
          new Fact(
              Text.format("%,d", draws),
              chains == 1 ? "draws in one chain" : "draws in " + chains + " chains"));
      List<Summary> all = posterior.summaries();
      all.stream()
          .mapToDouble(summary -> Math.min(summary.essBulk(), summary.essTail()))
          .filter(Double::isFinite)
          .min()
          .ifPresent(e -> facts.add(new Fact(Text.format("%,.0f", e), "fewest effective draws")));
      all.stream()
          .mapToDouble(Summary::rhat)
          .filter(Double::isFinite)
          .max()
          .ifPresent(rhat -> facts.add(new Fact(Figures.fixed(rhat, 3), "largest R-hat")));
    }
    if (result instanceof Fit fit) {
      fit.logLikelihood()
          .ifPresent(
              value ->
                  facts.add(
                      new Fact(Figures.minus(Text.format("%,.1f", value)), "log-likelihood")));
    }
    facts.add(new Fact(Figures.fixed(result.seconds(), 1) + " s", "computing time"));
    return facts;
  }
}
