package org.tenor.posterior;

import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.statespace.Marginals;

/**
 * The chance, by a filter's normal laws, that some states were never below zero. Without it, the
 * filter's best fit can put a square-root factor there for years.
 */
final class Survival implements Marginals {
  /** A state this many sds from zero is surely on its own side. */
  private static final double SURE = 6;

  private final LogProduct chances = new LogProduct();
  private double logChances;

  @Override
  public void add(int date, int state, double mean, double variance) {
    if (mean > 0 && mean * mean > SURE * SURE * variance) {
      return;
    }
    double room = mean / Math.sqrt(variance);
    if (room > -SURE) {
      chances.times(Normal.cdf(room));
    } else {
      // Mills' ratio, since the chance itself would underflow.
      chances.times(-1 / (room + 1 / (room + 2 / room)));
      logChances -= room * room / 2 + Normal.LOG_ROOT_TWO_PI;
    }
  }

  double logChance() {
    return logChances + chances.log();
  }
}
