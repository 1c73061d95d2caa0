package org.tenor.diagnostics;

/** The inefficiency factor of Sanford and Martin (2003), equations 56 and 57. */
final class Parzen {
  /** At ten autocorrelation times the kernel takes about 3% off an AR(1) chain's factor. */
  private static final int AUTOCORRELATION_TIMES = 10;

  private static final int LEAST_BANDWIDTH = 20;

  private Parzen() {}

  /** How many of the chain's draws are worth one independent draw. */
  static double inefficiency(double[] chain, int bandwidth) {
    double[] correlations = Autocorrelation.of(chain, bandwidth);
    double sum = 0;
    for (int lag = 1; lag <= bandwidth; lag++) {
      sum += kernel((double) lag / bandwidth) * correlations[lag];
    }
    // The paper's B / (B - 1) can take a strongly alternating chain's factor below zero.
    return Math.max(0, 1 + 2.0 * bandwidth / (bandwidth - 1) * sum);
  }

  /** A bandwidth for chains of this length and autocorrelation time. */
  static int bandwidth(int draws, double autocorrelationTime) {
    double wanted = Math.max(LEAST_BANDWIDTH, AUTOCORRELATION_TIMES * autocorrelationTime);
    return (int) Math.max(2, Math.min(wanted, draws / 2.0));
  }

  private static double kernel(double x) {
    return x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) * (1 - x) * (1 - x);
  }
}
