package org.tenor.countries;

import java.util.Arrays;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.TermStructure;
import org.tenor.model.gaussian.BondPricing;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;

/**
 * A country's curve within the joint model. Its yields load on its own factors alone, but what is
 * expected of its short rate depends on all.
 *
 * @param first the place of its first factor among all
 */
record CountryCurve(BondPricing pricing, int first, GaussianDynamics dynamics)
    implements TermStructure {
  @Override
  public LinearMeasurement yields(double[] maturities) {
    LinearMeasurement own = pricing.yields(maturities);
    return new LinearMeasurement(own.intercept(), onAll(own.loadings()));
  }

  @Override
  public LinearMeasurement expectedYields(double[] maturities) {
    LinearTransition law = dynamics.transition();
    return new BondPricing(
            pricing.delta0(),
            onAll(pricing.delta1()),
            law.intercept(),
            law.matrix(),
            law.covariance(),
            pricing.step())
        .yields(maturities);
  }

  @Override
  public double shortRate(double[] factors) {
    return pricing.shortRate(Arrays.copyOfRange(factors, first, first + pricing.mu().length));
  }

  private double[] onAll(double[] loadings) {
    int n = pricing.mu().length;
    int states = dynamics.transition().dimension();
    double[] wide = new double[loadings.length / n * states];
    for (int row = 0; row < loadings.length / n; row++) {
      System.arraycopy(loadings, row * n, wide, row * states + first, n);
    }
    return wide;
  }
}
