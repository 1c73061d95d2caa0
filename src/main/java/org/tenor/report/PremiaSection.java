package org.tenor.report;

import static org.tenor.report.Grids.numbers;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.ExcessReturns;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Premia.Row;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.report.Chart.Size;
import org.tenor.run.Run;

/** Term premia and expected excess returns, if the run holds them. */
final class PremiaSection {

  static final String NO_BANDS =
      " There are no bands, as the fit has no replicates or too many of them are explosive.";

  private PremiaSection() {}

  static Html of(Run run) {
    List<Row> premia = run.rows(Premia.SCHEMA);
    if (premia.isEmpty()) {
      return Html.EMPTY;
    }
    Map<Term, List<Row>> terms = Grids.by(premia, Row::maturity);
    Term leading = Term.leading(terms.keySet());
    YieldPanel panel = run.result().problem().panel();
    double end = Scale.years(panel.dates().get(panel.size() - 1));
    List<Row> others = premia.stream().filter(row -> !row.maturity().equals(leading)).toList();
    String bands =
        run.result().account().estimate().isEmpty()
            ? "Lines are posterior means, and bands carry the uncertainty of parameters and states."
            : "Lines are at the estimate"
                + (Double.isNaN(premia.get(0).premiumQ5())
                    ? "." + NO_BANDS
                    : ", and bands come from its replicates.");
    return Html.join(
        Html.warnings(Premia.caveat(run.result().problem().model()).stream().toList()),
        charts(leading, terms.getOrDefault(leading, List.of()), end, Size.WIDE),
        Html.aside(
            "The expected part is the rate that would hold if risk had no price; the term premium"
                + " is the rest. "
                + bands),
        curve(premia, run.rows(Changes.SCHEMA), Size.WIDE),
        latest(premia),
        AnchorSection.sources(run),
        Html.fold(
            "The other maturities",
            Text.list(Grids.by(others, Row::maturity).keySet(), 12),
            Html.pairs(
                Grids.each(
                    others, Row::maturity, (term, own) -> charts(term, own, end, Size.HALF)))),
        Html.fold(
            "Expected excess returns",
            "held for a year, over the 1y yield",
            Html.pairs(
                Grids.each(
                    run.rows(ExcessReturns.SCHEMA),
                    ExcessReturns.Row::maturity,
                    PremiaSection::returns))));
  }

  private static Html charts(Term term, List<Row> own, double sampleEnd, Size size) {
    double[] dates = Grids.dates(own, Row::date);
    double carried = dates[dates.length - 1] > sampleEnd ? sampleEnd : Double.NaN;
    return Html.join(
        new Chart("Term premium in the " + term.describe(), "percent a year", size)
            .overTime()
            .line("premium", Colour.BLUE, dates, numbers(own, Row::premium))
            .band(
                "90% band",
                Colour.BLUE, dates, numbers(own, Row::premiumQ5), numbers(own, Row::premiumQ95))
            .markX("end of the estimation sample", Colour.GREY, carried)
            .draw(),
        new Chart("The " + term.describe() + " and its expected part", "percent a year", size)
            .overTime()
            .line("fitted", Colour.INK, dates, numbers(own, Row::fitted))
            .line("expected", Colour.GREEN, dates, numbers(own, Row::expected))
            .markX("", Colour.GREY, carried)
            .draw());
  }

  private static Html latest(List<Row> premia) {
    List<Row> last = Premia.latest(premia);
    String date = last.get(0).date().toString();
    Table table =
        new Table("latest", date, "fitted, %", "expected, %", "premium, bp", "5%, bp", "95%, bp");
    for (Row row : last) {
      table.add(
          row.maturity(),
          Figures.fixed(row.fitted(), 2),
          Figures.fixed(row.expected(), 2),
          Figures.fixed(100 * row.premium(), 0),
          Figures.fixed(100 * row.premiumQ5(), 0),
          Figures.fixed(100 * row.premiumQ95(), 0));
    }
    return Html.table(table);
  }

  private static Html returns(Term term, List<ExcessReturns.Row> own) {
    double[] dates = Grids.dates(own, row -> row.date());
    return new Chart(term + " bond", "percent", Size.HALF)
        .overTime()
        .line("expected excess return", Colour.BLUE, dates, numbers(own, row -> row.mean()))
        .band("90% band", Colour.BLUE, dates, numbers(own, r -> r.q5()), numbers(own, r -> r.q95()))
        .draw();
  }

  /** The last curve with its expected part, and the curve from which any change is shown. */
  static Html curve(List<Row> premia, List<Changes.Row> changes, Size size) {
    List<Row> spot =
        premia.stream()
            .filter(row -> !row.maturity().isForward())
            .sorted(Comparator.comparing(Row::date).thenComparing(row -> row.maturity().end()))
            .toList();
    List<Row> now = Premia.latest(spot);
    if (now.size() < 2) {
      return Html.EMPTY;
    }
    double[] years = numbers(now, row -> row.maturity().end().years());
    Chart chart =
        new Chart("The curve and its expected part", "percent a year", size)
            .along("maturity, years")
            .line(
                Figures.date(now.get(0).date()),
                Colour.INK,
                years,
                numbers(now, row -> Split.of(row).whole()));
    if (!changes.isEmpty()) {
      LocalDate from = changes.get(0).from();
      List<Row> then = spot.stream().filter(row -> row.date().equals(from)).toList();
      chart.thinLine(
          Figures.date(from), Colour.GREY, years, numbers(then, row -> Split.of(row).whole()));
    }
    return chart
        .line("expected short rates", Colour.GREEN, years, numbers(now, Row::expected))
        .band(
            "90% band",
            Colour.GREEN, years, numbers(now, Row::expectedQ5), numbers(now, Row::expectedQ95))
        .draw();
  }
}
