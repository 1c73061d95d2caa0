package org.tenor.data.table;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Options;

/** Days that a user lists: between commas, or in a file's column. */
public final class DateList {
  private static final int MOST = 5000;
  private static final String HEADING = "dates?|days?";

  private DateList() {}

  /**
   * The days in order, each once. A file has them in a column headed {@code date}, or else in its
   * first, under any one heading.
   *
   * @param option the one that gave them, for a refusal
   */
  public static List<LocalDate> read(
      String option, String given, Options command, Consumer<String> warning) {
    List<LocalDate> days =
        FileNames.exists(given)
            ? Input.readAll(
                Input.further(
                    given, command, List.of(Input.DATE_FORMAT, Input.ENCODING, Input.SHEET)),
                "dates",
                DateList::in,
                warning)
            : Stream.of(given.split(",", -1)).map(text -> typed(option, text.strip())).toList();
    if (days.isEmpty() || days.size() > MOST) {
      throw new InputException(
          "--%s holds %d dates, and needs from 1 to %,d", option, days.size(), MOST);
    }
    return days.stream().sorted().distinct().toList();
  }

  private static LocalDate typed(String option, String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new InputException(
          "--%s: '%s' is no file, and no day such as 2024-06-12", option, Remarks.excerpt(text));
    }
  }

  private static List<LocalDate> in(CellTable table) {
    Sheet sheet = table.cells().get();
    Limits.check(sheet.rows(), 2 * MOST, "rows", table.remarks());
    String heading = table.picked().isEmpty() ? HEADING : Pattern.quote(table.picked().get(0));
    Optional<HeadedTable> headed = HeadedTable.under(table, sheet, heading);
    if (headed.isEmpty() && !table.picked().isEmpty()) {
      throw new NotFound("it has no part %s", table.picked().get(0));
    }
    return headed.map(rows -> rows.dates(heading)).orElseGet(() -> inFirstColumn(table, sheet));
  }

  private static List<LocalDate> inFirstColumn(CellTable table, Sheet sheet) {
    // A heading has no digit, so a first date that is mistyped is refused and not passed over.
    int[] rows =
        IntStream.range(0, sheet.rows())
            .filter(row -> !sheet.cell(row, 0).isEmpty() && !sheet.cell(row, 0).startsWith("#"))
            .dropWhile(row -> sheet.cell(row, 0).matches("\\D*"))
            .toArray();
    if (rows.length == 0) {
      throw new NotFound("expected a column of dates");
    }
    if (rows.length == 1 && sheet.row(rows[0]).stream().allMatch(DateText::isDate)) {
      return DateColumn.read(
          sheet.row(rows[0]), table, sheet.dayZero(), j -> sheet.place(rows[0], j));
    }
    return DateColumn.read(
        IntStream.of(rows).mapToObj(row -> sheet.cell(row, 0)).toList(),
        table,
        sheet.dayZero(),
        i -> sheet.place(rows[i], 0));
  }
}
