package org.tenor;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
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
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;
import org.tenor.workflow.BriefChoice;
import org.tenor.workflow.Briefing;
import org.tenor.workflow.RunAssembly;
import org.tenor.workflow.Setup;

/**
 * {@code tenor brief}: the recommended model and its rivals, as a run folder with one page more.
 */
public final class BriefTask extends Task<BriefTask> {
  private static final List<Option<?>> LENGTH =
      List.of(SamplerOptions.CHAINS, SamplerOptions.WARMUP, SamplerOptions.DRAWS);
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
    return Stream.of(PanelReader.OPTIONS, Model.anchorOptions(), List.of(PremiaTask.SINCE), LENGTH)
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
    List<String> reasons = new ArrayList<>();
    YieldPanel sample = BriefChoice.sample(read.panel(), own(), reasons::add);
    Source unchosen = new Source(file.toString(), reading, List.of(), read.warnings());
    Setup setup = Setup.thinned(Model.from(own()), sample, unchosen, Options.NONE);
    YieldPanel panel = setup.panel();
    LocalDate since =
        Changes.start(panel, own().get(PremiaTask.SINCE, panel.dates().get(panel.size() - 2)));
    SamplingPlan plan =
        Defaults.plan(setup.model(), panel, Priors.NONE, own().only(LENGTH), job.seed());
    RunAssembly.checkMemory(plan);
    reasons.addAll(setup.source().notices());
    reasons.addAll(BriefChoice.reasons(plan.problem()));
    Source source = unchosen.withNotices(read.notices()).withNotices(reasons);
    Briefing briefing = new Briefing(since, reasons, AnalysisTask.ALL);
    try (RunFolder folder =
        RunFolder.create(
            path,
            forced(),
            plan,
            source,
            job.listener(),
            begun -> briefing.recordIn(begun, job.seed()))) {
      new Dataset(panel, source).announce(job.listener());
      List<String> doubts = new ArrayList<>();
      Run run =
          RunAssembly.sampleInto(
              folder,
              plan,
              source,
              posterior -> {
                Briefing.Made brief =
                    briefing.writtenTo(folder, Briefing.checked(posterior, source, job), job);
                doubts.addAll(brief.doubts());
                return brief.run();
              },
              job);
      return new Brief(run, reasons, doubts);
    }
  }
}
