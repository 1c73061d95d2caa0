package org.tenor.report;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The arrays that charts are drawn from. */
final class Grids {
  private static final int MOST_CHARTS = 12;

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

  static <R> double[] numbers(List<R> rows, ToDoubleFunction<R> figure) {
    return rows.stream().mapToDouble(figure).toArray();
  }

  /** The rows' dates as places on a time axis. */
  static <R> double[] dates(List<R> rows, Function<R, LocalDate> date) {
    return numbers(rows, row -> Scale.years(date.apply(row)));
  }

  /** The rows that share each key, in the order of the keys' first rows. */
  static <K, R> Map<K, List<R>> by(List<R> rows, Function<R, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** A chart of the rows of each key, up to a number that a page can bear. */
  static <K, R> List<Html> each(
      List<R> rows, Function<R, K> key, BiFunction<K, List<R>, Html> chart) {
    return by(rows, key).entrySet().stream()
        .limit(MOST_CHARTS)
        .map(own -> chart.apply(own.getKey(), own.getValue()))
        .toList();
  }

  static <R> double rootMeanSquare(List<R> rows, ToDoubleFunction<R> figure) {
    return Math.sqrt(rows.stream().mapToDouble(figure).map(x -> x * x).average().orElse(0));
  }
}
