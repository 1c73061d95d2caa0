package org.tenor.estimate.sml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.estimate.TestFits.CIR;
import static org.tenor.estimate.TestFits.TWO_CIR;
import static org.tenor.estimate.TestFits.fit;
import static org.tenor.estimate.TestFits.simulate;

import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.GridFilter;
import org.tenor.estimate.TestFits;

class SmlEstimatorTest {
  private static final YieldPanel WEEKLY = TestData.simulatedWeekly();
  private static final String AT_TRUTH = "method sml fix error_sd=0.005," + CIR;

  @Test
  void landsWithinOneSdOfThePosteriorMean() {
    TestFits.assertNearStansPosterior(fit(WEEKLY, "method sml simulations 100"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"importance roots", "importance kalman no-antithetic true"})
  void likelihoodAndLastFactorAgreeWithAGridFilter(String variant) {
    assertAgreesWithGrid(fit(WEEKLY, AT_TRUTH + " simulations 2000 " + variant));
  }

  @Test
  void agreesWithTheGridWhereThePathNearsZeroAndCellsAreBlank() {
    String values = "mu=0.004,kappa=0.5,sigma=0.1,lambda=-0.2,error_sd=0.001";
    YieldPanel whole = simulate("", values, 150, "3m,2y,10y", 2);
    double[][] yields = whole.yields();
    Arrays.fill(yields[40], Double.NaN);
    Arrays.stream(yields, 60, 100).forEach(row -> row[0] = Double.NaN);
    Fit fit =
        fit(
            YieldPanel.of(whole.dates(), whole.maturities(), yields),
            "method sml simulations 4000 fix " + values);
    assertThat(Arrays.stream(fit.centre().path()).mapToDouble(x -> x[0]).min().orElseThrow())
        .isLessThan(5e-4);
    assertAgreesWithGrid(fit);
  }

  /** The sd of 30 values is good to 13%, so the bounds are about three standard errors. */
  @Test
  void statedErrorIsTheSpreadOverSeeds() {
    SummaryStatistics values = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 0; seed < 30; seed++) {
      Fit fit = fit(WEEKLY, AT_TRUTH + " simulations 100 importance roots", Job.quiet(seed));
      values.addValue(fit.logLikelihood().orElseThrow());
      errors.addValue(fit.estimate("simulation_error").estimate());
    }
    assertThat(values.getStandardDeviation() / errors.getQuadraticMean()).isBetween(0.6, 1.4);
  }

  @Test
  void twoFactorsAreRecoveredAndBothImportanceDensitiesAgree() {
    YieldPanel panel = simulate("factors 2", TWO_CIR + ",error_sd=0.001", 300, "3m,1y,3y,10y", 1);
    TestFits.assertAccepts(panel, "method sml factors 2 errors common simulations 50", TWO_CIR);
    String held = "method sml factors 2 simulations 1000 fix error_sd=0.001," + TWO_CIR;
    Fit roots = fit(panel, held + " importance roots");
    Fit kalman = fit(panel, held + " importance kalman");
    assertThat(roots.logLikelihood().orElseThrow())
        .isCloseTo(
            kalman.logLikelihood().orElseThrow(),
            within(4 * Math.hypot(error(roots), error(kalman))));
  }

  /** The filter's own maximum prices the 2y yield exactly, with a negative factor. */
  @Test
  void landsNearThePosteriorWhereRatesRestOnZero() {
    Fit fit =
        fit(
            TestData.panel(Path.of("examples/data/us-treasury-zero.csv")),
            "method sml simulations 16 importance roots");
    Table posterior =
        TestData.table(Path.of("diagnostics/peers/posteriors.csv")).where("case", "us-on-zero");
    for (String name : new String[] {"mu", "sigma", "error_sd.4"}) {
      Table row = posterior.where("variable", name);
      assertThat(fit.estimate(name).estimate())
          .as(name)
          .isCloseTo(row.number(0, "mean"), within(row.number(0, "sd")));
    }
  }

  @Test
  void theSeedAloneFixesTheResult() {
    String words = "method sml errors common simulations 20";
    assertThat(fit(WEEKLY, words, new Job(3, 3, Listener.SILENT)).estimates())
        .isEqualTo(fit(WEEKLY, words, Job.quiet(3)).estimates());
  }

  @Test
  void fewEffectivePathsAreWarnedOf() {
    assertThat(fit(WEEKLY, AT_TRUTH + " simulations 8").warnings())
        .anyMatch(w -> w.contains("Raise --simulations"));
  }

  private static double error(Fit fit) {
    return fit.estimate("simulation_error").estimate();
  }

  /** Allows three stated errors. */
  private static void assertAgreesWithGrid(Fit fit) {
    GridFilter grid = GridFilter.run(fit.problem(), fit.centre().values(), 420);
    assertThat(error(fit)).isLessThan(0.3);
    assertThat(fit.logLikelihood().orElseThrow())
        .isCloseTo(grid.logLikelihood(), within(3 * error(fit)));
    int last = fit.centre().path().length - 1;
    double variance = fit.pathCovariances().orElseThrow()[last][0];
    assertThat(fit.centre().path()[last][0])
        .isCloseTo(
            grid.lastMean(),
            within(4 * Math.sqrt(variance / fit.estimate("effective_paths").estimate())));
  }
}
