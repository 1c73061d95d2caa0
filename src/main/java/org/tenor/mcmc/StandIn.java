package org.tenor.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tenor.math.Columns;
import org.tenor.math.Dense;

/**
 * A cheap density that stands in for a target, with a correction that the warm-up learns: about
 * each mode, a constant and a bounded slope along each axis. It is regressed on the log ratios by
 * which the stand-in was wrong.
 */
public final class StandIn implements Target, Archive.Part {
  /** Lighter modes take the correction of the nearest of these. */
  private static final int MOST_MODES = 4;

  /** A slope levels off at about so many sds from its mode. */
  private static final double REACH = 3;

  /** A log ratio beyond this says only that the target is far lower, or higher. */
  private static final double LARGEST_ERROR = 8;

  /** The precisions of the priors of a mode's constant and of its slopes. */
  private static final double CONSTANT_RIDGE = 0.1;

  private static final double SLOPE_RIDGE = 50;

  private final List<SkewedStudent> modes;
  private final DensityTarget target;
  private final int width;
  private final double[] coefficients;
  private final double[] squares;
  private final double[] products;

  /** The modes come heaviest first, and the density is −∞ or NaN where it does not serve. */
  public StandIn(ToDoubleFunction<double[]> density, List<SkewedStudent> modes) {
    this.modes = modes.subList(0, Math.min(MOST_MODES, modes.size()));
    double[] start = modes.get(0).mean();
    width = start.length + 1;
    coefficients = new double[this.modes.size() * width];
    products = new double[coefficients.length + 2];
    squares = new double[products.length * products.length];
    target = new DensityTarget(x -> density.applyAsDouble(x) + correction(terms(x)), start);
  }

  @Override
  public double[] point() {
    return target.point();
  }

  @Override
  public double logDensity() {
    return target.logDensity();
  }

  @Override
  public double propose(double[] candidate) {
    return target.propose(candidate);
  }

  @Override
  public void accept() {
    target.accept();
  }

  /** From an earlier point to the current one, the target gained so much more than this did. */
  void observe(double[] earlier, double error) {
    double[] change =
        Arrays.copyOf(Dense.plus(terms(point()), -1, terms(earlier)), products.length);
    // A target with more coordinates than these loses by any move, and most between modes.
    boolean crosses = IntStream.range(0, modes.size()).anyMatch(k -> change[k * width] != 0);
    change[coefficients.length + (crosses ? 1 : 0)] = 1;
    double bounded = error > -LARGEST_ERROR ? Math.min(error, LARGEST_ERROR) : -LARGEST_ERROR;
    Columns.add(products, bounded + correction(change), change);
    for (int i = 0; i < change.length; i++) {
      for (int j = 0; j < change.length && change[i] != 0; j++) {
        squares[i * change.length + j] += change[i] * change[j];
      }
    }
  }

  /** Fits the correction to all that was observed. The density at the current point goes stale. */
  void refit() {
    int n = products.length;
    double[] ridged = squares.clone();
    for (int i = 0; i < n; i++) {
      ridged[i * n + i] +=
          i % width == 0 || i >= coefficients.length ? CONSTANT_RIDGE : SLOPE_RIDGE;
    }
    System.arraycopy(Dense.solveSystem(ridged, products), 0, coefficients, 0, coefficients.length);
  }

  @Override
  public void archive(Archive archive) {
    archive.numbers(coefficients);
    archive.numbers(squares);
    archive.numbers(products);
  }

  private double correction(double[] terms) {
    return Dense.dot(coefficients, 0, terms, coefficients.length);
  }

  /** What the coefficients multiply: zero but for those of the nearest mode. */
  private double[] terms(double[] x) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    double[] gaps = new double[x.length];
    for (int k = 0; k < modes.size(); k++) {
      double[] own = modes.get(k).standardised(x);
      double distance = Dense.dot(own, 0, own, own.length);
      if (distance < least) {
        nearest = k;
        least = distance;
        gaps = own;
      }
    }
    double[] terms = new double[coefficients.length];
    terms[nearest * width] = 1;
    for (int i = 0; i < gaps.length; i++) {
      terms[nearest * width + 1 + i] = gaps[i] / Math.sqrt(1 + gaps[i] * gaps[i] / (REACH * REACH));
    }
    return terms;
  }
}
