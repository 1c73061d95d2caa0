package org.tenor.data.bonds;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.data.Units;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.DateText;
import org.tenor.data.table.HeadedTable;
import org.tenor.data.table.Input;
import org.tenor.data.table.Limits;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Sheet;
import org.tenor.data.table.Span;

/** One table of bonds' quotes or terms, cell by cell. */
final class BondSheet {
  private static final Pattern COUPON_IN_NAME =
      Pattern.compile("(?<![\\d./])(\\d+(?:\\.\\d+)?)(?: (\\d)/(\\d))? ?%");
  private static final Pattern DAY_IN_NAME =
      Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_.]?(\\d\\d)[-_.]?(\\d\\d)(?!\\d)");

  private final CellTable table;
  private final HeadedTable cells;
  private final Map<BondColumn, String> headings = new EnumMap<>(BondColumn.class);
  private Map<String, LocalDate> days = Map.of();

  private BondSheet(CellTable table, HeadedTable cells) {
    this.table = table;
    this.cells = cells;
    for (BondColumn column : BondColumn.values()) {
      column.in(cells).ifPresent(heading -> headings.put(column, heading));
    }
  }

  /** The table's quotes, if it lists bonds. With ids whose terms are known, it need give none. */
  static Optional<BondSheet> ofQuotes(CellTable table, Sheet sheet, Set<String> knownIds) {
    return BondLayouts.ofPublisher(sheet, table.name().isEmpty() ? table.stem() : table.name())
        .map(view -> headed(table, view, knownIds))
        .orElseGet(() -> headed(table, sheet, knownIds))
        .or(
            () ->
                BondLayouts.ofGrid(sheet, knownIds, table.remarks())
                    .flatMap(view -> headed(table, view, knownIds)));
  }

  private static Optional<BondSheet> headed(CellTable table, Sheet sheet, Set<String> knownIds) {
    String quote = BondColumn.any(BondColumn.PRICE, BondColumn.DIRTY, BondColumn.YIELD);
    String[] wanted =
        knownIds.isEmpty()
            ? new String[] {
              BondColumn.any(BondColumn.MATURITY),
              BondColumn.any(BondColumn.COUPON, BondColumn.PRICE, BondColumn.DIRTY),
              quote
            }
            : new String[] {BondColumn.any(BondColumn.ID), quote};
    return HeadedTable.under(table, sheet, Limits.QUOTES, wanted)
        .map(cells -> new BondSheet(table, cells))
        // Some files of yields have a price or a par coupon, but their maturities are lengths.
        .filter(
            found ->
                !knownIds.isEmpty()
                    || IntStream.range(0, Math.min(found.size(), 100))
                        .anyMatch(row -> DateText.isDate(found.text(row, BondColumn.MATURITY))));
  }

  /** The table of {@code --terms}. */
  static BondSheet ofTerms(CellTable table) {
    String terms =
        BondColumn.any(
            BondColumn.COUPON, BondColumn.MATURITY, BondColumn.ISSUE, BondColumn.FIRST_COUPON);
    BondSheet sheet =
        HeadedTable.under(table, table.cells().get(), BondColumn.any(BondColumn.ID), terms)
            .map(cells -> new BondSheet(table, cells))
            .orElseThrow(
                () ->
                    new NotFound(
                        "expected the column id, with coupon, maturity, issue or first_coupon"));
    sheet.readDays(IntStream.range(0, sheet.size()).toArray());
    return sheet;
  }

  int size() {
    return cells.size();
  }

  Remarks remarks() {
    return table.remarks();
  }

  /** Reads the dates of some rows together, since any column may show the order of all. */
  void readDays(int[] rows) {
    days =
        cells.days(
            rows,
            Stream.of(
                    BondColumn.DATE, BondColumn.MATURITY, BondColumn.ISSUE, BondColumn.FIRST_COUPON)
                .map(headings::get)
                .filter(Objects::nonNull)
                .toList());
  }

  /** Empty if the cell is missing. */
  String text(int row, BondColumn column) {
    String heading = headings.get(column);
    return heading == null ? "" : cells.text(row, heading);
  }

  double number(int row, BondColumn column) {
    String heading = headings.get(column);
    return heading == null ? Double.NaN : cells.number(row, heading);
  }

  /** A coupon or a yield in percent. */
  double rate(int row, BondColumn column) {
    double number = number(row, column);
    Units units = table.options().get(Input.UNITS, Units.PERCENT);
    return units == Units.PERCENT || text(row, column).endsWith("%")
        ? number
        : Math.rint(units.toPercent(number) * 1e10) / 1e10;
  }

  /** Whether the file or the user has said what a rate's units are. */
  boolean statesUnits(int row, BondColumn column) {
    String cell = text(row, column);
    return cell.isEmpty() || cell.endsWith("%") || table.options().has(Input.UNITS);
  }

  /** The coupon in its column, or else in the bond's name; NaN if there is none. */
  double coupon(int row) {
    double own = rate(row, BondColumn.COUPON);
    if (!Double.isNaN(own)) {
      return own;
    }
    String name = text(row, BondColumn.NAME);
    if (name.matches("(?i).*\\b(bills?|strips?|zero)\\b.*")) {
      return 0;
    }
    Matcher named = COUPON_IN_NAME.matcher(name);
    if (!named.find()) {
      return Double.NaN;
    }
    double eighths =
        named.group(2) == null
            ? 0
            : Double.parseDouble(named.group(2)) / Double.parseDouble(named.group(3));
    return Double.parseDouble(named.group(1)) + eighths;
  }

  /** Null if the cell is missing. */
  @Nullable LocalDate day(int row, BondColumn column) {
    String cell = text(row, column);
    LocalDate day = days.get(cell);
    if (day == null || column == BondColumn.DATE) {
      return day;
    }
    if (cell.length() < 8
        && Span.in(cell).filter(span -> span.months() > 0).isPresent()
        && !cell.matches("\\d{5}")) {
      throw refusal(row, column, "'%s' names no day, and a bond's payments need one", cell);
    }
    return day;
  }

  /** The day of a row's quote. */
  LocalDate date(int row) {
    if (headings.containsKey(BondColumn.DATE)) {
      return Optional.ofNullable(day(row, BondColumn.DATE))
          .orElseThrow(() -> refusal(row, BondColumn.DATE, "a quote has no date"));
    }
    return table
        .options()
        .find(BondOptions.DATE)
        .or(() -> dayIn(table.name()))
        .or(() -> dayIn(table.stem()))
        .orElseThrow(
            () ->
                remarks()
                    .refusal(
                        "it has no date: give --date, or put one such as 2024-06-28 in its name"));
  }

  InputException refusal(int row, BondColumn column, String pattern, Object... arguments) {
    String heading = headings.get(column);
    return heading == null
        ? remarks().refusalAt(place(row), pattern, arguments)
        : cells.refusal(row, heading, pattern, arguments);
  }

  String place(int row) {
    return cells.rowName(row);
  }

  private static Optional<LocalDate> dayIn(String name) {
    Matcher day = DAY_IN_NAME.matcher(name);
    return day.find()
        ? Span.in(day.group(1) + "-" + day.group(2) + "-" + day.group(3)).map(Span::last)
        : Optional.empty();
  }
}
