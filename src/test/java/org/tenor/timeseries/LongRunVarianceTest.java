package org.tenor.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.tenor.base.Rng;

class LongRunVarianceTest {
  @Test
  void itIsTheDoubleSumWithBartlettWeights() {
    Rng rng = Rng.of(2);
    double[][] series = new double[30][];
    Arrays.setAll(series, t -> rng.normals(new double[2]));
    SimpleMatrix found = LongRunVariance.aboutZero(series, 4);
    double sum = 0;
    for (int s = 0; s < 30; s++) {
      for (int t = 0; t < 30; t++) {
        sum += Math.max(0, 1 - Math.abs(s - t) / 5.0) * series[s][0] * series[t][1];
      }
    }
    assertThat(found.get(0, 1)).isCloseTo(sum / 30, within(1e-14));
    assertThat(found.get(1, 0)).isEqualTo(found.get(0, 1));
  }

  @Test
  void withNoLagsItIsTheVarianceAboutTheMean() {
    assertThat(LongRunVariance.of(new double[] {1, 2, 3, 6}, 0)).isCloseTo(3.5, within(1e-14));
  }

  /**
   * An autoregression's mean has the variance 1 / (1 − ρ)² / T, of which a plain window finds a
   * part.
   */
  @Test
  void prewhiteningFindsTheVarianceOfAPersistentSum() {
    Rng rng = Rng.of(1);
    int dates = 400;
    double sum = 0;
    for (int sample = 0; sample < 200; sample++) {
      double[] series = new double[dates];
      series[0] = rng.normal() / Math.sqrt(1 - 0.81);
      for (int t = 1; t < dates; t++) {
        series[t] = 0.9 * series[t - 1] + rng.normal();
      }
      double mean = StatUtils.mean(series);
      sum +=
          Math.sqrt(LongRunVariance.ofSum(new SimpleMatrix(series).minus(mean)).get(0, 0) / dates)
              / 200;
    }
    // One estimate's sd is about 2.5, and its small-sample bias a few percent.
    assertThat(sum).isCloseTo(10, within(1.0));
  }
}
