package org.tenor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.posterior.SamplerChoice;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.SamplingPlan;
import org.tenor.run.Replacement;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.StoredRun;
import org.tenor.workflow.Briefing;
import org.tenor.workflow.Recipes;
import org.tenor.workflow.RunAssembly;

/**
 * {@code tenor resume}: the command ends with the very draws and outputs of one that was never
 * stopped.
 */
public final class ResumeTask extends Task<ResumeTask> {
  private final Path given;

  ResumeTask(Path path) {
    this.given = path;
  }

  /** Lengthens the run to so many draws a chain. */
  public ResumeTask draws(int draws) {
    return option(SamplerOptions.DRAWS.name(), draws);
  }

  /**
   * Finishes the run. One that has finished, and is not lengthened, only gets back lost results.
   */
  public Run run() {
    if (!Files.exists(given)) {
      throw new InputException("%s: no such folder", given);
    }
    own().check(List.of(SamplerOptions.DRAWS), "resume");
    Optional<Integer> draws = own().find(SamplerOptions.DRAWS);
    refuse("a run keeps its folder and its seed", OUT, SEED);
    Path path = Replacement.resumed(given, job().listener());
    if (draws.isEmpty() && !Files.isWritable(path)) {
      return new StoredRun(path).open(job().threads());
    }
    boolean cutShort = draws.isEmpty() && StoredRun.isUnfinished(path);
    Run run = finished(path, draws);
    return cutShort
        ? Briefing.in(new StoredRun(given), AnalysisTask.ALL)
            .map(brief -> brief.orSimpler(run, given, job()))
            .orElse(run)
        : run;
  }

  private Run finished(Path path, Optional<Integer> draws) {
    try (RunFolder folder = RunFolder.reopen(path, job().listener())) {
      StoredRun stored = new StoredRun(path);
      if (!stored.isPosterior() && draws.isPresent()) {
        throw new InputException("%s is a fit, which has no draws to lengthen", path);
      }
      Job job = job();
      Recipes recipes = new Recipes(stored, AnalysisTask.ALL, job);
      int least = stored.isPosterior() ? leastDraws(stored) : 0;
      if (draws.isPresent() && draws.get() < least) {
        throw new InputException(
            "%s %s %d draws a chain, and --draws only lengthens a run",
            path, least > stored.savedDraws() ? "is set to take" : "already has", least);
      }
      if (stored.isFinished() && draws.orElse(least) == least) {
        Run run = stored.open(job.threads());
        boolean lacking = !stored.lacking(run).isEmpty();
        run = lacking ? recipes.restored() : run;
        recipes.restorePage(run, folder);
        if (lacking || !folder.hasResults()) {
          run = ModelFit.addedTo(run, job);
          RunAssembly.write(folder, run, job);
        }
        return run;
      }

      SamplingPlan before = stored.design();
      SamplingPlan design =
          SamplerChoice.settled(
              SamplingPlan.of(before.prior(), before.options().with(own()), before.seed()), job);
      RunAssembly.checkMemory(design);
      if (!stored.hasTodaysKernels()) {
        job.listener()
            .notice(
                "Another release began this run. Its draws are kept, and each chain warms up anew from its last.");
      }
      return RunAssembly.sampleInto(
          folder, design, stored.source(), posterior -> recipes.completed(posterior, folder), job);
    }
  }

  /** A chain that set out for more draws has kept too few paths to stop early. */
  private static int leastDraws(StoredRun stored) {
    return Math.max(stored.savedDraws(), stored.plannedDraws());
  }
}
