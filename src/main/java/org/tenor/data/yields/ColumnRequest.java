package org.tenor.data.yields;

import org.jspecify.annotations.Nullable;
import org.tenor.data.Maturity;
import org.tenor.data.table.TimeUnitWord;

/**
 * One item of {@code --columns}: a heading or a part of one, with {@code *} for any text, or {@code
 * #3} for the third column. After {@code =} may come its maturity, or the unit of its bare number.
 */
public record ColumnRequest(String text, @Nullable Maturity maturity, @Nullable TimeUnitWord unit) {
  /** Reads one item. */
  public static ColumnRequest parse(String item) {
    if (item.isEmpty()) {
      throw new IllegalArgumentException("an item is empty");
    }
    if (item.matches("months|years|weeks|(business-)?days")) {
      return parse("*=" + item);
    }
    int equals = item.lastIndexOf('=');
    if (equals <= 0) {
      return new ColumnRequest(item, null, null);
    }
    String text = item.substring(0, equals).strip();
    String length = item.substring(equals + 1).strip();
    TimeUnitWord unit = TimeUnitWord.of(TimeUnitWord.shortened(length));
    return new ColumnRequest(text, unit == null ? maturity(length) : null, unit);
  }

  /** Days are calendar days, as in a heading. */
  private static Maturity maturity(String length) {
    return length.matches("(?i)[\\d.]+b?d")
        ? new Maturity(Maturities.months(length))
        : Maturity.parse(length);
  }
}
