package org.tenor.data.yields;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.tenor.base.Text;
import org.tenor.data.Units;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.Input;
import org.tenor.data.table.Remarks;

/** Finds a file's units: by the option, else by what the file says, else by its numbers. */
final class UnitGuess {
  /** As decimals, yields stay between these; near-zero yields in percent often do not. */
  private static final double HIGHEST_DECIMAL = 0.35;

  private static final double LOWEST_DECIMAL = -0.02;

  /** As decimals, a usual slope or a year's usual change is under so many points. */
  private static final double STEEPEST_DECIMAL = 0.06;

  private static final double MOST_VOLATILE_DECIMAL = 0.06;

  /** In percent, yields seldom stay above this; in basis points they nearly always do. */
  private static final double HIGHEST_PERCENT = 100;

  private static final double HIGH_PERCENT = 35;

  private static final int SAMPLE_DATES = 2000;

  private final List<LocalDate> dates;
  private final double[][] numbers;
  private final boolean percentSigns;
  private final double[] sorted;

  /** A size that few values exceed, so that an outlier cannot decide. */
  private final double top;

  UnitGuess(List<LocalDate> dates, double[][] numbers, boolean percentSigns) {
    this.dates = dates;
    this.numbers = numbers;
    this.percentSigns = percentSigns;
    DoubleStream.Builder sample = DoubleStream.builder();
    for (int t = 0; t < numbers.length; t += 1 + numbers.length / SAMPLE_DATES) {
      Arrays.stream(numbers[t]).filter(v -> !Double.isNaN(v) && !isSentinel(v)).forEach(sample);
    }
    sorted = sample.build().sorted().toArray();
    top = sorted.length == 0 ? 1 : Math.max(quantile(0.98), -quantile(0.02));
  }

  /** -99 and its like mean a missing value, except in basis points. */
  static boolean isSentinel(double value) {
    return value == -99 || value == -99.9 || value == -99.99 || value == 999 || value == 999.99;
  }

  Units decide(CellTable table, Collection<String> labels, List<String> notes, boolean real) {
    Remarks remarks = table.remarks();
    Units likely = bySize();
    Optional<Units> declared =
        table
            .input()
            .option(
                Input.UNITS,
                units -> units == likely || (units == Units.PERCENT && top < HIGHEST_PERCENT));
    Optional<Units> said =
        percentSigns ? Optional.of(Units.PERCENT) : stated(labels).or(() -> stated(notes));
    Units units = declared.or(() -> said).orElse(likely);
    String size = Text.rounded(top, 3);
    if (declared.isPresent() || said.isPresent()) {
      if (units != likely && !isCredible(units)) {
        remarks.warn(
            "the units are given as %s, but values of up to %s look like %s; check --units",
            units.text(), size, likely.text());
      }
    } else if (units != Units.PERCENT
        || top < (real ? HIGHEST_DECIMAL : 1.05)
        || top > HIGH_PERCENT) {
      remarks.warn(
          "it states no units, and values of up to %s were taken as %s; if that is wrong, give --units",
          size, units.text());
    }
    return units;
  }

  private static Optional<Units> stated(Collection<String> texts) {
    List<Units> said = new ArrayList<>();
    if (RateWords.PERCENT.inAny(texts)
        || texts.stream().anyMatch(t -> t.matches("(?s)(.*[^\\d ])? ?%.*"))) {
      said.add(Units.PERCENT);
    }
    if (RateWords.BASIS_POINTS.inAny(texts)) {
      said.add(Units.BP);
    }
    if (RateWords.DECIMAL.inAny(texts)) {
      said.add(Units.DECIMAL);
    }
    return said.size() == 1 ? Optional.of(said.get(0)) : Optional.empty();
  }

  /** Whether stated units could be right, although the numbers alone suggest others. */
  private boolean isCredible(Units units) {
    return switch (units) {
      case BP -> top > HIGH_PERCENT;
      case PERCENT -> top > HIGHEST_DECIMAL && top < HIGHEST_PERCENT;
      case DECIMAL -> false;
    };
  }

  private Units bySize() {
    boolean whole = sorted.length >= 20 && hasAtMostDecimals(0);
    if (top > HIGHEST_PERCENT
        || (top > 20 && whole)
        || (sorted.length > 0 && quantile(0.02) < -5)) {
      return Units.BP;
    }
    boolean percent =
        top > HIGHEST_DECIMAL
            || quantile(0.02) < LOWEST_DECIMAL
            // As decimals, three places would be steps of ten basis points, which nobody publishes.
            || (sorted.length >= 10 && hasAtMostDecimals(3))
            || usualSlope() > STEEPEST_DECIMAL
            || volatility() > MOST_VOLATILE_DECIMAL;
    return percent ? Units.PERCENT : Units.DECIMAL;
  }

  private boolean hasAtMostDecimals(int places) {
    double scale = Math.pow(10, places);
    return Arrays.stream(sorted).allMatch(v -> Math.abs(v * scale - Math.rint(v * scale)) < 1e-6);
  }

  private double usualSlope() {
    return median(
        Arrays.stream(numbers)
            .map(row -> Arrays.stream(row).filter(v -> !Double.isNaN(v)).summaryStatistics())
            .filter(row -> row.getCount() > 1)
            .mapToDouble(row -> row.getMax() - row.getMin()));
  }

  /** The longest yield's volatility a year, from its median change. */
  private double volatility() {
    DoubleStream.Builder changes = DoubleStream.builder();
    int last = numbers[0].length - 1;
    for (int t = 1; t < numbers.length; t++) {
      double years = (dates.get(t).toEpochDay() - dates.get(t - 1).toEpochDay()) / 365.0;
      changes.add(Math.abs(numbers[t][last] - numbers[t - 1][last]) / Math.sqrt(years));
    }
    // A normal variable's median size is 0.6745 standard deviations.
    return median(changes.build().filter(Double::isFinite)) / 0.6745;
  }

  static double median(DoubleStream numbers) {
    double[] all = numbers.sorted().toArray();
    return all.length == 0 ? 0 : all[all.length / 2];
  }

  private double quantile(double probability) {
    return sorted[(int) Math.round(probability * (sorted.length - 1))];
  }
}
