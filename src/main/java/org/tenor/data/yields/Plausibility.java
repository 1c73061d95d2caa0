package org.tenor.data.yields;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Grid;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Remarks;

/**
 * Warns of what a panel can hold, but a market seldom gives. A cell is blamed once, by the first
 * check that finds it. All sizes are in percent.
 */
final class Plausibility {
  /**
   * A larger change from one date to the next is more likely a slip, unless rates are so high that
   * it is under half of them.
   */
  private static final double LARGEST_CHANGE = 7;

  /** Yields of neighbouring maturities that differ by this factor are in different units. */
  private static final double OTHER_UNITS = 30;

  /** Rates under this do fall a hundredfold from one date to the next. */
  private static final double NEAR_ZERO = 1;

  private static final int FEWEST_CONSTANT = 12;

  /** A kink is at least this deep, and so many times any other move of the curve's shape nearby. */
  private static final double SMALLEST_KINK = 0.4;

  /** Under a year, a fitted curve's shortest yield is extrapolated, and strays by a point or so. */
  private static final double SMALLEST_KINK_AT_THE_SHORT_END = 2;

  /** Moves of this size are usual in a spell when the money market, or its fit, is in turmoil. */
  private static final double TURMOIL = 1;

  private static final int SPELL = 6;
  private static final double STANDS_OUT = 5;
  private static final int NEARBY = 24;
  private static final int FEWEST_NEARBY = 8;
  private static final int SHOWN = 3;

  private record Finding(int date, String text) {}

  private final YieldPanel panel;
  private final Remarks remarks;

  /** {@code [maturity][date]}; NaN where missing or already blamed. */
  private final double[][] series;

  private Plausibility(YieldPanel panel, Remarks remarks) {
    this.panel = panel;
    this.remarks = remarks;
    series = new double[panel.maturities().size()][panel.size()];
    for (int j = 0; j < series.length; j++) {
      for (int t = 0; t < panel.size(); t++) {
        series[j][t] = 100 * panel.yieldAt(t, j);
      }
    }
  }

  static void check(YieldPanel panel, Remarks remarks) {
    Plausibility checks = new Plausibility(panel, remarks);

    checks.hundredfoldCells();
    checks.constantColumns();
    checks.columnsInOtherUnits();
    checks.jumps();
    checks.kinks();
    checkSpacing(panel, remarks);
  }

  /** Takes for missing a stretch of exact zeros that is far from the yields all around it. */
  static void blankZeros(Grid quotes, Remarks remarks) {
    double[][] y = quotes.percent();
    int last = quotes.maturities().size() - 1;
    List<String> stretches = new ArrayList<>();
    for (int j = last; j >= 0; j--) {
      int column = j;
      int[] dates = IntStream.range(0, y.length).filter(t -> !Double.isNaN(y[t][column])).toArray();
      int start = 0;
      for (int end = 0; end <= dates.length; end++) {
        if (end < dates.length && y[dates[end]][j] == 0) {
          continue;
        }
        int[] zeros = Arrays.copyOfRange(dates, start, end);
        double[] around =
            IntStream.of(start - 1, end)
                .filter(i -> i >= 0 && i < dates.length)
                .mapToDouble(i -> y[dates[i]][column])
                .toArray();
        int beside = j == 0 ? Math.min(1, last) : j - 1;
        if (zeros.length > 0
            && (around.length > 0 || (j > 0 && y[zeros[0]][beside] >= NEAR_ZERO))
            && Arrays.stream(around).allMatch(value -> value > NEAR_ZERO / 2)
            && IntStream.of(zeros)
                .noneMatch(t -> y[t][beside] != 0 && y[t][beside] < NEAR_ZERO / 2)) {
          IntStream.of(zeros).forEach(t -> y[t][column] = Double.NaN);
          stretches.add(
              0,
              quotes.maturities().get(j)
                  + (zeros.length == 1 ? " on " : " from " + quotes.dates().get(zeros[0]) + " to ")
                  + quotes.dates().get(dates[end - 1]));
        }
        start = end + 1;
      }
    }
    if (!stretches.isEmpty()) {
      remarks.warn(
          "a yield of exactly 0, far from those around it, was taken as missing: %s",
          Text.list(stretches, SHOWN));
    }
  }

  private void hundredfoldCells() {
    List<Finding> stretches = new ArrayList<>();
    int cells = 0;
    for (int j = 0; j < series.length; j++) {
      double[] y = series[j];
      int[] dates = observed(y);
      int[] power = powersOfAHundred(y, dates);
      int usual = commonest(power);
      int start = 0;
      for (int i = 1; i <= dates.length; i++) {
        if (i < dates.length && power[i] == power[start]) {
          continue;
        }
        if (power[start] != usual) {
          String span = i - start == 1 ? "" : " and on to " + panel.dates().get(dates[i - 1]);
          stretches.add(new Finding(dates[start], cell(j, dates[start]) + span));
          cells += i - start;
          Arrays.fill(y, dates[start], dates[i - 1] + 1, Double.NaN);
        }
        start = i;
      }
    }
    if (cells > 0) {
      remarks.warn(
          "%s about a hundred times off the dates around: %s; check the decimal point and the units",
          cells == 1 ? "1 yield is" : cells + " yields are", listed(stretches));
    }
  }

