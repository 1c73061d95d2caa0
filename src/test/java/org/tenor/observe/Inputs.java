package org.tenor.observe;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.statespace.Cell;

/** Builds problems from small files, without estimating them. */
public final class Inputs {
  public static final Path FOLDER = Path.of("src/test/resources/inputs/further");

  private Inputs() {}

  /** Words such as {@code macro ~macro.csv}, where {@code ~} stands for the folder of cases. */
  static String located(String words) {
    return words.replace("~", FOLDER + "/");
  }

  static YieldPanel panel(String name) {
    return YieldPanel.read(FOLDER.resolve(name));
  }

  static Model model(String words) {
    return Model.from(
        TestFits.options(
            "model "
                + (words.contains("bound ") ? "shadow" : "gaussian")
                + " factors 1 error-dynamics independent "
                + located(words)));
  }

  static PanelModel problem(String yields, String words) {
    return model(words).on(panel(yields));
  }

  /** The table that a run would keep of an input. */
  static Table input(PanelModel problem, String name) {
    return problem.resolution().inputs().stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Each macro series' figures, by the date at which the model sees them. */
  static Map<String, NavigableMap<LocalDate, Double>> macro(PanelModel problem) {
    Macro.Series series = problem.readings(Macro.Series.class).orElseThrow();
    Map<String, NavigableMap<LocalDate, Double>> seen = new TreeMap<>();
    for (Cell cell : series.cells()) {
      seen.computeIfAbsent(series.names().get(cell.series()), name -> new TreeMap<>())
          .put(
              problem.panel().dates().get(cell.date()),
              Math.rint(1e6 * (100 * cell.value() + series.rows().get(cell.series()).centre()))
                  / 1e6);
    }
    return seen;
  }

  static SurveyReadings surveys(PanelModel problem) {
    return problem.readings(SurveyReadings.class).orElseThrow();
  }
}
