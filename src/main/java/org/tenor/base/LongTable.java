package org.tenor.base;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A table that may be too long to hold, and is made part by part as it is written.
 *
 * @param part makes a part, from its number; all have the same columns
 */
public record LongTable(String name, int parts, IntFunction<Table> part) {
  private static final int PARTS_A_THREAD = 16;

  /** The text of the parts that are made at once. */
  private static final int MOST_CHARACTERS = 8_000_000;

  /** Writes CSV, making a few parts at a time on the job's threads. The first shows their size. */
  public void write(Appendable out, Job job) throws IOException {
    int batch = 1;
    for (int done = 0; done < parts; ) {
      int first = done;
      List<String> texts = job.map(Math.min(batch, parts - first), k -> csv(first + k));
      for (String text : texts) {
        out.append(text);
      }
      done += texts.size();
      batch =
          Math.max(
              1,
              Math.min(
                  PARTS_A_THREAD * job.threads(), MOST_CHARACTERS / (1 + texts.get(0).length())));
      job.listener().progress(name, done, parts);
    }
  }

  /** All of it, in memory. */
  public Table whole(Job job) {
    try {
      StringBuilder text = new StringBuilder();
      write(text, job);
      return Table.read(name, new StringReader(text.toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String csv(int number) {
    String text = part.apply(number).toCsv();
    return number == 0 ? text : text.substring(text.indexOf('\n') + 1);
  }
}
