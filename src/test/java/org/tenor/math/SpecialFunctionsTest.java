package org.tenor.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.Table;

class SpecialFunctionsTest {
  @Test
  void besselMatchesTheReferenceAtItsTolerances() {
    Table rows = TestData.reference("log-bessel-i");
    assertThat(rows.size()).isEqualTo(288);
    for (int row = 0; row < rows.size(); row++) {
      double order = rows.number(row, "nu");
      double z = rows.number(row, "z");
      ScaledBessel.Product product = new ScaledBessel(order).new Product();
      product.times(z);
      double scaled = product.log() - 0.5 * Math.log(2 * Math.PI * z);
      double expected = rows.number(row, "log_i_scaled");
      assertThat(scaled)
          .as("order %s at %s", order, z)
          .isCloseTo(expected, within(1e-10 * Math.max(1, Math.abs(expected))));
      double whole = rows.number(row, "log_i");
      assertThat(scaled + z)
          .as("order %s at %s", order, z)
          .isCloseTo(whole, within(1e-12 * Math.max(1, Math.abs(whole))));
    }
  }

  @Test
  void normalDistributionKeepsTwelveDigitsFarIntoTheTail() {
    for (double z = -30; z < 8; z += 0.0137) {
      double expected = Erf.erfc(-z / Math.sqrt(2)) / 2;
      assertThat(Normal.cdf(z) / expected).as("at %s", z).isCloseTo(1, within(1e-11));
    }
  }

  @Test
  void normalQuantileInvertsTheDistribution() {
    for (double z = -30; z < 4; z += 0.0731) {
      assertThat(Normal.quantile(Normal.cdf(z))).isCloseTo(z, within(1e-10));
    }
  }

  @Test
  void theNormalQuantileHoldsDownToItsLimitAndHasNoValueAmongDenormals() {
    for (double p = 1e-9; p >= 1e-300; p /= 7) {
      assertThat(Normal.cdf(Normal.quantile(p)) / p).isCloseTo(1, within(1e-9));
    }
    for (double p = 1e-310; p > 0; p /= 7) {
      assertThat(Normal.quantile(p)).isNaN();
    }
  }
}
