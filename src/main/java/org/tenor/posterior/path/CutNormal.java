package org.tenor.posterior.path;

import org.tenor.math.Normal;

/**
 * The map between a standard normal u and the same quantile z of one that is cut off below −room.
 * Where a path rests on zero, it lets the parameters move without pushing sites below zero.
 */
final class CutNormal {
  /** With this much room the cut changes nothing that a double can hold. */
  static final double AMPLE_ROOM = 8;

  private double logSlopes;

  /** z for u. */
  double cut(double u, double room) {
    double kept = Normal.cdf(room);
    double above = kept * Normal.cdf(-u);
    double z =
        above < 0.5
            ? -Normal.quantile(above)
            : Normal.quantile(Normal.cdf(-room) + kept * Normal.cdf(u));
    logSlopes += Math.log(kept) + (z * z - u * u) / 2;
    return z > -room ? z : Double.NaN;
  }

  /** u for z. */
  double uncut(double z, double room) {
    double kept = Normal.cdf(room);
    double above = Normal.cdf(-z) / kept;
    double below = z > 0 ? 1 - above : (Normal.cdf(z) - Normal.cdf(-room)) / kept;
    double u = above < 0.5 ? -Normal.quantile(above) : Normal.quantile(below);
    logSlopes += Math.log(kept) + (z * z - u * u) / 2;
    return u;
  }

  /** The sum of log dz/du over the calls so far. */
  double logSlopes() {
    return logSlopes;
  }
}
