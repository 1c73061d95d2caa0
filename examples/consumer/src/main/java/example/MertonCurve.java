package example;

import java.util.Arrays;
import org.tenor.model.Dynamics;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/** Merton's model at given values: the yield of maturity τ is r + mu_q τ / 2 − sigma² τ² / 6. */
record MertonCurve(double mu, double muQ, double sigma, double step) implements TermStructure {
  @Override
  public Dynamics dynamics() {
    double[] drift = {mu * step};
    double[] root = {1};
    double[] variance = {sigma * sigma * step};
    double[] firstMean = {0.04};
    double[] firstVariance = {0.05 * 0.05};
    return new GaussianDynamics(
        new LinearTransition(drift, root, variance, firstMean, firstVariance));
  }

  @Override
  public Measurement yields(double[] maturities) {
    return pricedWith(muQ, maturities);
  }

  @Override
  public Measurement expectedYields(double[] maturities) {
    return pricedWith(mu, maturities);
  }

  @Override
  public double shortRate(double[] factors) {
    return factors[0];
  }

  private Measurement pricedWith(double drift, double[] maturities) {
    return new LinearMeasurement(
        Arrays.stream(maturities).map(t -> drift * t / 2 - sigma * sigma * t * t / 6).toArray(),
        Arrays.stream(maturities).map(t -> 1).toArray());
  }
}