  /** For each date, how many hundredfold steps up the series has taken since its first. */
  private static int[] powersOfAHundred(double[] y, int[] dates) {
    int[] power = new int[dates.length];
    for (int i = 1; i < dates.length; i++) {
      double ratio = y[dates[i]] / y[dates[i - 1]];
      int step = ratio > 1 ? 1 : -1;
      double factor = Math.max(ratio, 1 / ratio);
      double larger = Math.max(Math.abs(y[dates[i]]), Math.abs(y[dates[i - 1]]));
      boolean returns = step == -power[i - 1] && factor > 20;
      boolean lone = i + 1 < dates.length && Math.abs(y[dates[i + 1]] / y[dates[i - 1]] - 1) < 0.2;
      boolean leaves = factor > 50 && factor < 200 && larger > NEAR_ZERO / (lone ? 4 : 1);
      power[i] = power[i - 1] + (returns || leaves ? step : 0);
    }
    return power;
  }

  private static int commonest(int[] values) {
    Map<Integer, Integer> counts = new HashMap<>(Map.of(0, 0));
    Arrays.stream(values).forEach(value -> counts.merge(value, 1, Integer::sum));
    return counts.keySet().stream()
        .reduce(
            0,
            (best, value) ->
                counts.getOrDefault(value, 0) > counts.getOrDefault(best, 0) ? value : best);
  }

  private void constantColumns() {
    List<String> constant = new ArrayList<>();
    for (int j = 0; j < series.length; j++) {
      double[] y = series[j];
      int[] dates = observed(y);
      if (dates.length >= FEWEST_CONSTANT
          && Arrays.stream(dates).allMatch(t -> y[t] == y[dates[0]])) {
        constant.add(panel.maturities().get(j) + " is " + Text.rounded(y[dates[0]], 4) + "%");
        Arrays.fill(y, Double.NaN);
      }
    }
    if (!constant.isEmpty()) {
      remarks.warn(
          "a constant column: on every date %s; if it is no market's yield, leave it out with"
              + " --maturities",
          Text.list(constant, SHOWN));
    }
  }

  private void columnsInOtherUnits() {
    double[] highest = new double[series.length];
    Arrays.setAll(
        highest,
        j ->
            Arrays.stream(series[j])
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(Double.NaN));
    for (int j = 1; j < highest.length; j++) {
      double larger = Math.max(highest[j], highest[j - 1]);
      if (larger > NEAR_ZERO && larger > OTHER_UNITS * Math.min(highest[j], highest[j - 1])) {
        remarks.warn(
            "the %s and %s yields differ in size as if they were in different units",
            panel.maturities().get(j - 1), panel.maturities().get(j));
        return;
      }
    }
  }

  private void jumps() {
    List<Finding> jumps = new ArrayList<>();
    for (int j = 0; j < series.length; j++) {
      double[] y = series[j];
      for (int t = 1; t < y.length; t++) {
        if (Math.abs(y[t] - y[t - 1]) > Math.max(LARGEST_CHANGE, Math.abs(y[t - 1]) / 2)
            && !isInTurmoil(j, t)) {
          jumps.add(
              new Finding(
                  t,
                  Text.format(
                      "the %s yield jumps from %s%% to %s%% on %s",
                      panel.maturities().get(j),
                      Text.rounded(y[t - 1], 4),
                      Text.rounded(y[t], 4),
                      panel.dates().get(t))));
          y[t] = Double.NaN;
        }
      }
    }
    if (!jumps.isEmpty()) {
      remarks.warn(
          "%s%s; check the values and their units",
          jumps.size() == 1 ? "" : jumps.size() + " jumps: ", listed(jumps));
    }
  }

  /** Whether a yield under a year mostly moves by points at a time, and this move is not huge. */
  private boolean isInTurmoil(int j, int t) {
    double[] y = series[j];
    double[] moves =
        IntStream.range(Math.max(1, t - SPELL), Math.min(y.length, t + SPELL + 1))
            .mapToDouble(k -> Math.abs(y[k] - y[k - 1]))
            .filter(Double::isFinite)
            .toArray();
    double usual = UnitGuess.median(Arrays.stream(moves));
    return panel.maturities().get(j).years() < 1
        && moves.length > SPELL
        && usual > TURMOIL
        && Math.abs(y[t] - y[t - 1]) < 2 * LARGEST_CHANGE;
  }

