package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Options;
import org.tenor.data.Frequency;
import org.tenor.data.Grid;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Units;
import org.tenor.data.table.Body;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.DateText;
import org.tenor.data.table.DatedTable;
import org.tenor.data.table.Header;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.Limits;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Numbers;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Series;
import org.tenor.data.table.Sheet;
import org.tenor.data.table.Values;
import org.tenor.data.yields.Convention.Accrual;

/** Reads the curve in one sheet: finds the dates, the header, the series, and then the numbers. */
final class SheetReader {
  /** A table of one date is small. */
  private static final int MOST_CELLS_OF_ONE_DATE = 20_000;

  private final Options options;
  private final Remarks remarks;
  private final CellTable table;
  private final DatedTable dated;
  private final boolean real;
  private final Body body;
  private final Header header;
  private final List<String> notes;

  private SheetReader(CellTable table, Sheet sheet, String title, boolean real) {
    this.table = table;
    this.real = real;
    options = table.options();
    remarks = table.remarks();
    dated = new DatedTable(table, sheet, Maturities::score);
    body = dated.body;
    header = dated.header;
    notes = new ArrayList<>(header.notes());
    notes.add(title);
  }

  /**
   * Throws {@link NotFound} if the sheet holds no curve.
   *
   * @param title a sheet's name, which counts as a note; else empty
   */
  static Quotes read(CellTable table, Sheet sheet, String title, boolean real) {
    try {
      return new SheetReader(table, sheet, title, real).quotes();
    } catch (NotFound e) {
      throw isOneDatesCurves(sheet)
          ? new NotFound(
              "it has maturities down the side, but no dates across; a model needs one curve on"
                  + " many dates, not several curves on one")
          : e;
    }
  }

  private Quotes quotes() {
    Layout layout = new Layout(body, header, remarks);
    List<Series> series = namedByNotes(layout.series());
    if (series.isEmpty()) {
      throw new NotFound("no column holds numbers");
    }
    List<Rate> curve;
    try {
      curve = new CurveChoice(series, body, real, remarks).choose(options);
    } catch (NotFound e) {
      return ofParameters(CurveParameters.among(requested(series), remarks).orElseThrow(() -> e));
    }
    List<Series> chosen = curve.stream().map(Rate::series).toList();
    dated.checkRows(chosen);
    if (!layout.isLong()) {
      new Alignment(body, header, chosen, remarks)
          .check(options.get(PanelReader.COLUMNS, List.of()));
    }
    if (!layout.isLong() && !options.has(PanelReader.COLUMNS)) {
      checkTextColumns(curve);
    }
    Values values = dated.values(chosen, /* anySize= */ false);
    Units units = toPercent(values.numbers, values, chosen);
    Plausibility.blankZeros(
        new Grid(values.dates, curve.stream().map(Rate::maturity).toList(), values.numbers),
        remarks);
    List<String> headings = header.row() < 0 ? List.of() : body.sheet.row(header.row());
    if (values.dates.size() > 1 && Frequency.of(values.dates) != Frequency.QUARTERLY) {
      // The word cannot mean the dates, then.
      notes.replaceAll(note -> note.replaceAll("(?i)\\(quarterly\\)", "quarterly compounding"));
    }
    Convention convention =
        Convention.of(curve, Publisher.ofTable(notes, headings), notes, table, real);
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
      throw new NotFound(
          "it holds the parameters of a "
              + parameters.model()
              + " curve; say which yields to compute, as in --maturities 1y,2y,5y,10y");
    }
    dated.checkRows(parameters.series());
    Values values = dated.values(parameters.series(), /* anySize= */ false);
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
        Convention.of(curve, Optional.empty(), notes, table, real),
        remarks);
  }

  private List<Series> requested(List<Series> all) {
    return options
        .find(PanelReader.COLUMNS)
        .map(
            items ->
                items.stream()
                    .flatMap(
                        item -> Series.matching(ColumnRequest.parse(item).text(), all).stream())
                    .distinct()
                    .map(all::get)
                    .toList())
        .orElse(all);
  }

  /** Finds the yields' units, and puts them in percent. */
  private Units toPercent(double[][] yields, Values values, List<Series> source) {
    Units units =
        new UnitGuess(values.dates, yields, values.hasPercentSigns())
            .decide(table, Series.labelsOf(source), notes, real);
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
            : series.stream().filter(s -> RateWords.CLOSE.is(s.name())).toList();
    List<String> titles = notes.stream().filter(note -> Maturities.months(note) >= 0).toList();
    if (candidates.size() != 1
        || titles.stream().map(t -> Maturities.months(t)).distinct().count() != 1
        || series.stream().anyMatch(s -> Maturities.label(s.name()) != null)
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
            .filter(row -> row.size() > 1 && LengthLabel.hasUnit(row.get(0)))
            .filter(row -> row.stream().anyMatch(Numbers::isNumber))
            .count();
    return curveRows > 1
        && rows.stream().flatMap(List::stream).filter(DateText::isDate).distinct().count() <= 1;
  }

  /** A column that is headed like the curve's own must not drop out because it is full of text. */
  private void checkTextColumns(List<Rate> curve) {
    List<String> leftOut = new ArrayList<>();
    for (int column : body.textual) {
      LengthLabel label = Maturities.label(header.name(column));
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
    remarks.leftOut("Text columns left out", leftOut);
  }
}
