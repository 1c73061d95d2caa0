package org.tenor;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.analysis.premia.Changes;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.LongerPanel;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.model.Model;
import org.tenor.run.OutputFolder;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;
import org.tenor.run.StoredRun;
import org.tenor.workflow.Briefing;
import org.tenor.workflow.EarlierBrief;
import org.tenor.workflow.NewerYields;
import org.tenor.workflow.Setup;
import org.tenor.workflow.Trust;
import org.tenor.workflow.Update;

/**
 * {@code tenor update}: a run's model and prior on a longer or revised sample, as a new run with
 * its premia, their change and their revisions. That of a brief is a brief. Its seed is the earlier
 * run's unless one is set.
 */
public final class UpdateTask extends Task<UpdateTask> {
  private static final Option<Path> DATA =
      new Option<>(
          "data",
          "FILE",
          "The new dates' yields, or the whole history with any revisions.",
          Path::of);

  private final Path earlier;
  private @Nullable YieldPanel given;

  UpdateTask(Path earlier) {
    this.earlier = earlier;
  }

  /** The options of the command. Those of the model replace the earlier run's. */
  public static List<Option<?>> options() {
    return Stream.of(
            List.of(DATA, PremiaTask.SINCE, Briefing.TITLE, Trust.UNCONVERGED),
            NewerYields.READING,
            Model.anchorOptions())
        .<Option<?>>flatMap(List::stream)
        .toList();
  }

  /** The new dates' yields, or the whole history with any revisions. */
  public UpdateTask data(YieldPanel newer) {
    given = newer;
    return this;
  }

  /** Makes the new run in the task's folder. The earlier one is only read. */
  public Run run() {
    own().check(options(), "update");
    Path path =
        folder().orElseThrow(() -> new InputException("an update needs a folder: give --out"));
    StoredRun stored = new StoredRun(earlier);
    refuseAsOut(earlier, "the earlier run, which an update leaves as it is");
    OutputFolder.check(path, forced(), RunFolder.NAMES);
    Run old = stored.open(job().threads());
    Job job = job(old.result().seed());
    // The new run has findings of its own, so the earlier one's are not repeated.
    Trust.in(old, earlier, own());
    Dataset data = longer(old);
    Model model = old.result().problem().model().with(own().only(Model.anchorOptions()));
    Setup.requireSuited(Defaults.spelledOut(model), data.panel());
    Optional<LocalDate> since =
        own().find(PremiaTask.SINCE).map(date -> Changes.start(data.panel(), date));
    Optional<Briefing> brief = brief(stored, old, data.panel(), since);
    data.announce(job.listener());
    Update update =
        new Update(stored, old, own().only(Model.anchorOptions()), data.panel(), since, brief, job);
    return update.into(path, forced(), data.source());
  }

  /** The next brief, if the earlier run is one. */
  private Optional<Briefing> brief(
      StoredRun stored, Run old, YieldPanel longer, Optional<LocalDate> since) {
    if (!EarlierBrief.isIn(stored, AnalysisTask.ALL)) {
      refuse(earlier + " is not a brief", Briefing.TITLE);
      return Optional.empty();
    }
    LocalDate from =
        Changes.start(longer, since.orElse(new EarlierBrief(old.result()).since(longer)));
    Briefing next = Briefing.first(from, own(), AnalysisTask.ALL);
    return Optional.of(
        Briefing.in(stored, AnalysisTask.ALL)
            .map(last -> next.like(last, old.result().problem().panel()))
            .orElse(next));
  }

  private Dataset longer(Run old) {
    YieldPanel own = old.result().problem().panel();
    Options options = NewerYields.options(old.source(), own(), own.frequency());
    Reading reading =
        own()
            .find(DATA)
            .map(file -> PanelReader.read(file, options))
            .or(
                () ->
                    Optional.ofNullable(given)
                        .map(panel -> new Reading(panel, List.of(), List.of())))
            .orElseThrow(
                () -> new InputException("an update needs the new yields: give --data FILE"));
    List<String> warnings = new ArrayList<>(reading.warnings());
    warnings.addAll(LaterData.check(own, reading.panel(), false));
    LongerPanel longer = LongerPanel.of(own, reading.panel());
    String file = own().find(DATA).map(Path::toString).orElse("");
    if (!longer.differs() && own().only(Model.anchorOptions()).typed().isEmpty()) {
      throw new InputException(
          "%s: nothing to update, as it adds no date after %s and revises no yield",
          file.isEmpty() ? "the panel" : file, own.dates().get(own.size() - 1));
    }
    List<String> notices = new ArrayList<>(reading.notices());
    notices.add("An update of " + earlier + ". " + longer.describe());
    return new Dataset(longer.panel(), new Source(file, options, notices, warnings));
  }
}
