package org.tenor.mcmc;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;

/**
 * The scales on which {@link Nuts} moves: a dense covariance for the first coordinates, and a
 * variance for each of the others.
 *
 * <p>Each window of the warm-up refits them to the geometric mean of the draws' covariance and the
 * inverse of the gradients' covariance. For a normal target that is exact from a few more draws
 * than there are dense coordinates, where the draws' covariance alone needs many times as many.
 */
public final class Metric implements Archive.Part {
  /** The draws that the scales so far count for in a refit. */
  private static final double INERTIA = 3;

  private final int dense;
  private final double[] root;
  private final double[] scales;
  private final double[] centres;

  /**
   * Whether the coordinates beyond the dense ones are known to be near normal, and so swing freely.
   */
  private final boolean swings;

  private final Spread points;
  private final Spread gradients;

  /**
   * A first guess, with a variance of one for each coordinate beyond the dense ones.
   *
   * @param covariance of the first coordinates, flat and positive definite; it may be empty
   */
  public Metric(int dimension, double[] covariance) {
    dense = (int) Math.round(Math.sqrt(covariance.length));
    if (dense > dimension
        || dense * dense != covariance.length
        || (dense > 0 && !Dense.isPositiveDefinite(covariance, dense))) {
      throw new IllegalArgumentException(
          "the covariance must be square, positive definite and no larger than the target");
    }
    root = Dense.cholesky(covariance, dense);
    scales = Dense.filled(dimension, 1);
    centres = new double[dimension];
    swings = dense > 0;
    points = new Spread();
    gradients = new Spread();
  }

  /**
   * Moves a point for so long at a momentum, which is in standard units. Coordinates that swing
   * follow their normal law's exact orbit (Shahbaba, Lan, Johnson and Neal 2014), so that a step
   * need not shrink as a path grows longer.
   */
  void drift(double[] point, double time, double[] momentum) {
    for (int i = 0; i < dense; i++) {
      point[i] += time * Dense.dot(root, i * dense, momentum, i + 1);
    }
    double cosine = swings ? Math.cos(time) : 1;
    double sine = swings ? Math.sin(time) : time;
    double pull = swings ? sine : 0;
    for (int i = dense; i < point.length; i++) {
      double gap = point[i] - centres[i];
      point[i] = centres[i] + cosine * gap + sine * scales[i] * momentum[i];
      momentum[i] = cosine * momentum[i] - pull * gap / scales[i];
    }
  }

  /** Lets a gradient act on a momentum for so long, less the part that the orbit has. */
  void kick(double[] momentum, double time, double[] point, double[] gradient) {
    for (int i = 0; i < dense; i++) {
      for (int j = 0; j <= i; j++) {
        momentum[j] += time * root[i * dense + j] * gradient[i];
      }
    }
    double pull = swings ? time : 0;
    for (int i = dense; i < momentum.length; i++) {
      momentum[i] += time * scales[i] * gradient[i] + pull * (point[i] - centres[i]) / scales[i];
    }
  }

  /** The dense coordinates' covariance, flat. */
  public double[] covariance() {
    double[] covariance = new double[root.length];
    Dense.multiply(root, Dense.transpose(root, dense), dense, covariance);
    return covariance;
  }

