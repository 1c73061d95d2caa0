package org.tenor.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tenor.analysis.checks.RealFit;
import org.tenor.analysis.checks.SurveyFit;

/** Each further series against the model. */
final class ReadingsSection {
  private static final int MOST_DOTS = 40;

  private ReadingsSection() {}

  static Html surveys(List<SurveyFit> rows) {
    Columns<SurveyFit> columns =
        new Columns<>("survey", SurveyFit::date, SurveyFit::observed, SurveyFit::fitted);
    return section(
        Grids.each(rows, SurveyFit::series, columns::chart),
        "Each forecast, continuously compounded, beside what the model expected when it came out.");
  }

  static Html realYields(List<RealFit> rows) {
    Columns<RealFit> columns =
        new Columns<>("observed", RealFit::date, RealFit::observed, RealFit::fitted);
    return section(
        Grids.each(
            rows.stream().sorted(Comparator.comparing(RealFit::maturity)).toList(),
            RealFit::maturity,
            (maturity, own) -> columns.chart(maturity + " real yield", own)),
        "Breakeven inflation is the model's, so it errs by as much as these do.");
  }

  private static Html section(List<Html> charts, String remark) {
    return charts.isEmpty() ? Html.EMPTY : Html.join(Html.pairs(charts), Html.aside(remark));
  }

  private record Columns<R>(
      String label,
      Function<R, LocalDate> date,
      ToDoubleFunction<R> observed,
      ToDoubleFunction<R> fitted) {
    Html chart(String title, List<R> own) {
      double[] dates = Grids.dates(own, date);
      double[] seen = Grids.numbers(own, observed);
      double rmse =
          Grids.rootMeanSquare(own, row -> observed.applyAsDouble(row) - fitted.applyAsDouble(row));
      return new Chart(
              title,
              "percent a year; gap " + Figures.fixed(100 * rmse, 0) + " bp rms",
              Chart.Size.HALF)
          .overTime()
          .line("model", Colour.BLUE, dates, Grids.numbers(own, fitted))
          .thinLine(label, Colour.ORANGE, dates, seen)
          .dots("", Colour.ORANGE, own.size() > MOST_DOTS ? new double[0] : dates, seen)
          .draw();
    }
  }
}
