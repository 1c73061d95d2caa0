package org.tenor.data.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Cuts a table into series that are known by name: its columns, or the keys of a long table. */
final class NamedSeries {
  private static final String VALUE = "(?i)(obs[_ ])?values?";

  private final CellTable table;
  private final Body body;
  private final Header header;
  private final Keys keys;
  private final List<int[]> groups;

  /** The columns that hold the numbers, and those whose keys make the names. */
  private final List<Integer> columns;

  private final List<Integer> naming = new ArrayList<>();

  NamedSeries(DatedTable dated, CellTable table) {
    this.table = table;
    body = dated.body;
    header = dated.header;
    keys = new Keys(body, table.remarks());
    List<Integer> values =
        body.numeric.stream().filter(j -> header.name(j).matches(VALUE)).toList();
    columns = values.size() == 1 && !body.textual.isEmpty() ? values : body.numeric;
    // A code goes before its description. A date of revision makes no other series of a figure.
    Comparator<Integer> finestFirst = Comparator.comparing(j -> -keys.distinct(j).size());
    List<Integer> candidates =
        body.textual.stream()
            .filter(j -> !DateText.isDate(keys.cell(0, j)))
            .sorted(finestFirst.thenComparing(j -> String.join("", keys.distinct(j)).length()))
            .toList();
    groups = keys.groups(-1, candidates);
    for (int j : candidates) {
      if (groups.stream().map(this::key).distinct().count() < groups.size()) {
        naming.add(j);
      }
    }
  }

  /** How well a row would name the series. One of numbers or signs names nothing. */
  static int merit(List<String> cells) {
    return (int)
        cells.stream()
            .filter(cell -> cell.chars().anyMatch(Character::isLetter) && !DateText.isDate(cell))
            .distinct()
            .count();
  }

  /** A long table's series come by name, since the order of its rows says nothing. */
  List<Series> all() {
    Limits.check((long) groups.size() * columns.size(), Limits.SERIES, "series", table.remarks());
    List<Series> all = new ArrayList<>();
    for (int[] entries : groups.stream().sorted(Comparator.comparing(this::key)).toList()) {
      for (int column : columns) {
        String name = name(key(entries), header.name(column), all.size() + 1);
        List<String> labels = new ArrayList<>(header.labels(column));
        labels.addAll(List.of(name, key(entries)));
        all.add(new Series(name, labels, null, column, entries));
      }
    }
    nameWhatIsLeft();
    return all;
  }

  /** Some offices list a series by years, then by quarters and then by months. */
  static Series finest(Series series, Body body, Remarks remarks) {
    IntFunction<String> date = entry -> body.date(body.rows[entry]);
    int[] quarters =
        IntStream.of(series.entries())
            .map(entry -> Span.in(date.apply(entry)).map(Span::months).orElse(0) / 3)
            .toArray();
    int least = IntStream.of(quarters).min().orElse(0);
    remarks.leftOut(
        "Figures of longer periods left out",
        IntStream.range(0, quarters.length)
            .filter(i -> quarters[i] > least)
            .mapToObj(i -> date.apply(series.entries()[i]))
            .toList());
    int[] kept =
        IntStream.range(0, quarters.length)
            .filter(i -> quarters[i] == least)
            .map(i -> series.entries()[i])
            .toArray();
    return new Series(series.name(), series.labels(), null, series.column(), kept);
  }

  private String name(String key, String heading, int number) {
    boolean idle = heading.matches(VALUE) || (groups.size() > 1 && columns.size() == 1);
    String name = (idle ? key : key + " " + heading).strip();
    String source = table.alone() ? table.stem() : table.name();
    if (name.isEmpty()) {
      return columns.size() == 1 ? source : source + "." + number;
    }
    return Numbers.isNumber(name) ? source + "." + name : name;
  }

  private String key(int[] entries) {
    return String.join(" ", naming.stream().map(j -> keys.cell(entries[0], j)).toList());
  }

  private void nameWhatIsLeft() {
    Sheet sheet = body.sheet;
    Remarks remarks = table.remarks();
    if (table.picked().isEmpty()) {
      remarks.leftOut(
          "Columns left out",
          IntStream.range(0, sheet.columns())
              .filter(this::isUnused)
              .mapToObj(
                  j ->
                      header.name(j).isEmpty()
                          ? sheet.columnName(j)
                          : Remarks.excerpt(header.name(j)))
              .toList());
    }
    remarks.leftOut(
        "Numbers without a date left out",
        IntStream.range(header.row() + 1, body.rows[0])
            .filter(row -> columns.stream().allMatch(j -> Numbers.isNumber(sheet.cell(row, j))))
            .mapToObj(sheet::rowName)
            .toList());
  }

  private boolean isUnused(int column) {
    // A month's own column looks empty, since it has become part of the date.
    boolean headed = !header.name(column).isEmpty() && !(body.sheet instanceof SplitDates);
    return column != body.dateColumn
        && !columns.contains(column)
        && !naming.contains(column)
        && (headed || body.textual.contains(column) || body.numeric.contains(column));
  }
}
