package org.tenor.report;

import static org.tenor.report.Grids.numbers;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.LiftOffTimes;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.Outlook.Fan;
import org.tenor.analysis.forecast.Outlook.Row;
import org.tenor.analysis.forecast.Policy;
import org.tenor.base.Pivot;
import org.tenor.base.Text;
import org.tenor.report.Chart.Size;

/** Fan charts, the chance of negative yields and the time to lift-off. */
final class ForecastSection {
  private ForecastSection() {}

  static Html of(Outlook outlook, List<Policy.Row> policy) {
    List<Term> terms = outlook.fans().stream().map(Fan::maturity).distinct().toList();
    List<Term> leading = List.of(terms.get(0), Term.leading(terms));
    List<Term> others = terms.stream().filter(term -> !leading.contains(term)).toList();
    double chance = StatUtils.max(numbers(outlook.rows(), Row::chanceNegative));
    boolean banded = outlook.rows().stream().noneMatch(row -> Double.isNaN(row.q5()));
    return Html.join(
        fans(outlook, leading),
        Html.aside(
            "Forecasts from "
                + outlook.origin()
                + ", in percent a year: below, the mean"
                + (banded ? " and the 90% range." : "." + PremiaSection.NO_BANDS)
                + " Where pricing errors persist, they start from the last observed yields, and else from the model's."),
        grid(outlook, ForecastSection::meanAndRange),
        policy.size() < 2 ? Html.EMPTY : policy(policy, Size.WIDE).draw(),
        Html.fold("The other maturities", Text.list(others, 12), fans(outlook, others)),
        Double.isNaN(chance)
            ? Html.EMPTY
            : Html.fold(
                "Chance of a negative yield",
                chance < 0.005 ? "under 1%" : "up to " + Figures.percent(chance),
                grid(outlook, row -> Figures.fixed(100 * row.chanceNegative(), 1) + "%")),
        outlook.liftOff().map(ForecastSection::liftOff).orElse(Html.EMPTY));
  }

  private static Html fans(Outlook outlook, List<Term> terms) {
    List<Fan> shown = outlook.fans().stream().filter(f -> terms.contains(f.maturity())).toList();
    return Html.pairs(
        Grids.each(
            shown,
            Fan::maturity,
            (term, own) -> fan(term.describe(), "percent a year", own).draw()));
  }

  static Chart fan(String title, String unit, List<Fan> own) {
    double[] dates = Grids.dates(own, Fan::date);
    return new Chart(title, unit, Size.HALF)
        .overTime()
        .line("observed", Colour.INK, dates, numbers(own, Fan::observed))
        .band(
            "50% and 90% bands", Colour.BLUE, dates, numbers(own, Fan::q5), numbers(own, Fan::q95))
        .band("", Colour.BLUE, dates, numbers(own, Fan::q25), numbers(own, Fan::q75))
        .line("median", Colour.BLUE, dates, numbers(own, Fan::q50));
  }

  static Chart policy(List<Policy.Row> rows, Size size) {
    List<Policy.Row> path =
        rows.stream().sorted(Comparator.comparing(row -> row.horizon().end())).toList();
    double[] years = numbers(path, row -> row.horizon().end().years());
    return new Chart("The short rate ahead", "percent a year", size)
        .along("years ahead")
        .line("expected", Colour.GREEN, years, numbers(path, Policy.Row::expected))
        .band(
            "90% range of outcomes",
            Colour.GREEN, years, numbers(path, Policy.Row::q5), numbers(path, Policy.Row::q95))
        .line("forward rate", Colour.INK, years, numbers(path, Policy.Row::forward));
  }

  /** A row for each maturity, and a column for each horizon. */
  private static Html grid(Outlook outlook, Function<Row, String> cell) {
    Pivot grid = new Pivot();
    for (Row row : outlook.rows()) {
      grid.put(row.maturity() + " yield", "in " + row.horizon(), cell.apply(row));
    }
    return Html.table(grid.table());
  }

  private static String meanAndRange(Row row) {
    String range = Figures.fixed(row.q5(), 1) + ", " + Figures.fixed(row.q95(), 1);
    return Figures.fixed(row.mean(), 2) + (Double.isNaN(row.q5()) ? "" : " (" + range + ")");
  }

  private static Html liftOff(LiftOffTimes times) {
    Html words = Html.join(Html.heading("Lift-off"), Html.paragraph(times.describe()));
    if (!times.isPending()) {
      return words;
    }
    double[] chance = numbers(times.rows(), row -> 100 * row.chance());
    double[] dates = Grids.dates(times.rows(), row -> row.date());
    return Html.join(
        words,
        new Chart("Chance that the short rate has left the bound", "percent", Size.WIDE)
            .overTime()
            .yRange(0, 100)
            .band("", Colour.BLUE, dates, new double[dates.length], chance)
            .line("", Colour.BLUE, dates, chance)
            .draw());
  }
}