  /** The log density of the normal law with these scales, and its gradient. */
  double logNormal(double[] centre, double[] point, double[] gradient) {
    LogProduct volume = new LogProduct();
    Arrays.setAll(gradient, i -> (centre[i] - point[i]) / scales[i]);
    Dense.solveLower(root, gradient, dense);
    double squares = Dense.dot(gradient, 0, gradient, gradient.length);
    Dense.solveTransposed(root, gradient, dense);
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] /= scales[i];
      volume.times(i < dense ? root[i * dense + i] : scales[i]);
    }
    return -squares / 2 - volume.log() - gradient.length * Normal.LOG_ROOT_TWO_PI;
  }

  int dimension() {
    return scales.length;
  }

  void observe(double[] point, double[] gradient) {
    points.add(point);
    gradients.add(gradient);
  }

  /** Refits to what was observed, and forgets that. */
  void refit() {
    for (int i = dense; i < scales.length; i++) {
      double variance = scales[i] * scales[i];
      double ratio =
          (points.squares[i] + INERTIA * variance) / (gradients.squares[i] + INERTIA / variance);
      scales[i] = Double.isFinite(ratio) && ratio > 0 ? Math.sqrt(Math.sqrt(ratio)) : scales[i];
      double centre = points.mean[i] + scales[i] * scales[i] * gradients.mean[i];
      centres[i] = Double.isFinite(centre) && points.count > 0 ? centre : centres[i];
    }
    if (dense > 0) {
      refitDense();
    }
    points.clear();
    gradients.clear();
  }

  /**
   * Takes the coordinates beyond the dense ones for standard normals again, as they have been
   * fitted anew.
   */
  public void forgetTheRest() {
    Arrays.fill(scales, 1);
    Arrays.fill(centres, 0);
  }

  /** Works in the units of the scales so far, where both matrices are well conditioned. */
  private void refitDense() {
    SimpleMatrix old = Dense.square(root);
    SimpleMatrix inverse = old.invert();
    SimpleMatrix inertia = SimpleMatrix.identity(dense).scale(INERTIA);
    SimpleMatrix spread =
        inverse.mult(Dense.square(points.products)).mult(inverse.transpose()).plus(inertia);
    SimpleMatrix stiffness =
        old.transpose().mult(Dense.square(gradients.products)).mult(old).plus(inertia);
    if (spread.hasUncountable() || stiffness.hasUncountable()) {
      return;
    }
    SimpleMatrix half = function(spread, Math::sqrt);
    SimpleMatrix mean =
        half.mult(function(half.mult(stiffness).mult(half), x -> 1 / Math.sqrt(x))).mult(half);
    double[] covariance = Dense.flat(old.mult(mean).mult(old.transpose()));
    if (!mean.hasUncountable() && Dense.isPositiveDefinite(covariance, dense)) {
      System.arraycopy(Dense.cholesky(covariance, dense), 0, root, 0, root.length);
    }
  }

  /** A function of a symmetric matrix, through its eigenvalues; NaN if they are not found. */
  private SimpleMatrix function(SimpleMatrix matrix, DoubleUnaryOperator function) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(dense, true, true);
    if (matrix.hasUncountable()
        || !eigen.decompose(matrix.plus(matrix.transpose()).scale(0.5).getDDRM())) {
      return SimpleMatrix.filled(dense, dense, Double.NaN);
    }
    SimpleMatrix sum = new SimpleMatrix(dense, dense);
    for (int k = 0; k < dense; k++) {
      SimpleMatrix direction = SimpleMatrix.wrap(eigen.getEigenVector(k));
      double value = function.applyAsDouble(eigen.getEigenvalue(k).getReal());
      sum = sum.plus(value, direction.mult(direction.transpose()));
    }
    return sum;
  }

  @Override
  public void archive(Archive archive) {
    archive.numbers(root);
    archive.numbers(scales);
    archive.numbers(centres);
    points.archive(archive);
    gradients.archive(archive);
  }

  /** Sums of squares about the mean, by Welford's recursion. */
  private final class Spread implements Archive.Part {
    final double[] mean = new double[scales.length];
    final double[] squares = new double[scales.length];
    final double[] products = new double[dense * dense];
    long count;

    void add(double[] x) {
      count++;
      double weight = (count - 1.0) / count;
      for (int i = 0; i < dense; i++) {
        for (int j = 0; j < dense; j++) {
          products[i * dense + j] += weight * (x[i] - mean[i]) * (x[j] - mean[j]);
        }
      }
      for (int i = 0; i < x.length; i++) {
        double gap = x[i] - mean[i];
        squares[i] += weight * gap * gap;
        mean[i] += gap / count;
      }
    }

    void clear() {
      count = 0;
      Arrays.fill(mean, 0);
      Arrays.fill(squares, 0);
      Arrays.fill(products, 0);
    }

    @Override
    public void archive(Archive archive) {
      count = archive.count(count);
      archive.numbers(mean);
      archive.numbers(squares);
      archive.numbers(products);
    }
  }
}
