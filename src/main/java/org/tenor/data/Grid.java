package org.tenor.data;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** Yields in percent by ascending date and by maturity, with NaN where one is missing. */
public record Grid(List<LocalDate> dates, List<Maturity> maturities, double[][] percent) {
  /** How far apart the two are in each yield that both have. */
  public DoubleStream gaps(Grid other) {
    int[] columns = maturities.stream().mapToInt(other.maturities::indexOf).toArray();
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (int t = 0; t < dates.size(); t++) {
      int row = Collections.binarySearch(other.dates, dates.get(t));
      for (int j = 0; j < columns.length && row >= 0; j++) {
        gaps.add(
            columns[j] < 0 ? Double.NaN : Math.abs(percent[t][j] - other.percent[row][columns[j]]));
      }
    }
    return gaps.build().filter(Double::isFinite);
  }
}
