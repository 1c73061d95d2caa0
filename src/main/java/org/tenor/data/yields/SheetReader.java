package org.tenor.data.yields;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Units;
import org.tenor.data.yields.Convention.Accrual;

/** Reads the curve in one sheet: finds the dates, the header, the series, and then the numbers. */
final class SheetReader {
  /** A table of one date is small. */
  private static final int MOST_CELLS_OF_ONE_DATE = 20_000;

  private final Options options;
  private final Remarks remarks;
  private final @Nullable DateOrder order;
  private final LocalDate dayZero;
  private final Body body;
  private final Header header;
  private final List<String> notes;

  private SheetReader(Sheet sheet, String title, Options options, Remarks remarks) {
    this.options = options;
    this.remarks = remarks;
    DateOrder declared = options.find(PanelReader.DATE_FORMAT).map(DateOrder::of).orElse(null);
    order = declared;
    dayZero = sheet.dayZero();
    Predicate<String> isDate =
        cell ->
            DateText.isDate(cell)
                || (declared != null && DateText.parseDeclared(cell, declared) != null);
    body = new Body(DateAxis.find(sheet, isDate, remarks), isDate);
    Limits.check(body.numeric.size() + body.textual.size(), Limits.SERIES, "series", remarks);
    header = new Header(body);
    notes = new ArrayList<>(header.notes());
    notes.add(title);
  }

  /**
   * Throws {@link NoYields} if the sheet holds no curve.
   *
   * @param title a sheet's name, which counts as a note; else empty
   */
  static Quotes read(Sheet sheet, String title, Options options, Remarks remarks) {
    try {
      return new SheetReader(sheet, title, options, remarks).quotes();
    } catch (NoYields e) {
      throw isOneDatesCurves(sheet)
          ? new NoYields(
              "it has maturities down the side, but no dates across; a model needs one curve on"
                  + " many dates, not several curves on one")
          : e;
    }
  }

  private Quotes quotes() {
    Layout layout = new Layout(body, header, remarks);
    List<Series> series = namedByNotes(layout.series());
    if (series.isEmpty()) {
      throw new NoYields("no column holds numbers");
    }
    List<Rate> curve;
    try {
      curve = new CurveChoice(series, body, remarks).choose(options);
    } catch (NoYields e) {
      return ofParameters(CurveParameters.among(requested(series), remarks).orElseThrow(() -> e));
    }
    List<Series> chosen = curve.stream().map(Rate::series).toList();
    checkRows(chosen);
    if (!layout.isLong()) {
      new Alignment(body, header, chosen, remarks)
          .check(options.get(PanelReader.COLUMNS, List.of()));
    }
    if (!layout.isLong() && !options.has(PanelReader.COLUMNS)) {
      checkTextColumns(curve);
    }
    Values values = values(chosen);
    Units units = toPercent(values.numbers, values, chosen);
    List<String> headings = header.row() < 0 ? List.of() : body.sheet.row(header.row());
    if (values.dates.size() > 1 && Frequency.of(values.dates) != Frequency.QUARTERLY) {
      // The word cannot mean the dates, then.
      notes.replaceAll(note -> note.replaceAll("(?i)\\(quarterly\\)", "quarterly compounding"));
    }
    Convention convention =
        Convention.of(curve, Publisher.ofTable(notes, headings), notes, options, remarks);
    return new Quotes(
        values.dates,
        curve.stream().map(Rate::maturity).toList(),
        curve.stream().map(rate -> convention.accrual(rate, options)).toList(),
        values.numbers,
        units,
        convention,
        remarks);
  }

  private Quotes ofParameters(CurveParameters parameters) {
    List<Maturity> maturities =
        options.get(PanelReader.MATURITIES, List.of()).stream().distinct().sorted().toList();
    if (maturities.isEmpty()) {
      throw new NoYields(
          "it holds the parameters of a "
              + parameters.model()
              + " curve; say which yields to compute, as in --maturities 1y,2y,5y,10y");
    }
    checkRows(parameters.series());
    Values values = values(parameters.series());
    Limits.checkMemory(2L * Double.BYTES * values.dates.size() * maturities.size(), remarks);
    double[][] yields = parameters.yields(values, maturities, remarks);
    Units units = toPercent(yields, values, parameters.betas());
    remarks.notice("The yields were computed from %s parameters.", parameters.model());
    Series level = parameters.betas().get(0);
    List<Rate> curve =
        maturities.stream()
            .map(maturity -> new Maturities.Found(maturity, Maturities.Basis.CERTAIN, ""))
            .map(
                found -> new Rate(level, found, Rate.Kind.ZERO, Publisher.ofSeries(level.labels())))
            .toList();
    return new Quotes(
        values.dates,
        maturities,
        Collections.nCopies(maturities.size(), Accrual.PLAIN),
        yields,
        units,
        Convention.of(curve, Optional.empty(), notes, options, remarks),
        remarks);
  }

