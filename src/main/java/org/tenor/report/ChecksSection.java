package org.tenor.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.tenor.analysis.ModelChecks;
import org.tenor.analysis.PricingGap;
import org.tenor.base.Table;
import org.tenor.report.Chart.Size;
import org.tenor.run.Run;

/** The model against features of the data that it was not fitted to, if the run holds them. */
final class ChecksSection {
  private static final double FARTHEST_SLOPE = 10;
  private static final String MATURITY = "maturity, years";

  private ChecksSection() {}

  static Html of(Run run) {
    return Html.join(
        draw(run, PricingGap.NAME, ChecksSection::pricingGap),
        Html.fold(
            "Campbell-Shiller regressions",
            "does the model explain how the slope predicts yields?",
            draw(run, ModelChecks.CAMPBELL_SHILLER, ChecksSection::slopes)),
        Html.fold(
            "Means and standard deviations",
            "the stationary law against the sample",
            draw(run, ModelChecks.MOMENTS, ChecksSection::moments)),
        Html.fold(
            "Conditional volatility",
            "the model against GARCH",
            draw(run, ModelChecks.VOLATILITY, ChecksSection::volatility),
            draw(run, ModelChecks.VOLATILITY_FIT, table -> Html.table(Tables.readable(table)))));
  }

  private static Html draw(Run run, String name, Function<Table, Html> drawing) {
    return run.analysis(name).map(drawing).orElse(Html.EMPTY);
  }

  private static Html pricingGap(Table table) {
    double largest = Arrays.stream(table.numbers("largest_bp")).max().orElse(Double.NaN);
    return Html.join(
        Html.aside(
            "This run prices bonds by an approximation. At the estimate it is within "
                + Figures.fixed(largest, 1)
                + " basis points of exact, simulated prices, on dates spread across the sample."),
        Html.fold("Pricing approximation", "by maturity", Html.table(Tables.readable(table))));
  }

  private static Html slopes(Table table) {
    double[] years = table.numbers("years");
    double[] model = table.numbers("model");
    // A model whose spread hardly moves has a vast slope, which would flatten the data's.
    double reach =
        FARTHEST_SLOPE + Arrays.stream(table.numbers("data")).map(Math::abs).max().orElse(0);
    double[] near = Arrays.stream(model).map(b -> Math.abs(b) > reach ? Double.NaN : b).toArray();
    String unit =
        Arrays.equals(model, near) ? "LPY(i)" : "LPY(i); the model is partly off the scale";
    Html plain =
        withErrors(new Chart("Slopes", unit, Size.HALF), table, "data", "data")
            .line("model", Colour.BLUE, years, near)
            .dots("", Colour.BLUE, years, near)
            .markY("expectations hypothesis", Colour.INK, 1)
            .draw();
    Html adjusted =
        withErrors(
                new Chart("Slopes without the term premia", "LPY(ii)", Size.HALF),
                table,
                "adjusted",
                "data less the model's premia")
            .markY("if the model is right", Colour.BLUE, 1)
            .draw();
    return Html.join(
        Html.pairs(List.of(plain, adjusted)),
        Html.aside(
            "The change in a yield over "
                + table.text(0, "holding")
                + " is regressed on its scaled spread. Bands are two Newey-West standard errors"
                + " each way, and the blue lines should lie within them."));
  }

  private static Chart withErrors(Chart chart, Table table, String column, String name) {
    double[] years = table.numbers("years");
    double[] slopes = table.numbers(column);
    double[] low = new double[years.length];
    double[] high = new double[years.length];
    for (int j = 0; j < years.length; j++) {
      low[j] = slopes[j] - 2 * table.number(j, column + "_se");
      high[j] = slopes[j] + 2 * table.number(j, column + "_se");
    }
    return chart
        .along(MATURITY)
        .band("", Colour.GREY, years, low, high)
        .dots(name, Colour.GREY, years, slopes);
  }

  private static Html moments(Table table) {
    return Html.pairs(
        List.of(moment(table, "Mean", "mean"), moment(table, "Standard deviation", "sd")));
  }

  private static Html moment(Table table, String title, String column) {
    double[] years = table.numbers("years");
    return new Chart(title, "percent a year", Size.HALF)
        .along(MATURITY)
        .dots("data", Colour.GREY, years, table.numbers("data_" + column))
        .line("model", Colour.BLUE, years, table.numbers("model_" + column))
        .draw();
  }

  private static Html volatility(Table table) {
    List<Html> charts = new ArrayList<>();
    for (String maturity : table.distinct("maturity")) {
      Table own = table.where("maturity", maturity);
      double[] dates = Grids.dates(own);
      charts.add(
          new Chart(maturity + " yield", "sd of one step's change, basis points", Size.HALF)
              .overTime()
              .thinLine("GARCH", Colour.GREY, dates, Grids.scaled(own.numbers("garch"), 100))
              .thinLine("rolling", Colour.ORANGE, dates, Grids.scaled(own.numbers("rolling"), 100))
              .line("model", Colour.BLUE, dates, Grids.scaled(own.numbers("model"), 100))
              .draw());
    }
    return Html.pairs(charts);
  }
}
