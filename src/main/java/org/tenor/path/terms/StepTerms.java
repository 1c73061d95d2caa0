package org.tenor.path.terms;

import java.util.Arrays;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.math.ScaledBessel;
import org.tenor.model.ShockScale;

/**
 * The path's own log density, of its Gaussian states and the logarithms of its square-root ones. It
 * adds its derivatives as it goes.
 */
final class StepTerms {
  private static final double LOG_TWO = Math.log(2);

  /** By step, where the shocks share a random scale: its expected precision. */
  final double[] scales;

  /** By step, where that scale is a state: the curvature and the linear term of its expansion. */
  final double[] scaleCurvatures;

  final double[] scalePulls;

  private final StepLaw at;
  private final StepLaw by;
  private final Path path;
  private final int n;
  private final int steps;

  /** The states before each step, and then those after it. */
  private final double[][] ends;

  private final double[][] byEnd;
  private final double[][] shocks;
  private final double[] precisions;
  private final double[] squares;
  private final double[] column;
  private double logTails;

  StepTerms(StepLaw at, StepLaw by, Path path) {
    this.at = at;
    this.by = by;
    this.path = path;
    n = at.n;
    steps = path.sites - 1;
    ends = new double[2 * n][steps];
    byEnd = new double[2 * n][steps];
    shocks = new double[n][steps];
    precisions = new double[steps];
    squares = new double[steps];
    column = new double[steps];
    scales = Dense.filled(steps, 1);
    scaleCurvatures = new double[steps];
    scalePulls = new double[steps];
  }

  double logDensity() {
    by.constants[0] = steps;
    by.constants[1] = 1;
    double sum = steps * at.constants[0] + at.constants[1] + (at.exactRoots ? 0 : normalSteps());
    for (int i = 0; i < n; i++) {
      sum += firstDate(i) + (at.exactRoots ? exactSteps(i) : 0);
    }
    return sum;
  }

  double change(StepLaw moved) {
    return by.change(at, moved)
        + moved
            .scale
            .flatMap(ShockScale::tails)
            .map(law -> law.logDensity(squares, steps) - logTails)
            .orElse(0.0);
  }

  private double firstDate(int i) {
    double[] x = path.values;
    if (i < at.m) {
      by.shapes[i] += path.logs[i];
      by.rates[i] -= x[i];
      path.byLog[i] += at.shapes[i];
      path.byValue[i] -= at.rates[i];
      return at.shapes[i] * path.logs[i] - at.rates[i] * x[i];
    }
    double shock = Dense.dot(at.firstRows, i * n, x, n) - at.firstTargets[i];
    by.firstTargets[i] += shock;
    for (int j = 0; j < n; j++) {
      by.firstRows[i * n + j] -= shock * x[j];
      path.byValue[j] -= shock * at.firstRows[i * n + j];
    }
    return -shock * shock / 2;
  }

  /** As {@link org.tenor.model.diffusion.SquareRootLaw#logDensityOfRoots}. */
  private double exactSteps(int i) {
    ScaledBessel.Slopes bessel = new ScaledBessel(at.orders[i]).slopes();
    double logLink = Math.log(2 * at.before[i] * at.after[i]);
    double[] logs = path.logs;
    double root = Math.sqrt(path.values[i]);
    double sum = 0;
    double byLogBefore = 0;
    double byLogAfter = 0;
    for (int k = i; k < steps * n; k += n) {
      double from = at.before[i] * root;
      root = Math.sqrt(path.values[k + n]);
      double to = at.after[i] * root;
      double gap = to - from;
      double byLogLink = bessel.add(2 * from * to, logLink + (logs[k] + logs[k + n]) / 2);
      double byLogFrom = byLogLink + 2 * gap * from;
      double byLogTo = byLogLink - 2 * gap * to;
      sum += logs[k + n] / 2 - gap * gap;
      byLogBefore += byLogFrom;
      byLogAfter += byLogTo;
      path.byLog[k] += byLogFrom / 2;
      path.byLog[k + n] += (byLogTo + 1) / 2;
    }
    double power = (at.orders[i] + 0.5) / 2;
    double rise = logs[steps * n + i] - logs[i];
    path.byLog[steps * n + i] += power;
    path.byLog[i] -= power;
    by.before[i] += byLogBefore / at.before[i];
    by.after[i] += byLogAfter / at.after[i];
    by.orders[i] += bessel.byOrder() + rise / 2;
    return sum + bessel.log() + power * rise - steps * LOG_TWO;
  }

