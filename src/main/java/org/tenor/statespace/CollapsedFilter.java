package org.tenor.statespace;

import static org.tenor.math.Three.N;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.math.Three;

/**
 * The quasi-likelihood of two or three states whose shocks grow with them, so that no gain settles.
 *
 * <p>With the weighted loadings factored as Q R, a date's series say no more of the states x than R
 * x plus standard normals do. So the filter runs on R x, with one update a date, in registers. Two
 * states have an idle third.
 */
final class CollapsedFilter {
  /** Where R's diagonal is more uneven than this, rounding would show. */
  private static final double EVEN_ENOUGH = 1e-5;

  private final int n;
  private final double[] scales;

  /** Q's columns, and R. */
  private final double[][] axes;

  private final double[] upper = Dense.identity(N);

  private CollapsedFilter(StateSpace model, LinearMeasurement measurement) {
    n = model.transition().dimension();
    scales = new double[measurement.series()];
    for (int j = 0; j < scales.length; j++) {
      scales[j] = 1 / Math.sqrt(model.errorVariances()[j]);
    }
    axes = new double[n][scales.length];
    for (int a = 0; a < n; a++) {
      double[] axis = axes[a];
      for (int j = 0; j < axis.length; j++) {
        axis[j] = scales[j] * measurement.loadings()[j * n + a];
      }
      upper[a * N + a] = 0;
      // Gram-Schmidt twice over leaves the axes orthogonal to the last digit.
      for (int k = 0; k < 2 * a; k++) {
        double along = Dense.dot(axis, 0, axes[k % a], axis.length);
        upper[k % a * N + a] += along;
        Columns.add(axis, -along, axes[k % a]);
      }
      upper[a * N + a] = Math.sqrt(Dense.dot(axis, 0, axis, axis.length));
      Columns.scale(axis, 1 / upper[a * N + a], axis);
    }
  }

  /** Empty unless the model is of that kind, no cell is missing and the series part the states. */
  static OptionalDouble logLikelihood(
      StateSpace model, Observations data, int told, Marginals marginals) {
    int n = model.transition().dimension();
    if (!(model.transition() instanceof AffineStep step
        && model.measurement() instanceof LinearMeasurement measurement
        && (n == 2 || n == N)
        && !step.isConstant()
        && data.isComplete())) {
      return OptionalDouble.empty();
    }
    CollapsedFilter filter = new CollapsedFilter(model, measurement);
    if (!filter.isEven()) {
      return OptionalDouble.empty();
    }
    double[][] seen = new double[N][data.dates()];
    double sections = filter.collapse(data, measurement.intercept(), seen);
    return OptionalDouble.of(sections + filter.run(step, seen, told, marginals));
  }

  private boolean isEven() {
    double largest = Dense.largest(upper);
    for (int a = 0; a < n; a++) {
      if (!(upper[a * N + a] > EVEN_ENOUGH * largest)) {
        return false;
      }
    }
    return true;
  }

  /** Writes what each date says of R x, and returns the terms that the states do not change. */
  private double collapse(Observations data, double[] levels, double[][] seen) {
    double[] gap = new double[data.dates()];
    double[] squares = new double[gap.length];
    LogProduct weights = new LogProduct();
    for (int j = 0; j < scales.length; j++) {
      weigh(data.column(j), levels[j], scales[j], gap);
      for (int a = 0; a < n; a++) {
        Columns.add(seen[a], axes[a][j], gap);
      }
      weights.times(scales[j]);
    }
    for (int j = 0; j < scales.length; j++) {
      weigh(data.column(j), levels[j], scales[j], gap);
      for (int a = 0; a < n; a++) {
        Columns.add(gap, -axes[a][j], seen[a]);
      }
      Columns.add(squares, 1, gap, gap);
    }
    double sum = 0;
    for (double square : squares) {
      sum += square;
    }
    return gap.length * (weights.log() - scales.length * Normal.LOG_ROOT_TWO_PI) - sum / 2;
  }

  private static void weigh(double[] series, double level, double scale, double[] out) {
    for (int t = 0; t < out.length; t++) {
      out[t] = scale * (series[t] - level);
    }
  }

  private double run(AffineStep step, double[][] seen, int told, Marginals marginals) {
    LinearTransition law = step.atZero();
    double[] back = inverse();
    double[] f = Three.padded(law.matrix(), n, 0);
    double[] work = new double[N * N];
    Dense.multiply(upper, f, N, work);
    Dense.multiply(work, back, N, f);
    double[] c = turned(law.intercept());
    double[] q = turnedCovariance(law.covariance());
    double[][] slopes = new double[N][N * N];
    for (int j = 0; j < step.slopes().length; j++) {
      slopes[j] = turnedCovariance(step.slopes()[j]);
    }
    return recur(
        seen,
        new AffineStep(
            new LinearTransition(
                c, f, q, turned(law.initialMean()), turnedCovariance(law.initialCovariance())),
            slopes),
        back,
        told,
        marginals);
  }

