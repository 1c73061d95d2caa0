package org.tenor.model.lowerbound;

/** How the shadow-rate model prices bonds, for which it has no closed form. */
public enum Pricing {
  /** The mean and variance of the summed short rates: Priebsch (2013). */
  SECOND_ORDER,
  /** Their mean alone, which leaves out convexity: Ichiue and Ueno (2013). */
  FIRST_ORDER,
  /** An option on each forward rate of the unbounded model: Wu and Xia (2016). */
  WU_XIA,
  /** Simulation, whose only error is noise. */
  MONTE_CARLO
}
