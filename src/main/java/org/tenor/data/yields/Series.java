package org.tenor.data.yields;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One rate through time, as a file lays it out.
 *
 * @param name the heading or key that may give its maturity
 * @param labels all the text that describes it, the name included
 * @param statedUnit the unit of a bare maturity, where another cell gives one
 * @param entries its rows, as indices into the body's
 */
record Series(
    String name,
    List<String> labels,
    @Nullable TimeUnitWord statedUnit,
    int column,
    int[] entries) {

  static List<String> labelsOf(List<Series> all) {
    return all.stream().flatMap(series -> series.labels().stream()).distinct().toList();
  }

  /** The name as a message shows it. */
  String shown() {
    return name.isEmpty() ? "#" + (column + 1) : Remarks.excerpt(name);
  }
}
