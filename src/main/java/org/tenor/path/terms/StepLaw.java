package org.tenor.path.terms;

import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.model.Dynamics;
import org.tenor.model.PathLaw;
import org.tenor.model.ShockScale;
import org.tenor.model.Shocks;
import org.tenor.model.Stepping;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.model.diffusion.SquareRootLaw;

/**
 * All that the path's own density takes from the parameters, or the derivatives by those numbers.
 * There are n states, of which the first m are square-root factors. Matrices are flat, row by row.
 */
final class StepLaw {
  final int n;
  final int m;

  /**
   * Whether the roots follow their exact law. The shocks are then Euler's, and only shape the band.
   */
  final boolean exactRoots;

  /**
   * A step's shock is its row times the states before and after, less its target and less pulls ·
   * √x. Its variance is alpha + beta · x.
   */
  final double[] rows;

  final double[] targets;
  final double[] pulls;
  final double[] alpha;
  final double[] beta;

  /** The first date's standard shocks, likewise, and the gamma laws of its square-root factors. */
  final double[] firstRows;

  final double[] firstTargets;
  final double[] shapes;
  final double[] rates;

  /** Of each square-root factor's exact step. */
  final double[] orders;

  final double[] after;
  final double[] before;

  /**
   * The terms of the log density that the path does not change: each step's, and the first date's.
   */
  final double[] constants = new double[2];

  Optional<ShockScale> scale = Optional.empty();

  private final Stepping stepping;
  private final double[][] parts;

  StepLaw(int n, int m, Stepping stepping) {
    this.n = n;
    this.m = m;
    this.stepping = stepping;
    exactRoots = m > 0 && !stepping.euler();
    rows = new double[2 * n * n];
    targets = new double[n];
    pulls = new double[n * m];
    alpha = new double[n];
    beta = new double[n * m];
    firstRows = new double[n * n];
    firstTargets = new double[n];
    shapes = new double[m];
    rates = new double[m];
    orders = new double[m];
    after = new double[m];
    before = new double[m];
    parts =
        new double[][] {
          rows,
          targets,
          pulls,
          alpha,
          beta,
          firstRows,
          firstTargets,
          shapes,
          rates,
          orders,
          after,
          before,
          constants
        };
  }

  /** Whether the dynamics have a density. */
  boolean set(Dynamics dynamics) {
    PathLaw law = dynamics.density(stepping).orElseThrow();
    Shocks shocks = law.shocks();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[2 * n * i + j] = -shocks.before()[i * n + j];
        rows[2 * n * i + n + j] = shocks.after()[i * n + j];
      }
    }
    System.arraycopy(shocks.constant(), 0, targets, 0, n);
    System.arraycopy(shocks.alpha(), 0, alpha, 0, n);
    System.arraycopy(shocks.root(), 0, pulls, 0, n * m);
    System.arraycopy(shocks.beta(), 0, beta, 0, n * m);
    scale = law.scale();
    constants[0] = exactRoots ? 0 : shocks.logDeterminant() - n * Normal.LOG_ROOT_TWO_PI;
    for (int i = 0; i < n && exactRoots; i++) {
      SquareRootLaw exact = ((Diffusion) dynamics).squareRootLaws().get(i);
      orders[i] = exact.order();
      after[i] = exact.after();
      before[i] = exact.before();
      constants[0] += exact.logConstant();
    }
    constants[1] = setFirstDate(law.firstMean(), law.firstCovariance());
    return Double.isFinite(constants[0] + constants[1] + firstTargets[0]);
  }

  void clear() {
    Columns.clear(parts);
  }

  /** With these as the derivatives, the change in the log density between two laws. */
  double change(StepLaw from, StepLaw to) {
    return Columns.change(parts, from.parts, to.parts);
  }

  /** As {@link org.tenor.model.diffusion.FirstDate}; returns the law's log constant. */
  private double setFirstDate(double[] mean, double[] covariance) {
    double[] root = Dense.cholesky(covariance, n);
    for (int j = 0; j < n; j++) {
      double[] column = new double[n];
      column[j] = 1;
      Dense.solveLower(root, column, n);
      for (int i = 0; i < n; i++) {
        firstRows[i * n + j] = column[i];
      }
    }
    double sum = -(n - m) * Normal.LOG_ROOT_TWO_PI;
    LogProduct sds = new LogProduct();
    for (int i = 0; i < n; i++) {
      firstTargets[i] = Dense.dot(firstRows, i * n, mean, n);
      if (i < m) {
        rates[i] = mean[i] / covariance[i * n + i];
        shapes[i] = mean[i] * rates[i];
        sum += shapes[i] * Math.log(rates[i]) - Gamma.logGamma(shapes[i]);
      } else {
        sds.times(root[i * n + i]);
      }
    }
    return sum - sds.log();
  }
}
