package org.tenor;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.premia.Changes;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.Frequency;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.posterior.SamplerChoice;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;
import org.tenor.report.SmallPrint;
import org.tenor.run.OutputFolder;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;
import org.tenor.workflow.BriefChoice;
import org.tenor.workflow.Briefing;
import org.tenor.workflow.EarlierBrief;
import org.tenor.workflow.RunAssembly;
import org.tenor.workflow.Setup;

/**
 * {@code tenor brief}: the recommended model and its rivals, as a run folder with one page more.
 */
public final class BriefTask extends Task<BriefTask> {
  private static final List<Option<?>> LENGTH =
      List.of(SamplerOptions.CHAINS, SamplerOptions.WARMUP, SamplerOptions.DRAWS);
  private static final Option<Path> PREVIOUS =
      new Option<>(
          "previous",
          "BRIEF",
          "The folder of the last brief, to set this one beside what it said.",
          Path::of);

  private final Path file;

  /**
   * A brief's run, and what its page says.
   *
   * @param reasons why this model and this sample
   * @param doubts what not to trust
   */
  public record Brief(Run run, List<String> reasons, List<String> doubts) {}

  BriefTask(Path file) {
    this.file = file;
  }

  /** The options of the command. */
  public static List<Option<?>> options() {
    return Stream.of(
            PanelReader.OPTIONS,
            Model.anchorOptions(),
            List.of(PremiaTask.SINCE, Briefing.TITLE, PREVIOUS),
            LENGTH)
        .<Option<?>>flatMap(List::stream)
        .toList();
  }

  /** Writes the run, {@code robustness.csv} and {@code brief.html} into the task's folder. */
  public Brief run() {
    own().check(options(), "brief");
    Path path =
        folder().orElseThrow(() -> new InputException("a brief needs a folder: give --out"));
    Job job = job();
    Options reading = own().only(PanelReader.OPTIONS);
    Reading read = PanelReader.read(file, reading);
    if (!reading.has(PanelReader.FREQUENCY)
        && read.panel().frequency().perYear() > Frequency.MONTHLY.perYear()) {
      reading = reading.with(PanelReader.FREQUENCY, Frequency.MONTHLY);
      read = PanelReader.read(file, reading);
    }
    List<String> notices = new ArrayList<>(read.notices());
    YieldPanel sample = BriefChoice.sample(read.panel(), own(), notices::add);
    Source source = new Source(file.toString(), reading, notices, read.warnings());
    Setup setup = Setup.thinned(Model.from(own()), sample, source, Options.NONE);
    SamplingPlan plan =
        Defaults.plan(setup.model(), setup.panel(), Priors.NONE, own().only(LENGTH), job.seed());
    RunAssembly.checkMemory(plan);
    OutputFolder.check(path, forced(), RunFolder.NAMES);
    OutputFolder.checkIdle(path);
    Briefing briefing = briefing(plan.problem(), job);
    new Dataset(setup.panel(), setup.source()).announce(job.listener());
    Run run = briefing.into(path, forced(), SamplerChoice.settled(plan, job), setup.source(), job);
    return new Brief(run, SmallPrint.reasons(run), SmallPrint.doubts(run));
  }

  private Briefing briefing(PanelModel problem, Job job) {
    YieldPanel panel = problem.panel();
    Optional<EarlierBrief> previous =
        own().find(PREVIOUS).map(folder -> EarlierBrief.open(folder, panel, AnalysisTask.ALL, job));
    own().find(PREVIOUS).ifPresent(folder -> refuseAsOut(folder, "the previous brief"));
    LocalDate usual =
        previous.map(last -> last.since(panel)).orElse(panel.dates().get(panel.size() - 2));
    Briefing first =
        Briefing.first(
            Changes.start(panel, own().get(PremiaTask.SINCE, usual)), own(), AnalysisTask.ALL);
    return previous.map(last -> first.after(last, problem, job)).orElse(first);
  }
}
