package org.tenor.math;

/**
 * An open interval, and the smooth map from the real line onto it that searches and samplers use.
 *
 * @param centre on the whole line, the value at coordinate zero
 * @param scale where there is no upper end, a typical size of the value
 */
public record Range(double lower, double upper, double centre, double scale) {
  /** Above zero. */
  public static final Range POSITIVE = above(0);

  /** The whole line. */
  public static Range around(double centre, double scale) {
    return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, centre, scale);
  }

  /** A half line. */
  public static Range above(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Above zero, with the given value at coordinate zero. */
  public static Range positive(double scale) {
    return new Range(0, Double.POSITIVE_INFINITY, 0, scale);
  }

  /** An interval; either end may be infinite. */
  public static Range between(double lower, double upper) {
    return new Range(lower, upper, 0, 1);
  }

  /** The part that also lies in the other range. */
  public Range within(Range other) {
    return new Range(Math.max(lower, other.lower), Math.min(upper, other.upper), centre, scale);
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
    return lower + (upper - lower) / (1 + Math.exp(-coordinate));
  }

  /** The coordinate of a value inside the range. */
  public double coordinate(double value) {
    if (Double.isInfinite(upper)) {
      return Double.isInfinite(lower)
          ? (value - centre) / scale
          : Math.log((value - lower) / scale);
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
}
