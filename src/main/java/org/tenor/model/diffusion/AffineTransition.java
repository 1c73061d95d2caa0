package org.tenor.model.diffusion;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.statespace.AffineStep;
import org.tenor.statespace.LinearTransition;

/**
 * An affine diffusion's exact moments over one step: Brandt and He's equation 13. The covariance is
 * affine in the volatility factors.
 */
final class AffineTransition {
  /** A step whose drift is faster than this is halved: the series' cost grows with the speed. */
  private static final double FASTEST = 8;

  private static final int MOST_HALVINGS = 60;

  private final LinearTransition atZero;
  private final double[][] slopes;

  static AffineStep of(AffineProcess process, int volatilityFactors, double step, Moments first) {
    AffineTransition moments = new AffineTransition(process, volatilityFactors, step, first);
    return new AffineStep(moments.atZero, moments.slopes);
  }

  private AffineTransition(
      AffineProcess process, int volatilityFactors, double step, Moments first) {
    int n = process.dimension();
    int halvings = 0;
    double part = step;
    for (; process.speed() * part > FASTEST && halvings < MOST_HALVINGS; part /= 2) {
      halvings++;
    }
    Moments constant = Moments.after(process, new double[n], 1, part);
    double[] matrix = new double[n * n];
    slopes = new double[volatilityFactors][];
    for (int j = 0; j < n; j++) {
      double[] unit = new double[n];
      unit[j] = 1;
      Moments linear = Moments.after(process, unit, 0, part);
      for (int i = 0; i < n; i++) {
        matrix[i * n + j] = linear.mean()[i];
      }
      if (j < volatilityFactors) {
        slopes[j] = linear.covariance();
      }
    }
    atZero =
        new LinearTransition(
            constant.mean(), matrix, constant.covariance(), first.mean(), first.covariance());
    for (; halvings > 0; halvings--) {
      doubleTheStep();
    }
  }

  /** The second step adds its covariance at the first one's mean, and carries the first one's. */
  private void doubleTheStep() {
    int n = atZero.dimension();
    double[] matrix = atZero.matrix().clone();
    double[] intercept = atZero.intercept().clone();
    double[][] once = Arrays.stream(slopes).map(double[]::clone).toArray(double[][]::new);
    double[] work = new double[n * n];
    double[] covariance = atZero.covariance().clone();
    Dense.addSandwich(covariance, matrix, covariance, n, work, atZero.covariance());
    for (int j = 0; j < slopes.length; j++) {
      Columns.add(atZero.covariance(), intercept[j], once[j]);
      Dense.addSandwich(new double[n * n], matrix, once[j], n, work, slopes[j]);
      for (int l = 0; l < slopes.length; l++) {
        Columns.add(slopes[j], matrix[l * n + j], once[l]);
      }
    }
    Dense.affine(intercept, matrix, intercept, n, atZero.intercept());
    Dense.multiply(matrix, matrix, n, atZero.matrix());
  }
}
