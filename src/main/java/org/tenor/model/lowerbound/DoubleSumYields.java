package org.tenor.model.lowerbound;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.tenor.math.Dense;
import org.tenor.math.Normal;

/**
 * Priebsch's (2013) second-order yields with the covariance of every pair of horizons, as Andreasen
 * and Meldrum compute them. It is the slow check on {@link LostConvexity}.
 */
final class DoubleSumYields implements Differenced {
  private static final GaussIntegrator UNIT = new GaussIntegratorFactory().legendre(20, 0, 1);

  private final double step;
  private final double bound;
  private final HorizonRule rule;
  private final ShadowMoments moments;
  private final double[] withFactors;

  /** The rule must have a node at every step. */
  DoubleSumYields(FactorLaw law, Quadric rate, double bound, HorizonRule rule) {
    this.step = law.step();
    this.bound = bound;
    this.rule = rule;
    this.moments = ShadowMoments.of(law, rate, rule.lastHorizon());
    this.withFactors = moments.covariancesWithFactors(law);
  }

  @Override
  public int series() {
    return rule.steps().length;
  }

  @Override
  public void values(double[] state, double[] out) {
    double[] sd = moments.sd();
    double[] distances = new double[sd.length];
    double[] forwards = new double[sd.length];
    for (int h = 0; h < sd.length; h++) {
      double scale = Math.max(OptionYields.LEAST_SD, sd[h]);
      distances[h] = (moments.mean(h, state) - bound) / scale;
      forwards[h] = bound + scale * NormalLoss.value(-distances[h]);
      for (int k = 1; k <= h; k++) {
        double shape =
            covariance(distances[h], distances[k], moments.correlation(withFactors, h, k));
        forwards[h] -= step * sd[h] * sd[k] * shape / (k == h ? 2 : 1);
      }
    }
    for (int j = 0; j < series(); j++) {
      double[] weights = rule.weights(j);
      out[j] = Dense.dot(weights, 0, forwards, weights.length);
    }
  }

  /**
   * Cov(max(0, a + X), max(0, b + Y)) for standard normals. By Price's theorem its second
   * derivative in the correlation is the bivariate density, which is smooth in the correlation's
   * arc sine.
   */
  private static double covariance(double a, double b, double correlation) {
    double linear = correlation * Normal.cdf(a) * Normal.cdf(b);
    if (Math.max(Math.abs(a), Math.abs(b)) > NormalLoss.REACH) {
      return linear;
    }
    double angle = Math.asin(correlation);
    double sum = 0;
    for (int i = 0; i < UNIT.getNumberOfPoints(); i++) {
      double t = Math.sin(angle * UNIT.getPoint(i));
      double exponent = (a * a - 2 * t * a * b + b * b) / (2 * (1 - t * t));
      sum += UNIT.getWeight(i) * (correlation - t) * Math.exp(-exponent);
    }
    return linear + angle * sum / (2 * Math.PI);
  }
}
