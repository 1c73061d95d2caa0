package org.tenor.data.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.Options;
import org.tenor.base.Text;

/**
 * One series of numbers by date, under any heading: a macro series, a price index or a bound.
 *
 * @param name its heading or key, or its sheet's or file's name where the heading is only "value"
 * @param values as written, less any % sign; a missing value has no entry
 */
public record DatedSeries(String name, NavigableMap<LocalDate, Double> values, CellTable table) {

  /**
   * The series of all tables of some files, which may have so many, each with a name of its own.
   */
  public static List<DatedSeries> read(
      String files, Options command, int most, Consumer<String> warning) {
    Set<String> names = new HashSet<>(Set.of("date"));
    Map<Input, Set<String>> unseen = new LinkedHashMap<>();
    List<DatedSeries> all =
        Input.readAll(
            Input.further(files, command, Input.OWN),
            "dated series",
            table ->
                of(
                    table,
                    names,
                    most,
                    unseen.computeIfAbsent(
                        table.input(), file -> new LinkedHashSet<>(table.picked()))),
            warning);
    for (Input file : unseen.keySet()) {
      for (String item : unseen.getOrDefault(file, Set.of())) {
        throw file.remarks().refusal("it has no series %s", item);
      }
    }
    return all;
  }

  private static List<DatedSeries> of(
      CellTable table, Set<String> names, int most, Set<String> unseen) {
    Remarks remarks = table.remarks();
    DatedTable dated = new DatedTable(table, table.cells().get(), NamedSeries::merit);
    List<Series> offered = new NamedSeries(dated, table).all();
    unseen.removeIf(item -> !Series.matching(item, offered).isEmpty());
    List<Series> chosen = picked(offered, table.picked());
    if (names.size() - 1 + chosen.size() > most) {
      throw remarks.refusal(
          "%d series (%s), over the limit of %d; choose with --columns",
          names.size() - 1 + chosen.size(),
          Text.list(chosen.stream().map(Series::shown).toList(), 4),
          most);
    }
    dated.checkRows(chosen);
    Span span = Span.of(table.options());
    List<DatedSeries> all = new ArrayList<>();
    for (Series series : chosen) {
      String name = series.name().replaceAll("[,=@~:\\s]+", "_");
      if (!names.add(name)) {
        throw remarks.refusal(
            "ambiguous: a second series is named %s; give it another heading, or choose one with --sheet or --columns",
            name);
      }
      if (remarks.mayBeGarbled(name)) {
        remarks.warn("a series is named %s", name);
      }
      Limits.check(series.entries().length, Limits.FIGURES, "dates", remarks);
      Values read =
          dated.values(
              List.of(NamedSeries.finest(series, dated.body, remarks)), /* anySize= */ true);
      NavigableMap<LocalDate, Double> values = new TreeMap<>();
      IntStream.range(0, read.dates.size())
          .filter(t -> span.contains(read.dates.get(t)))
          .forEach(t -> values.put(read.dates.get(t), read.numbers[t][0]));
      values.values().removeIf(value -> value.isNaN() || value == -99.99);
      all.add(new DatedSeries(name, values, table));
    }
    return all;
  }

  /** In the order in which they were asked for. */
  private static List<Series> picked(List<Series> all, List<String> asked) {
    List<Series> found =
        asked.stream()
            .flatMap(text -> Series.matching(text, all).stream())
            .distinct()
            .map(all::get)
            .toList();
    if (!asked.isEmpty() && found.isEmpty()) {
      throw new NotFound(
          "%s is none of %s",
          Text.list(asked, 4), Text.list(all.stream().map(Series::shown).toList(), 8));
    }
    return asked.isEmpty() ? all : found;
  }
}
