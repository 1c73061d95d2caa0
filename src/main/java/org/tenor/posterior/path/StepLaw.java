package org.tenor.posterior.path;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.model.Dynamics;
import org.tenor.model.diffusion.AffineProcess;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.model.diffusion.SquareRootLaw;
import org.tenor.statespace.Transition;

/**
 * The law of a path of several factors: exact where that is known, else Sanford and Martin's
 * equations 73 and 80 to 81.
 *
 * <p>A step's shocks, after · x′ − before · x − constant − root · √x, are independent normals with
 * the variances alpha + beta · x.
 */
final class StepLaw {
  private final Dynamics dynamics;
  private final int n;
  private final int m;
  private final double[] after;
  private final double[] before;
  private final double[] constant;
  private final double[] root;
  private final double[] alpha;
  private final double[] beta;
  private final double[] inflows;
  private final RootStep[] rootSteps;
  private final List<SquareRootLaw> exact;
  private final double[] firstMean;
  private final double[] firstRoot;
  private final double logDeterminant;
  private final double[] x;
  private final double[] next;
  private final double[] leaving;
  private final double[] arriving;

  StepLaw(Dynamics dynamics, Grid grid) {
    this.dynamics = dynamics;
    n = grid.problem().model().factors();
    m = dynamics instanceof Diffusion law ? law.volatilityFactors() : 0;
    x = new double[n];
    next = new double[n];
    leaving = new double[n];
    arriving = new double[n];
    alpha = new double[n];
    beta = new double[n * m];
    root = new double[n * m];
    inflows = new double[m * m];
    rootSteps = new RootStep[m];
    firstMean = new double[n];
    double[] intercept = new double[n];
    double[] matrix = new double[n * n];
    double[] firstCovariance = new double[n * n];
    double[] loadings;
    if (dynamics instanceof Diffusion law && (grid.isEuler() || m > 0)) {
      System.arraycopy(law.first().mean(), 0, firstMean, 0, n);
      firstCovariance = law.first().covariance();
      loadings = law.process().sigma();
      discretise(law, grid, intercept, matrix);
      exact = grid.isEuler() ? List.of() : law.squareRootLaws();
    } else {
      Transition transition = dynamics.transition();
      double[] covariance = new double[n * n];
      transition.initial(firstMean, firstCovariance);
      transition.linearise(firstMean, intercept, matrix, covariance);
      loadings = Dense.cholesky(covariance, n);
      Arrays.fill(alpha, 1);
      exact = List.of();
    }
    firstRoot = Dense.cholesky(firstCovariance, n);
    after = Dense.identity(n);
    logDeterminant = -invert(loadings.clone(), after);
    before = new double[n * n];
    Dense.multiply(after, matrix, n, before);
    constant = new double[n];
    Dense.affine(new double[n], after, intercept, n, constant);
    if (dynamics instanceof Diffusion law && law.isSemiAffine()) {
      for (int k = 0; k < n * m * n; k++) {
        int row = k / (m * n);
        int column = k / n % m;
        root[row * m + column] +=
            after[row * n + k % n] * law.rootDrift(k % n, column) * grid.step();
      }
    }
  }

  int volatilityFactors() {
    return m;
  }

  boolean exists() {
    return Double.isFinite(firstMean[0] + logDeterminant);
  }

  void factors(double[] path, int site, double[] out) {
    for (int i = 0; i < n; i++) {
      double held = path[site * n + i];
      out[i] = i < m ? held * held : held;
    }
  }

  /** The log density of the first site. */
  double logFirst(double[] path) {
    factors(path, 0, x);
    if (m > 0 && dynamics instanceof Diffusion law) {
      double sum = law.first().logDensity(x);
      for (int i = 0; i < m; i++) {
        sum += Math.log(2 * path[i]);
      }
      return sum;
    }
    for (int i = 0; i < n; i++) {
      x[i] -= firstMean[i];
    }
    return Dense.logNormal(firstRoot, x, n);
  }

  /** The log density of the sites after {@code start} up to {@code end}. */
  double logSteps(double[] path, int start, int end) {
    double sum = 0;
    if (!exact.isEmpty()) {
      for (int i = 0; i < n; i++) {
        sum += exact.get(i).logDensityOfRoots(path, start * n + i, end * n + i, n);
      }
      return sum;
    }
    LogProduct variances = new LogProduct();
    for (int t = start; t < end; t++) {
      factors(path, t, x);
      factors(path, t + 1, next);
      double product = 1;
      for (int i = 0; i < n; i++) {
        double shock = shock(i, path, t);
        double variance = variance(i);
        sum += shock * shock / variance;
        // Dividing by (2√x′)² brings in the Jacobian of a root.
        product *= i < m ? variance / (4 * next[i]) : variance;
      }
      variances.times(product);
    }
    return (end - start) * (logDeterminant - n * Normal.LOG_ROOT_TWO_PI)
        - 0.5 * (sum + variances.log());
  }

