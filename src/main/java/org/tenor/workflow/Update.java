package org.tenor.workflow;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Input;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.Observable;
import org.tenor.model.PanelModel;
import org.tenor.posterior.Journal;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplingPlan;
import org.tenor.posterior.WarmStart;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;
import org.tenor.run.StoredRun;

/**
 * Estimates an earlier run's model again on a longer panel.
 *
 * @param changes options of the model that replace the earlier run's
 * @param since from when the change is shown; by default the earlier run's last date
 * @param brief what the new run adds if the earlier one is a brief
 */
public record Update(
    StoredRun stored,
    Run old,
    Options changes,
    YieldPanel panel,
    Optional<LocalDate> since,
    Optional<Briefing> brief,
    Job job) {
  /** Writes the new run. */
  public Run into(Path path, boolean force, Source source) {
    Model model =
        old.result().problem().model().with(source.options().only(Input.SHARED)).with(changes);
    for (Observable kind : model.extras().observables()) {
      if (changes.only(kind.options()).typed().isEmpty()) {
        job.listener()
            .notice(
                Text.format(
                    "The earlier run's --%s is kept: give the option again to replace it.",
                    kind.options().get(0).name()));
      }
    }
    RunAssembly.prepareReport(job);
    if (!(old.result() instanceof Posterior earlier)) {
      Revision revision = Revision.of(old, panel, since, job);
      Result was = old.result();
      Fit fit =
          Estimators.fit(
              Estimators.named(was.method()), model, panel, was.options(), job, Optional.empty());
      Run run = revision.addedTo(RunAssembly.of(fit, source, Optional.empty(), job), job);
      try (RunFolder folder = RunFolder.create(path, force, fit, source, job.listener())) {
        revision.recordIn(folder, job.seed());
        RunAssembly.write(folder, run, job);
      }
      return run;
    }
    PanelModel problem = model.guessingAs(earlier.problem(), panel).on(panel);
    SamplingPlan fresh =
        SamplingPlan.of(earlier.prior().carriedTo(problem), earlier.options(), job.seed());
    Optional<WarmStart> warm = WarmStart.of(earlier, fresh, job);
    job.listener()
        .notice(
            warm.map(Update::describe)
                .orElse(
                    "The earlier run is of another release, or too unlike the new one to begin from, so this takes as long as a fresh run."));
    SamplingPlan plan = warm.map(WarmStart::plan).orElse(fresh);
    Optional<Consumer<Journal>> start = warm.map(found -> found.prepare(stored.chainStates()));
    if (brief.isEmpty()) {
      return RunAssembly.sampleInto(
          path, force, plan, source, Revision.of(old, panel, since, job), start, job);
    }
    Briefing briefing = brief.get().after(new EarlierBrief(earlier), problem, job);
    return briefing.orSimpler(
        RunAssembly.sampleInto(path, force, plan, source, briefing, start, job), path, job);
  }

  private static String describe(WarmStart start) {
    return start.keptDraws() > 0
        ? Text.format(
            "Each chain begins with %d of the earlier draws, weighted by the new data; they keep %.0f%% of their worth.",
            start.keptDraws(), 100 * start.overlap())
        : "The chains begin from the earlier run, and take new draws.";
  }
}
