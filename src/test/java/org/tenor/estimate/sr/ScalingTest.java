package org.tenor.estimate.sr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.timeseries.BiasCorrection;
import org.tenor.timeseries.CorrectedVar;
import org.tenor.timeseries.Var;

class ScalingTest {
  @Test
  void onlyAnExplosiveAdjustmentIsScaledAndThenItMatchesTheSamplesVariance() {
    BiasCorrection analytic =
        BiasCorrection.of(BiasCorrection.Method.ANALYTIC, BiasCorrection.Centre.MEAN);
    int explosive = 0;
    for (int sample = 0; sample < 60; sample++) {
      Rng rng = Rng.of(1, sample);
      double[][] series = new double[250][1];
      for (int t = 1; t < series.length; t++) {
        series[t][0] = 0.995 * series[t - 1][0] + rng.normal();
      }
      CorrectedVar adjusted = analytic.apply(Var.fit(series), Job.quiet(1));
      double whole = adjusted.whole()[0];
      assertThat(Scaling.NONE.apply(adjusted).dynamics().matrix()).containsExactly(whole);
      if (whole < 1) {
        for (Scaling scaling : Scaling.values()) {
          assertThat(scaling.apply(adjusted).dynamics().matrix()).containsExactly(whole);
        }
      } else if (adjusted.leastSquares().maxEigenvalue() < 1) {
        explosive++;
        Scaling.Scaled scaled = Scaling.SCALE_ALL.apply(adjusted);
        double root = scaled.dynamics().matrix()[0];
        assertThat(root).isEqualTo(scaled.delta() * whole);
        // One series can be matched exactly, but for the grid's spacing.
        assertThat(scaled.dynamics().covariance()[0] / (1 - root * root))
            .isCloseTo(
                StatUtils.variance(Arrays.stream(series).mapToDouble(x -> x[0]).toArray()),
                withinPercentage(8));
        assertThat(Scaling.SCALE_BIAS.apply(adjusted).dynamics().matrix()[0])
            .isBetween(
                adjusted.leastSquares().matrix()[0],
                Scaling.KILIAN.apply(adjusted).dynamics().matrix()[0]);
      }
    }
    assertThat(explosive).isGreaterThan(5);
  }
}