  /** The innovation's covariance is P + I = L D L′; with M = L⁻¹, the update leaves I − M′D⁻¹M. */
  private static double recur(
      double[][] seen, AffineStep step, double[] back, int told, Marginals marginals) {
    double[] c = step.atZero().intercept();
    double[] f = step.atZero().matrix();
    double[] q = step.atZero().covariance();
    double[] g0 = step.slopes()[0];
    double[] g1 = step.slopes()[1];
    double[] g2 = step.slopes()[2];
    double[] x = step.atZero().initialMean();
    double[] p = step.atZero().initialCovariance();
    double x0 = x[0];
    double x1 = x[1];
    double x2 = x[2];
    double p00 = p[0];
    double p01 = p[1];
    double p02 = p[2];
    double p11 = p[4];
    double p12 = p[5];
    double p22 = p[8];
    double squares = 0;
    LogProduct determinant = new LogProduct();
    for (int t = 0; t < seen[0].length; t++) {
      double d0 = 1 / (1 + p00);
      double m10 = -p01 * d0;
      double l20 = p02 * d0;
      double d1 = 1 / (1 + p11 + m10 * p01);
      double left = p12 + m10 * p02;
      double m21 = -left * d1;
      double d2 = 1 / (1 + p22 - l20 * p02 + m21 * left);
      double m20 = m10 * m21 - l20;
      double z0 = seen[0][t] - x0;
      double z1 = seen[1][t] - x1;
      double z2 = seen[2][t] - x2 + m20 * z0 + m21 * z1;
      z1 += m10 * z0;
      squares += d0 * z0 * z0 + d1 * z1 * z1 + d2 * z2 * z2;
      determinant.times(d0 > 0 && d1 > 0 && d2 > 0 ? d0 * d1 * d2 : Double.NaN);
      double u0 = seen[0][t] - d0 * z0 - m10 * d1 * z1 - m20 * d2 * z2;
      double u1 = seen[1][t] - d1 * z1 - m21 * d2 * z2;
      double u2 = seen[2][t] - d2 * z2;
      double v00 = 1 - d0 - m10 * m10 * d1 - m20 * m20 * d2;
      double v01 = -m10 * d1 - m20 * m21 * d2;
      double v02 = -m20 * d2;
      double v11 = 1 - d1 - m21 * m21 * d2;
      double v12 = -m21 * d2;
      double v22 = 1 - d2;
      for (int i = 0; i < told; i++) {
        double a = back[i * N];
        double b = back[i * N + 1];
        double e = back[i * N + 2];
        marginals.add(
            t,
            i,
            a * u0 + b * u1 + e * u2,
            a * (a * v00 + 2 * (b * v01 + e * v02)) + b * (b * v11 + 2 * e * v12) + e * e * v22);
      }
      double s0 = positive(back[0] * u0 + back[1] * u1 + back[2] * u2);
      double s1 = positive(back[4] * u1 + back[5] * u2);
      double s2 = positive(back[8] * u2);
      x0 = c[0] + f[0] * u0 + f[1] * u1 + f[2] * u2;
      x1 = c[1] + f[3] * u0 + f[4] * u1 + f[5] * u2;
      x2 = c[2] + f[6] * u0 + f[7] * u1 + f[8] * u2;
      double w0 = f[0] * v00 + f[1] * v01 + f[2] * v02;
      double w1 = f[0] * v01 + f[1] * v11 + f[2] * v12;
      double w2 = f[0] * v02 + f[1] * v12 + f[2] * v22;
      p00 = (q[0] + s0 * g0[0] + s1 * g1[0] + s2 * g2[0]) + (w0 * f[0] + w1 * f[1] + w2 * f[2]);
      p01 = (q[1] + s0 * g0[1] + s1 * g1[1] + s2 * g2[1]) + (w0 * f[3] + w1 * f[4] + w2 * f[5]);
      p02 = (q[2] + s0 * g0[2] + s1 * g1[2] + s2 * g2[2]) + (w0 * f[6] + w1 * f[7] + w2 * f[8]);
      w0 = f[3] * v00 + f[4] * v01 + f[5] * v02;
      w1 = f[3] * v01 + f[4] * v11 + f[5] * v12;
      w2 = f[3] * v02 + f[4] * v12 + f[5] * v22;
      p11 = (q[4] + s0 * g0[4] + s1 * g1[4] + s2 * g2[4]) + (w0 * f[3] + w1 * f[4] + w2 * f[5]);
      p12 = (q[5] + s0 * g0[5] + s1 * g1[5] + s2 * g2[5]) + (w0 * f[6] + w1 * f[7] + w2 * f[8]);
      w0 = f[6] * v00 + f[7] * v01 + f[8] * v02;
      w1 = f[6] * v01 + f[7] * v11 + f[8] * v12;
      w2 = f[6] * v02 + f[7] * v12 + f[8] * v22;
      p22 = (q[8] + s0 * g0[8] + s1 * g1[8] + s2 * g2[8]) + (w0 * f[6] + w1 * f[7] + w2 * f[8]);
    }
    return (determinant.log() - squares) / 2;
  }

  private static double positive(double x) {
    return x > 0 ? x : 0;
  }

  private double[] inverse() {
    double[] r = upper;
    double[] back = new double[N * N];
    back[0] = 1 / r[0];
    back[4] = 1 / r[4];
    back[8] = 1 / r[8];
    back[1] = -r[1] * back[4] * back[0];
    back[5] = -r[5] * back[8] * back[4];
    back[2] = -(r[1] * back[5] + r[2] * back[8]) * back[0];
    return back;
  }

  private double[] turned(double[] vector) {
    return Dense.affine(new double[N], upper, Arrays.copyOf(vector, N));
  }

  private double[] turnedCovariance(double[] covariance) {
    double[] out = new double[N * N];
    Dense.addSandwich(out, upper, Three.padded(covariance, n, 0), N, new double[N * N], out);
    return out;
  }
}
