package org.tenor.path;

import org.tenor.math.Normal;
import org.tenor.model.diffusion.SquareRootLaw;

/**
 * The map between a standard normal and the end y of an exact square-root step, in that step's own
 * units, whose law is weighted by exp(−(rate − 1) y − ½ curvature y²).
 *
 * <p>It works in v = log √y. Far from zero a power of y is all but normal. Nearer, the log density
 * is joined by straight lines between nodes, and the lowest line has the spike's exact slope.
 */
final class RootQuantile {
  /** The power serves where it puts zero over so many sds below the peak. */
  private static final double FAR = 5;

  /** The nodes end where so many log units of the mass are left. */
  private static final double NEGLIGIBLE = 9;

  /** Below the last node, the density is a power of y to within this share. */
  private static final double PLATEAU = 0.05;

  /** Lower values would underflow in the path's density. */
  private static final double LOWEST = 1e-280;

  private static final int PEAK = 32;
  private static final int TANGENTS = 3;

  /** The nodes' √y, in sds: a unit apart, and ever closer below the second. */
  private static final double[] NODES = nodes();

  private final double[] places = new double[2 * PEAK];
  private final double[] heights = new double[2 * PEAK];
  private final double[] densities = new double[2 * PEAK];

  /** Each cell's slope and mass. Cell k lies below node k, and the outer two have no other end. */
  private final double[] slopes = new double[2 * PEAK + 1];

  private final double[] masses = new double[2 * PEAK + 1];
  private int lowest;
  private int highest;
  private double total;
  private boolean far;
  private double peak;
  private double power;
  private double sd;
  private double logSlopes;

  /** Prepares the map of a step whose Poisson count has this mean. */
  void fit(SquareRootLaw law, double count, double rate, double curvature) {
    double shape = law.order() + 1;
    double excess = (shape - 0.5) * (shape - 0.5);
    peak = shape + count + 0.5;
    // With the Bessel function's slope as a square root, each tangent to it leaves a quadratic.
    for (int k = 0; k < TANGENTS; k++) {
      double root = Math.sqrt(excess + 4 * count * peak) + Double.MIN_NORMAL;
      double tangent = 2 * count / root;
      double constant = shape + 0.5 + root - tangent * peak;
      double linear = 2 * rate - tangent;
      double radius = Math.sqrt(linear * linear + 8 * curvature * constant);
      peak = linear > 0 ? 2 * constant / (linear + radius) : (radius - linear) / (4 * curvature);
    }
    double root = Math.sqrt(excess + 4 * count * peak) + Double.MIN_NORMAL;
    double bessel = 4 * count * peak / root;
    double second = 4 * peak * (rate + 2 * curvature * peak) - bessel;
    double third = 8 * peak * (rate + 4 * curvature * peak) - bessel * (2 - bessel / root);
    power = third / (3 * second);
    far = power > 0 && second > FAR * FAR * power * power;
    if (far) {
      sd = 1 / Math.sqrt(second - power * power);
    } else {
      tabulate(law, count, rate, curvature, Math.sqrt(second));
    }
  }

  /** The y of a normal; NaN if there is none. */
  double colour(double normal) {
    if (far) {
      double logRise = Math.log(1 + power * sd * (normal - power * sd));
      double value = peak * Math.exp(2 * logRise / power);
      logSlopes += Math.log(2 * value * sd) - logRise;
      return value;
    }
    // Each tail's mass is counted from its own end, where it keeps its digits.
    int way = normal < 0 ? 1 : -1;
    int cell = normal < 0 ? lowest : highest + 1;
    double left = Normal.cdf(-Math.abs(normal)) * total;
    double outer = 0;
    while (left > masses[cell] && cell != (normal < 0 ? highest + 1 : lowest)) {
      left -= masses[cell];
      outer = densities[normal < 0 ? cell : cell - 1];
      cell += way;
    }
    int node = Math.min(cell, highest);
    double height = Math.log(outer + way * slopes[cell] * left);
    double place = places[node] + (height - heights[node]) / slopes[cell];
    count(normal, place, height);
    double value = Math.exp(2 * place);
    return value > LOWEST ? value : Double.NaN;
  }

