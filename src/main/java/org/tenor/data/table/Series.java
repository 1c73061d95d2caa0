package org.tenor.data.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One figure through time, as a file lays it out.
 *
 * @param name the heading or key that names it
 * @param labels all the text that describes it, the name included
 * @param statedUnit the unit of a bare maturity, where another cell gives one
 * @param entries its rows, as indices into the body's
 */
public record Series(
    String name,
    List<String> labels,
    @Nullable TimeUnitWord statedUnit,
    int column,
    int[] entries) {

  public static List<String> labelsOf(List<Series> all) {
    return all.stream().flatMap(series -> series.labels().stream()).distinct().toList();
  }

  /** The name as a message shows it. */
  public String shown() {
    return name.isEmpty() ? "#" + (column + 1) : Remarks.excerpt(name);
  }

  /** The indices of the series with this very label or, failing that, with it in a label. */
  public static List<Integer> matching(String text, List<Series> all) {
    String wanted = Words.fold(Words.clean(text));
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
