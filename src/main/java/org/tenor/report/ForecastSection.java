package org.tenor.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.ForecastTables;
import org.tenor.analysis.LiftOff;
import org.tenor.base.Table;
import org.tenor.report.Chart.Size;
import org.tenor.run.Run;

/** Fan charts, the chance of negative yields and the time to lift-off, if the run holds them. */
final class ForecastSection {
  private static final int MOST_CHARTS = 12;

  private ForecastSection() {}

  static Html of(Run run) {
    return run.analysis(ForecastTables.FORECAST)
        .flatMap(table -> run.analysis(ForecastTables.FAN).map(fans -> draw(run, table, fans)))
        .orElse(Html.EMPTY);
  }

  private static Html draw(Run run, Table forecast, Table fans) {
    List<String> terms = fans.distinct("maturity");
    List<String> leading =
        Stream.of(terms.get(0), PremiaSection.leading(terms)).distinct().toList();
    List<String> others =
        terms.stream().filter(term -> !leading.contains(term)).limit(MOST_CHARTS).toList();
    double chance = StatUtils.max(forecast.numbers("chance_negative"));
    return Html.join(
        fans(fans, leading),
        Html.aside(
            "Forecasts from "
                + ForecastTables.origin(fans)
                + ", in percent a year: below, the mean and the 90% range. They are of the model's"
                + " yields, from which observed ones differ by the pricing errors."),
        Html.table(grid(forecast, ForecastSection::meanAndRange)),
        Html.fold("The other maturities", String.join(", ", others), fans(fans, others)),
        Html.fold(
            "Chance of a negative yield",
            chance < 0.005 ? "under 1%" : "up to " + Figures.percent(chance),
            Html.table(
                grid(
                    forecast,
                    row -> Figures.fixed(100 * row.number(0, "chance_negative"), 1) + "%"))),
        run.analysis(LiftOff.TABLE).map(ForecastSection::liftOff).orElse(Html.EMPTY));
  }

  private static Html fans(Table fans, List<String> terms) {
    List<Html> charts = new ArrayList<>();
    for (String term : terms) {
      Table own = fans.where("maturity", term);
      double[] dates = Grids.dates(own);
      charts.add(
          new Chart(term + " yield", "percent a year", Size.HALF)
              .overTime()
              .line("observed", Colour.INK, dates, own.numbers("observed"))
              .band("50% and 90% bands", Colour.BLUE, dates, own.numbers("q5"), own.numbers("q95"))
              .band("", Colour.BLUE, dates, own.numbers("q25"), own.numbers("q75"))
              .line("median", Colour.BLUE, dates, own.numbers("q50"))
              .draw());
    }
    return Html.pairs(charts);
  }

  /** A row for each maturity, and a column for each horizon. */
  private static Table grid(Table forecast, Function<Table, String> cell) {
    List<String> horizons = forecast.distinct("horizon");
    Stream<String> headings = Stream.concat(Stream.of(""), horizons.stream().map(h -> "in " + h));
    Table grid = new Table("forecast", headings.toArray(String[]::new));
    for (String term : forecast.distinct("maturity")) {
      Table own = forecast.where("maturity", term);
      Stream<String> cells = horizons.stream().map(h -> cell.apply(own.where("horizon", h)));
      grid.add(Stream.concat(Stream.of(term + " yield"), cells).toArray());
    }
    return grid;
  }

  private static String meanAndRange(Table row) {
    return Figures.fixed(row.number(0, "mean"), 2)
        + " ("
        + Figures.fixed(row.number(0, "q5"), 1)
        + ", "
        + Figures.fixed(row.number(0, "q95"), 1)
        + ")";
  }

  private static Html liftOff(Table table) {
    Html words = Html.join(Html.heading("Lift-off"), Html.paragraph(LiftOff.describe(table)));
    if (!LiftOff.isPending(table)) {
      return words;
    }
    double[] chance = Grids.scaled(table.numbers("chance"), 100);
    double[] dates = Grids.dates(table);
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
