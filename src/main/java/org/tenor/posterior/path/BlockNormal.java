package org.tenor.posterior.path;

import org.tenor.math.LogProduct;

/**
 * A path of n factors with a block-tridiagonal precision, the first few of them square roots.
 * Factoring it is the Kalman filter in information form, and {@link #colour} is the simulation
 * smoother's backward pass.
 *
 * <p>Site t given the next satisfies W d[t] = w + K d[t+1] + u, with the factors in the terms'
 * order and W lower triangular. A yield that is fitted to a basis point pins the roots to a curved
 * ridge, which that Gaussian would leave; the bends, and drawing a pinned root's square, follow the
 * ridge.
 */
final class BlockNormal implements PathNormal {
  /** A root is drawn by its square only where the yields give more than this of its precision. */
  private static final double PINNED = 0.5;

  /** Below this relative deviation, the map through the square goes on as a straight line. */
  private static final double STRAIGHT_BELOW = -0.3;

  private static final double STRAIGHT_ROOT = Math.sqrt(1 + 2 * STRAIGHT_BELOW);

  private final int n;
  private final int positive;
  private final BlockTerms terms;

  /** W, with the reciprocals on its diagonal. */
  private final double[] roots;

  /** Each site's n rows of [K w]. */
  private final double[] gains;

  /** The bends, eliminated as the pulls are. */
  private final double[] bends;

  private double[] deviation;
  private double[] following;
  private boolean bendsAreKnown;
  private int from;
  private int to;

  BlockNormal(BlockTerms terms) {
    this.terms = terms;
    n = terms.factors();
    positive = terms.steps().length;
    roots = new double[terms.own().length];
    gains = new double[terms.anchor().length * (n + 1)];
    bends = new double[terms.bend().length];
    deviation = new double[n];
    following = new double[n];
  }

  /** Factors the sites {@code first} to {@code last}, given the path on either side of them. */
  void factor(double[] path, int first, int last) {
    from = first;
    to = last;
    for (int t = first; t <= last; t++) {
      load(t);
      if (t > first) {
        carryForward(t * n * n, t * n * (n + 1));
      } else if (t > 0) {
        conditionOnPrevious(path, t);
      }
      eliminate(t * n * n, t * n * (n + 1));
    }
    bendsAreKnown = false;
  }

  private void load(int t) {
    int[] order = terms.order();
    int site = t * n;
    int next = Math.min(site + n, order.length - n);
    for (int i = 0; i < n; i++) {
      int a = order[site + i];
      int row = (site + i) * (n + 1);
      for (int j = 0; j <= i; j++) {
        int b = order[site + j];
        roots[(site + i) * n + j] = terms.own()[(site + Math.max(a, b)) * n + Math.min(a, b)];
      }
      for (int j = 0; j < n; j++) {
        gains[row + j] = terms.link()[(site + a) * n + order[next + j]];
      }
      gains[row + n] = terms.pull()[site + a];
    }
  }

  private void carryForward(int block, int rows) {
    int width = n + 1;
    for (int k = rows - n * width; k < rows; k += width) {
      for (int i = 0; i < n; i++) {
        double gain = gains[k + i];
        for (int j = 0; j <= i; j++) {
          roots[block + i * n + j] -= gain * gains[k + j];
        }
        gains[rows + i * width + n] += gain * gains[k + n];
      }
    }
  }

  private void conditionOnPrevious(double[] path, int t) {
    for (int k = (t - 1) * n; k < t * n; k++) {
      for (int i = t * n; i < (t + 1) * n; i++) {
        gains[i * (n + 1) + n] +=
            terms.link()[k * n + terms.order()[i]] * (path[k] - terms.anchor()[k]);
      }
    }
  }

  /** Cholesky from the last row up, applied to [link pull] as it goes. */
  private void eliminate(int block, int rows) {
    int width = n + 1;
    for (int i = n - 1; i >= 0; i--) {
      int row = block + i * n;
      int right = rows + i * width;
      double inverse = 1 / Math.sqrt(roots[row + i]);
      roots[row + i] = inverse;
      for (int j = 0; j < width; j++) {
        gains[right + j] *= inverse;
      }
      for (int k = 0; k < i; k++) {
        double entry = roots[row + k] * inverse;
        roots[row + k] = entry;
        for (int j = 0; j <= k; j++) {
          roots[block + k * n + j] -= entry * roots[row + j];
        }
        for (int j = 0; j < width; j++) {
          gains[rows + k * width + j] -= entry * gains[right + j];
        }
      }
    }
  }

  private void eliminateBends() {
    int[] order = terms.order();
    for (int j = 0; j < positive; j++) {
      for (int site = from * n; site <= to * n; site += n) {
        for (int i = n - 1; i > j; i--) {
          double sum = terms.bend()[(site + order[site + i]) * n + order[site + j]];
          for (int k = site + i + 1; k < site + n; k++) {
            sum -= roots[k * n + i] * bends[k * n + j];
          }
          bends[(site + i) * n + j] = sum * roots[(site + i) * n + i];
        }
      }
    }
    bendsAreKnown = true;
  }

