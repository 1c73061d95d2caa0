package org.tenor.observe;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.Units;
import org.tenor.data.table.DatedSeries;
import org.tenor.data.table.Input;

/** One series of figures by the period that they describe, as statistical offices publish them. */
record Releases(String name, NavigableMap<LocalDate, Double> values, int months) {
  /** {@code --publication-lag}. */
  static final Option<Maturity> LAG =
      new Option<>(
          "publication-lag",
          "LENGTH",
          "How long after its period a macro figure or a price index comes out, such as 1m (default: 0m; in a backtest, what is safe).",
          Maturity::parse);

  /** Under this a level is nothing, and its ratio to another could overflow. */
  private static final double SMALLEST_LEVEL = 1e-30;

  /** What is taken of a series. */
  enum Transform {
    LEVEL,
    /** The change of its logarithm over a year, in percent. */
    YOY,
    /** The same over one of its periods, at a yearly rate. */
    GROWTH,
    /** Its change over one of its periods. */
    CHANGE
  }

  /** Its periods are as long as its dates lie apart. */
  Releases(String name, NavigableMap<LocalDate, Double> values) {
    this(name, values, Frequency.monthsApart(List.copyOf(values.keySet())));
  }

  /** A user's series, with each figure dated by the end of its period, however that was spelt. */
  static Releases of(DatedSeries series) {
    int months = Frequency.monthsApart(List.copyOf(series.values().keySet()));
    Units units = series.table().options().get(Input.UNITS, Units.PERCENT);
    NavigableMap<LocalDate, Double> values = new TreeMap<>();
    series
        .values()
        .forEach((date, value) -> values.put(Dating.endOf(date, months), units.toPercent(value)));

    return new Releases(series.name(), values, months);
  }

  static Table table(String name, List<Releases> all) {
    Table table =
        new Table(
            name,
            Stream.concat(Stream.of("date"), all.stream().map(Releases::name))
                .toArray(String[]::new));
    all.stream()
        .flatMap(series -> series.values.keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            date ->
                table.add(
                    Stream.concat(
                            Stream.of(date),
                            all.stream()
                                .map(series -> series.values.getOrDefault(date, Double.NaN)))
                        .toArray()));
    return table;
  }

  /** The inverse of {@link #table}. */
  static List<Releases> in(Table table) {
    List<Releases> all = new ArrayList<>();
    for (String name : table.columns().subList(1, table.columns().size())) {
      NavigableMap<LocalDate, Double> values = new TreeMap<>();
      for (int row = 0; row < table.size(); row++) {
        if (!Double.isNaN(table.number(row, name))) {
          values.put(LocalDate.parse(table.text(row, "date")), table.number(row, name));
        }
      }
      all.add(new Releases(name, values));
    }
    return all;
  }

  /** A figure whose earlier period is missing is itself missing. */
  Releases transformed(Transform transform) {
    if (transform == Transform.LEVEL) {
      return this;
    }
    if (months == 0) {
      throw new InputException(
          "--transform needs a series of months, quarters or years, and %s is more frequent", name);
    }
    Map<LocalDate, Double> byPeriod = new HashMap<>();
    values.forEach((date, value) -> byPeriod.put(end(date), value));
    int back = transform == Transform.YOY ? 12 : months;
    NavigableMap<LocalDate, Double> changes = new TreeMap<>();
    values.forEach(
        (date, value) -> {
          if (transform != Transform.CHANGE && value < SMALLEST_LEVEL) {
            throw new InputException(
                "%s is %s on %s, and so has no rate of growth", name, Text.exact(value), date);
          }
          Double before = byPeriod.get(end(date.minusMonths(back)));
          if (before != null) {
            changes.put(
                date,
                transform == Transform.CHANGE
                    ? value - before
                    : 1200.0 / back * Math.log(value / before));
          }
        });
    return new Releases(name, changes, months);
  }

  /** The figures by the panel's date at which each is known. */
  NavigableMap<Integer, Double> known(Dating dating, double lag) {
    NavigableMap<Integer, Double> known = new TreeMap<>();
    values.forEach(
        (date, value) ->
            dating.ofFigure(out(date, lag), months).ifPresent(t -> known.put(t, value)));
    return known;
  }

  /** The day on which a figure comes out, so many months after its period. */
  LocalDate out(LocalDate date, double lag) {
    return end(date).plusDays(1).plusMonths((long) lag).plusDays(Math.round(lag % 1 * 30) - 1);
  }

  /** The lag in months: the given one, or in a backtest one that is safe. */
  static double lag(Options options, double safe) {
    return options
        .find(LAG)
        .map(Maturity::months)
        .orElse(options.has(Dating.IN_REAL_TIME) ? safe : 0);
  }

  /** A year's figure is dated by its last day when it is read, which also ends a quarter. */
  private LocalDate end(LocalDate date) {
    return Dating.endOf(date, Math.min(months, 3));
  }
}
