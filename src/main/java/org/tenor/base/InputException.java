package org.tenor.base;

/** A refusal of the user's input. Its message is one line: the file, the place and the cause. */
public final class InputException extends RuntimeException {
  /** Creates a refusal from a {@link String#format} pattern, formatted in no locale. */
  public InputException(String pattern, Object... arguments) {
    super(Text.oneLine(Text.format(pattern, arguments)));
  }
}
