package org.tenor.mcmc;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tenor.base.Rng;

/**
 * Tests that a kernel leaves its target invariant. Each replication starts from an exact draw and
 * applies the kernel, so no statistic of the state may change on average. Replications are
 * independent, and the test needs neither a warm-up nor an effective sample size.
 */
public final class Invariance {
  /** A sound kernel passes this on all of 30 statistics with a chance of 99.98%. */
  public static final double LIMIT = 4.5;

  /** Statistics of an exact draw, and of the same state after the kernel. */
  public record Change(double[] before, double[] after) {}

  private Invariance() {}

  /** The largest t-statistic, in size, of any statistic's mean change. NaN if nothing moved. */
  public static double drift(int replications, Function<Rng, Change> replicate) {
    SummaryStatistics[] changes = {};
    for (int replication = 0; replication < replications; replication++) {
      Change change = replicate.apply(Rng.of(11, replication));
      if (replication == 0) {
        changes = new SummaryStatistics[change.before().length];
        Arrays.setAll(changes, k -> new SummaryStatistics());
      }
      for (int k = 0; k < changes.length; k++) {
        changes[k].addValue(change.after()[k] - change.before()[k]);
      }
    }
    return Arrays.stream(changes)
        // What a kernel holds fixed may still change by rounding.
        .filter(change -> !(change.getStandardDeviation() < 1e-9))
        .mapToDouble(
            c -> Math.abs(c.getMean()) / c.getStandardDeviation() * Math.sqrt(replications))
        .max()
        .orElse(Double.NaN);
  }

  /** An accept rule that is broken: it takes the ratio upside down. */
  public static Metropolis inverted(String name) {
    return new Metropolis(name) {
      @Override
      public boolean accept(double logRatio, Rng rng) {
        return super.accept(-logRatio, rng);
      }
    };
  }
}
