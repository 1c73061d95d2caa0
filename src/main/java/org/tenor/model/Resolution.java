package org.tenor.model;

import java.util.List;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;

/**
 * What a problem took from its data and from the user's other files. A run keeps it, so that
 * nothing is guessed or read again when the run is opened.
 *
 * @param guesses what the family worked out from the panel, as options that it reads
 * @param inputs a table for each observable
 * @param warnings what the reading of those tables' files had to guess
 */
public record Resolution(Options guesses, List<Table> inputs, List<String> warnings) {
  /** Nothing is resolved yet. */
  public static final Resolution NONE = new Resolution(Options.NONE, List.of());

  /**
   * The one guess of a run of format 1, which must guess again, and report, just as it did then.
   */
  public static final Option<Boolean> UNRECORDED = Option.flag("unrecorded", "");

  /** With nothing to warn of. */
  public Resolution(Options guesses, List<Table> inputs) {
    this(guesses, inputs, List.of());
  }

  /** Whether it is that of a run of format 1, which goes on with the kernels that it began with. */
  public boolean isUnrecorded() {
    return guesses.has(UNRECORDED);
  }
}
