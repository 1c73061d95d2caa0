package org.tenor.data.table;

import org.tenor.base.Text;

/**
 * A table is not of the kind that is sought. That leaves it out, if its file has another that is.
 */
public final class NotFound extends RuntimeException {
  public NotFound(String pattern, Object... arguments) {
    super(Text.format(pattern, arguments));
  }
}
