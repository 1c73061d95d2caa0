package org.tenor.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RangeTest {
  static List<Range> ranges() {
    return List.of(
        Range.around(1, 0.1),
        Range.positive(0.02),
        Range.between(Double.NEGATIVE_INFINITY, 2),
        Range.between(-1, 3),
        Range.straight(0, 0.96, 0.002),
        Range.straight(0.5, 0.6, 0.02),
        Range.straight(0.5, 0.501, 0.02));
  }

  @ParameterizedTest
  @MethodSource("ranges")
  void coordinateInvertsValueAndSlopeIsItsDerivative(Range range) {
    for (double coordinate = -0.12; coordinate <= 0.12; coordinate += 0.01) {
      double value = range.value(coordinate);
      assertThat(range.contains(value)).isTrue();
      assertThat(range.coordinate(value)).isCloseTo(coordinate, within(1e-7));
      double slope = (range.value(coordinate + 1e-5) - range.value(coordinate - 1e-5)) / 2e-5;
      assertThat(range.logSlope(coordinate)).isCloseTo(Math.log(slope), within(1e-4));
    }
  }

  @Test
  void straightIntervalIsLinearAwayFromItsEndsHoweverManyKneesWide() {
    Range range = Range.straight(0, 1, 1e-4);
    for (double value : new double[] {0.01, 0.5, 0.98}) {
      double coordinate = range.coordinate(value);
      double slope = Math.exp(range.logSlope(coordinate));
      assertThat(range.value(coordinate)).isCloseTo(value, within(1e-12));
      assertThat(range.value(coordinate + 1)).isCloseTo(value + slope, within(1e-12));
    }
  }
}
