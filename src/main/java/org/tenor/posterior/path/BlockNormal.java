package org.tenor.posterior.path;

import org.tenor.math.LogProduct;

/**
 * A path of n factors with a block-tridiagonal precision, the first few of them positive. Factoring
 * it is the Kalman filter in information form, and {@link #colour} is the simulation smoother's
 * backward pass.
 *
 * <p>Site t given the next satisfies W d[t] = w + K d[t+1] + u, with d the deviation from the
 * anchor. W is lower triangular, so the positive factors are drawn first.
 */
final class BlockNormal implements PathNormal {
  private final int n;
  private final int positive;
  private final Terms terms;

  /** W, with the reciprocals on its diagonal. */
  private final double[] roots;

  /** Each site's n rows of [K w]. */
  private final double[] gains;

  private final double[] deviation;
  private final double[] following;
  private int from;
  private int to;

  /**
   * The log density −½ Σ d[t]′ own[t] d[t] + Σ d[t]′ link[t] d[t+1] + Σ pull[t]′ d[t]. Only the
   * lower triangle of own is read, and the last link is zero.
   */
  record Terms(double[] anchor, double[] own, double[] link, double[] pull) {
    Terms(int sites, int n) {
      this(
          new double[sites * n],
          new double[sites * n * n],
          new double[sites * n * n],
          new double[sites * n]);
    }
  }

  BlockNormal(Terms terms, int n, int positive) {
    this.n = n;
    this.positive = positive;
    this.terms = terms;
    roots = new double[terms.own().length];
    gains = new double[terms.anchor().length * (n + 1)];
    deviation = new double[n];
    following = new double[n];
  }

  /** Factors the sites {@code first} to {@code last}, given the path on either side of them. */
  void factor(double[] path, int first, int last) {
    from = first;
    to = last;
    int width = n + 1;
    for (int t = first; t <= last; t++) {
      int block = t * n * n;
      int rows = t * n * width;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          roots[block + i * n + j] = terms.own()[block + i * n + j];
          gains[rows + i * width + j] = terms.link()[block + i * n + j];
        }
        gains[rows + i * width + n] = terms.pull()[t * n + i];
      }
      if (t > first) {
        carryForward(block, rows);
      } else if (t > 0) {
        conditionOnPrevious(path, t);
      }
      eliminate(block, rows);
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
      for (int i = 0; i < n; i++) {
        gains[(t * n + i) * (n + 1) + n] += terms.link()[k * n + i] * (path[k] - terms.anchor()[k]);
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

  /** Moves the anchor to the whole path's mean, lifted smoothly above zero where it must be. */
  void moveAnchorToMean() {
    double[] anchor = terms.anchor();
    beginAfter(anchor);
    for (int t = to; t >= from; t--) {
      for (int i = 0; i < n; i++) {
        double sd = roots[(t * n + i) * n + i];
        deviation[i] = sd * scaledMean(t, i);
        double mean = anchor[t * n + i] + deviation[i];
        anchor[t * n + i] = i < positive ? 0.5 * (mean + Math.sqrt(mean * mean + sd * sd)) : mean;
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
    LogProduct determinant = new LogProduct();
    CutNormal cut = new CutNormal();
    double[] anchor = terms.anchor();
    beginAfter(path);
    for (int t = to; t >= from; t--) {
      for (int i = 0, k = t * n; i < n; i++, k++) {
        double sd = roots[k * n + i];
        double mean = scaledMean(t, i);
        double room = i < positive ? mean + anchor[k] / sd : Double.POSITIVE_INFINITY;
        if (colouring) {
          double z = room > CutNormal.AMPLE_ROOM ? normals[k] : cut.cut(normals[k], room);
          deviation[i] = sd * (mean + z);
          path[k] = anchor[k] + deviation[i];
          if (i < positive && !(path[k] > 0)) {
            return Double.NaN;
          }
        } else {
          deviation[i] = path[k] - anchor[k];
          double z = deviation[i] / sd - mean;
          normals[k] = room > CutNormal.AMPLE_ROOM ? z : cut.uncut(z, room);
        }
        determinant.times(sd);
      }
      stepBack();
    }
    return determinant.log() + cut.logSlopes();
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
    for (int i = 0, k = (to + 1) * n; i < n; i++, k++) {
      following[i] = k < path.length ? path[k] - terms.anchor()[k] : 0;
    }
  }

  private void stepBack() {
    for (int i = 0; i < n; i++) {
      following[i] = deviation[i];
    }
  }
}
