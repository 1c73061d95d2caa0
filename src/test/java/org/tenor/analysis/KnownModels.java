package org.tenor.analysis;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.tenor.TestData;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/** Models at plausible values on the example yields, with no estimation. */
public final class KnownModels {
  /** The example panel, of months from 1981 to 2022. */
  public static final YieldPanel US = TestData.panel(Path.of("examples/data/us-treasury-zero.csv"));

  private KnownModels() {}

  /** The model that the words name, at its first guess and its smoothed factors, from 1995 on. */
  public static Ensemble upTo(int year, String words) {
    YieldPanel panel = US.between(LocalDate.of(1995, 1, 1), LocalDate.of(year, 12, 31));
    PanelModel problem = TestFits.cirUnlessNamed(TestFits.options(words)).on(panel);
    double[] values = problem.withErrors(problem.specification().starts().get(0), 0.0005);
    Scenario scenario = new Scenario(values, problem.filter(values).smoother().means());
    return new Ensemble(problem, Optional.of(scenario), List.of());
  }

  /** The states at the last date. */
  public static double[] last(Scenario scenario) {
    return scenario.path()[scenario.path().length - 1];
  }
}
