package org.tenor.estimate.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.estimate.TestFits.CIR;
import static org.tenor.estimate.TestFits.TWO_CIR;
import static org.tenor.estimate.TestFits.fit;
import static org.tenor.estimate.TestFits.logLikelihood;
import static org.tenor.estimate.TestFits.simulate;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.TestFits;

class InversionEstimatorsTest {
  private static final String NOISE = ",error_sd=0.002,error_sd.3=0";
  private static final YieldPanel PANEL = simulate("", CIR + NOISE, 500, "3m,1y,10y", 1);
  private static final String TWO_VASICEK =
      "kappa.1=0.1,kappa.2=0.7,sigma.1=0.013,sigma.2=0.02,delta0=0.1,lambda0.1=-0.004,lambda0.2=-0.01";

  /** Duffee and Stanton's Table 1. A search to 1e-6 log units finds values to 0.002 sd. */
  @Test
  void aGaussianShortRateGivesTheLeastSquaresAutoregression() {
    YieldPanel rate =
        simulate(
            "model vasicek", "kappa=0.5,sigma=0.0175,mu=0.025,lambda0=0,error_sd=0", 1000, "0m", 2);
    SimpleRegression regression = new SimpleRegression();
    for (int t = 1; t < rate.size(); t++) {
      regression.addData(rate.yieldAt(t - 1, 0), rate.yieldAt(t, 0));
    }
    Fit fit = fit(rate, "model vasicek method exact-ml first-date given");
    double se = 52 * regression.getSlopeStdErr() / regression.getSlope();
    assertThat(fit.estimate("kappa").estimate())
        .isCloseTo(-52 * Math.log(regression.getSlope()), within(0.01 * se));
    assertThat(fit.estimate("kappa").se()).isCloseTo(se, within(0.01 * se));
    assertThat(fit.estimate("error_sd.1").estimate()).isZero();
  }

  @Test
  void gaussianLikelihoodIsTheKalmanFiltersEvenAcrossBlankDates() {
    String model = "model vasicek factors 2";
    YieldPanel whole = simulate(model, TWO_VASICEK + NOISE + ",error_sd.1=0", 300, "3m,1y,10y", 3);
    double[][] yields = whole.yields();
    Arrays.stream(yields, 50, 57).forEach(row -> Arrays.fill(row, Double.NaN));
    yields[90][1] = Double.NaN;
    YieldPanel panel = YieldPanel.of(whole.dates(), whole.maturities(), yields);
    String held = model + " exact 3m,10y fix error_sd=0.002," + TWO_VASICEK;
    assertThat(logLikelihood(panel, held + " method exact-ml"))
        .isCloseTo(logLikelihood(panel, held), within(1e-7));
    // Euler's bias is 1 / substeps of a term that is under one log unit here.
    assertThat(logLikelihood(panel, held + " method pedersen first-date stationary substeps 20"))
        .isCloseTo(logLikelihood(panel, held), within(0.1));
  }

  @Test
  void bridgedDensityApproachesTheExactOneAsStepsAndPathsGrow() {
    assertThat(gap("substeps 1 simulations 4")).isGreaterThan(gap("substeps 4 simulations 64"));
    assertThat(gap("substeps 4 simulations 64")).isGreaterThan(gap("substeps 32 simulations 1024"));
    assertThat(gap("substeps 32 simulations 1024")).isLessThan(0.1);
  }

  /** Four stated errors, and the log's bias of half their square. */
  @Test
  void forwardPathsAgreeWithBridgedOnesWithinTheirStatedError() {
    String held = "method pedersen fix error_sd=0.002," + CIR;
    Fit forward = fit(PANEL, held + " forward-paths true simulations 10000");
    double error = forward.estimate("simulation_error").estimate();
    assertThat(error).isLessThan(1);
    assertThat(forward.logLikelihood().orElseThrow())
        .isCloseTo(
            logLikelihood(PANEL, held + " simulations 512"), within(4 * error + error * error / 2));
  }

  @Test
  void pedersensEstimatesAreThoseOfExactMl() {
    Fit exact = fit(PANEL, "method exact-ml first-date given");
    Fit simulated = fit(PANEL, "method pedersen");
    TestFits.assertRecovers(exact, CIR);
    for (String name : new String[] {"mu", "kappa", "sigma", "lambda"}) {
      assertThat(simulated.estimate(name).estimate())
          .as(name)
          .isCloseTo(exact.estimate(name).estimate(), within(0.25 * exact.estimate(name).se()));
    }
  }

  @Test
  void simulatedDensityHoldsForCorrelatedFactors() {
    String model = "model affine factors 2 volatility-factors 0";
    String values =
        "pull.1=0.07,pull.2=0.8,delta0=0.08,sigma=0.015,sigma.2.1=-0.01,lambda=-0.1,error_sd=0";
    YieldPanel panel = simulate(model, values, 300, "3m,10y", 4);
    String held = model + " first-date given fix " + values;
    assertThat(logLikelihood(panel, held + " method pedersen substeps 20"))
        .isCloseTo(logLikelihood(panel, held + " method exact-ml"), within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact-ml", "pedersen"})
  void recoversTwoSquareRootFactors(String method) {
    YieldPanel panel =
        simulate("factors 2", TWO_CIR + NOISE + ",error_sd.1=0", 1000, "3m,1y,10y", 5);
    TestFits.assertRecovers(fit(panel, "factors 2 method " + method), TWO_CIR);
  }

  @Test
  void pedersenRecoversASemiAffineDrift() {
    String truth = "mu=0.024,kappa=2,sigma=0.1,lambda=-1.7,lambda_root=0.3";
    YieldPanel panel = simulate("risk-price semi", truth + NOISE, 2000, "3m,1y,10y", 6);
    TestFits.assertRecovers(fit(panel, "risk-price semi method pedersen errors common"), truth);
  }

  @Test
  void aNegativeShortRateIsRefusedForCir() {
    YieldPanel rate =
        simulate("model vasicek", "kappa=0.5,sigma=0.02,mu=0,lambda0=0,error_sd=0", 200, "0m", 7);
    assertThatThrownBy(() -> fit(rate, "method exact-ml"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--shift");
  }

  @Test
  void anUnboundedLikelihoodIsSaidInPlainWords() {
    Fit fit =
        fit(
            TestData.realPanel("us-gsw-weekly-1990-2007"),
            "method exact-ml factors 2 errors common");
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("rises without limit"));
  }

  private static double gap(String effort) {
    String held = " first-date given fix error_sd=0.002," + CIR;
    return Math.abs(
        logLikelihood(PANEL, "method pedersen " + effort + held)
            - logLikelihood(PANEL, "method exact-ml" + held));
  }
}
