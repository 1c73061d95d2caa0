package org.tenor.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.tenor.base.Rng;

class GarchTest {
  @Test
  void aLongSeriesWithGapsGivesBackItsParameters() {
    Rng rng = Rng.of(1);
    double[] series = new double[20_000];
    double variance = 2e-6;
    for (int t = 0; t < series.length; t++) {
      double shock = Math.sqrt(variance) * rng.normal();
      series[t] = t % 100 == 7 ? Double.NaN : 1e-4 + shock;
      variance = 1e-7 + 0.1 * shock * shock + 0.85 * variance;
    }
    Garch fit = Garch.fit(series);
    // Four standard errors at this length.
    assertThat(fit.converged()).isTrue();
    assertThat(fit.alpha()).isCloseTo(0.1, within(0.02));
    assertThat(fit.beta()).isCloseTo(0.85, within(0.03));
    assertThat(fit.mean()).isCloseTo(1e-4, within(4e-5));
  }

  @Test
  void aVolatilityUsesOnlyThePast() {
    double[] volatilities = new Garch(0, 1, 0.5, 0.25, true).volatilities(new double[] {2, -2});
    assertThat(volatilities).containsExactly(2, Math.sqrt(1 + 0.5 * 4 + 0.25 * 4));
  }
}
