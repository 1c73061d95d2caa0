package org.tenor.estimate;

/** One row of {@code estimates.csv}. The standard error is NaN where there is none. */
public record Statistic(String variable, double estimate, double se) {
  /** A figure without a standard error. */
  public Statistic(String variable, double estimate) {
    this(variable, estimate, Double.NaN);
  }
}
