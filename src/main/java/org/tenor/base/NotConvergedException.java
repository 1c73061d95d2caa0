package org.tenor.base;

/** A result that did not converge was about to be used. Its message is one line. */
public final class NotConvergedException extends RuntimeException {
  /** Creates it from a {@link String#format} pattern, formatted in no locale. */
  public NotConvergedException(String pattern, Object... arguments) {
    super(Text.oneLine(Text.format(pattern, arguments)));
  }
}
