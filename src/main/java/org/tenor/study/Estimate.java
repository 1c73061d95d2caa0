package org.tenor.study;

/**
 * One variable in one replication. Whatever does not apply is NaN.
 *
 * @param lower with {@code upper}, the 95% interval
 * @param rank how many of {@link Ranks#DRAWS} posterior draws lie below the truth
 */
record Estimate(
    String variable,
    double truth,
    double estimate,
    double se,
    double lower,
    double upper,
    double rank) {
  static final double Z_5_PERCENT = 1.959963984540054;
  static final double Z_1_PERCENT = 2.5758293035489004;

  /** With the interval of a normal law. */
  static Estimate of(String variable, double truth, double estimate, double se) {
    double half = Z_5_PERCENT * se;
    return new Estimate(
        variable, truth, estimate, se, estimate - half, estimate + half, Double.NaN);
  }

  static Estimate of(String variable, double truth, double estimate) {
    return of(variable, truth, estimate, Double.NaN);
  }

  /** A figure, such as a p-value, that estimates nothing. */
  static Estimate figure(String variable, double value) {
    return of(variable, Double.NaN, value);
  }
}
