package org.tenor.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Text;

/**
 * A panel with what a later one adds to it or revises in it. It keeps its own first date,
 * maturities and frequency, and every yield that the later one lacks.
 *
 * @param added the new dates that have yields
 * @param revised the yields that have changed or have been filled in
 * @param largest the largest change, in decimals
 */
public record LongerPanel(YieldPanel panel, int added, int revised, double largest) {
  /** Joins them. A period whose last date has moved, as an unfinished month's does, is replaced. */
  public static LongerPanel of(YieldPanel own, YieldPanel later) {
    if (own.bonds().isEmpty() && later.bonds().isPresent()) {
      throw new InputException(
          "the run is of zero yields, and the new data are bonds: fit their curves first with tenor curve, or make a new run");
    }
    Frequency frequency = own.frequency();
    SortedMap<Long, LocalDate> dates = new TreeMap<>();
    SortedMap<Long, double[]> rows = new TreeMap<>();
    double[][] known = own.yields();
    for (int t : IntStream.range(0, own.size()).filter(own::isObserved).toArray()) {
      dates.put(frequency.periodOf(own.dates().get(t)), own.dates().get(t));
      rows.put(frequency.periodOf(own.dates().get(t)), known[t]);
    }
    int[] columns = own.maturities().stream().mapToInt(later.maturities()::indexOf).toArray();
    int before = rows.size();
    int revised = 0;
    double largest = 0;
    for (int t = 0; t < later.size(); t++) {
      int date = t;
      long period = frequency.periodOf(later.dates().get(t));
      double[] row =
          IntStream.of(columns)
              .mapToDouble(j -> j < 0 ? Double.NaN : later.yieldAt(date, j))
              .toArray();
      if (period < dates.firstKey() || Arrays.stream(row).allMatch(Double::isNaN)) {
        continue;
      }
      boolean sameDay = later.dates().get(t).equals(dates.put(period, later.dates().get(t)));
      double[] old = rows.put(period, row);
      for (int j = 0; old != null && j < row.length; j++) {
        row[j] = Double.isNaN(row[j]) && sameDay ? old[j] : row[j];
        double change = Math.abs(row[j] - old[j]);
        revised += change > 1e-12 || Double.isNaN(old[j]) != Double.isNaN(row[j]) ? 1 : 0;
        largest = change > largest ? change : largest;
      }
    }
    YieldPanel panel =
        YieldPanel.of(
                List.copyOf(dates.values()),
                own.maturities(),
                rows.values().toArray(double[][]::new))
            .withBondsOf(own, later);
    return new LongerPanel(panel, rows.size() - before, revised, largest);
  }

  /** Whether the later panel changed anything. */
  public boolean differs() {
    return added + revised > 0;
  }

  /** What has changed, in a sentence. */
  public String describe() {
    return Text.format(
        "The new data add %d date%s, to %s, and revise %s.",
        added,
        added == 1 ? "" : "s",
        panel.dates().get(panel.size() - 1),
        revised == 0
            ? "no yield"
            : Text.format(
                "%d yield%s, by up to %.1f bp", revised, revised == 1 ? "" : "s", 1e4 * largest));
  }
}
