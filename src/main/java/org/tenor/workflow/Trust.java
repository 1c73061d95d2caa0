package org.tenor.workflow;

import java.util.ArrayList;
import java.util.List;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.base.NotConvergedException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.estimate.Result;
import org.tenor.run.Run;

/** What a command that builds on a result must first say, or refuse. */
public final class Trust {
  public static final Option<Boolean> UNCONVERGED =
      Option.flag("unconverged", "Go on with a run that did not converge, which is else refused.");

  /** The warning that goes with anything made from such a run. */
  public static final String NOT_CONVERGED =
      "The run has not converged, so do not rely on these figures.";

  private Trust() {}

  /** Refuses a run that failed to converge, unless the options say to go on. */
  public static void requireLeave(Object name, Options options) {
    if (!options.get(UNCONVERGED, false)) {
      throw new NotConvergedException(
          "%s did not converge, so nothing made from it can be relied on; --unconverged goes on all the same",
          name);
    }
  }

  /**
   * The warnings that go with anything made from a run. One that failed to converge is refused,
   * unless the options say to go on.
   */
  public static List<String> in(Run run, Object name, Options options) {
    Result result = run.result();
    if (result.account().hasFailed()) {
      requireLeave(name, options);
    }
    List<String> warnings = new ArrayList<>();
    if (!result.converged()) {
      warnings.add(NOT_CONVERGED);
    }
    ModelFit.in(run).ifPresent(verdict -> warnings.addAll(verdict.warnings()));
    return warnings;
  }
}
