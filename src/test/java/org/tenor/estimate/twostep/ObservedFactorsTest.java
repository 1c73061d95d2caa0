package org.tenor.estimate.twostep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.estimate.twostep.GaussianFits.MODEL;
import static org.tenor.estimate.twostep.GaussianFits.fit;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;

class ObservedFactorsTest {
  private static final YieldPanel SIMULATED =
      Simulator.draw(GaussianFits.design(400), GaussianFits.truth(5e-5), Rng.of(4));

  @ParameterizedTest
  @ValueSource(strings = {"jsz", "min-chi2", "acm"})
  void theEuroAreaAndAustralianPanelsFitWithoutAnyOption(String method) {
    for (String name :
        List.of("ea-ecb-aaa-monthly", "ea-ecb-aaa-daily", "au-wright-monthly", "au-rba-daily")) {
      Fit fit = fit(MODEL, TestData.realPanel(name), "method", method);
      assertThat(fit.converged()).isTrue();
      assertThat(fit.warnings()).isEmpty();
      // Three principal components leave 3 to 6 bp of these curves.
      assertThat(fit.estimate("rmse_bp").estimate()).isLessThan(method.equals("acm") ? 12 : 6);
      assertThat(fit.estimate("phi.1.1").se()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsz", "min-chi2", "acm"})
  void aBlankDateAndAMissingCellAreBridged(String method) {
    double[][] yields = SIMULATED.yields();
    Arrays.fill(yields[50], Double.NaN);
    yields[90][5] = Double.NaN;
    Fit fit =
        fit(
            MODEL,
            YieldPanel.of(SIMULATED.dates(), SIMULATED.maturities(), yields),
            "method",
            method);
    assertThat(fit.notes()).anyMatch(note -> note.contains(SIMULATED.dates().get(50).toString()));
    // The other yields pin a missing one to a few bp; a whole curve moves 25 bp a month.
    assertThat(fit.fitted()[90][5]).isCloseTo(SIMULATED.yieldAt(90, 5), within(5e-4));
    assertThat(fit.fitted()[50][5]).isCloseTo(SIMULATED.yieldAt(50, 5), within(0.006));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsz", "min-chi2"})
  void manyPartialCurvesAreRefusedWithTheirDatesAndAMethodThatTakesThem(String method) {
    double[][] yields = SIMULATED.yields();
    for (int t = 0; t < 36; t++) {
      yields[t][10] = Double.NaN;
    }
    YieldPanel panel = YieldPanel.of(SIMULATED.dates(), SIMULATED.maturities(), yields);
    assertThatThrownBy(() -> fit(MODEL, panel, "method", method))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("(10y) are missing on 36 dates from 2000-01-31 to 2002-12-31")
        .hasMessageContaining("--method kalman");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsz", "min-chi2", "acm"})
  void replicatesSpreadAsTheStandardErrorsSayOnAnyNumberOfThreads(String method) {
    Fit fit = fit(MODEL, SIMULATED, "method", method);
    List<Scenario> replicates = fit.scenarios(200, new Job(2, 2, Listener.SILENT));
    assertThat(fit.scenarios(3, Job.quiet(2)).get(2).values())
        .isEqualTo(replicates.get(2).values());
    for (String name : List.of("phi.2.2", "mu.3", "sigma.1.1", "lambda1.3.3")) {
      int place = fit.problem().variables().indexOf(name);
      double[] draws =
          replicates.stream()
              .mapToDouble(r -> fit.problem().withDerived(r.values())[place])
              .toArray();
      double se = fit.estimate(name).se();
      // Near a unit root, and with twenty blocks, the two measures agree only roughly.
      assertThat(Math.sqrt(StatUtils.variance(draws)) / se).as(name).isBetween(0.6, 1.6);
      assertThat(StatUtils.mean(draws)).isCloseTo(fit.estimate(name).estimate(), within(se / 2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsz", "min-chi2", "acm"})
  void impulseResponsesLieInTheirBandsAndAgreeWithTheEstimates(String method) {
    Fit fit = fit(MODEL, SIMULATED, "method", method);
    Table responses = fit.tables().get(1);
    Table own = responses.where("shock", "1").where("factor", "1").where("horizon", "5y");
    assertThat(own.number(0, "response")).isEqualTo(fit.estimate("impulse_5y").estimate());
    Table early = responses.where("horizon", "1y");
    assertThat(early.size()).isEqualTo(9);
    for (int row = 0; row < early.size(); row++) {
      assertThat(early.number(row, "response"))
          .isStrictlyBetween(early.number(row, "q5"), early.number(row, "q95"));
    }
  }
}
