package org.tenor.report;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.base.Table;

/** The arrays that charts are drawn from. */
final class Grids {
  private Grids() {}

  static double[] even(double low, double high, int points) {
    double[] grid = new double[points];
    Arrays.setAll(grid, i -> low + (high - low) * i / Math.max(1, points - 1));
    return grid;
  }

  static double[] scaled(double[] values, double scale) {
    return Arrays.stream(values).map(value -> scale * value).toArray();
  }

  static double[] column(double[][] rows, int column, double scale) {
    return Arrays.stream(rows).mapToDouble(row -> scale * row[column]).toArray();
  }

  /** A table's {@code date} column as places on a time axis. */
  static double[] dates(Table table) {
    return IntStream.range(0, table.size())
        .mapToDouble(row -> Scale.years(LocalDate.parse(table.text(row, "date"))))
        .toArray();
  }
}
