package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.data.table.Body;
import org.tenor.data.table.Header;
import org.tenor.data.table.Numbers;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Series;

/** Checks that a wide table's header and rows line up, where a stray empty cell keeps the count. */
record Alignment(Body body, Header header, List<Series> curve, Remarks remarks) {
  /** Checks all but what {@code requests}, the items of --columns, have settled by number. */
  void check(List<String> requests) {
    if (header.row() < 0 || requests.stream().anyMatch(item -> item.startsWith("#"))) {
      return;
    }
    int first = curve.stream().mapToInt(Series::column).min().orElseThrow();
    int last = curve.stream().mapToInt(Series::column).max().orElseThrow();
    List<Integer> unheaded =
        body.numeric.stream()
            .filter(c -> c > body.dateColumn && c >= first - 1 && c <= last + 1)
            .filter(c -> header.name(c).isEmpty())
            .toList();
    if (unheaded.isEmpty()) {
      return;
    }
    for (int column = first - 1; column <= last + 1; column++) {
      if (column > body.dateColumn
          && Maturities.label(header.name(column)) != null
          && isBlank(column)) {
        throw remarks.refusalAt(
            body.sheet.rowName(header.row()),
            "the header does not line up with the rows: %s has numbers but no heading, and '%s' has"
                + " nothing under it; mend the header, or name the columns as in --columns \"#2=1y\"",
            body.sheet.columnName(unheaded.get(0)),
            Remarks.excerpt(header.name(column)));
      }
    }
    if (unheaded.contains(last + 1)) {
      warnOfRowsPushedRight(first, last);
    }
  }

  private void warnOfRowsPushedRight(int first, int last) {
    List<String> pushed = new ArrayList<>();
    int filled = 0;
    for (int row : body.rows) {
      if (Numbers.isNumber(body.sheet.cell(row, last + 1))) {
        filled++;
        if (IntStream.rangeClosed(first, last).anyMatch(c -> body.sheet.cell(row, c).isEmpty())) {
          pushed.add(body.sheet.rowName(row));
        }
      }
    }
    if (!pushed.isEmpty() && 2 * filled <= body.rows.length) {
      remarks.warn(
          "an empty cell, and a number beyond the last heading: %s may not line up with the header",
          Text.list(pushed, 3));
    }
  }

  private boolean isBlank(int column) {
    return Arrays.stream(body.rows).allMatch(row -> body.sheet.cell(row, column).isEmpty());
  }
}
