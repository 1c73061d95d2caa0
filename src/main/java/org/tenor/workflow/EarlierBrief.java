package org.tenor.workflow;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Input;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.observe.PersistentErrors;
import org.tenor.report.SmallPrint;
import org.tenor.run.StoredRun;

/** The brief that a new one is set beside. */
public record EarlierBrief(Result result) {
  /** Two files of one curve differ by less on the dates that they share. */
  private static final double SAME_CURVE_BP = 25;

  /** Whether a folder holds a brief. One of format 2 shows it only by its rivals. */
  public static boolean isIn(StoredRun stored, Analyser analyser) {
    return Briefing.in(stored, analyser).isPresent()
        || stored.analyses().stream().anyMatch(table -> table.name().equals(Rivals.SCHEMA.name()));
  }

  /** Opens a brief, and refuses one that is of other yields than these, or of later ones. */
  public static EarlierBrief open(Path folder, YieldPanel panel, Analyser analyser, Job job) {
    StoredRun stored = new StoredRun(folder);
    if (!isIn(stored, analyser)) {
      throw new InputException("--previous %s holds a run, but no brief", folder);
    }
    Result result = stored.open(job.threads()).result();
    YieldPanel then = result.problem().panel();
    double gapBp = LaterData.gapBp(then, panel);
    if (Double.isNaN(gapBp)) {
      throw new InputException(
          "--previous %s shares no date and maturity with these yields", folder);
    }
    if (gapBp > SAME_CURVE_BP) {
      throw new InputException(
          "--previous %s is of another curve: on the same dates its yields differ from these by %.0f bp",
          folder, gapBp);
    }
    if (lastDate(then).isAfter(lastDate(panel))) {
      throw new InputException(
          "--previous %s is of %s, which is after these yields end, on %s",
          folder, lastDate(then), lastDate(panel));
    }
    return new EarlierBrief(result);
  }

  /** The date from which a brief of these yields shows the change, unless it is told another. */
  public LocalDate since(YieldPanel panel) {
    return Collections.min(
        List.of(lastDate(result.problem().panel()), panel.dates().get(panel.size() - 2)));
  }

  /** What it said. They are made again, since later commands may have replaced its table. */
  List<Premia.Row> premia(Job job) {
    Job own = new Job(result.seed(), job.threads(), job.listener());
    return Premia.of(Ensemble.of(result, own), Term.maturitiesOf(result.problem().panel()), own);
  }

  /** What a reader must be told if more than the data has changed since. */
  Optional<String> differenceFrom(PanelModel now) {
    List<String> changed = differences(result.problem(), now);
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "This brief differs from the last in its "
                + String.join(" and its ", changed)
                + ", and the revision includes the effect of that.");
  }

  static List<String> differences(PanelModel then, PanelModel now) {
    List<String> changed = new ArrayList<>();
    if (!choices(then.model()).equals(choices(now.model()))) {
      String was = SmallPrint.describe(then.model());
      changed.add(
          was.equals(SmallPrint.describe(now.model()))
              ? "assumptions"
              : "model (it was " + was + ")");
    }
    if (!then.panel().dates().get(0).equals(now.panel().dates().get(0))
        || !then.panel().maturities().equals(now.panel().maturities())) {
      changed.add("sample");
    }
    return changed;
  }

  /** A newer file of the same series is new data, and so is what a prior takes from the yields. */
  private static Map<String, String> choices(Model model) {
    Map<String, String> choices = new HashMap<>(model.options().without(Input.SHARED).typed());
    choices.remove(PersistentErrors.USUAL.name());
    Model.allOptions().stream()
        .filter(option -> option.label().startsWith("FILE"))
        .forEach(option -> choices.replace(option.name(), ""));
    return choices;
  }

  private static LocalDate lastDate(YieldPanel panel) {
    return panel.dates().get(panel.size() - 1);
  }
}
