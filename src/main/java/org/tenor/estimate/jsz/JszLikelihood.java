package org.tenor.estimate.jsz;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.tenor.estimate.twostep.ExactPortfolios;
import org.tenor.estimate.twostep.ObservedFactors;
import org.tenor.estimate.twostep.PricingSearch;
import org.tenor.estimate.twostep.ReducedForm;
import org.tenor.estimate.twostep.SecondStep;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.model.gaussian.GaussianSpecification;
import org.tenor.timeseries.LongRunVariance;
import org.tenor.timeseries.Var;

/**
 * The likelihood of Joslin, Singleton and Zhu (2011) for a given physical drift: the factors'
 * transitions, times the independent errors of equal variance in the rest of the curve (Bauer,
 * Rudebusch and Wu 2012, section 4.1). It is the density of yields in decimals per year.
 */
final class JszLikelihood implements SecondStep {
  private final GaussianSpecification model;
  private final ReducedForm data;
  private final int n;
  private final double[] shockRoot;

  JszLikelihood(GaussianSpecification model, ReducedForm data) {
    this.model = model;
    this.data = data;
    n = data.dynamics().dimension();
    shockRoot = Dense.cholesky(data.shocks(), n);
  }

  /** The log-likelihood of the pricing values, with the errors' variance at its best. */
  @Override
  public double objective(double[] pricing) {
    double[] sigma = GaussianParameters.unpackLower(pricing, n, n);
    double[] column = new double[n];
    double transition = 0;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        column[i] = shockRoot[i * n + j];
      }
      Dense.solveLower(sigma, column, n);
      transition -=
          Normal.LOG_ROOT_TWO_PI + Math.log(sigma[j * n + j]) + Dense.dot(column, 0, column, n) / 2;
    }
    double error = -Normal.LOG_ROOT_TWO_PI - (Math.log(errorVariance(pricing)) + 1) / 2;
    return data.dynamics().rows() * transition
        + error * data.crossSection().rows() * data.freeErrors();
  }

  @Override
  public double[] allValues(double[] pricing) {
    Var dynamics = data.dynamics();
    double[] errorSd = {Math.sqrt(errorVariance(pricing))};
    return Dense.flatten(pricing, dynamics.matrix(), dynamics.intercept(), errorSd);
  }

  /**
   * The covariance of {@link #allValues}: the sandwich of quasi-maximum likelihood for the second
   * step, and the formula of least squares for the first.
   *
   * @param persisting whether it is to hold for errors that persist
   */
  SimpleMatrix covariance(double[] values, ExactPortfolios panel, boolean persisting) {
    int count = GaussianParameters.pricingCount(n);
    double[] pricing = Arrays.copyOf(values, count);
    double errorSd = values[values.length - 1];
    double[] variances = Dense.filled(n + data.freeErrors(), errorSd * errorSd);
    SimpleMatrix pulls =
        panel
            .scores(pricing, data.dynamics(), variances)
            .mult(new PricingSearch(model).inverseCurvature(this, pricing));
    SimpleMatrix covariance = new SimpleMatrix(values.length, values.length);
    covariance.insertIntoThis(
        0, 0, persisting ? LongRunVariance.ofSum(pulls) : pulls.transpose().mult(pulls));
    covariance.insertIntoThis(count, count, data.driftCovariance());
    double errors = (double) data.crossSection().rows() * data.freeErrors();
    covariance.set(
        values.length - 1,
        values.length - 1,
        persisting
            ? ObservedFactors.varianceOfSd(errorSd, panel.errors(pricing))
            : errorSd * errorSd / (2 * errors));
    return covariance;
  }

  private double errorVariance(double[] pricing) {
    return data.commonVariance(data.meanSquares(model.panelYields(pricing)));
  }
}
