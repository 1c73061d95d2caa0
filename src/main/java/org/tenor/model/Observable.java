package org.tenor.model;

import java.util.List;
import java.util.function.Consumer;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;

/**
 * A kind of series that can be observed beside the nominal yields. It is found through {@link
 * java.util.ServiceLoader}.
 */
public interface Observable {
  /** The name of its table, which a run folder keeps as {@code inputs/NAME.csv}. */
  String name();

  /** The options that it reads. The first names its files, if it has any. */
  List<Option<?>> options();

  /** Whether the options ask for it. */
  boolean isChosen(Options options);

  /**
   * Reads the user's files, and warns of anything that it had to guess. A run does this once, and
   * from then on has only the table, which it must also be able to read.
   */
  Table read(Options options, Consumer<String> warning);

  /** What the table has to say at the panel's dates. It must use nothing that came out later. */
  Readings on(Table table, Options options, YieldPanel panel);

  /** The same for one that needs the tables of the model's other observables too. */
  default Readings on(Table table, Options options, YieldPanel panel, List<Table> all) {
    return on(table, options, panel);
  }

  /** The table that would give the same readings as these of its own, but for the cells' values. */
  Table withValues(Table table, Readings readings, double[] values);
}
