package org.tenor.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Sample autocorrelations with one mean and divisor n at every lag, as R's {@code acf} has them.
 */
public final class Autocorrelation {
  /** Up to about this many lags, plain sums are quicker than two Fourier transforms. */
  static final int DIRECT_LAGS = 128;

  private Autocorrelation() {}

  /**
   * The autocorrelations at lags 0 to {@code lags}, so {@code lags + 1} numbers. They are zero past
   * the series' end, and NaN if the series is constant or not finite.
   */
  public static double[] of(double[] series, int lags) {
    double[] covariances =
        covariances(SeriesSums.centred(SeriesSums.divided(series, SeriesSums.scale(series))), lags);
    return SeriesSums.divided(covariances, covariances[0]);
  }

  /** The autocovariances at lags 0 to {@code lags} of a series whose mean is zero. */
  static double[] covariances(double[] centred, int lags) {
    int n = centred.length;
    int last = Math.min(lags, n - 1);
    double[] covariances = new double[lags + 1];
    if (last <= DIRECT_LAGS) {
      for (int lag = 0; lag <= last; lag++) {
        covariances[lag] = SeriesSums.lagProduct(centred, lag) / n;
      }
      return covariances;
    }
    // Padding by the longest lag keeps the circular sums from wrapping round.
    int size = Integer.highestOneBit(n + last - 1) * 2;
    double[] real = Arrays.copyOf(centred, size);
    double[] imaginary = new double[size];
    double[][] parts = {real, imaginary};
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int i = 0; i < size; i++) {
      real[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
      imaginary[i] = 0;
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.INVERSE);
    for (int lag = 0; lag <= last; lag++) {
      covariances[lag] = real[lag] / n;
    }
    return covariances;
  }
}
