package org.tenor.data.curves;

import org.tenor.base.Option;

/** The form of a date's zero curve. */
public enum CurveMethod {
  /** Svensson (1994): a level, a slope and two humps, with two decays. */
  SVENSSON,
  /** Nelson and Siegel (1987): a level, a slope and a hump, with one decay. */
  NELSON_SIEGEL,
  /** No fixed form: a Gaussian process, whose roughness the bonds decide. */
  SMOOTH;

  /** {@code --method} of {@code tenor curve}. */
  public static final Option<CurveMethod> OPTION =
      Option.choice("method", CurveMethod.class, "The form of the curves (default: svensson).");
}
