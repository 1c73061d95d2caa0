package org.tenor.data.curves;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.math.Dense;

/**
 * Maturities whose zero yields stand for a whole curve: the polynomial through them in log(1 +
 * years), in the barycentric form of Berrut and Trefethen (2004). They lie near Chebyshev's points,
 * where the error for a smooth curve falls geometrically with their number.
 */
public final class CurveNodes {
  private final double[] years;
  private final double[] places;
  private final double[] weights;

  private CurveNodes(double[] years) {
    this.years = years;
    places = Arrays.stream(years).map(Math::log1p).toArray();
    weights = Dense.filled(years.length, 1);
    for (int j = 0; j < years.length; j++) {
      for (int k = 0; k < years.length; k++) {
        weights[j] /= j == k ? 1 : places[j] - places[k];
      }
    }
  }

  /** So many, from one length in years to another. */
  public static CurveNodes between(double first, double last, int count) {
    double low = Math.log1p(first);
    double width = Math.log1p(last) - low;
    return new CurveNodes(
        IntStream.range(0, count)
            .mapToDouble(
                j -> Math.expm1(low + width * (1 - Math.cos(Math.PI * j / (count - 1))) / 2))
            .toArray());
  }

  /** The same, each moved to a whole number of steps, at which a discrete-time model is exact. */
  public CurveNodes inSteps(double step) {
    return new CurveNodes(
        Arrays.stream(years)
            .map(own -> Math.max(1, Math.rint(own / step)) * step)
            .distinct()
            .toArray());
  }

  /** Their number. */
  public int count() {
    return years.length;
  }

  /** Their maturities, ascending. Do not change them. */
  public double[] years() {
    return years;
  }

  /** The weights on the nodes' yields that give the yield at a maturity. */
  public double[] at(double maturity) {
    double place = Math.log1p(maturity);
    double[] shares = new double[years.length];
    int node = Arrays.binarySearch(places, place);
    if (node >= 0) {
      shares[node] = 1;
      return shares;
    }
    for (int j = 0; j < shares.length; j++) {
      shares[j] = weights[j] / (place - places[j]);
    }
    double sum = 0;
    for (double share : shares) {
      sum += share;
    }
    double scale = 1 / sum;
    for (int j = 0; j < shares.length; j++) {
      shares[j] *= scale;
    }
    return shares;
  }
}
