package org.tenor.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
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
}
