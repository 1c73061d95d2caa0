package org.tenor.data.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Sorts the text around a table into each column's labels and the notes on the whole. */
public final class Header {
  /** Only so many rows next to the table, above and below, are read. */
  private static final int MOST_ROWS = 200;

  private final Body body;
  private final Map<Integer, List<String>> labels = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private int row = -1;
  private int score;

  Header(Body body, ToIntFunction<List<String>> merit) {
    this.body = body;
    Sheet sheet = body.sheet;
    int top = Math.max(0, body.rows[0] - MOST_ROWS);
    int fullest = IntStream.range(top, body.rows[0]).map(this::filled).max().orElse(0);
    for (int candidate = top; candidate < body.rows[0]; candidate++) {
      // A title is too short to name the columns, whatever it mentions.
      int own = 2 * filled(candidate) < fullest ? 0 : merit.applyAsInt(overNumbers(candidate));
      // Of equals the lower one counts, unless it is the units under a row that heads the dates
      // too.
      boolean units =
          row >= 0 && Heading.DATE.is(body.date(row)) && !Heading.DATE.in(body.date(candidate));
      if (own > score || (own == score && !units && (own > 0 || filled(candidate) == fullest))) {
        row = candidate;
        score = own;
      }
    }
    IntStream.range(top, body.rows[0]).forEach(this::sort);
    int below = body.rows[body.rows.length - 1] + 1;
    for (int note = below; note < Math.min(sheet.rows(), below + MOST_ROWS); note++) {
      notes.add(String.join(" ", sheet.row(note)).strip());
    }
  }

  /** The row that names the columns best; -1 if the table has no header. */
  public int row() {
    return row;
  }

  /** The merit of that row. */
  public int score() {
    return score;
  }

  public String name(int column) {
    return row < 0 ? "" : body.sheet.cell(row, column);
  }

  /** What stands in the corner, left of the numbers, such as {@code years:}. */
  public String corner() {
    return row < 0
        ? ""
        : String.join(" ", body.sheet.row(row).stream().limit(firstNumeric()).toList());
  }

  /** All headings over a column. */
  public List<String> labels(int column) {
    return labels.getOrDefault(column, List.of());
  }

  /** Titles, footnotes and the like. */
  public List<String> notes() {
    return notes;
  }

  private int firstNumeric() {
    return Math.max(body.dateColumn + 1, body.numeric.isEmpty() ? 0 : body.numeric.get(0));
  }

  private int filled(int headerRow) {
    long overText =
        body.textual.stream().filter(c -> !body.sheet.cell(headerRow, c).isEmpty()).count();
    return overNumbers(headerRow).size() + (int) overText;
  }

  private List<String> overNumbers(int headerRow) {
    return body.numeric.stream()
        .map(column -> body.sheet.cell(headerRow, column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private void sort(int headerRow) {
    String corner = body.date(headerRow);
    boolean full = headerRow == row || 2 * overNumbers(headerRow).size() > body.numeric.size();
    // A name over a group of columns is written once, at the group's left.
    boolean groups = !full && (corner.isEmpty() || Heading.DATE.is(corner));
    Set<Integer> used = new HashSet<>(body.numeric);
    used.addAll(body.textual);
    String group = "";
    for (int column = 0; column < body.sheet.columns(); column++) {
      String cell = body.sheet.cell(headerRow, column);
      group = cell.isEmpty() && groups ? group : column == body.dateColumn ? "" : cell;
      if ((full || groups) && used.contains(column)) {
        if (!group.isEmpty()) {
          labels.computeIfAbsent(column, key -> new ArrayList<>()).add(group);
        }
      } else if (!cell.isEmpty() && (column <= body.dateColumn || !full || isLoneNote(column))) {
        notes.add(cell);
      }
    }
  }

  /** In a turned table, a note is a column with nothing under its first cell. */
  private boolean isLoneNote(int column) {
    return body.sheet instanceof Sheet.Transposed && LengthLabel.of(name(column)) == null;
  }
}
