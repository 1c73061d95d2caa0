package org.tenor.estimate.inversion;

/** The transition density at one set of values. An instance keeps a workspace: one a thread. */
@FunctionalInterface
interface StepDensity {
  /** The log density of the factors at a date, given those so many periods before it. */
  double log(double[] from, double[] to, int periods, int date);
}
