package org.tenor.path;

import static org.tenor.math.Three.ENTRIES;
import static org.tenor.math.Three.N;

import java.util.Arrays;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.math.Three;
import org.tenor.model.Dynamics;
import org.tenor.model.PathLaw;
import org.tenor.model.Shocks;

/**
 * Euler steps with an affine drift. Such a step times a message is a normal law, cut off at zero,
 * so only the messages are approximate. Each has the mean gradient over the site's spread.
 */
final class EulerSteering extends Steering {
  /** With this many sds above zero, the cut no longer moves a message. */
  private static final double ROOM = 4;

  /** Deeper still, what is left above zero is an exponential law. */
  private static final double DEEPEST = -20;

  /** By site: the covariance about the anchor. */
  private final double[][] covariances;

  private final double[] constant = new double[N];
  private final double[] alpha = {1, 1, 1};
  private final double[] beta = new double[ENTRIES];
  private final Message first = new Message();
  private final double[] slopes = new double[ENTRIES];
  private final double[] left = new double[ENTRIES];
  private final double[] right = new double[ENTRIES];
  private final double[] byMean = new double[N];
  private final double[] byVariance = new double[N];
  private final double[] column = new double[N];
  private double[] matrix = new double[ENTRIES];
  private double[] transposed = new double[ENTRIES];

  EulerSteering(int sites, int factors, int roots) {
    super(sites, factors, roots);
    covariances = new double[sites][ENTRIES];
  }

  @Override
  void set(Dynamics dynamics, PathLaw law) {
    Shocks shocks = law.shocks();
    toOwn = Three.padded(shocks.after(), factors, 1);
    fromOwn = Dense.inverse(toOwn, N);
    logScale = shocks.logDeterminant();
    Three.multiply(Three.padded(shocks.before(), factors, 0), fromOwn, matrix);
    transposed = Dense.transpose(matrix, N);
    for (int i = 0; i < factors; i++) {
      constant[i] = shocks.constant()[i];
      alpha[i] = shocks.alpha()[i];
      for (int j = 0; j < roots; j++) {
        beta[i * N + j] = shocks.beta()[i * roots + j] * fromOwn[j * N + j];
      }
    }
    Three.invert(Three.padded(law.firstCovariance(), factors, 1), left);
    Three.multiply(left, fromOwn, right);
    Three.symmetricProduct(fromOwn, right, first.curvature);
    Three.apply(toOwn, Arrays.copyOf(law.firstMean(), N), column);
    Three.apply(first.curvature, column, first.pull);
  }

  @Override
  void carry(int site, Message next, boolean settled, Message out) {
    step(site + 1, anchors[site], next);
    condition();
    cutAtZero();
    expand(site, settled, out);
  }

  @Override
  void carry(int site, double[] next, Message out) {
    moments(anchors[site]);
    System.arraycopy(next, 0, centre, 0, N);
    Arrays.fill(spread, 0);
    expand(site, true, out);
  }

