package org.tenor.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;

/** Checks that newer yields continue those of a run. */
public final class LaterData {
  /** Revisions are smaller than this; another curve or other units give more. */
  private static final double LARGEST_REVISION_BP = 5;

  private LaterData() {}

  /** What does not fit, in plain words. It refuses yields that cannot be used at all. */
  public static List<String> check(YieldPanel own, YieldPanel later) {
    YieldPanel joined = Extension.joined(own, later);
    LocalDate last = own.dates().get(own.size() - 1);
    List<String> warnings = new ArrayList<>();
    int first = own.size();
    while (first < joined.size() && !joined.isObserved(first)) {
      first++;
    }
    if (joined.size() == own.size()) {
      warnings.add("The new data add no period after the run's last date, " + last + ".");
    } else if (first > own.size()) {
      warnings.add(
          Text.format(
              "No yields lie between %s and %s, so those periods count as missing.",
              last, joined.dates().get(first)));
    }
    List<Maturity> lacking =
        own.maturities().stream().filter(m -> !later.maturities().contains(m)).toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          Text.format(
              "The new data lack %s, so the later factors rest on the other maturities.",
              Text.list(lacking, 8)));
    }
    double gap = disagreementBp(own, later);
    if (gap > LARGEST_REVISION_BP) {
      warnings.add(
          Text.format(
              "On the dates that they share, the new yields differ from the run's by %.0f bp in"
                  + " root mean square. Check that they are the same curve, in the same units.",
              gap));
    }
    return warnings;
  }

  private static double disagreementBp(YieldPanel own, YieldPanel later) {
    int[] columns = own.maturities().stream().mapToInt(later.maturities()::indexOf).toArray();
    double squares = 0;
    int cells = 0;
    for (int t = 0; t < own.size(); t++) {
      int row = Collections.binarySearch(later.dates(), own.dates().get(t));
      for (int j = 0; j < columns.length && row >= 0; j++) {
        double gap =
            columns[j] < 0 ? Double.NaN : own.yieldAt(t, j) - later.yieldAt(row, columns[j]);
        if (!Double.isNaN(gap)) {
          squares += gap * gap;
          cells++;
        }
      }
    }
    return cells == 0 ? 0 : 1e4 * Math.sqrt(squares / cells);
  }
}
