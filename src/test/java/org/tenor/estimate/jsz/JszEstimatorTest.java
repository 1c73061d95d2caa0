package org.tenor.estimate.jsz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tenor.estimate.twostep.GaussianFits.MODEL;
import static org.tenor.estimate.twostep.GaussianFits.assertNear;
import static org.tenor.estimate.twostep.GaussianFits.fit;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.estimate.twostep.GaussianFits;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.model.gaussian.GaussianParameters;

class JszEstimatorTest {
  /** Bauer, Rudebusch and Wu's Table 1 has our level with its sign reversed. */
  private static final int[] SIGNS = {-1, 1, 1};

  @Test
  void leastSquaresGivesTablesOneAndTwoToThePrintedDigits() {
    Fit fit = fit(MODEL, TestData.realPanel("us-jsz-monthly"));
    double[] mu = {-0.5440, -0.1263, 0.0700};
    double[] muSe = {0.2330, 0.0925, 0.0398};
    double[] phi = {0.9788, 0.0133, 0.4362, 0.0027, 0.9737, 0.3532, -0.0025, -0.0023, 0.8537};
    double[] phiSe = {0.0111, 0.0392, 0.2127, 0.0044, 0.0156, 0.0844, 0.0019, 0.0067, 0.0364};
    double[] sigma = {0.6365, 0, 0, -0.1453, 0.2097, 0, 0.0630, -0.0117, 0.0867};
    double[] roots = {0.9976, 0.9519, 0.9287};
    double[] rootSe = {0.0004, 0.0082, 0.0145};
    for (int i = 0; i < 3; i++) {
      assertPrinted(fit.estimate("lambda_q." + (i + 1)), 1, roots[i], rootSe[i]);
      assertPrinted(fit.estimate("mu." + (i + 1)), 100 * SIGNS[i], mu[i], muSe[i]);
      for (int j = 0; j < 3; j++) {
        String entry = "." + (i + 1) + "." + (j + 1);
        int sign = SIGNS[i] * SIGNS[j];
        assertPrinted(fit.estimate("phi" + entry), sign, phi[3 * i + j], phiSe[3 * i + j]);
        if (j <= i) {
          assertNear(fit, "sigma" + entry, sign * sigma[3 * i + j] / 100, 1e-6);
        }
      }
    }
    assertNear(fit, "r_inf", 0.086055, 1e-6);
    // The paper's sandwich rests on numerical derivatives of its own.
    assertThat(fit.estimate("r_inf").se()).isCloseTo(0.00659, withinPercentage(5));
    assertNear(fit, "max_eigenvalue", 0.9678, 1e-4);
    assertThat((int) (12 * fit.estimate("half_life").estimate())).isEqualTo(24);
    assertNear(fit, "impulse_5y", 0.16, 0.005);
    assertNear(fit, "sd_forward_47m_48m", 1.392, 0.001);
    assertNear(fit, "sd_expected_47m_48m", 0.388, 0.001);
    assertNear(fit, "sd_premium_47m_48m", 1.301, 0.001);
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "analytic, mean, 0.9961, 1.206, 1.216",
    "bootstrap, mean, 0.9999, 1.431, 1.322",
    "inverse-bootstrap, mean, 0.9991, 1.635, 1.656",
    "bootstrap, median, 0.9953, 1.178, 1.254",
    "inverse-bootstrap, median, 0.9946, 1.333, 1.430"
  })
  void theCorrectionsGiveTableD1WithinTheirSimulationError(
      String bias, String of, double eigenvalue, double expected, double premium) {
    Fit fit = fit(MODEL, TestData.realPanel("us-jsz-monthly"), "bias", bias, "bias-of", of);
    assertNear(fit, "max_eigenvalue", eigenvalue, 0.001);
    assertNear(fit, "sd_forward_47m_48m", 1.392, 0.001);
    assertNear(fit, "sd_expected_47m_48m", expected, 0.08);
    assertNear(fit, "sd_premium_47m_48m", premium, 0.08);
    assertThat(fit.warnings()).isEmpty();
    if (bias.startsWith("inverse")) {
      assertThat(fit.estimate("bias_root_distance").estimate()).isLessThan(1e-3);
    }
  }

  @Test
  void theParametersOfASimulatedPanelAreRecovered() {
    PanelModel design = GaussianFits.design(600);
    double[] truth = GaussianFits.truth(1e-4);
    Fit fit = fit(MODEL.with("portfolios", "fixed"), Simulator.draw(design, truth, Rng.of(2)));
    for (int k = 0; k < truth.length; k++) {
      Statistic row = fit.estimate(design.names().get(k));
      // Four standard errors raise a false alarm in one of 700 panels.
      assertThat(row.estimate()).as(row.variable()).isCloseTo(truth[k], within(4 * row.se()));
    }
  }

  @Test
  void theLikelihoodFromMomentsIsTheSumOverDates() {
    YieldPanel panel = Simulator.draw(GaussianFits.design(80), GaussianFits.truth(5e-4), Rng.of(3));
    Fit fit = fit(MODEL, panel);
    GaussianParameters typed = GaussianParameters.of(fit.centre().values(), 3);
    double[][] path = fit.centre().path();
    double errorSd = fit.estimate("error_sd").estimate();
    double sum = 0;
    for (int t = 1; t < path.length; t++) {
      double[] shock = new double[3];
      Dense.affine(typed.mu(), typed.phi(), path[t - 1], 3, shock);
      double[] now = path[t];
      Arrays.setAll(shock, i -> now[i] - shock[i]);
      sum += Dense.logNormal(typed.sigma(), shock, 3);
      sum -= (11 - 3) * (Normal.LOG_ROOT_TWO_PI + Math.log(errorSd));
      for (int j = 0; j < 11; j++) {
        sum -= Math.pow((panel.yieldAt(t, j) - fit.fitted()[t][j]) / errorSd, 2) / 2;
      }
    }
    assertThat(fit.logLikelihood().orElseThrow()).isCloseTo(sum, within(1e-6));
  }

  @Test
  void aStartWhoseRootsHaveMetStillReachesAnOptimumWhereTheyDiffer() {
    YieldPanel panel = TestData.realPanel("us-jsz-monthly");
    double[] start = fit(MODEL, panel).centre().values().clone();
    start[1] = 0.94;
    start[2] = 0.94;
    Fit fit =
        Estimators.fit(
            new JszEstimator(), MODEL, panel, Options.NONE, Job.quiet(1), Optional.of(start));
    assertNear(fit, "lambda_q.3", 0.9287, 1e-4);
  }

  @Test
  void rootsThatMeetOrRunOffArePointedOut() {
    assertThat(fit(MODEL, TestData.realPanel("ea-ecb-aaa-monthly")).notes())
        .anyMatch(note -> note.contains("lambda_q.2 and lambda_q.3 meet"));
    assertThat(fit(MODEL.factors(4), TestData.realPanel("us-jsz-monthly")).warnings())
        .anyMatch(warning -> warning.contains("lambda_q.4 has fallen to zero"));
  }

  private static void assertPrinted(Statistic row, double scale, double figure, double se) {
    assertThat(scale * row.estimate()).as(row.variable()).isCloseTo(figure, within(1e-4));
    assertThat(Math.abs(scale) * row.se()).as(row.variable()).isCloseTo(se, within(1e-4));
  }
}
