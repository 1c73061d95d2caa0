package org.tenor.path.terms;

import org.tenor.math.LogProduct;

/**
 * Builds the path from its free coordinates, first to last, each value from its law in the {@link
 * Band} given those before it.
 *
 * <p>Near zero, an Euler step's variance changes many times over with the value that it starts
 * from. So a square-root factor's own step takes its variance from that value, not the reference.
 */
final class Colouring {
  /** For each value: its z, its sd, its own step's extra weight, and {@link RootMap}'s slopes. */
  private static final int Z = 0;

  private static final int SD = 1;
  private static final int EXTRA = 2;
  private static final int SLOPE = 3;
  private static final int LOG_BY_Z = 4;
  private static final int LOG_BY_DEPTH = 5;
  private static final int BEND = 6;
  private static final int BEND_BY_Z = 7;
  private static final int BEND_BY_DEPTH = 8;
  private static final int KEPT = 9;

  private final int n;
  private final int m;
  private final StepLaw at;
  private final StepLaw by;
  private final StepCurvature steps;
  private final Path path;
  private final RootMap root = new RootMap();
  private final double[] tape;
  private final double[] depths;

  Colouring(Terms terms, StepCurvature steps) {
    n = terms.n;
    m = terms.m;
    at = terms.law;
    by = terms.byLaw;
    path = terms.path;
    this.steps = steps;
    tape = new double[KEPT * path.values.length];
    depths = new double[m];
  }

  /**
   * Writes some sites of the path, from a factor on, by a band that is factored there. The path's
   * coordinates end the point. Returns the log Jacobian of the map to its Gaussian factors and the
   * logarithms of its square-root ones.
   */
  double colour(Band band, double[] point, int from, int to, int firstFactor) {
    setDepths();
    LogProduct jacobian = new LogProduct();
    int first = point.length - path.values.length;
    for (int site = from; site <= to; site++) {
      for (int i = firstFactor, k = site * n + i; i < n; i++, k++) {
        condition(band, site, i);
        jacobian.times(place(k, i, point[first + k]));
      }
    }
    return jacobian.log();
  }

  /** Writes a value whose law has been kept, and returns its slope. */
  private double place(int k, int i, double coordinate) {
    int kept = k * KEPT;
    if (i >= m) {
      path.values[k] = tape[kept + SD] * (tape[kept + Z] + coordinate);
      return tape[kept + SD];
    }
    root.map(coordinate, tape[kept + Z], tape[kept + SD], depths[i]);
    path.values[k] = root.value;
    path.logs[k] = root.log;
    tape[kept + SLOPE] = root.slope;
    tape[kept + LOG_BY_Z] = root.logByZ;
    tape[kept + LOG_BY_DEPTH] = root.logByDepth;
    tape[kept + BEND] = root.bend;
    tape[kept + BEND_BY_Z] = root.bendByZ;
    tape[kept + BEND_BY_DEPTH] = root.bendByDepth;
    return root.slope;
  }

  /** Writes the band's derivatives and the coordinates', with those of the Jacobian. */
  void colourBack(Band band, double[] gradient) {
    double[] x = path.values;
    int first = gradient.length - x.length;
    for (int k = x.length - 1, site = path.sites - 1, i = n - 1; k >= 0; k--) {
      int kept = k * KEPT;
      double sd = tape[kept + SD];
      double byLogSd = path.byValue[k] * x[k];
      double byZ;
      if (i >= m) {
        byZ = path.byValue[k] * sd;
        gradient[first + k] = byZ;
        byLogSd += 1;
      } else {
        byLogSd += path.byLog[k];
        byZ = byLogSd * tape[kept + LOG_BY_Z] + tape[kept + BEND_BY_Z];
        gradient[first + k] = byLogSd * tape[kept + SLOPE] + tape[kept + BEND];
        double byDepth = byLogSd * tape[kept + LOG_BY_DEPTH] + tape[kept + BEND_BY_DEPTH];
        by.orders[i] -= byDepth * depths[i] * depths[i];
      }
      double byPull = byZ * sd;
      double byPivot = -(byLogSd + byZ * tape[kept + Z]) * sd * sd / 2;
      band.rowBack(site, i, byPull, byPivot, x);
      band.spread(site, i, -byPull, path.byValue);
      if (hasOwnStep(site, i)) {
        ownStepBack(site, i, byPull, byPivot);
      }
      if (--i < 0) {
        i = n - 1;
        site--;
      }
    }
  }

  /**
   * The inverse of {@link #colour}: writes the coordinates of the path, and returns the same log
   * Jacobian.
   */
  double whiten(Band band, double[] point, int from, int to, int firstFactor) {
    setDepths();
    LogProduct jacobian = new LogProduct();
    int first = point.length - path.values.length;
    for (int site = from; site <= to; site++) {
      for (int i = firstFactor, k = site * n + i; i < n; i++, k++) {
        condition(band, site, i);
        double z = tape[k * KEPT + Z];
        double sd = tape[k * KEPT + SD];
        point[first + k] =
            i < m ? root.invert(path.logs[k], z, sd, depths[i]) : path.values[k] / sd - z;
        jacobian.times(i < m ? root.slope : sd);
      }
    }
    return jacobian.log();
  }

  private void setDepths() {
    for (int i = 0; i < m && at.exactRoots; i++) {
      depths[i] = 1 / (at.orders[i] + 1);
    }
  }

  private boolean hasOwnStep(int site, int i) {
    return i < m && site > 0 && !at.exactRoots;
  }

  /** Keeps the law of a site's factor, given the values before it. */
  private void condition(Band band, int site, int i) {
    int k = site * n + i;
    double pivot = band.pivot(site, i);
    double pull = band.entries[band.rows[k]] - band.tied(site, i, path.values);
    if (hasOwnStep(site, i)) {
      double own = at.rows[2 * n * i + n + i];
      double extra = 1 / (at.beta[i * m + i] * path.values[k - n]) - steps.weights[i][site - 1];
      pivot += extra * own * own;
      pull += extra * own * aim(k, i);
      tape[k * KEPT + EXTRA] = extra;
    }
    double sd = 1 / Math.sqrt(pivot);
    tape[k * KEPT + SD] = sd;
    tape[k * KEPT + Z] = pull * sd;
  }

  /** What the value's own entry of its shock would be, were that shock zero. */
  private double aim(int k, int i) {
    double aim = at.targets[i];
    for (int j = 0; j < m; j++) {
      aim -= at.rows[2 * n * i + j] * path.values[k - n - i + j];
    }
    return aim;
  }

  private void ownStepBack(int site, int i, double byPull, double byPivot) {
    int k = site * n + i;
    double own = at.rows[2 * n * i + n + i];
    double extra = tape[k * KEPT + EXTRA];
    double aim = aim(k, i);
    double byExtra = own * (byPivot * own + byPull * aim);
    double byAim = byPull * extra * own;
    by.rows[2 * n * i + n + i] += extra * (2 * byPivot * own + byPull * aim);
    by.targets[i] += byAim;
    for (int j = 0; j < m; j++) {
      by.rows[2 * n * i + j] -= byAim * path.values[k - n - i + j];
      path.byValue[k - n - i + j] -= byAim * at.rows[2 * n * i + j];
    }
    double byLogVariance = -byExtra * (extra + steps.weights[i][site - 1]);
    steps.byWeight[i][site - 1] -= byExtra;
    by.beta[i * m + i] += byLogVariance / at.beta[i * m + i];
    path.byLog[k - n] += byLogVariance;
  }
}