  /** As {@link org.tenor.model.Shocks#logDensity}. */
  private double normalSteps() {
    for (int p = 0; p < 2 * n; p++) {
      Columns.pick(ends[p], path.values, p, n);
    }
    Columns.clear(byEnd);
    for (int i = 0; i < n; i++) {
      Arrays.fill(shocks[i], -at.targets[i]);
      for (int p = 0; p < 2 * n; p++) {
        Columns.add(shocks[i], at.rows[2 * n * i + p], ends[p]);
      }
      for (int j = 0; j < at.m; j++) {
        double pull = at.pulls[i * at.m + j];
        for (int t = 0; t < steps && pull != 0; t++) {
          shocks[i][t] -= pull * Math.sqrt(ends[j][t]);
        }
      }
    }
    int scaled = at.scale.map(ShockScale::shocks).orElse(0);
    double sum = scaled > 0 ? scaledShocks(at.scale.get()) : 0;
    for (int i = 0; i < n; i++) {
      if (i < scaled) {
        Columns.multiply(column, shocks[i], scales);
      } else {
        sum += ownShock(i);
      }
      shockBack(i);
    }
    for (int p = 0; p < 2 * n; p++) {
      Columns.addSpaced(path.byValue, p, n, byEnd[p]);
    }
    for (int i = 0; i < at.m; i++) {
      for (int k = n + i; k < path.logs.length; k += n) {
        sum += path.logs[k];
        path.byLog[k] += 1;
      }
    }
    return sum;
  }

  /**
   * The terms of the shocks that share a scale, which is Student's or the next state's exponential.
   */
  private double scaledShocks(ShockScale scale) {
    int count = scale.shocks();
    Arrays.fill(squares, 0);
    for (int i = 0; i < count; i++) {
      Columns.add(squares, 1, shocks[i], shocks[i]);
    }
    if (scale.tails().isPresent()) {
      Arrays.setAll(scales, t -> scale.tails().get().weight(squares[t]));
      logTails = scale.tails().get().logDensity(squares, steps);
      return logTails + steps * count * Normal.LOG_ROOT_TWO_PI;
    }
    double[] logScales = ends[n + count];
    for (int t = 0; t < steps; t++) {
      scales[t] = Math.exp(-2 * logScales[t]);
      double slope = squares[t] * scales[t] - count;
      byEnd[n + count][t] += slope;
      // Far under its mean, the curvature would send a Newton step much too far.
      scaleCurvatures[t] = Math.max(count / 4.0, 2 * squares[t] * scales[t]);
      scalePulls[t] = slope + scaleCurvatures[t] * logScales[t];
    }
    return -count * Columns.sum(logScales) - Columns.dot(squares, scales) / 2;
  }

  /** A shock's terms. It leaves the shock over its variance in the column. */
  private double ownShock(int i) {
    double[] shock = shocks[i];
    if (at.m == 0) {
      Columns.scale(column, 1 / at.alpha[i], shock);
      double total = Columns.dot(column, shock);
      by.alpha[i] += (total - steps) / (2 * at.alpha[i]);
      return -(total + steps * Math.log(at.alpha[i])) / 2;
    }
    Arrays.fill(precisions, at.alpha[i]);
    for (int j = 0; j < at.m; j++) {
      Columns.add(precisions, at.beta[i * at.m + j], ends[j]);
    }
    Columns.invert(precisions);
    Columns.multiply(column, shock, precisions);
    LogProduct product = new LogProduct();
    for (double precision : precisions) {
      product.times(precision);
    }
    // Twice the derivative by the variance.
    Columns.scale(precisions, -1, precisions);
    Columns.add(precisions, 1, column, column);
    by.alpha[i] += Columns.sum(precisions) / 2;
    for (int j = 0; j < at.m; j++) {
      by.beta[i * at.m + j] += Columns.dot(precisions, ends[j]) / 2;
      Columns.add(byEnd[j], at.beta[i * at.m + j] / 2, precisions);
    }
    return (product.log() - Columns.dot(column, shock)) / 2;
  }

  /** The column holds minus the derivative by the shock. */
  private void shockBack(int i) {
    by.targets[i] += Columns.sum(column);
    for (int p = 0; p < 2 * n; p++) {
      by.rows[2 * n * i + p] -= Columns.dot(column, ends[p]);
      Columns.add(byEnd[p], -at.rows[2 * n * i + p], column);
    }
    for (int j = 0, entry = i * at.m; j < at.m; j++, entry++) {
      for (int t = 0; t < steps && at.pulls[entry] != 0; t++) {
        double byPull = column[t] * Math.sqrt(ends[j][t]);
        by.pulls[entry] += byPull;
        path.byLog[t * n + j] += byPull * at.pulls[entry] / 2;
      }
    }
  }
}
