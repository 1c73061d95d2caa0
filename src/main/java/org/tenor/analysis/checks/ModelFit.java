package org.tenor.analysis.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.run.FitCheck;
import org.tenor.run.Run;

/**
 * The second verdict on a run: whether its model fits the data. A further kind of finding is one
 * more source of {@link FitCheck}s in {@link #of}.
 */
public record ModelFit(List<FitCheck> checks) {
  /** The first index of its random streams, apart from those of chains and forecasts. */
  private static final long STREAM = -104;

  /** Tests a result. The outcome depends on the result's own seed, and not on the job's. */
  public static ModelFit of(Result result, Job job) {
    Evidence evidence = Evidence.of(result, Rng.of(result.seed(), STREAM, 0));
    Remedies remedies = new Remedies(result);
    LongFunction<Job> stream =
        k -> new Job(Rng.derive(result.seed(), STREAM, k), job.threads(), job.listener());
    List<FitCheck> checks = new ArrayList<>(ErrorChecks.of(evidence, remedies, stream.apply(1)));
    checks.addAll(ShockChecks.of(evidence, remedies, stream.apply(2)));
    SurveyCheck.of(result, remedies).ifPresent(checks::add);
    if (!checks.isEmpty()) {
      AnchorCheck.of(result, remedies).ifPresent(checks::add);
    }
    return new ModelFit(checks);
  }

  /** The verdict that a run holds, if any. */
  public static Optional<ModelFit> in(Run run) {
    return run.analysis(FitCheck.SCHEMA.name()).map(FitCheck.SCHEMA::rows).map(ModelFit::new);
  }

  /** The run with a verdict, which one from an earlier version or from memory lacks. */
  public static Run addedTo(Run run, Job job) {
    return in(run).isPresent()
        ? run
        : run.with(List.of(FitCheck.SCHEMA.table(of(run.result(), job).checks)));
  }

  /** What follows "Model fit:". */
  public String headline() {
    int found = FitCheck.findings(checks).size();
    if (found > 0) {
      return found == 1 ? "1 finding." : found + " findings.";
    }
    return checks.isEmpty()
        ? "not tested, as the data are too few."
        : "nothing found. Tested for "
            + Text.list(checks.stream().map(ModelFit::name).toList(), 8)
            + ".";
  }

  /** Each finding: its figure, what it does to the answer, and what to do. */
  public List<String> findings() {
    return FitCheck.findings(checks).stream().map(ModelFit::describe).toList();
  }

  /** Each finding by its name and what it does to the answer, for a reader who runs nothing. */
  public List<String> consequences() {
    return FitCheck.findings(checks).stream()
        .map(found -> title(found) + ": " + found.finding())
        .toList();
  }

  /** Each finding as a warning of a command that builds on the run. */
  public List<String> warnings() {
    return findings().stream().map(finding -> "Model fit: " + finding).toList();
  }

  private static String describe(FitCheck found) {
    String advice =
        found.option().isEmpty() ? "No option is known to mend it." : "Use " + found.option();
    return title(found) + ": " + found.finding() + " " + advice;
  }

  private static String title(FitCheck test) {
    return Character.toUpperCase(name(test).charAt(0)) + name(test).substring(1);
  }

  private static String name(FitCheck test) {
    return test.check().replace('-', ' ');
  }
}
