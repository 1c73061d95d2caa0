package org.tenor.report;

import java.util.ArrayList;
import java.util.List;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.report.Html.Fact;
import org.tenor.report.Html.Tone;
import org.tenor.run.Run;

/** A report's first screen and its last section: what was run, and whether to trust it. */
final class Overview {
  private Overview() {}

  static String subtitle(Run run) {
    String file = fileName(run);
    return (file.isEmpty() ? "" : file + " · ") + describe(run.result().problem().panel());
  }

  static String fileName(Run run) {
    return run.source().file().replaceAll("(?s).*[/\\\\]", "");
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
        panel.bonds().map(bonds -> Text.format("%,d bonds", bonds.count())).orElse(maturities));
  }

  /** The result, and what must be known before it is used. */
  static Html lead(Run run) {
    return Html.join(
        Gist.opening(run),
        run.result().converged() ? Html.EMPTY : convergence(run.result()),
        Html.warnings(run.warnings()));
  }

  /** The verdicts on the estimation and on the model. A failure to converge is in the lead. */
  static Html verdicts(Run run, OwnSections own) {
    Result result = run.result();
    List<Fact> facts = new ArrayList<>(own.facts());
    facts.add(
        0, new Fact(Figures.fixed(result.account().rmseBp(), 1) + " bp", "root mean square error"));
    facts.add(new Fact(Figures.fixed(result.seconds(), 1) + " s", "computing time"));
    return Html.join(
        result.converged() ? convergence(result) : Html.EMPTY,
        ModelFit.in(run).map(Overview::note).orElse(Html.EMPTY),
        Html.facts(facts));
  }

  private static Html convergence(Result result) {
    String line = result.account().convergence();
    int lead = line.indexOf(':') + 1;
    return Html.note(
        result.converged() ? Tone.GOOD : Tone.BAD,
        line.substring(0, lead),
        line.substring(lead).strip(),
        result.account().problems());
  }

  private static Html note(ModelFit verdict) {
    Tone passed = verdict.checks().isEmpty() ? Tone.PLAIN : Tone.GOOD;
    Tone tone = verdict.findings().isEmpty() ? passed : Tone.WARNING;
    return Html.note(tone, "Model fit:", verdict.headline(), verdict.findings());
  }

  static Html provenance(Run run) {
    return Html.join(
        Html.list(run.source().notices()),
        Html.paragraph("This command, given in the run's folder, repeats it:"),
        Html.code(run.command()));
  }
}