  /** A yield that leaves both its neighbours in maturity and its neighbours in time. */
  private void kinks() {
    Map<Integer, Integer> deepest = new TreeMap<>();
    double[] depths = new double[panel.size()];
    for (int j = 0; j < series.length && series.length > 1; j++) {
      double[] bend = bend(j);
      int[] dates = observed(bend);
      boolean shortEnd = j == 0 && panel.maturities().get(0).years() < 1;
      double smallest = shortEnd ? SMALLEST_KINK_AT_THE_SHORT_END : SMALLEST_KINK;
      for (int i = 0; i < dates.length && dates.length > FEWEST_NEARBY + 2; i++) {
        double depth = Math.min(spike(bend, dates, i), spike(series[j], dates, i));
        if (depth > Math.max(smallest, depths[dates[i]])
            && depth > STANDS_OUT * largestMoveNearby(bend, dates, i)) {
          depths[dates[i]] = depth;
          deepest.put(dates[i], j);
        }
      }
    }
    List<Finding> kinks = new ArrayList<>();
    deepest.forEach((t, j) -> kinks.add(new Finding(t, cell(j, t))));
    if (!kinks.isEmpty()) {
      remarks.warn(
          "%s that the dates around do not have: %s; check for a typing slip, or a row that does not"
              + " line up with the header",
          kinks.size() == 1 ? "a kink" : kinks.size() + " kinks", listed(kinks));
    }
  }

  /** How far a maturity lies from the mean of the two beside it, or from the only one. */
  private double[] bend(int j) {
    double[] below = series[j == 0 ? 1 : j - 1];
    double[] above = series[j + 1 == series.length ? j - 1 : j + 1];
    double[] bend = new double[panel.size()];
    Arrays.setAll(
        bend,
        t ->
            series[j][t]
                - ((Double.isNaN(below[t]) ? above[t] : below[t])
                        + (Double.isNaN(above[t]) ? below[t] : above[t]))
                    / 2);
    return bend;
  }

  /** How far a value lies outside the range of the one before and the one after. */
  private static double spike(double[] y, int[] dates, int i) {
    double before = y[dates[i == 0 ? 1 : i - 1]];
    double after = y[dates[i + 1 == dates.length ? i - 1 : i + 1]];
    return Math.max(y[dates[i]] - Math.max(before, after), Math.min(before, after) - y[dates[i]]);
  }

  /** The third largest, so that another slip nearby, with its step out and back, hides none. */
  private static double largestMoveNearby(double[] y, int[] dates, int i) {
    double[] moves =
        IntStream.range(Math.max(1, i - NEARBY), Math.min(dates.length, i + NEARBY))
            .filter(k -> k != i && k != i + 1)
            .mapToDouble(k -> Math.abs(y[dates[k]] - y[dates[k - 1]]))
            .sorted()
            .toArray();
    return moves[moves.length - 3];
  }

  private static int[] observed(double[] y) {
    return IntStream.range(0, y.length).filter(t -> !Double.isNaN(y[t])).toArray();
  }

  private String cell(int j, int t) {
    return Text.format(
        "%s is %s%% on %s",
        panel.maturities().get(j),
        Text.rounded(100 * panel.yieldAt(t, j), 3),
        panel.dates().get(t));
  }

  private static String listed(List<Finding> findings) {
    return Text.list(
        findings.stream()
            .sorted(Comparator.comparingInt(Finding::date))
            .map(Finding::text)
            .toList(),
        SHOWN);
  }

  /** The models take every step to be as long as every other. */
  private static void checkSpacing(YieldPanel panel, Remarks remarks) {
    List<LocalDate> dates = panel.dates();
    Frequency frequency = panel.frequency();
    if (frequency.isDaily()) {
      long sundays = dates.stream().filter(date -> date.getDayOfWeek() == DayOfWeek.SUNDAY).count();
      long saturdays =
          dates.stream().filter(date -> date.getDayOfWeek() == DayOfWeek.SATURDAY).count();
      if (frequency == Frequency.DAILY && 10 * Math.min(saturdays, sundays) > dates.size()) {
        remarks.warn(
            "it has yields on weekends, each of which counts as a trading day; consider --frequency weekly");
      }
      return;
    }
    // The last period may have only just begun.
    for (int t = 1; t < dates.size() - 1; t++) {
      if (ChronoUnit.DAYS.between(dates.get(t - 1), dates.get(t)) < 365 * frequency.step() / 4
          && frequency.periodOf(dates.get(t - 1)) == frequency.periodOf(dates.get(t))) {
        remarks.warn(
            "%s and %s are too close for %3$s data, but count as a whole step; --frequency %3$s keeps one",
            dates.get(t - 1), dates.get(t), Text.word(frequency));
        return;
      }
    }
  }
}
