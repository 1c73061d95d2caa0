package org.tenor.path.terms;

/**
 * The map from a free coordinate u to a square-root factor's value, whose law without the bound at
 * zero would be normal with the sd s and the mean z · s:
 *
 * <pre>log x = log(s · h(z) · softplus(w)) − depth · softplus(−2 (w + 2)) / 2,  w = w₀(z) + u</pre>
 *
 * <p>Far above zero, x is s (z + u). As z falls below zero, w₀ comes to rest and h shrinks as the
 * cut normal's spread does. The exact law has a spike at zero, which in log x is a plateau sigma² /
 * (2 mu) long; with that as the depth, the plateau is one unit of u whatever mu is.
 *
 * <p>An instance holds the results of its last {@link #map}, and is overwritten by the next.
 */
final class RootMap {
  /** Beyond this w, softplus is a straight line to the last digit. */
  private static final double STRAIGHT = 36;

  private static final double PLATEAU_ONSET = Math.exp(-4);

  /** Below this w, the map overflows. */
  private static final double DEEPEST = 300;

  /** Newton's next step would be about the square of this. */
  private static final double SETTLED = 1e-7;

  private static final int MOST_STEPS = 100;

  double value;
  double log;

  /** The derivatives of log x by u, by z and by the depth. */
  double slope;

  double logByZ;
  double logByDepth;

  /** The same three of the logarithm of {@link #slope}. */
  double bend;

  double bendByZ;
  double bendByDepth;

  void map(double u, double z, double sd, double depth) {
    double radius = Math.sqrt(z * z + 4);
    double mode = z > 0 ? (z + radius) / 2 : 2 / (radius - z);
    double flatness = 1 / (1 + mode * mode);
    double narrowing = mode * Math.sqrt(flatness);
    double w = mode * narrowing + u;
    double decay = w > STRAIGHT ? 0 : Math.exp(-w);
    double softplus = w > 0 ? w + log1p(decay) : log1p(1 / decay);
    double rise = 1 / (1 + decay);
    double odds = depth == 0 ? 0 : decay * decay * PLATEAU_ONSET;
    double sunk = odds / (1 + odds);
    logByDepth = -log1p(odds) / 2;
    double fall = depth * logByDepth;
    double slab = sd * narrowing * softplus;
    value = slab * (fall > -1e-9 ? 1 + fall : Math.exp(fall));
    log = Math.log(slab) + fall;
    double ratio = rise / softplus;
    slope = ratio + depth * sunk;
    double inverse = 1 / slope;
    bend = (ratio * (1 - rise - ratio) - 2 * depth * sunk * (1 - sunk)) * inverse;
    bendByDepth = sunk * inverse;
    double shift = narrowing * (1 + flatness) * mode / radius;
    logByZ = flatness / radius + slope * shift;
    bendByZ = bend * shift;
  }

  /** The coordinate that gives a log value, by Newton's method within a bracket. */
  double invert(double wanted, double z, double sd, double depth) {
    double low = -Math.max(z, 0) - DEEPEST;
    double high = Double.POSITIVE_INFINITY;
    double u = Math.exp(wanted) / sd - Math.max(z, 0);
    for (int k = 0; k < MOST_STEPS; k++) {
      map(u, z, sd, depth);
      double step = (wanted - log) / slope;
      if (Math.abs(step) < SETTLED) {
        return u + step;
      }
      low = step > 0 ? u : low;
      high = step > 0 ? high : u;
      u = u + step > low && u + step < high ? u + step : (low + high) / 2;
    }
    return u;
  }

  /** Several times quicker than {@link Math#log1p}, and good to twelve digits. */
  private static double log1p(double x) {
    return x < 1e-3 ? x * (1 - x * (0.5 - x * (1.0 / 3 - x * 0.25))) : Math.log(1 + x);
  }
}
