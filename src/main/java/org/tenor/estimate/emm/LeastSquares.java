package org.tenor.estimate.emm;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.math.Derivatives;
import org.tenor.math.Optimum;

/**
 * Levenberg and Marquardt's descent on a sum of squares that is on the scale of a χ² statistic.
 * commons-math's cannot step back from points where the residuals are NaN.
 */
final class LeastSquares {
  private static final int MOST_ITERATIONS = 100;
  private static final double DIFFERENCE = 1e-5;
  private static final double LONGEST_STEP = 1;

  private LeastSquares() {}

  /** The optimum's value is minus half the sum, as if it were a log-likelihood. */
  static Optimum minimise(UnaryOperator<double[]> residuals, double[] start, Job job) {
    SimpleMatrix point = new SimpleMatrix(start.length, 1, true, start);
    SimpleMatrix here = new SimpleMatrix(residuals.apply(start));
    double damping = 1e-2;
    int smallGains = start.length == 0 ? 2 : 0;
    for (int iteration = 0;
        smallGains < 2 && iteration < MOST_ITERATIONS && !here.hasUncountable();
        iteration++) {
      SimpleMatrix slopes = slopes(residuals, point, here, job);
      SimpleMatrix curvature = slopes.transpose().mult(slopes);
      SimpleMatrix gradient = slopes.transpose().mult(here);
      double before = here.dot(here);
      for (int trial = 0; trial < 14; trial++, damping *= 5) {
        SimpleMatrix damped = curvature.plus(SimpleMatrix.identity(start.length).scale(damping));
        SimpleMatrix step = Derivatives.inversePositive(damped, 1e-12).mult(gradient);
        SimpleMatrix next =
            point.minus(step.divide(Math.max(1, step.elementMaxAbs() / LONGEST_STEP)));
        SimpleMatrix there = new SimpleMatrix(residuals.apply(next.getDDRM().getData()));
        if (there.dot(there) < before) {
          point = next;
          here = there;
          damping /= 4;
          break;
        }
      }
      smallGains = before - here.dot(here) < 2e-3 + 1e-4 * before ? smallGains + 1 : 0;
    }
    double value = here.hasUncountable() ? Double.NEGATIVE_INFINITY : -here.dot(here) / 2;
    return new Optimum(point.getDDRM().getData(), value, smallGains == 2);
  }

  private static SimpleMatrix slopes(
      UnaryOperator<double[]> residuals, SimpleMatrix point, SimpleMatrix here, Job job) {
    List<double[]> moved =
        job.map(
            point.getNumRows(),
            k -> {
              double[] next = point.getDDRM().getData().clone();
              next[k] += DIFFERENCE;
              return residuals.apply(next);
            });
    return new SimpleMatrix(here.getNumRows(), moved.size())
        .elementOp(
            (int i, int k, double unset) ->
                Double.isFinite(moved.get(k)[i])
                    ? (moved.get(k)[i] - here.get(i)) / DIFFERENCE
                    : 0);
  }
}
