package org.tenor.data.table;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.InputException;

/**
 * A table whose columns are known by their headings, as a survey's are. Titles above it, notes
 * below it and repeats of its header are passed over. Its rows count from 0.
 */
public final class HeadedTable {
  private static final int SEARCHED = 200;
  private static final Pattern COMMENT = Pattern.compile("#(?!N)");

  private final CellTable table;
  private final Sheet sheet;
  private final List<String> headings;
  private final int[] rows;
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<Integer, DecimalMark> marks = new HashMap<>();

  private HeadedTable(CellTable table, Sheet sheet, int header, int most) {
    this.table = table;
    this.sheet = sheet;
    headings = sheet.row(header);
    int end = sheet.rows();
    while (end > header + 1
        && sheet.row(end - 1).stream().filter(cell -> !cell.isEmpty()).count() < 2
        && !sheet.cell(end - 1, 0).matches("\\d.{0,18}")) {
      end--;
    }
    rows =
        IntStream.range(header + 1, end)
            .filter(row -> !isHeader(row) && !COMMENT.matcher(sheet.cell(row, 0)).lookingAt())
            .toArray();
    Limits.check(rows.length, most, "rows", table.remarks());
    for (int row : rows) {
      if (sheet.width(row) > headings.size()
          && sheet.row(row).stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw table
            .remarks()
            .refusalAt(
                sheet.rowName(row),
                "%d cells under a header of %d; is a decimal comma unquoted?",
                sheet.width(row),
                headings.size());
      }
    }
  }

  private boolean isHeader(int row) {
    return sheet.cell(row, 0).equals(headings.get(0)) && sheet.row(row).equals(headings);
  }

  /** The table under the first row, or beside the first column, whose cells match all patterns. */
  public static Optional<HeadedTable> under(CellTable table, Sheet sheet, String... wanted) {
    return under(table, sheet, Limits.FIGURES, wanted);
  }

  /** The same with another limit to its rows. */
  public static Optional<HeadedTable> under(
      CellTable table, Sheet sheet, int most, String... wanted) {
    return Stream.of(sheet, new Sheet.Transposed(sheet))
        .flatMap(
            view ->
                IntStream.range(0, Math.min(SEARCHED, view.rows()))
                    .filter(
                        row ->
                            Stream.of(wanted)
                                .allMatch(
                                    heading ->
                                        matching(view.row(row, SEARCHED), heading).length > 0))
                    .limit(1)
                    .mapToObj(row -> new HeadedTable(table, view, row, most)))
        .findFirst();
  }

  public int size() {
    return rows.length;
  }

  /** The headings of the columns that hold anything, less those that match a pattern. */
  public List<String> others(String known) {
    return IntStream.range(0, headings.size())
        .filter(
            j ->
                matching(
                            List.of(headings.get(j)),
                            known + (j == 0 ? "||unnamed: 0|\\.\\.\\.1" : ""))
                        .length
                    == 0)
        .filter(j -> cells(j).anyMatch(cell -> !cell.isEmpty()))
        .mapToObj(
            j -> headings.get(j).isEmpty() ? sheet.columnName(j) : Remarks.excerpt(headings.get(j)))
        .toList();
  }

  /** The column whose heading matches a pattern; -1 if none does. */
  public int column(String heading) {
    return places.computeIfAbsent(heading, this::find);
  }

  private int find(String heading) {
    int[] found = matching(headings, heading);
    if (found.length > 1) {
      throw table
          .remarks()
          .refusal(
              "ambiguous: two columns are headed %s and %s",
              headings.get(found[0]), headings.get(found[1]));
    }
    return found.length == 0 ? -1 : found[0];
  }

  /**
   * A cell, or a default for one that is empty or has no column, through a parser that may refuse
   * it.
   */
  public <T> T parsed(int row, String heading, String otherwise, Function<String, T> parser) {
    int column = column(heading);
    String text = column < 0 ? "" : sheet.cell(rows[row], column);
    try {
      return parser.apply(text.isEmpty() || text.matches("NA|#N/A|NaN") ? otherwise : text);
    } catch (IllegalArgumentException e) {
      throw refusal(row, heading, "%s", String.valueOf(e.getMessage()));
    }
  }

  /** A cell's number, without any % sign; NaN if it is missing. Other text is refused. */
  public double number(int row, String heading) {
    int column = column(heading);
    String cell = column < 0 ? "" : sheet.cell(rows[row], column);
    if (!Numbers.isMissing(cell) && !Numbers.isNumber(cell)) {
      throw refusal(row, heading, "'%s' is not a number", Remarks.excerpt(cell));
    }
    return Numbers.isMissing(cell)
        ? Double.NaN
        : marks
            .computeIfAbsent(
                column, j -> new DecimalMark(table, sheet, () -> cells(j), () -> cells(j), false))
            .number(cell);
  }

  /** A column's dates. A month, quarter or year stands for its last day. */
  public List<LocalDate> dates(String heading) {
    int column = column(heading);
    return rows.length == 0
        ? List.of()
        : DateColumn.read(
            cells(column).toList(), table, sheet.dayZero(), i -> sheet.place(rows[i], column));
  }

  /** A cell's text; empty if it is a sign that there is none. */
  public String text(int row, String heading) {
    int column = column(heading);
    String cell = column < 0 ? "" : sheet.cell(rows[row], column);
    return Numbers.isMissing(cell) ? "" : cell;
  }

  /** The date of each text in some rows and columns, which are all written in one order. */
  public Map<String, LocalDate> days(int[] wanted, List<String> columns) {
    Map<String, String> places = new LinkedHashMap<>();
    for (String heading : columns) {
      for (int row : wanted) {
        places.computeIfAbsent(text(row, heading), cell -> sheet.place(rows[row], column(heading)));
      }
    }
    places.remove("");
    List<String> cells = List.copyOf(places.keySet());
    List<String> where = List.copyOf(places.values());
    List<LocalDate> dates =
        cells.isEmpty()
            ? List.of()
            : DateColumn.unmended(cells, table, sheet.dayZero(), where::get);
    return IntStream.range(0, cells.size())
        .boxed()
        .collect(Collectors.toMap(cells::get, dates::get));
  }

  /** A row as the user would find it. */
  public String rowName(int row) {
    return sheet.rowName(rows[row]);
  }

  /** A refusal that names the file, the sheet and the cell. */
  public InputException refusal(int row, String heading, String pattern, Object... arguments) {
    return table
        .remarks()
        .refusalAt(sheet.place(rows[row], Math.max(0, column(heading))), pattern, arguments);
  }

  private Stream<String> cells(int column) {
    return IntStream.of(rows).mapToObj(row -> sheet.cell(row, column));
  }

  /** In any case, and with any unit in brackets. */
  private static int[] matching(List<String> cells, String pattern) {
    Pattern heading = Pattern.compile("(?i)(" + pattern + ")( ?\\(.*\\)| ?%)?");
    return IntStream.range(0, cells.size())
        .filter(j -> heading.matcher(cells.get(j)).matches())
        .toArray();
  }
}
