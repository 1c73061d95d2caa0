package org.tenor.study;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** One variable's running summary over replications, in bounded memory. */
final class Tally {
  /** The replications that medians and charts are taken from. */
  static final int MOST_KEPT = 10_000;

  final SummaryStatistics truth = new SummaryStatistics();
  final SummaryStatistics estimate = new SummaryStatistics();
  final SummaryStatistics error = new SummaryStatistics();
  final SummaryStatistics se = new SummaryStatistics();
  final SummaryStatistics covered = new SummaryStatistics();
  final SummaryStatistics rejectedAt5 = new SummaryStatistics();
  final SummaryStatistics rejectedAt1 = new SummaryStatistics();
  final long[] ranks = new long[Ranks.DRAWS + 1];
  final DescriptiveStatistics estimates = new DescriptiveStatistics();
  final DescriptiveStatistics errors = new DescriptiveStatistics();

  void add(LedgerRows.Row row) {
    double value = row.number("estimate");
    if (!Double.isFinite(value)) {
      return;
    }
    estimate.addValue(value);
    keep(estimates, value);
    double target = row.number("truth");
    double spread = row.number("se");
    if (Double.isFinite(spread)) {
      se.addValue(spread);
      keep(errors, spread);
    }
    if (Double.isFinite(target)) {
      truth.addValue(target);
      error.addValue(value - target);
      if (Double.isFinite(spread)) {
        covered.addValue(row.number("lower") <= target && target <= row.number("upper") ? 1 : 0);
        rejectedAt5.addValue(Math.abs(value - target) > Estimate.Z_5_PERCENT * spread ? 1 : 0);
        rejectedAt1.addValue(Math.abs(value - target) > Estimate.Z_1_PERCENT * spread ? 1 : 0);
      }
    } else if (row.text("variable").endsWith("_p")) {
      rejectedAt5.addValue(value < 0.05 ? 1 : 0);
      rejectedAt1.addValue(value < 0.01 ? 1 : 0);
    }
    if (!Double.isNaN(row.number("rank"))) {
      ranks[(int) row.number("rank")]++;
    }
  }

  private static void keep(DescriptiveStatistics first, double value) {
    if (first.getN() < MOST_KEPT) {
      first.addValue(value);
    }
  }

  long ranked() {
    return Arrays.stream(ranks).sum();
  }

  double sd() {
    return estimate.getN() < 2 ? Double.NaN : estimate.getStandardDeviation();
  }
}
