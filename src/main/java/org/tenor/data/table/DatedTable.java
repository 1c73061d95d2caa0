package org.tenor.data.table;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of series by date, in any layout: where its dates and its header are, and its numbers.
 */
public final class DatedTable {
  public final Body body;
  public final Header header;

  private final CellTable table;
  private final Sheet sheet;
  private @Nullable List<LocalDate> dates;

  /** Throws {@link NotFound} if it has no dates. The row of most merit names the columns. */
  public DatedTable(CellTable table, Sheet sheet, ToIntFunction<List<String>> merit) {
    this.table = table;
    this.sheet = sheet;
    DateOrder declared =
        table.input().option(Input.DATE_FORMAT, any -> true).map(DateOrder::of).orElse(null);
    Predicate<String> isDate =
        cell ->
            DateText.isDate(cell)
                || (declared != null && DateText.parseDeclared(cell, declared) != null);
    body = new Body(DateAxis.find(sheet, isDate, table.remarks()), isDate);
    Limits.check(
        body.numeric.size() + body.textual.size(), Limits.SERIES, "series", table.remarks());
    header = new Header(body, merit);
    if (body.numeric.isEmpty()) {
      throw new NotFound("no column holds numbers");
    }
  }

  /** Refuses a row of these series that has no date, or too many cells. */
  public void checkRows(List<Series> chosen) {
    List<Integer> columns = chosen.stream().map(Series::column).distinct().toList();
    body.checkUndatedRows(columns, table.remarks());
    if (header.row() >= 0) {
      body.checkWidths(header.row(), columns, table.remarks());
    }
  }

  /** The numbers of series that are in one unit, and are rates unless they may have any size. */
  public Values values(List<Series> chosen, boolean anySize) {
    if (dates == null) {
      dates =
          DateColumn.read(
              IntStream.of(body.rows).mapToObj(body::date).toList(),
              table,
              sheet.dayZero(),
              i -> body.sheet.place(body.rows[i], body.dateColumn));
    }
    Supplier<Stream<String>> own =
        () ->
            chosen.stream()
                .flatMap(
                    series ->
                        IntStream.of(series.entries())
                            .mapToObj(entry -> body.sheet.cell(body.rows[entry], series.column())));
    Supplier<Stream<String>> all =
        () ->
            IntStream.of(body.rows)
                .boxed()
                .flatMap(row -> body.numeric.stream().map(column -> body.sheet.cell(row, column)));
    return new Values(
        body,
        dates,
        chosen,
        Span.of(table.options()),
        new DecimalMark(table, sheet, own, anySize ? all : own, anySize),
        table.remarks());
  }
}
