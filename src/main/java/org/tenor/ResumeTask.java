package org.tenor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.posterior.Design;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.StoredRun;

/** {@code tenor resume}: the run ends with the very draws of one that was never stopped. */
public final class ResumeTask extends Task<ResumeTask> {
  private final Path path;

  ResumeTask(Path path) {
    this.path = path;
  }

  /** Lengthens the run to so many draws a chain. */
  public ResumeTask draws(int draws) {
    return option(SamplerOptions.DRAWS.name(), draws);
  }

  /** Finishes the run. One that has finished, and is not lengthened, is only opened. */
  public Run run() {
    own().check(List.of(SamplerOptions.DRAWS), "resume");
    Optional<Integer> draws = own().find(SamplerOptions.DRAWS);
    try (RunFolder folder = RunFolder.reopen(path)) {
      StoredRun stored = new StoredRun(path);
      if (!stored.isPosterior() && draws.isPresent()) {
        throw new InputException("%s is a fit, which has no draws to lengthen", path);
      }
      if (stored.isFinished()) {
        Run run = stored.open(job().threads());
        if (draws.isEmpty() || draws.get() == kept(run)) {
          return run;
        }
        if (draws.get() < kept(run)) {
          throw new InputException(
              "%s already has %d draws a chain, and --draws only lengthens a run", path, kept(run));
        }
      }
      Design before = stored.design();
      Options options = before.options().with(own());
      Design design = Design.of(before.prior(), options, before.seed());
      return Completion.sampleInto(folder, design, stored.source(), job());
    }
  }

  private static int kept(Run run) {
    return ((Posterior) run.result()).chains().get(0).rows().size();
  }
}