  @Override
  void advance(int site, Message message) {
    step(site, anchors[Math.max(0, site - 1)], message);
    condition();
    cutAtZero();
    double[] covariance = covariances[site];
    for (int i = 0; i < N; i++) {
      // Cutting a later root can push an earlier one back below zero.
      anchors[site][i] = i < roots ? Math.abs(centre[i]) : centre[i];
    }
    if (site == 0) {
      System.arraycopy(spread, 0, covariance, 0, ENTRIES);
      return;
    }
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        left[i * N + j] = precisions[i] * spread[i * N + j];
      }
    }
    Three.multiply(transposed, left, slopes);
    Three.multiply(covariances[site - 1], slopes, right);
    Three.symmetricProduct(slopes, right, covariance);
    for (int k = 0; k < ENTRIES; k++) {
      covariance[k] += spread[k];
    }
  }

  @Override
  void step(int site, double[] previous, Message message) {
    if (site == 0) {
      product.clear();
      product.add(message);
      product.add(first);
    } else {
      moments(previous);
      product.combine(message, means, precisions);
    }
  }

  @Override
  SiteMap newMap() {
    return new CutMap();
  }

  private void moments(double[] previous) {
    Three.apply(matrix, previous, means);
    Three.apply(beta, previous, precisions);
    for (int i = 0; i < N; i++) {
      means[i] += constant[i];
      precisions[i] = 1 / (precisions[i] + alpha[i]);
    }
  }

  /** The message about the anchor, with Gauss-Newton's curvature. */
  private void expand(int site, boolean settled, Message out) {
    differentiate();
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        slopes[i * N + j] = matrix[i * N + j] + gap[i] * beta[i * N + j];
      }
    }
    Three.multiply(stiffness, slopes, left);
    Three.symmetricProduct(slopes, left, out.curvature);
    Three.apply(out.curvature, anchors[site], out.pull);
    Three.addTransposed(matrix, gap, out.pull);
    for (int i = 0; i < N; i++) {
      byVariance[i] = gap[i] * gap[i] / 2;
    }
    if (settled) {
      addSpread(covariances[site], out.pull);
    }
    Three.addTransposed(beta, byVariance, out.pull);
  }

  /** Reads the stiffness times the slopes from {@link #left}. */
  private void addSpread(double[] covariance, double[] pull) {
    Three.multiply(left, covariance, right);
    for (int i = 0; i < N; i++) {
      double scatter = 0;
      double shared = 0;
      for (int j = 0; j < N; j++) {
        scatter += right[i * N + j] * left[i * N + j];
        shared += right[i * N + j] * beta[i * N + j];
      }
      byVariance[i] += (scatter - stiffness[i * N + i]) / 2;
      byMean[i] = shared;
    }
    Three.addTransposed(left, byMean, pull);
  }

  /** Gives the centre and the spread the moments of their law above zero, root by root. */
  private void cutAtZero() {
    for (int i = 0; i < roots; i++) {
      double variance = spread[i * N + i];
      if (centre[i] > 0 && centre[i] * centre[i] > ROOM * ROOM * variance) {
        continue;
      }
      double sd = Math.sqrt(variance);
      double room = centre[i] / sd;
      double height = room > DEEPEST ? room + Normal.density(room) / Normal.cdf(room) : -1 / room;
      double lost = Math.min(1, (height - room) * height) / variance;
      System.arraycopy(spread, i * N, column, 0, N);
      for (int a = 0; a < N; a++) {
        centre[a] += column[a] * (height - room) / sd;
        for (int b = 0; b < N; b++) {
          spread[a * N + b] -= lost * column[a] * column[b];
        }
      }
    }
  }

  private final class CutMap implements SiteMap {
    private final LogProduct sds = new LogProduct();
    private final CutNormal cut = new CutNormal();

    @Override
    public double colour(int coordinate, double pull, double precision, double normal) {
      double sd = counted(precision);
      double room = pull * sd;
      if (coordinate < roots && room < DEEPEST) {
        countExponential(normal, room);
        return sd * logAbove(normal) / room;
      }
      return sd * (isCut(coordinate, room) ? cut.cut(normal, room, 1) : room + normal);
    }

    @Override
    public double whiten(int coordinate, double pull, double precision, double value) {
      double sd = counted(precision);
      double room = pull * sd;
      if (coordinate < roots && room < DEEPEST) {
        double logAbove = value / sd * room;
        double normal =
            logAbove < -1
                ? -Normal.quantile(Math.exp(logAbove))
                : Normal.quantile(-Math.expm1(logAbove));
        countExponential(normal, room);
        return normal;
      }
      return isCut(coordinate, room) ? cut.uncut(value / sd, room, 1) : value / sd - room;
    }

    @Override
    public double logSlopes() {
      return sds.log() + cut.logSlopes();
    }

    private double counted(double precision) {
      double sd = 1 / Math.sqrt(precision);
      sds.times(sd);
      return sd;
    }

    private void countExponential(double normal, double room) {
      sds.times(Normal.density(normal) / (Normal.cdf(-normal) * -room));
    }

    private static double logAbove(double normal) {
      return normal > 0 ? Math.log(Normal.cdf(-normal)) : Math.log1p(-Normal.cdf(normal));
    }

    private boolean isCut(int coordinate, double room) {
      return coordinate < roots && room <= CutNormal.AMPLE_ROOM;
    }
  }
}
