package org.tenor.diagnostics;

import java.util.Arrays;

/**
 * Split R-hat and effective sample size of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021),
 * section 3, for half-chains of equal length laid out as {@code [half][draw]}.
 */
final class HalfChains {
  private final double[][] centred;
  private final int length;
  private final double within;
  private final double total;

  /** The mean autocovariances at all lags, once a slow chain has made them worth an FFT. */
  private double[] allCovariances = {};

  HalfChains(double[][] halves) {
    length = halves[0].length;
    centred = Arrays.stream(halves).map(SeriesSums::centred).toArray(double[][]::new);
    within = covariance(0) * length / (length - 1);
    double[] means = Arrays.stream(halves).mapToDouble(SeriesSums::mean).toArray();
    total = within * (length - 1) / length + SeriesSums.variance(means);
  }

  /** NaN if nothing varies; infinite if the halves differ and none moves. */
  double rhat() {
    return Math.sqrt(total / within);
  }

  /** By Geyer's initial monotone sequence; NaN if nothing varies. */
  double effectiveSize() {
    if (total == 0) {
      return Double.NaN;
    }
    double time = -1;
    double leastPair = Double.POSITIVE_INFINITY;
    int lag = 0;
    double even = 1;
    double pair = even + correlation(1);
    while (pair > 0 && lag < length - 5) {
      leastPair = Math.min(leastPair, pair);
      time += 2 * leastPair;
      lag += 2;
      even = correlation(lag);
      pair = even + correlation(lag + 1);
    }
    // Halves too short for any pair count as independent draws, not as better than that.
    time = length <= 5 ? 1 : time + (pair >= 0 ? even : Math.max(even, 0));
    double size = (double) length * centred.length;
    return size / Math.max(time, 1 / Math.log10(size));
  }

  private double correlation(int lag) {
    return 1 - (within - covariance(lag)) / total;
  }

  private double covariance(int lag) {
    if (lag <= Autocorrelation.DIRECT_LAGS) {
      double sum = 0;
      for (double[] half : centred) {
        sum += SeriesSums.lagProduct(half, lag);
      }
      return sum / length / centred.length;
    }
    if (allCovariances.length == 0) {
      allCovariances = new double[length];
      for (double[] half : centred) {
        double[] own = Autocorrelation.covariances(half, length - 1);
        Arrays.setAll(allCovariances, i -> allCovariances[i] + own[i] / centred.length);
      }
    }
    return allCovariances[lag];
  }
}
