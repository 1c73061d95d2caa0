package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tenor.data.Maturity;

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
        ? new Maturity(MaturityLabel.monthsOf(length))
        : Maturity.parse(length);
  }

  /** The indices of the series with this very label or, failing that, with it in a label. */
  List<Integer> matches(List<Series> all) {
    String wanted = Words.fold(StoredSheet.clean(text));
    List<Integer> exact = new ArrayList<>();
    List<Integer> partial = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      List<String> labels = all.get(i).labels().stream().map(Words::fold).toList();
      if (labels.contains(wanted) || wanted.equals("#" + (all.get(i).column() + 1))) {
        exact.add(i);
      } else if (labels.stream().anyMatch(label -> holds(label, wanted))) {
        partial.add(i);
      }
    }
    return exact.isEmpty() ? partial : exact;
  }

  /** Whether the pieces between stars occur in order. 1y is not found in 11y, nor DGS1 in DGS10. */
  private static boolean holds(String label, String wanted) {
    int from = 0;
    String[] pieces = wanted.split("\\*", -1);
    for (String piece : pieces) {
      int at = label.indexOf(piece, from);
      while (at >= 0
          && pieces.length == 1
          && (splitsNumber(label, at) || splitsNumber(label, at + piece.length()))) {
        at = label.indexOf(piece, at + 1);
      }
      if (at < 0) {
        return false;
      }
      from = at + piece.length();
    }
    return true;
  }

  private static boolean splitsNumber(String label, int at) {
    return at > 0
        && at < label.length()
        && Character.isDigit(label.charAt(at - 1))
        && Character.isDigit(label.charAt(at));
  }
}
