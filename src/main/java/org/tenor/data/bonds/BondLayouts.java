package org.tenor.data.bonds;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Text;
import org.tenor.data.table.DateText;
import org.tenor.data.table.Limits;
import org.tenor.data.table.Numbers;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Sheet;
import org.tenor.data.table.Words;
import org.tenor.math.Quantiles;

/** Shows the layouts that are not a row for each quote under known headings as if they were. */
final class BondLayouts {
  private static final Pattern CUSIP = Pattern.compile("912\\w{5}\\d");
  private static final Pattern SLASHED = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4})");
  private static final int SEARCHED = 30;

  /** No yield in percent is usually above it, and no price per 100 below. */
  private static final double LEAST_PRICE = 45;

  private BondLayouts() {}

  /**
   * A view with a header, and then the rows that the cells' functions give.
   *
   * @param places the row of the sheet that each stands for
   */
  private record Recast(
      Sheet sheet,
      int size,
      IntUnaryOperator places,
      List<String> headings,
      List<IntFunction<String>> cells)
      implements Sheet.View {
    @Override
    public int rows() {
      return size + 1;
    }

    @Override
    public int columns() {
      return headings.size();
    }

    @Override
    public int source(int row) {
      return places.applyAsInt(Math.max(0, row - 1));
    }

    @Override
    public String cell(int row, int column) {
      return row == 0 ? headings.get(column) : cells.get(column).apply(row - 1);
    }

    @Override
    public String columnName(int column) {
      return "the " + headings.get(column);
    }

    @Override
    public LocalDate dayZero() {
      return sheet.dayZero();
    }
  }

  /** The view of a publisher's sheet, if it is one. */
  static Optional<Sheet> ofPublisher(Sheet sheet, String name) {
    if (sheet.rows() == 0) {
      return Optional.empty();
    }
    return treasuryDirect(sheet).or(() -> tesouro(sheet, name));
  }

  /** CUSIP, type, coupon as a fraction, maturity, call date, and three prices with 0 for none. */
  private static Optional<Sheet> treasuryDirect(Sheet sheet) {
    int last = sheet.rows() - 1;
    if (!CUSIP.matcher(sheet.cell(last, 0)).matches()
        || !sheet.cell(last, 1).matches("(?i)market based .*|tips")) {
      return Optional.empty();
    }
    int first = CUSIP.matcher(sheet.cell(0, 0)).matches() ? 0 : 1;
    return Optional.of(
        recast(
            sheet,
            first,
            List.of("id", "type", "coupon", "maturity", "call date", "price"),
            List.of(
                row -> sheet.cell(row, 0),
                row -> sheet.cell(row, 1),
                row -> percent(sheet.cell(row, 2)),
                row -> iso(sheet.cell(row, 3), /* dayFirst= */ false),
                row -> sheet.cell(row, 4),
                row -> closing(sheet, row))));
  }

  /** The closing price, or before the close the mean of those for buying and selling. */
  private static String closing(Sheet sheet, int row) {
    if (Numbers.parse(sheet.cell(row, 7)) != 0 && !sheet.cell(row, 7).isEmpty()) {
      return sheet.cell(row, 7);
    }
    OptionalDouble mean =
        IntStream.of(5, 6)
            .mapToDouble(column -> Numbers.parse(sheet.cell(row, column)))
            .filter(price -> price > 0)
            .average();
    return mean.isPresent() ? Text.exact(mean.getAsDouble()) : "";
  }

  /** Tesouro Direto's quotes to buyers, per 1,000: one list, or a sheet for each bond. */
  private static Optional<Sheet> tesouro(Sheet sheet, String name) {
    boolean list = Words.fold(sheet.cell(0, 0)).equals("tipo titulo");
    int header = list ? 0 : 1;
    if (sheet.rows() <= header || !(list || Words.fold(sheet.cell(0, 0)).equals("vencimento"))) {
      return Optional.empty();
    }
    List<String> headings = sheet.row(header).stream().map(Words::fold).toList();
    int date = starting(headings, list ? "data base" : "dia");
    int due = starting(headings, "data vencimento");
    int rate = starting(headings, "taxa compra");
    int price = starting(headings, "pu compra");
    if (date < 0 || rate < 0 || price < 0 || (list && due < 0)) {
      return Optional.empty();
    }
    IntFunction<String> type = row -> list ? sheet.cell(row, 0) : name;
    IntFunction<String> maturity =
        row -> iso(list ? sheet.cell(row, due) : sheet.cell(0, 1), /* dayFirst= */ true);
    Map<String, String> codes = new HashMap<>();
    IntFunction<String> code = row -> codes.computeIfAbsent(type.apply(row), BondLayouts::code);
    return Optional.of(
        recast(
            sheet,
            header + 1,
            List.of("date", "id", "name", "coupon", "maturity", "yield", "dirty"),
            List.of(
                row -> iso(sheet.cell(row, date), /* dayFirst= */ true),
                row ->
                    code.apply(row).replace("-", "") + "-" + maturity.apply(row).replace("-", ""),
                type,
                row ->
                    code.apply(row).equals("NTN-F")
                        ? "10"
                        : code.apply(row).equals("LTN") ? "0" : "",
                maturity,
                row -> list ? sheet.cell(row, rate) : percent(sheet.cell(row, rate)),
                row -> shifted(sheet.cell(row, price), -1))));
  }

  private static String code(String type) {
    String name = Words.fold(type);
    if (name.matches("ntn-?f.*|tesouro prefixado com juros.*")) {
      return "NTN-F";
    }
    return name.matches("ltn.*|tesouro prefixado.*") ? "LTN" : type;
  }

  /**
   * Dates down and bonds across, or the other way round. The bonds' terms stand in rows above the
   * quotes, or are known by their ids.
   */
  static Optional<Sheet> ofGrid(Sheet given, Set<String> knownIds, Remarks remarks) {
    return Stream.of(given, new Sheet.Transposed(given))
        .flatMap(sheet -> grid(sheet, knownIds, remarks).stream())
        .findFirst();
  }

  private static Optional<Sheet> grid(Sheet sheet, Set<String> knownIds, Remarks remarks) {
    int top = Math.min(SEARCHED, sheet.rows());
    int first =
        IntStream.range(0, top)
            .filter(row -> DateText.isDate(sheet.cell(row, 0)))
            .findFirst()
            .orElse(0);
    int coupon = labelled(sheet, first, BondColumn.COUPON);
    int maturity = labelled(sheet, first, BondColumn.MATURITY);
    int id =
        IntStream.range(0, first)
            .filter(row -> sheet.row(row).stream().anyMatch(knownIds::contains))
            .findFirst()
            .orElse(labelled(sheet, first, BondColumn.ID));
    boolean described = coupon >= 0 && maturity >= 0 && DateText.isDate(sheet.cell(maturity, 1));
    int bonds = sheet.columns() - 1;
    if (bonds < 1 || !(described || (id >= 0 && !knownIds.isEmpty()))) {
      return Optional.empty();
    }
    Limits.check((long) (sheet.rows() - first) * bonds, Limits.QUOTES, "cells of bonds", remarks);
    int size = (sheet.rows() - first) * bonds;
    IntFunction<String> value = k -> sheet.cell(first + k / bonds, 1 + k % bonds);
    boolean prices =
        Quantiles.of(
                IntStream.range(0, size)
                    .mapToDouble(k -> Numbers.parse(value.apply(k)))
                    .filter(Double::isFinite)
                    .toArray(),
                0.5)
            > LEAST_PRICE;
    remarks.notice("By their size, the figures are %s.", prices ? "clean prices" : "yields");
    IntFunction<IntFunction<String>> above =
        row -> k -> row < 0 ? "" : sheet.cell(row, 1 + k % bonds);
    return Optional.of(
        new Recast(
            sheet,
            size,
            k -> first + k / bonds,
            List.of("date", "id", "coupon", "maturity", prices ? "price" : "yield"),
            List.of(
                k -> sheet.cell(first + k / bonds, 0),
                above.apply(id),
                above.apply(coupon),
                above.apply(maturity),
                value)));
  }

  private static int labelled(Sheet sheet, int rows, BondColumn column) {
    return IntStream.range(0, rows)
        .filter(row -> sheet.cell(row, 0).matches("(?i)" + BondColumn.any(column)))
        .findFirst()
        .orElse(-1);
  }

  private static Sheet recast(
      Sheet sheet, int first, List<String> headings, List<IntFunction<String>> cells) {
    return new Recast(
        sheet,
        sheet.rows() - first,
        k -> first + k,
        headings,
        cells.stream().<IntFunction<String>>map(cell -> k -> cell.apply(first + k)).toList());
  }

  private static int starting(List<String> headings, String start) {
    return IntStream.range(0, headings.size())
        .filter(column -> headings.get(column).startsWith(start))
        .findFirst()
        .orElse(-1);
  }

  /** The publisher's order of day and month is known, where a short file might leave it open. */
  private static String iso(String cell, boolean dayFirst) {
    Matcher parts = SLASHED.matcher(cell);
    return parts.matches()
        ? parts.group(3)
            + "-"
            + padded(parts.group(dayFirst ? 2 : 1))
            + "-"
            + padded(parts.group(dayFirst ? 1 : 2))
        : cell;
  }

  private static String padded(String number) {
    return number.length() == 1 ? "0" + number : number;
  }

  private static String percent(String fraction) {
    return fraction.endsWith("%") || !Numbers.isNumber(fraction)
        ? fraction
        : shifted(fraction, 2) + "%";
  }

  /** A cell's number times a power of ten, with no trace of binary rounding. */
  private static String shifted(String cell, int places) {
    return Numbers.isNumber(cell)
        ? Text.exact(Math.rint(Numbers.parse(cell) * Math.pow(10, places + 9)) / 1e9)
        : cell;
  }
}