  /** Adds the Gauss-Newton expansion of the path's density at the terms' anchor. */
  void expand(BlockTerms terms) {
    double[] anchor = terms.anchor();
    expandFirst(terms);
    System.arraycopy(rootSteps, 0, terms.steps(), 0, m);
    for (int t = 0; (t + 1) * n < anchor.length; t++) {
      factors(anchor, t, x);
      factors(anchor, t + 1, next);
      for (int i = 0; i < m; i++) {
        expandRoot(terms, t, i);
      }
      for (int i = m; i < n; i++) {
        for (int j = 0; j < n; j++) {
          arriving[j] = after[i * n + j];
          leaving[j] = before[i * n + j];
        }
        for (int j = 0; j < m; j++) {
          arriving[j] *= 2 * anchor[(t + 1) * n + j];
          leaving[j] = leaving[j] * 2 * anchor[t * n + j] + root[i * m + j];
        }
        addResidual(terms, t, n, shock(i, anchor, t), 1 / variance(i));
      }
    }
  }

  private void expandRoot(BlockTerms terms, int t, int i) {
    RootStep step = rootSteps[i];
    double[] anchor = terms.anchor();
    double own = anchor[t * n + i];
    double inverse = 1 / (x[i] + step.softening());
    double push = step.push() + Dense.dot(inflows, i * m, x, m) / 2;
    for (int j = 0; j < m; j++) {
      arriving[j] = 0;
      leaving[j] = inflows[i * m + j] * anchor[t * n + j] * own * inverse;
    }
    arriving[i] = 1;
    leaving[i] = step.persistence() + push * inverse * (1 - 2 * x[i] * inverse);
    double mean = step.offset() + (step.persistence() + push * inverse) * own;
    addResidual(terms, t, m, anchor[(t + 1) * n + i] - mean, 1 / step.variance());
  }

  /** Adds −½ weight (residual + arriving · d[t+1] − leaving · d[t])² over the first factors. */
  private void addResidual(BlockTerms terms, int t, int factors, double residual, double weight) {
    double[] own = terms.own();
    double[] link = terms.link();
    for (int a = 0; a < factors; a++) {
      int row = (t * n + a) * n;
      double out = weight * leaving[a];
      double in = weight * arriving[a];
      terms.pull()[t * n + a] += out * residual;
      terms.pull()[(t + 1) * n + a] -= in * residual;
      for (int b = 0; b < factors; b++) {
        own[row + b] += out * leaving[b];
        link[row + b] += out * arriving[b];
        own[row + n * n + b] += in * arriving[b];
      }
    }
  }

  /** A root's gamma law enters by its mode and curvature, the other factors' law exactly. */
  private void expandFirst(BlockTerms terms) {
    double[] anchor = terms.anchor();
    factors(anchor, 0, x);
    for (int i = 0; i < n; i++) {
      double[] row = new double[n];
      row[i] = 1;
      double residual = 0;
      if (i < m) {
        double rate = firstMean[i] / Dense.dot(firstRoot, i * n, rowOfFirstRoot(i), n);
        row[i] = 2 * Math.sqrt(rate);
        residual = row[i] * (anchor[i] - Math.sqrt(Math.max(0, firstMean[i] - 0.5 / rate)));
      } else {
        Dense.solveTransposed(firstRoot, row, n);
        for (int j = 0; j < n; j++) {
          residual += row[j] * (x[j] - firstMean[j]);
          row[j] *= j < m ? 2 * anchor[j] : 1;
        }
      }
      for (int a = 0; a < n; a++) {
        terms.pull()[a] -= row[a] * residual;
        for (int b = 0; b < n; b++) {
          terms.own()[a * n + b] += row[a] * row[b];
        }
      }
    }
  }

  private double[] rowOfFirstRoot(int i) {
    return Arrays.copyOfRange(firstRoot, i * n, (i + 1) * n);
  }

  private double shock(int i, double[] path, int t) {
    double shock = -constant[i];
    for (int j = 0; j < n; j++) {
      shock += after[i * n + j] * next[j] - before[i * n + j] * x[j];
    }
    for (int j = 0; j < m; j++) {
      shock -= root[i * m + j] * path[t * n + j];
    }
    return shock;
  }

  private double variance(int i) {
    return alpha[i] + Dense.dot(beta, i * m, x, m);
  }

  private void discretise(Diffusion law, Grid grid, double[] intercept, double[] matrix) {
    AffineProcess process = law.process();
    double step = grid.step();
    for (int i = 0; i < n; i++) {
      intercept[i] = process.intercept()[i] * step;
      alpha[i] = process.alpha()[i] * step;
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = (i == j ? 1 : 0) - process.reversion()[i * n + j] * step;
      }
      for (int j = 0; j < m; j++) {
        beta[i * m + j] = process.beta()[i * n + j] * step;
      }
    }
    for (int i = 0; i < m; i++) {
      rootSteps[i] = RootStep.of(law, i, grid);
      for (int j = 0; j < m; j++) {
        inflows[i * m + j] = i == j ? 0 : matrix[i * n + j];
      }
    }
  }

  /** Writes the inverse, and returns the log of the determinant's size; NaN if there is none. */
  private double invert(double[] matrix, double[] inverse) {
    DMatrixRMaj source = DMatrixRMaj.wrap(n, n, matrix);
    double size = Math.log(Math.abs(CommonOps_DDRM.det(source)));
    return CommonOps_DDRM.invert(source, DMatrixRMaj.wrap(n, n, inverse)) ? size : Double.NaN;
  }
}