  private List<Series> requested(List<Series> all) {
    return options
        .find(PanelReader.COLUMNS)
        .map(
            items ->
                items.stream()
                    .flatMap(item -> ColumnRequest.parse(item).matches(all).stream())
                    .distinct()
                    .map(all::get)
                    .toList())
        .orElse(all);
  }

  private void checkRows(List<Series> chosen) {
    List<Integer> columns = chosen.stream().map(Series::column).distinct().toList();
    body.checkUndatedRows(columns, remarks);
    if (header.row() >= 0) {
      body.checkWidths(header.row(), columns, remarks);
    }
  }

  private Values values(List<Series> chosen) {
    return new Values(body, body.dates(order, dayZero, remarks), chosen, Span.of(options), remarks);
  }

  /** Finds the yields' units, and puts them in percent. */
  private Units toPercent(double[][] yields, Values values, List<Series> source) {
    Units units =
        new UnitGuess(values.dates, yields, values.hasPercentSigns())
            .decide(options.find(PanelReader.UNITS), Series.labelsOf(source), notes, remarks);
    for (double[] row : yields) {
      Arrays.setAll(
          row,
          j ->
              units != Units.BP && UnitGuess.isSentinel(row[j])
                  ? Double.NaN
                  : units.toPercent(row[j]));
    }
    return units;
  }

  /** A file of one series, or of one day's open, high, low and close, may name it in its title. */
  private List<Series> namedByNotes(List<Series> series) {
    List<Series> candidates =
        series.size() == 1
            ? series
            : series.stream().filter(s -> Words.CLOSE.is(s.name())).toList();
    List<String> titles = notes.stream().filter(MaturityLabel::hasUnit).toList();
    if (candidates.size() != 1
        || titles.stream().map(t -> MaturityLabel.monthsOf(t)).distinct().count() != 1
        || series.stream().anyMatch(s -> MaturityLabel.of(s.name()) != null)
        || (series.size() > 1 && options.has(PanelReader.COLUMNS))) {
      return series;
    }
    remarks.warn("the maturity was taken from '%s'", Remarks.excerpt(titles.get(0)));
    Series only = candidates.get(0);
    List<String> labels = new ArrayList<>(only.labels());
    labels.addAll(titles);
    return List.of(new Series(titles.get(0), labels, null, only.column(), only.entries()));
  }

  /** Such as a column for each country, beside a column of maturities. */
  private static boolean isOneDatesCurves(Sheet sheet) {
    if ((long) sheet.rows() * sheet.columns() > MOST_CELLS_OF_ONE_DATE) {
      return false;
    }
    List<List<String>> rows = IntStream.range(0, sheet.rows()).mapToObj(sheet::row).toList();
    long curveRows =
        rows.stream()
            .filter(row -> row.size() > 1 && MaturityLabel.hasUnit(row.get(0)))
            .filter(row -> row.stream().anyMatch(Numbers::isNumber))
            .count();
    return curveRows > 1
        && rows.stream().flatMap(List::stream).filter(DateText::isDate).distinct().count() <= 1;
  }

  /** A column that is headed like the curve's own must not drop out because it is full of text. */
  private void checkTextColumns(List<Rate> curve) {
    List<String> leftOut = new ArrayList<>();
    for (int column : body.textual) {
      MaturityLabel label = MaturityLabel.of(header.name(column));
      boolean ofTheCurve =
          label != null
              && curve.stream().anyMatch(rate -> rate.found().stem().equals(label.stem()))
              && curve.stream()
                  .noneMatch(rate -> header.name(column).startsWith(rate.series().name()));
      for (int i = 0; ofTheCurve && i < body.rows.length; i++) {
        String cell = body.sheet.cell(body.rows[i], column);
        if (!Numbers.isMissing(cell) && !Numbers.isNumber(cell)) {
          throw remarks.refusalAt(
              body.sheet.place(body.rows[i], column)
                  + " ("
                  + Remarks.excerpt(header.name(column))
                  + ")",
              "'%s' is not a number; mend the column, or leave it out with --columns",
              Remarks.excerpt(cell));
        }
      }
      if (!header.name(column).isEmpty()) {
        leftOut.add(Remarks.excerpt(header.name(column)));
      }
    }
    if (!leftOut.isEmpty()) {
      remarks.notice("Text columns left out: %s.", Text.list(leftOut, 4));
    }
  }
}
