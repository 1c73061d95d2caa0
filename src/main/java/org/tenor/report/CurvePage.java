package org.tenor.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.BondReading;
import org.tenor.data.curves.Curves;
import org.tenor.data.curves.DateCurve;

/** The report of {@code tenor curve}. */
public final class CurvePage {
  private static final int POINTS = 160;
  private static final int EARLIER_CURVES = 4;
  private static final List<Maturity> FOLLOWED =
      Stream.of("2y", "5y", "10y").map(Maturity::parse).toList();

  private CurvePage() {}

  /** The page. */
  public static Page of(Curves curves, BondReading read) {
    DateCurve last = last(curves);
    List<String> warnings =
        Stream.concat(read.warnings().stream(), curves.warnings().stream()).toList();
    return new Page(
            "Zero curves from bonds",
            curves.bonds().describe(),
            Html.join(Html.opening(gist(curves)), Html.warnings(warnings)))
        .section(
            "The curve on " + Figures.date(last.date()),
            amongBonds(last, Chart.Size.WIDE),
            Html.pairs(
                List.of(
                    banded(last, DateCurve.Kind.ZERO, "Zero yields"),
                    banded(last, DateCurve.Kind.FORWARD, "Instantaneous forward rates"))),
            Html.table(lastRates(curves)),
            Html.aside(
                "In percent a year, with 90% bands. Zero and forward rates are continuously compounded, and par yields compound as the market's do. A bond's yield depends on its coupon, so its fitted yield need not lie on the par curve."))
        .section("Rich and cheap", BondSection.richAndCheap(curves.bonds(), curves.fits()))
        .section("Over time", curves.byDate().size() > 1 ? overTime(curves) : Html.EMPTY)
        .section(
            "Data and method",
            Html.list(read.notices()),
            Html.paragraph(
                "Each date is fitted to its own bonds' yields. The curve is a posterior mean over all decays or degrees of smoothness, and errors have heavy tails, so a bad quote gets little weight. The bands show how well the bonds fix a curve of this form, and take the bonds' errors as independent. curve.csv leaves out the maturities that a date's bonds do not reach."));
  }

  /** What was fitted and how well, in sentences. */
  public static List<String> gist(Curves curves) {
    int dates = curves.byDate().size();
    String form =
        switch (curves.method()) {
          case SVENSSON -> "Svensson";
          case NELSON_SIEGEL -> "Nelson-Siegel";
          case SMOOTH -> "smooth";
        };
    DateCurve last = last(curves);
    List<String> sentences = new ArrayList<>();
    sentences.add(
        dates == 1
            ? Text.format(
                "A %s curve fits the bonds' yields to %.1f bp (root mean square).",
                form, curves.typicalErrorBp())
            : Text.format(
                "%,d %s curves fit the bonds' yields to %.1f bp (root mean square, on the median date).",
                dates, form, curves.typicalErrorBp()));
    followed(curves).stream()
        .filter(maturity -> Curves.reaches(last, maturity))
        .reduce((shorter, longer) -> longer)
        .ifPresent(
            maturity -> {
              DateCurve.Interval zero = last.rate(DateCurve.Kind.ZERO, maturity.years());
              sentences.add(
                  Text.format(
                      "On %s the %s zero yield was %.2f%%, with a 90%% band from %.2f%% to %.2f%%.",
                      Figures.date(last.date()),
                      maturity,
                      100 * zero.mean(),
                      100 * zero.q5(),
                      100 * zero.q95()));
            });
    return sentences;
  }

  /** The last date's rates, as far as its bonds reach. */
  public static Table lastRates(Curves curves) {
    DateCurve last = last(curves);
    Table table = new Table("rates", "maturity", "zero", "forward", "par");
    for (Maturity maturity : curves.maturities()) {
      if (Curves.reaches(last, maturity)) {
        table.add(
            Stream.concat(
                    Stream.of(maturity.toString()),
                    Stream.of(DateCurve.Kind.values())
                        .map(kind -> last.rate(kind, maturity.years()))
                        .map(
                            rate ->
                                Figures.withBand(
                                    100 * rate.mean(), 100 * rate.q5(), 100 * rate.q95())))
                .toArray());
      }
    }
    return table;
  }

  private static DateCurve last(Curves curves) {
    return curves.byDate().get(curves.byDate().size() - 1);
  }

