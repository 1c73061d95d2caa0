package org.tenor.mcmc;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.math.LogProduct;

/**
 * Straightens lopsided coordinates, each by the hyperbola x + lean (√((x − centre)² + width²) −
 * width), whose slope runs from 1 − lean to 1 + lean. A logarithm of a quantity that may be near
 * zero has a long left tail, in which a symmetric proposal makes a chain stick.
 */
record Skew(double[] centre, double[] width, double[] lean) implements Archive.Part {
  private static final double MOST_LEAN = 0.7;

  static Skew none(int dimension) {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return new Skew(new double[dimension], ones, new double[dimension]);
  }

  /**
   * Leans each coordinate so as to cancel the points' skewness, to the extent that it is trusted.
   */
  static Skew fit(List<double[]> points, double effective) {
    Skew skew = none(points.get(0).length);
    for (int i = 0; i < skew.lean.length; i++) {
      int coordinate = i;
      double[] values = points.stream().mapToDouble(point -> point[coordinate]).toArray();
      skew.centre[i] = StatUtils.mean(values);
      skew.width[i] = Math.max(Math.sqrt(StatUtils.variance(values)), Double.MIN_NORMAL);
      double lean = 0;
      for (double step = MOST_LEAN / 2; step > 0.01; step /= 2) {
        skew.lean[i] = lean;
        lean += skew.thirdMoment(values, i) > 0 ? -step : step;
      }
      // A lean that sampling noise alone would give is shrunk away.
      double signal = lean * lean * effective;
      skew.lean[i] = lean * signal / (signal + 4);
    }
    return skew;
  }

  /** Writes the straightened point, and returns the log Jacobian. */
  double straighten(double[] x, double[] out) {
    LogProduct slopes = new LogProduct();
    for (int i = 0; i < x.length; i++) {
      double gap = x[i] - centre[i];
      double radius = Math.sqrt(gap * gap + width[i] * width[i]);
      out[i] = x[i] + lean[i] * (radius - width[i]);
      slopes.times(lean[i] == 0 ? 1 : 1 + lean[i] * gap / radius);
    }
    return slopes.log();
  }

  /** The inverse, in place. */
  void bend(double[] y) {
    for (int i = 0; i < y.length; i++) {
      double flat = 1 - lean[i] * lean[i];
      double gap = y[i] - centre[i] + lean[i] * width[i];
      y[i] = centre[i] + (gap - lean[i] * Math.sqrt(gap * gap + flat * width[i] * width[i])) / flat;
    }
  }

  Skew copy() {
    return new Skew(centre.clone(), width.clone(), lean.clone());
  }

  @Override
  public void archive(Archive archive) {
    archive.numbers(centre);
    archive.numbers(width);
    archive.numbers(lean);
  }

  private double thirdMoment(double[] values, int i) {
    double[] straight = new double[values.length];
    double mean = 0;
    for (int s = 0; s < values.length; s++) {
      double gap = values[s] - centre[i];
      straight[s] = gap + lean[i] * Math.sqrt(gap * gap + width[i] * width[i]);
      mean += straight[s] / values.length;
    }
    double sum = 0;
    for (double value : straight) {
      sum += (value - mean) * (value - mean) * (value - mean);
    }
    return sum;
  }
}
