package org.tenor.study;

import org.tenor.base.Job;
import org.tenor.base.Table;

/**
 * Numbered units, each of which gives some rows of one table. A unit depends on the plan and on its
 * own number alone. An instance is shared between threads.
 */
public abstract class Work {
  Work() {}

  /** The number of units. */
  public abstract int units();

  /** The table that the units fill, with no rows yet. */
  abstract Table emptyTable();

  /** Adds one unit's rows. A fault in an estimate becomes a row that says so. */
  abstract void run(int unit, Table rows, Costs costs);

  /** Sums up the whole table. */
  abstract Findings summarise(LedgerRows rows, Costs costs);

  /** Runs the units from one number up to, but not including, another. */
  public UnitBatch run(int from, int to) {
    Table rows = emptyTable();
    Costs costs = new Costs();
    long began = System.nanoTime();
    for (int unit = from; unit < to; unit++) {
      Job.stopIfInterrupted();
      run(unit, rows, costs);
    }
    String csv = rows.toCsv();
    return new UnitBatch(
        to - from, csv.substring(csv.indexOf('\n') + 1), costs, (System.nanoTime() - began) / 1e9);
  }
}
