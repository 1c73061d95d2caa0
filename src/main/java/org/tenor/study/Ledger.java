package org.tenor.study;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/** Where finished units are kept, in their order. */
public abstract class Ledger {
  final Costs costs = new Costs();
  int done;

  Ledger() {}

  /** A ledger that keeps the rows in memory. */
  public static Ledger inMemory(Work work) {
    StringBuilder text = new StringBuilder(work.emptyTable().toCsv());
    return new Ledger() {
      @Override
      void append(String rows) {
        text.append(rows);
      }

      @Override
      Reader read() {
        return new StringReader(text.toString());
      }
    };
  }

  /** Whether any of the work is still to do. */
  public boolean lacksUnitsOf(Work work) {
    return done < work.units();
  }

  /** Sums up the work, all of which must be done. */
  public Findings summarise(Work work) {
    return work.summarise(new LedgerRows(this), costs);
  }

  void add(UnitBatch batch) {
    done += batch.units();
    batch.costs().all().forEach(costs::add);
    append(batch.rows());
  }

  abstract void append(String rows);

  /** Makes all that was added safe from a crash. */
  void save() {}

  abstract Reader read() throws IOException;
}
