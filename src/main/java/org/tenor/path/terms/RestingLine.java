package org.tenor.path.terms;

import java.util.Arrays;
import java.util.List;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Normal;

/**
 * The line through one date's factors along which one of them leaves zero while the others give way
 * to keep the yields, and a spike and a slab from which to draw points on it. All of it is the same
 * from any point of the line, which {@link RestingMove} needs in order to be exact.
 */
final class RestingLine {
  /** Another factor that is under this share of a step from zero rests there, and is held. */
  private static final double RESTING = 0.02;

  /** A date whose slab lies so many sds from zero, on either side, is left to the gradient. */
  private static final double OUT_OF_REACH = 5;

  /** A stretch moves as one, so a factor gives way as if it had this many steps to do it in. */
  private static final double SLACK = 4;

  private static final double SPIKE_SHARE = 0.35;

  private final int n;
  private final Path path;
  private final List<CellCurvature> groups;
  private final Reference reference;
  private final double[] information;
  private final double[] score;
  private final double[] direction;
  private final double[] floors;
  private int factor;
  private int site;

  private double centre;
  private double sd;
  private double shape;

  RestingLine(Terms terms, Following coordinates) {
    n = terms.n;
    path = terms.path;
    groups = coordinates.expansion.groups;
    reference = coordinates.reference;
    information = new double[n * n];
    score = new double[n];
    direction = new double[n];
    floors = new double[n];
  }

  /** Passes through the path at a date; false if the factor has no choice to make there. */
  boolean pass(StepLaw at, int moving, int date) {
    factor = moving;
    site = date * n;
    Arrays.fill(information, 0);
    Arrays.fill(score, 0);
    groups.forEach(group -> group.inform(date, path.values, information, score));
    aim(at);
    double stiffness = 0;
    for (int j = 0; j < n; j++) {
      stiffness += direction[j] * Dense.dot(information, j * n, direction, n);
    }
    double pull = Dense.dot(score, 0, direction, n) + stiffness * path.values[site + factor];
    double usual = give(at, factor);
    sd = 1 / Math.sqrt(stiffness + 1 / usual);
    double mean = (pull + reference.centres[site + factor] / usual) * sd * sd;
    centre = Math.max(0, mean);
    shape = at.orders[factor] + 1;
    return Math.abs(mean) < OUT_OF_REACH * sd;
  }

  /** Whether a factor changes along the line. */
  boolean moves(int j) {
    return direction[j] != 0;
  }

  /** Another factor, where the moving one has the given value. */
  double other(int j, double own) {
    return path.values[site + j] + direction[j] * (own - path.values[site + factor]);
  }

  /** The logarithm of a value of the moving factor, since one in the spike may underflow. */
  double drawLog(Rng rng) {
    return rng.uniform() < SPIKE_SHARE
        ? Math.log(sd) + Math.log1p(-rng.uniform()) / shape
        : Math.log(Math.abs(centre + sd * rng.normal()));
  }

  /** Minus the log density of drawing a point, up to a constant. */
  double logWeight(double own, double log) {
    for (int j = 0; j < n; j++) {
      if (j != factor && moves(j) && !(other(j, own) >= floors[j])) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    double z = (own - centre) / sd;
    double mirror = Math.exp(-2 * own * centre / (sd * sd));
    double slab = Math.log((1 - SPIKE_SHARE) * (1 + mirror)) - z * z / 2 - Normal.LOG_ROOT_TWO_PI;
    double spike =
        own > sd
            ? Double.NEGATIVE_INFINITY
            : Math.log(SPIKE_SHARE * shape) + (shape - 1) * (log - Math.log(sd));
    double drawn = Math.max(slab, spike) + Math.log(1 + Math.exp(-Math.abs(slab - spike)));
    return -drawn;
  }

  /** The direction that costs least in the yields' fit and in the other factors' steps. */
  private void aim(StepLaw at) {
    double[] system = Dense.identity(n);
    for (int j = 0; j < n; j++) {
      floors[j] = RESTING / (at.after[j] * at.after[j]);
      boolean free = j != factor && path.values[site + j] >= floors[j];
      direction[j] = free ? -information[j * n + factor] : 0;
      for (int l = 0; l <= j && free; l++) {
        boolean both = l != factor && path.values[site + l] >= floors[l];
        system[j * n + l] = both ? information[j * n + l] + (l == j ? 1 / give(at, j) : 0) : 0;
      }
    }
    Dense.solve(Dense.cholesky(system, n), direction, n);
    direction[factor] = 1;
  }

  /** The variance with which a factor can stray from where the warm-up saw it. */
  private double give(StepLaw at, int j) {
    double step = 2 / (at.after[j] * at.after[j]);
    return SLACK * step * (reference.centres[site + j] + step);
  }
}
