package org.tenor.statespace;

import java.util.Arrays;
import org.tenor.math.Normal;

/**
 * What each date's series say of a single state x: their log density is a constant less ½ precision
 * · (x − estimate)² (Jungbacker and Koopman 2015).
 */
public final class CrossSections {
  private final double[] precisions;
  private final double[] estimates;
  private final double[] misfits;

  /** Room for so many dates. */
  public CrossSections(int dates) {
    precisions = new double[dates];
    estimates = new double[dates];
    misfits = new double[dates];
  }

  /** By date; zero where every series is missing. */
  public double[] precisions() {
    return precisions;
  }

  /** By date, the weighted least-squares estimate. */
  public double[] estimates() {
    return estimates;
  }

  /** By date, minus twice the constant. */
  public double[] misfits() {
    return misfits;
  }

  /** Works out every date. */
  public void set(Observations data, LinearMeasurement pricing, double[] errorVariances) {
    Arrays.fill(precisions, 0);
    Arrays.fill(estimates, 0);
    Arrays.fill(misfits, 0);
    for (int j = 0; j < errorVariances.length; j++) {
      double slope = pricing.loadings()[j];
      accumulate(
          data.column(j),
          data.present(j),
          pricing.intercept()[j],
          slope,
          slope / errorVariances[j]);
    }
    for (int row = 0; row < estimates.length; row++) {
      estimates[row] /= precisions[row] + Double.MIN_NORMAL;
    }
    for (int j = 0; j < errorVariances.length; j++) {
      addMisfit(
          data.column(j),
          data.present(j),
          pricing.intercept()[j],
          pricing.loadings()[j],
          1 / errorVariances[j],
          Math.log(errorVariances[j]) + 2 * Normal.LOG_ROOT_TWO_PI);
    }
  }

  private void accumulate(
      double[] yields, double[] seen, double level, double slope, double weight) {
    double[] precision = precisions;
    double[] estimate = estimates;
    double information = weight * slope;
    for (int row = 0; row < yields.length; row++) {
      precision[row] += seen[row] * information;
      estimate[row] += seen[row] * weight * (yields[row] - level);
    }
  }

  private void addMisfit(
      double[] yields, double[] seen, double level, double slope, double weight, double constant) {
    double[] misfit = misfits;
    double[] estimate = estimates;
    for (int row = 0; row < yields.length; row++) {
      double residual = yields[row] - level - slope * estimate[row];
      misfit[row] += seen[row] * (weight * residual * residual + constant);
    }
  }
}
