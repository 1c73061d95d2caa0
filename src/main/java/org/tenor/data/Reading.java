package org.tenor.data;

import java.util.List;

/**
 * A panel, and what its reader has to say about it.
 *
 * @param notices what was understood, and what was converted
 * @param warnings guesses, and values that look wrong
 */
public record Reading(YieldPanel panel, List<String> notices, List<String> warnings) {
  /** Copies the lists. */
  public Reading {
    notices = List.copyOf(notices);
    warnings = List.copyOf(warnings);
  }
}
