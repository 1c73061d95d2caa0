package org.tenor.data.table;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
  private static final Pattern UNNAMED = Pattern.compile("(?i)|(obs[_ ])?values?");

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
    DatedTable dated = new DatedTable(table, table.cells().get(), DatedSeries::distinctNames);
    List<Series> offered = series(dated, table);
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
      Values read = dated.values(List.of(finest(series, dated.body, remarks)), /* anySize= */ true);
      NavigableMap<LocalDate, Double> values = new TreeMap<>();
      IntStream.range(0, read.dates.size())
          .filter(t -> span.contains(read.dates.get(t)))
          .forEach(t -> values.put(read.dates.get(t), read.numbers[t][0]));
      values.values().removeIf(value -> value.isNaN() || value == -99.99);
      all.add(new DatedSeries(name, values, table));
    }
    return all;
  }

  /** Some offices list a series by years, then by quarters and then by months. */
  private static Series finest(Series series, Body body, Remarks remarks) {
    TreeMap<Long, List<Integer>> byLength =
        IntStream.of(series.entries())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    entry ->
                        Span.in(body.date(body.rows[entry]))
                            .map(span -> ChronoUnit.DAYS.between(span.first(), span.last()) / 80)
                            .orElse(0L),
                    TreeMap::new,
                    Collectors.toList()));
    int[] kept = byLength.pollFirstEntry().getValue().stream().mapToInt(entry -> entry).toArray();
    remarks.leftOut(
        "Figures of longer periods left out",
        byLength.values().stream()
            .flatMap(List::stream)
            .map(entry -> body.date(body.rows[entry]))
            .toList());
    return new Series(series.name(), series.labels(), null, series.column(), kept);
  }

  /** A row of codes or of units names nothing. */
  private static int distinctNames(List<String> cells) {
    return (int)
        cells.stream()
            .filter(cell -> cell.chars().anyMatch(Character::isLetter) && !DateText.isDate(cell))
            .distinct()
            .count();
  }

  /** A long table's series come by name, since the order of its rows says nothing. */
  private static List<Series> series(DatedTable dated, CellTable table) {
    Body body = dated.body;
    Header header = dated.header;
    Keys keys = new Keys(body, table.remarks());
    // A column of dates says when a figure was revised, and makes no other series of it.
    List<Integer> candidates =
        body.textual.stream()
            .filter(j -> !DateText.isDate(keys.cell(0, j)))
            .sorted(
                Comparator.comparing((Integer j) -> -keys.distinct(j).size())
                    .thenComparing(j -> String.join("", keys.distinct(j)).length()))
            .toList();
    List<int[]> groups = keys.groups(-1, candidates);
    List<Integer> naming = new ArrayList<>();
    for (int j : candidates) {
      if (groups.stream().map(entries -> key(keys, entries, naming)).distinct().count()
          < groups.size()) {
        naming.add(j);
      }
    }
    List<Integer> values =
        body.numeric.stream().filter(j -> header.name(j).matches("(?i)(obs[_ ])?values?")).toList();
    List<Integer> columns = values.size() == 1 && !body.textual.isEmpty() ? values : body.numeric;
    Limits.check((long) groups.size() * columns.size(), Limits.SERIES, "series", table.remarks());
    List<Series> all = new ArrayList<>();
    for (int[] entries :
        groups.stream()
            .sorted(Comparator.comparing(entries -> key(keys, entries, naming)))
            .toList()) {
      for (int j : columns) {
        String heading =
            UNNAMED.matcher(header.name(j)).matches() || (groups.size() > 1 && columns.size() == 1)
                ? ""
                : header.name(j);
        String name = (key(keys, entries, naming) + " " + heading).strip();
        if (name.isEmpty() || Numbers.isNumber(name)) {
          name =
              (table.alone() ? table.stem() : table.name())
                  + (!name.isEmpty()
                      ? "." + name
                      : columns.size() == 1 ? "" : "." + (all.size() + 1));
        }
        List<String> labels = new ArrayList<>(header.labels(j));
        labels.addAll(List.of(name, key(keys, entries, naming)));
        all.add(new Series(name, labels, null, j, entries));
      }
    }
    if (table.picked().isEmpty()) {
      table
          .remarks()
          .leftOut(
              "Columns left out",
              IntStream.range(0, body.sheet.columns())
                  .filter(j -> j != body.dateColumn && !columns.contains(j) && !naming.contains(j))
                  .filter(
                      j ->
                          body.textual.contains(j)
                              || body.numeric.contains(j)
                              || (!header.name(j).isEmpty() && !(body.sheet instanceof SplitDates)))
                  .mapToObj(
                      j ->
                          header.name(j).isEmpty()
                              ? body.sheet.columnName(j)
                              : Remarks.excerpt(header.name(j)))
                  .toList());
    }
    table
        .remarks()
        .leftOut(
            "Numbers without a date left out",
            IntStream.range(header.row() + 1, body.rows[0])
                .filter(
                    row ->
                        columns.stream().allMatch(j -> Numbers.isNumber(body.sheet.cell(row, j))))
                .mapToObj(body.sheet::rowName)
                .toList());
    return all;
  }

  private static String key(Keys keys, int[] entries, List<Integer> columns) {
    return String.join(" ", columns.stream().map(j -> keys.cell(entries[0], j)).toList());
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
