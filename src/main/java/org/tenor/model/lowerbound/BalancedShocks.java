package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Normal;

/**
 * Standard normal shocks for Monte Carlo prices, the same in every run and spread more evenly than
 * chance would. With plain draws a search fits their noise, which at the paper's 500 paths can be
 * as large as the pricing errors.
 *
 * <p>A block of steps is a Brownian bridge: Haar wavelets with independent coefficients. Those that
 * matter most to a yield come from a Sobol sequence, and are then given exactly the second moments
 * of independent normals. With antithetic pairs, that prices any cubic in them without error.
 */
final class BalancedShocks {
  /** The steps in a block. */
  static final int STEPS = 128;

  private static final long STREAM = 2014_47;
  private static final int MOST_BALANCED = 96;

  /** Every price asks for the same few blocks, so small ones are kept. */
  private static final Map<List<Integer>, double[][][]> KEPT = new ConcurrentHashMap<>();

  private static final int MOST_KEPT = 8;
  private static final int MOST_PAIRS_KEPT = 5000;

  private BalancedShocks() {}

  /** The shocks of one block, {@code [factor][step][pair]}. They are shared: do not change them. */
  static double[][][] block(int index, int factors, int pairs) {
    if (pairs > MOST_PAIRS_KEPT) {
      return draw(index, factors, pairs);
    }
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(List.of(index, factors, pairs), key -> draw(index, factors, pairs));
  }

  private static double[][][] draw(int index, int factors, int pairs) {
    Rng rng = Rng.of(STREAM, index, pairs);
    double[][] coefficients = new double[STEPS * factors][];
    Arrays.setAll(coefficients, k -> rng.normals(new double[pairs]));
    int balanced = Math.min(MOST_BALANCED, pairs * 3 / 4);
    if (index == 0) {
      spread(coefficients, balanced, rng);
    }
    whiten(coefficients, balanced);
    int[] wavelets =
        IntStream.range(0, STEPS)
            .boxed()
            .sorted(Comparator.comparingDouble(wavelet -> -importance(wavelet)))
            .mapToInt(Integer::intValue)
            .toArray();
    double[][][] shocks = new double[factors][STEPS][pairs];
    for (int k = 0; k < coefficients.length; k++) {
      int wavelet = wavelets[k / factors];
      int length = length(wavelet);
      for (int s = 0; s < length; s++) {
        double height = (wavelet == 0 || 2 * s < length ? 1 : -1) / Math.sqrt(length);
        double[] shock = shocks[k % factors][start(wavelet) + s];
        for (int m = 0; m < pairs; m++) {
          shock[m] += height * coefficients[k][m];
        }
      }
    }
    return shocks;
  }

  /**
   * Sobol points under a random digital shift, of which antithetic pairs need half the first axis.
   */
  private static void spread(double[][] coefficients, int count, Rng rng) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(count);
    int grid = 1 << 30;
    int[] shifts = new int[count];
    Arrays.setAll(shifts, k -> rng.integer(grid));
    for (int m = 0; m < coefficients[0].length; m++) {
      double[] point = sobol.nextVector();
      for (int k = 0; k < count; k++) {
        double share = (((int) (point[k] * grid) ^ shifts[k]) + 0.5) / grid;
        coefficients[k][m] = Normal.quantile(k == 0 ? share / 2 : share);
      }
    }
  }

  /** Gram-Schmidt. */
  private static void whiten(double[][] coefficients, int count) {
    int pairs = coefficients[0].length;
    for (int k = 0; k < count; k++) {
      double[] own = coefficients[k];
      for (int before = 0; before < k; before++) {
        double[] other = coefficients[before];
        double overlap = Dense.dot(own, 0, other, pairs) / pairs;
        for (int m = 0; m < pairs; m++) {
          own[m] -= overlap * other[m];
        }
      }
      double size = Math.sqrt(Dense.dot(own, 0, own, pairs) / pairs);
      Arrays.setAll(own, m -> own[m] / size);
    }
  }

  /** About how much a wavelet moves the yield whose maturity is its end. */
  private static double importance(int wavelet) {
    return Math.pow(length(wavelet), 1.5) / (start(wavelet) + length(wavelet));
  }

  /** Wavelet 0 is constant; then come 1 of the whole length, 2 of half, and so on. */
  private static int length(int wavelet) {
    return STEPS / Math.max(1, Integer.highestOneBit(wavelet));
  }

  private static int start(int wavelet) {
    return (wavelet - Integer.highestOneBit(wavelet)) * length(wavelet);
  }
}
