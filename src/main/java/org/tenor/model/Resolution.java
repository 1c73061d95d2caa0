package org.tenor.model;

import java.util.List;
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

  /** With nothing to warn of. */
  public Resolution(Options guesses, List<Table> inputs) {
    this(guesses, inputs, List.of());
  }
}
