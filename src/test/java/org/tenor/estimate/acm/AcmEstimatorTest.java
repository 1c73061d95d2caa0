package org.tenor.estimate.acm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.estimate.twostep.GaussianFits.MODEL;
import static org.tenor.estimate.twostep.GaussianFits.assertNear;
import static org.tenor.estimate.twostep.GaussianFits.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.twostep.GaussianFits;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;

class AcmEstimatorTest {
  @Test
  void fiveFactorsFollowTheNewYorkFedsTenYearPremium() {
    Table published = TestData.table(TestData.real("extra/nyfed-acm-monthly.csv"));
    Fit fit = fit(MODEL.factors(5), TestData.realPanel("us-gsw-monthly"), "method", "acm");
    double[] theirs = published.numbers("ACMTP10");
    double[] ours = new double[theirs.length];
    Arrays.setAll(ours, t -> GaussianFits.premium(fit.problem(), fit.centre(), t));
    assertThat(new PearsonsCorrelation().correlation(ours, theirs)).isGreaterThan(0.99);
    // Correlation is blind to level and scale. The short rates differ, by about 0.1 point.
    assertThat(StatUtils.meanDifference(ours, theirs)).isCloseTo(0, within(0.15));
    assertThat(StatUtils.variance(ours) / StatUtils.variance(theirs)).isCloseTo(1, within(0.05));
  }

  @Test
  void exactAffineYieldsAtEveryMonthAreFittedExactly() {
    PanelModel design =
        MODEL.on(
            Simulator.placeholder(
                200,
                Frequency.MONTHLY,
                IntStream.rangeClosed(1, 120).mapToObj(Maturity::new).toList()));
    YieldPanel panel = Simulator.draw(design, GaussianFits.truth(0), Rng.of(1));
    Fit fit = fit(MODEL, panel, "method", "acm");
    assertNear(fit, "max_eigenvalue_q", 0.997, 1e-8);
    // Only the convexity is off, by the sampling error of the shocks' covariance.
    assertThat(fit.estimate("rmse_bp").estimate()).isLessThan(0.1);
  }

  @Test
  void aBiasCorrectionChangesExpectationsAndLeavesThePricingSlopes() {
    YieldPanel panel = TestData.realPanel("us-jsz-monthly");
    Fit plain = fit(MODEL, panel, "method", "acm");
    Fit corrected = fit(MODEL, panel, "method", "acm", "bias", "analytic");
    assertThat(corrected.estimate("max_eigenvalue").estimate())
        .isGreaterThan(plain.estimate("max_eigenvalue").estimate() + 0.02);
    assertNear(corrected, "max_eigenvalue_q", plain.estimate("max_eigenvalue_q").estimate(), 1e-10);
  }

  @Test
  void missingEndsAreFilledInUnlessMostOfTheCurveIsGone() {
    Fit fit = fit(MODEL.factors(5), TestData.realPanel("us-gsw-1961-2013"), "method", "acm");
    assertThat(fit.estimate("rmse_bp").estimate()).isLessThan(2);
    assertThat(fit.notes()).anyMatch(note -> note.contains("natural cubic spline"));
    YieldPanel thin = TestData.realPanel("us-liu-wu-monthly");
    assertThatThrownBy(() -> fit(MODEL, thin, "method", "acm"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("241 dates from 1961-06-30 to 1981-06-30")
        .hasMessageContaining("--method kalman");
  }

  @Test
  void aFitThatMissesTheYieldsSaysSo() {
    Fit fit = fit(MODEL.factors(5), TestData.realPanel("uk-wright-monthly"), "method", "acm");
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("miss the data"));
  }
}
