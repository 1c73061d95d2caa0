package org.tenor.estimate;

import java.util.Arrays;

/**
 * A log-likelihood as a function of all the values of a {@link org.tenor.model.PanelModel}. It is
 * NaN or −∞ where they make no sense, and is called from several threads at once.
 */
@FunctionalInterface
public interface Likelihood {
  /** Each date's term, given the dates before it. */
  double[] byDate(double[] values);

  /** The sum of the terms. Searches call only this, so a quicker way to it pays. */
  default double at(double[] values) {
    return Arrays.stream(byDate(values)).sum();
  }
}
