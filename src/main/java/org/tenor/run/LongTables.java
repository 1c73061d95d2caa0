package org.tenor.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.LongTable;

/** Where an analysis puts the tables that are too long to hold. */
public interface LongTables {
  /** Keeps none. They are still made, since other tables may sum them up. */
  LongTables DISCARDED =
      new LongTables() {
        @Override
        public void write(LongTable table, Job job) {
          try {
            table.write(Writer.nullWriter(), job);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }

        @Override
        public void removeLong(List<String> names) {}
      };

  /** Writes one, which is never read back. */
  void write(LongTable table, Job job);

  /** Removes the long tables that are among the names. */
  void removeLong(List<String> names);
}
