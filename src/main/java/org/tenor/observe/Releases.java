package org.tenor.observe;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.yields.DatedSeries;

/** One series of figures by the period that they describe, as statistical offices publish them. */
record Releases(String name, NavigableMap<LocalDate, Double> values) {
  /** {@code --publication-lag}. */
  static final Option<Maturity> LAG =
      new Option<>(
          "publication-lag",
          "LENGTH",
          "How long after its period a macro figure or a price index comes out, such as 1m (default: 0m).",
          Maturity::parse);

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

  /** All series of some files, with a column each. */
  static Table read(String table, List<String> files, Consumer<String> warning) {
    Map<String, Releases> all = new LinkedHashMap<>();
    for (String file : files) {
      List<DatedSeries> found = DatedSeries.read(Path.of(file));
      found.get(0).warnings().forEach(warning);
      for (DatedSeries series : found) {
        String name = series.name().replaceAll("[,=@~:\\s]+", "_");
        if (name.equals("date") || all.put(name, new Releases(name, series.values())) != null) {
          throw new InputException(
              "%s: a second series is named %s: give it another heading", file, name);
        }
      }
    }
    return table(table, List.copyOf(all.values()));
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

  Frequency frequency() {
    return Frequency.of(List.copyOf(values.keySet()));
  }

  /** A figure whose earlier period is missing is itself missing. */
  Releases transformed(Transform transform) {
    if (transform == Transform.LEVEL) {
      return this;
    }
    Frequency own = frequency();
    if (own.perYear() > Frequency.MONTHLY.perYear()) {
      throw new InputException(
          "--transform needs a monthly or quarterly series, and %s is %s", name, Text.word(own));
    }
    Map<Long, Double> byPeriod = new HashMap<>();
    values.forEach((date, value) -> byPeriod.put(own.periodOf(date), value));
    int back = transform == Transform.YOY ? own.perYear() : 1;
    NavigableMap<LocalDate, Double> changes = new TreeMap<>();
    values.forEach(
        (date, value) -> {
          if (transform != Transform.CHANGE && value <= 0) {
            throw new InputException(
                "%s is %s on %s, and so has no rate of growth", name, Text.exact(value), date);
          }
          Double before = byPeriod.get(own.periodOf(date) - back);
          if (before != null) {
            changes.put(
                date,
                transform == Transform.CHANGE
                    ? value - before
                    : 100.0 * own.perYear() / back * Math.log(value / before));
          }
        });
    return new Releases(name, changes);
  }

  /** The figures by the panel's date at which each is known: the end of its period, and a lag. */
  NavigableMap<Integer, Double> known(Frequency own, YieldPanel panel, Options options) {
    double months = options.get(LAG, new Maturity(0)).months();
    NavigableMap<Integer, Double> known = new TreeMap<>();
    values.forEach(
        (date, value) ->
            PanelDates.knownAt(panel, own, date, months).ifPresent(t -> known.put(t, value)));
    return known;
  }
}