  /** Moves the anchor to the whole path's mean, lifted smoothly above zero where it must be. */
  void moveAnchorToMean() {
    double[] anchor = terms.anchor();
    beginAfter(anchor);
    for (int t = to; t >= from; t--) {
      for (int i = 0; i < n; i++) {
        int k = t * n + terms.order()[t * n + i];
        double sd = roots[(t * n + i) * n + i];
        deviation[i] = sd * scaledMean(t, i);
        double mean = anchor[k] + deviation[i];
        anchor[k] = i < positive ? 0.5 * (mean + Math.sqrt(mean * mean + sd * sd)) : mean;
      }
      stepBack();
    }
  }

  @Override
  public double colour(double[] normals, double[] path) {
    return walk(path, normals, true);
  }

  @Override
  public double whiten(double[] path, double[] normals) {
    return walk(path, normals, false);
  }

  private double walk(double[] path, double[] normals, boolean colouring) {
    LogProduct slopes = new LogProduct();
    CutNormal cut = new CutNormal();
    double[] anchor = terms.anchor();
    beginAfter(path);
    if (!bendsAreKnown) {
      eliminateBends();
    }
    for (int t = to; t >= from; t--) {
      for (int i = 0, row = t * n; i < n; i++, row++) {
        int factor = terms.order()[row];
        int k = t * n + factor;
        double sd = roots[row * n + i];
        double mean = scaledMean(t, i);
        for (int j = 0; j < i && j < positive; j++) {
          mean += bends[row * n + j] * deviation[j] * deviation[j];
        }
        slopes.times(sd);
        if (i < positive && mean * sd + anchor[k] <= CutNormal.AMPLE_ROOM * sd) {
          double room = mean + anchor[k] / sd;
          double power = terms.steps()[factor].power();
          if (colouring) {
            path[k] = sd * cut.cut(normals[k], room, power);
          } else {
            normals[k] = cut.uncut(path[k] / sd, room, power);
          }
        } else {
          double curvature = i > 0 && i < positive ? curvature(factor, sd, anchor[k]) : 0;
          if (colouring) {
            path[k] = anchor[k] + throughSquare(sd * (mean + normals[k]), curvature, slopes);
          } else {
            normals[k] = fromSquare(path[k] - anchor[k], curvature, slopes) / sd - mean;
          }
        }
        if (i < positive && !(path[k] > 0)) {
          return Double.NaN;
        }
        deviation[i] = path[k] - anchor[k];
      }
      stepBack();
    }
    return slopes.log() + cut.logSlopes();
  }

  /** 1 / anchor for a root that the yields alone pin, falling to zero as its neighbours do. */
  private double curvature(int factor, double sd, double anchor) {
    double pinned = 1 - 2 * sd * sd / terms.steps()[factor].variance();
    return Math.max(0, pinned - PINNED) / ((1 - PINNED) * anchor);
  }

  /** The deviation d for which d + curvature · d² / 2 is the Gaussian one. */
  private static double throughSquare(double gaussian, double curvature, LogProduct slopes) {
    if (curvature == 0) {
      return gaussian;
    }
    double relative = gaussian * curvature;
    double root = relative > STRAIGHT_BELOW ? Math.sqrt(1 + 2 * relative) : STRAIGHT_ROOT;
    slopes.times(1 / root);
    return relative > STRAIGHT_BELOW
        ? 2 * gaussian / (1 + root)
        : (root - 1 + (relative - STRAIGHT_BELOW) / root) / curvature;
  }

  private static double fromSquare(double deviation, double curvature, LogProduct slopes) {
    if (curvature == 0) {
      return deviation;
    }
    double root = 1 + deviation * curvature;
    slopes.times(1 / Math.max(root, STRAIGHT_ROOT));
    return root > STRAIGHT_ROOT
        ? deviation * (1 + root) / 2
        : (STRAIGHT_BELOW + (root - STRAIGHT_ROOT) * STRAIGHT_ROOT) / curvature;
  }

  /** A factor's mean deviation in its own sds, given the next site and the factors before it. */
  private double scaledMean(int t, int i) {
    int row = (t * n + i) * (n + 1);
    double sum = gains[row + n];
    for (int j = 0; j < n; j++) {
      sum += gains[row + j] * following[j];
    }
    for (int j = 0; j < i; j++) {
      sum -= roots[(t * n + i) * n + j] * deviation[j];
    }
    return sum;
  }

  private void beginAfter(double[] path) {
    int site = (to + 1) * n;
    for (int i = 0; i < n; i++) {
      int k = site < path.length ? site + terms.order()[site + i] : -1;
      following[i] = k < 0 ? 0 : path[k] - terms.anchor()[k];
    }
  }

  private void stepBack() {
    double[] done = deviation;
    deviation = following;
    following = done;
  }
}