  private static List<Maturity> followed(Curves curves) {
    List<Maturity> own = curves.maturities();
    return own.containsAll(FOLLOWED)
        ? FOLLOWED
        : Stream.of(own.get(0), own.get(own.size() - 1)).distinct().toList();
  }

  private static Html amongBonds(DateCurve curve, Chart.Size size) {
    double[] lives = curve.quotes().stream().mapToDouble(BondQuote::yearsLeft).toArray();
    double[] years = span(curve);
    List<DateCurve.Interval> par = rates(curve, DateCurve.Kind.PAR, years);
    return withBand(
            new Chart("Bonds on " + Figures.date(curve.date()), "yield, percent a year", size),
            "par curve",
            Colour.BLUE,
            years,
            par)
        .along("years to maturity")
        .dots(
            "fitted",
            Colour.SKY,
            lives,
            IntStream.range(0, lives.length).mapToDouble(i -> 100 * curve.fitted(i)).toArray())
        .dots(
            "quoted",
            Colour.INK,
            lives,
            IntStream.range(0, lives.length).mapToDouble(i -> 100 * curve.observed(i)).toArray())
        .draw();
  }

  private static Html banded(DateCurve curve, DateCurve.Kind kind, String title) {
    double[] years = span(curve);
    return withBand(
            new Chart(title, "percent a year, with a 90% band", Chart.Size.HALF),
            "",
            Colour.BLUE,
            years,
            rates(curve, kind, years))
        .along("maturity, years")
        .draw();
  }

  private static Html overTime(Curves curves) {
    List<DateCurve> all = curves.byDate();
    double[] dates = Chart.years(curves.bonds().dates());
    Chart zeros =
        new Chart("Zero yields", "percent a year, with 90% bands", Chart.Size.WIDE).overTime();
    int series = 0;
    for (Maturity maturity : followed(curves)) {
      DateCurve.Interval none = new DateCurve.Interval(Double.NaN, Double.NaN, Double.NaN);
      List<DateCurve.Interval> rates =
          all.stream()
              .map(
                  curve ->
                      Curves.reaches(curve, maturity)
                          ? curve.rate(DateCurve.Kind.ZERO, maturity.years())
                          : none)
              .toList();
      withBand(zeros, maturity.toString(), Colour.series(series++), dates, rates);
    }
    Html errors =
        new Chart("Errors in yield", "root mean square, basis points", Chart.Size.HALF)
            .overTime()
            .line("", Colour.BLUE, dates, all.stream().mapToDouble(Curves::errorBp).toArray())
            .draw();
    Html counts =
        new Chart("Bonds", "number a date", Chart.Size.HALF)
            .overTime()
            .line(
                "",
                Colour.GREY,
                dates,
                all.stream().mapToDouble(curve -> curve.quotes().size()).toArray())
            .draw();
    List<Html> earlier =
        IntStream.range(0, EARLIER_CURVES)
            .map(k -> k * (all.size() - 1) / EARLIER_CURVES)
            .distinct()
            .mapToObj(t -> amongBonds(all.get(t), Chart.Size.HALF))
            .toList();
    return Html.join(
        zeros.draw(),
        Html.pairs(List.of(errors, counts)),
        Html.fold("Earlier curves among their bonds", "", Html.pairs(earlier)));
  }

  private static double[] span(DateCurve curve) {
    List<BondQuote> quotes = curve.quotes();
    double first =
        Math.min(quotes.get(0).yearsLeft(), quotes.get(quotes.size() - 1).yearsLeft() / 2);
    return Grids.even(first, quotes.get(quotes.size() - 1).yearsLeft(), POINTS);
  }

  private static List<DateCurve.Interval> rates(
      DateCurve curve, DateCurve.Kind kind, double[] years) {
    return Arrays.stream(years).mapToObj(own -> curve.rate(kind, own)).toList();
  }

  private static Chart withBand(
      Chart chart, String name, Colour colour, double[] x, List<DateCurve.Interval> rates) {
    return chart
        .band(
            "",
            colour,
            x,
            rates.stream().mapToDouble(rate -> 100 * rate.q5()).toArray(),
            rates.stream().mapToDouble(rate -> 100 * rate.q95()).toArray())
        .line(name, colour, x, rates.stream().mapToDouble(rate -> 100 * rate.mean()).toArray());
  }
}
