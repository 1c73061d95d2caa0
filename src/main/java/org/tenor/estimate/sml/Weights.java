package org.tenor.estimate.sml;

import java.util.Arrays;

/**
 * What importance weights say of the likelihood: Brandt and He's equations 20 to 24.
 *
 * @param logLikelihood the log of their mean, with equation 23's correction for its bias
 * @param error the standard error of that
 * @param shares each weight over their sum
 */
record Weights(double logLikelihood, double error, double[] shares) {
  /** Consecutive groups of so many draws are independent of each other: two for antithetic ones. */
  static Weights of(double[] logWeights, int group) {
    double top = Arrays.stream(logWeights).max().orElseThrow();
    double[] weights = Arrays.stream(logWeights).map(log -> Math.exp(log - top)).toArray();
    double sum = Arrays.stream(weights).sum();
    double[] shares = Arrays.stream(weights).map(weight -> weight / sum).toArray();
    int groups = weights.length / group;
    double squares = 0;
    for (int g = 0; g < groups; g++) {
      squares += Math.pow(Arrays.stream(shares, g * group, (g + 1) * group).sum(), 2);
    }
    double variance = Math.max(0, groups * squares - 1) / (groups - 1);
    return new Weights(
        top + Math.log(sum / weights.length) + variance / 2, Math.sqrt(variance), shares);
  }

  /** Kong's number of equally weighted draws that would be as good. */
  double effectiveSize() {
    return 1 / Arrays.stream(shares).map(share -> share * share).sum();
  }
}