  /** The normal of a y. */
  double whiten(double value) {
    if (far) {
      double logRise = power * Math.log(value / peak) / 2;
      logSlopes += Math.log(2 * value * sd) - logRise;
      return Math.expm1(logRise) / (power * sd) + power * sd;
    }
    double place = Math.log(value) / 2;
    int cell = lowest;
    double below = 0;
    while (cell <= highest && place > places[cell]) {
      below += masses[cell++];
    }
    double above = 0;
    for (int k = highest + 1; k > cell; k--) {
      above += masses[k];
    }
    int node = Math.min(cell, highest);
    double height = heights[node] + slopes[cell] * (place - places[node]);
    double density = Math.exp(height);
    below += (density - (cell > lowest ? densities[cell - 1] : 0)) / slopes[cell];
    above += ((cell <= highest ? densities[cell] : 0) - density) / slopes[cell];
    double normal =
        below < above ? Normal.quantile(below / total) : -Normal.quantile(above / total);
    count(normal, place, height);
    return normal;
  }

  /** The sum of log dy/d(normal) over the calls so far. */
  double logSlopes() {
    return logSlopes;
  }

  private void count(double normal, double place, double height) {
    logSlopes +=
        Math.log(2 * total) + 2 * place - height - normal * normal / 2 - Normal.LOG_ROOT_TWO_PI;
  }

  /** The peak lies so many sds of √y above zero. */
  private void tabulate(
      SquareRootLaw law, double count, double rate, double curvature, double room) {
    double shape = law.order() + 1;
    double unit = Math.sqrt(peak) / room;
    double link = 2 * Math.sqrt(Math.max(count, LOWEST));
    int shift = (int) Math.min(room, PEAK / 2);
    double floor = -NEGLIGIBLE - Math.max(0, Math.log(room / (2 * shape)));
    double bending = count / shape + Math.abs(rate) + Math.sqrt(curvature);
    double top = 0;
    lowest = PEAK;
    highest = PEAK;
    for (int k = PEAK, way = -1; ; k += way) {
      double root = unit * NODES[k + shift];
      double y = root * root;
      places[k] = Math.log(root);
      double height =
          (shape + 0.5) * places[k]
              + link * root
              + law.logBessel(link * root)
              - y * (rate + curvature * y / 2);
      top = k == PEAK ? height : top;
      heights[k] = height - top;
      densities[k] = Math.exp(heights[k]);
      if (way < 0 && !(k > 0 && heights[k] > floor && y * bending > PLATEAU)) {
        lowest = k;
        k = PEAK;
        way = 1;
      } else if (way > 0 && !(k + 1 < 2 * PEAK && heights[k] > -NEGLIGIBLE)) {
        highest = k;
        break;
      }
    }
    weigh(shape);
  }

  private void weigh(double shape) {
    slopes[lowest] = 2 * shape;
    masses[lowest] = densities[lowest] / slopes[lowest];
    total = masses[lowest];
    for (int k = lowest + 1; k <= highest; k++) {
      slopes[k] = (heights[k] - heights[k - 1]) / (places[k] - places[k - 1]);
      masses[k] = (densities[k] - densities[k - 1]) / slopes[k];
      total += masses[k];
    }
    slopes[highest + 1] = Math.min(-1, slopes[highest]);
    masses[highest + 1] = -densities[highest] / slopes[highest + 1];
    total += masses[highest + 1];
  }

  private static double[] nodes() {
    double[] nodes = new double[3 * PEAK];
    for (int k = 0; k < nodes.length; k++) {
      int below = PEAK + 2 - k;
      nodes[k] = below <= 0 ? k - PEAK : 2 * Math.pow(0.62, below * (0.92 + 0.08 * below));
    }
    return nodes;
  }
}
