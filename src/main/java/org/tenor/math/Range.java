package org.tenor.math;

/**
 * An open interval, and the smooth map from the real line onto it that searches and samplers use.
 *
 * @param centre on the whole line, the value at coordinate zero
 * @param scale where there is no upper end, a typical size of the value
 * @param knee between two ends, the map is straight but for about this far from each; if infinite,
 *     it is the logistic curve
 */
public record Range(double lower, double upper, double centre, double scale, double knee) {
  /** Above zero. */
  public static final Range POSITIVE = above(0);

  private static final double CURVED = Double.POSITIVE_INFINITY;

  /** A unit of a straight map's coordinate, so that a search's steps are not too short. */
  private static final double KNEES_A_UNIT = 100;

  /** The whole line. */
  public static Range around(double centre, double scale) {
    return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, centre, scale, CURVED);
  }

  /** A half line. */
  public static Range above(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Above zero, with the given value at coordinate zero. */
  public static Range positive(double scale) {
    return new Range(0, Double.POSITIVE_INFINITY, 0, scale, CURVED);
  }

  /** An interval; either end may be infinite. */
  public static Range between(double lower, double upper) {
    return new Range(lower, upper, 0, 1, CURVED);
  }

  /**
   * A finite interval for a value whose likelihood is smooth right up to an end. The logistic map
   * would stretch that end into a long, curved tail, in which chains stick.
   */
  public static Range straight(double lower, double upper, double knee) {
    return new Range(lower, upper, 0, 1, knee);
  }

  /** The same interval with no knees. A search for a maximum can then run right up to an end. */
  public Range curved() {
    return new Range(lower, upper, centre, scale, CURVED);
  }

  /** The part that also lies in the other range. */
  public Range within(Range other) {
    return new Range(
        Math.max(lower, other.lower), Math.min(upper, other.upper), centre, scale, knee);
  }

  /** Whether the value lies strictly inside. */
  public boolean contains(double value) {
    return value > lower && value < upper;
  }

  /** The value at a coordinate. */
  public double value(double coordinate) {
    if (Double.isInfinite(upper)) {
      return Double.isInfinite(lower)
          ? centre + scale * coordinate
          : lower + scale * Math.exp(coordinate);
    }
    if (Double.isInfinite(lower)) {
      return upper - Math.exp(-coordinate);
    }
    if (knee < CURVED) {
      double below = -KNEES_A_UNIT * coordinate;
      return upper - knee * (softplus(below) - softplus(below - knees()));
    }
    return lower + (upper - lower) / (1 + Math.exp(-coordinate));
  }

  /** The coordinate of a value inside the range. */
  public double coordinate(double value) {
    if (Double.isInfinite(upper)) {
      return Double.isInfinite(lower)
          ? (value - centre) / scale
          : Math.log((value - lower) / scale);
    }
    if (knee < CURVED) {
      double gap = (upper - value) / knee;
      return (Math.log(Math.expm1((lower - value) / knee) / Math.expm1(-gap)) - gap) / KNEES_A_UNIT;
    }
    return Math.log((Double.isInfinite(lower) ? 1 : value - lower) / (upper - value));
  }

  /** The logarithm of the derivative of {@link #value}. */
  public double logSlope(double coordinate) {
    if (Double.isInfinite(upper)) {
      return Double.isInfinite(lower)
          ? Math.log(scale)
          : scale == 1 ? coordinate : Math.log(scale) + coordinate;
    }
    if (Double.isInfinite(lower)) {
      return -coordinate;
    }
    if (knee < CURVED) {
      double below = -KNEES_A_UNIT * coordinate;
      return Math.log(-KNEES_A_UNIT * knee * Math.expm1(-knees()))
          - softplus(-below)
          - softplus(below - knees());
    }
    double size = Math.abs(coordinate);
    return Math.log(upper - lower) - size - 2 * Math.log1p(Math.exp(-size));
  }

  /** The value itself if it lies inside, else a point inside near the end that it passed. */
  public double inside(double value) {
    if (contains(value)) {
      return value;
    }
    double end = value <= lower ? lower : upper;
    double margin = Math.min((upper - lower) / 20, Math.max(Math.abs(end) / 20, 1e-4));
    return value <= lower ? lower + margin : upper - margin;
  }

  /** The interval's width, in knees. */
  private double knees() {
    return (upper - lower) / knee;
  }

  /** log(1 + e^x). */
  private static double softplus(double x) {
    return Math.abs(x) > 40 ? Math.max(x, 0) : Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }
}
