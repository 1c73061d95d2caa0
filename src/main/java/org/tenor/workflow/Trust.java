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

  private Trust() {}

  /**
   * The warnings that go with anything made from a run. One that failed to converge is refused,
   * unless the options say to go on.
   */
  public static List<String> in(Run run, Object name, Options options) {
    Result result = run.result();
    if (result.account().hasFailed() && !options.get(UNCONVERGED, false)) {
      throw new NotConvergedException(
          "%s did not converge, so nothing made from it can be relied on; --unconverged goes on all the same",
          name);
    }
    List<String> warnings = new ArrayList<>();
    if (!result.converged()) {
      warnings.add("The run has not converged, so do not rely on these figures.");
    }
    ModelFit.in(run).ifPresent(verdict -> warnings.addAll(verdict.warnings()));
    return warnings;
  }
}
