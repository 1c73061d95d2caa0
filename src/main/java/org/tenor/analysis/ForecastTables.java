package org.tenor.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;

/** What {@code tenor forecast} writes. Yields are in percent. */
public final class ForecastTables {
  /** The name of the table by horizon and maturity. */
  public static final String FORECAST = "forecast";

  /** The name of the table behind the fan charts: recent yields, then quantiles by date. */
  public static final String FAN = "forecast_fan";

  private static final int FAN_POINTS = 14;
  private static final int HISTORY_POINTS = 200;
  private static final List<Double> CHANCES = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

  private ForecastTables() {}

  /** A month to five years, or as many of those horizons as the data's steps allow. */
  public static List<Term> defaultHorizons(Frequency frequency) {
    return Term.list("1m", "3m", "6m", "1y", "2y", "5y").stream()
        .filter(horizon -> horizon.end().years() > 0.99 * frequency.step())
        .toList();
  }

  /** The forecast, its fans and, for a model with a shadow rate, the time to lift-off. */
  public static List<Table> of(
      Ensemble ensemble, List<Term> horizons, List<Term> maturities, Job job) {
    YieldPanel panel = ensemble.problem().panel();
    int[] asked = horizons.stream().mapToInt(h -> h.steps(panel.frequency())).toArray();
    int longest = IntStream.of(asked).max().orElseThrow();
    // Fans open like a square root, so their points crowd towards the start.
    IntStream grid =
        IntStream.rangeClosed(1, FAN_POINTS)
            .map(k -> (int) Math.ceil(longest * Math.pow((double) k / FAN_POINTS, 2)));
    int[] steps = IntStream.concat(grid, IntStream.of(0, longest)).distinct().sorted().toArray();
    Forecast forecast =
        Forecast.of(
            ensemble,
            IntStream.concat(IntStream.of(steps), IntStream.of(asked)).toArray(),
            maturities.stream().map(Term::end).toList(),
            job);
    List<Table> tables = new ArrayList<>();
    tables.add(byHorizon(forecast, panel, horizons, maturities));
    tables.add(fans(forecast, panel, steps, maturities));
    LiftOff.of(ensemble, job).ifPresent(tables::add);
    return tables;
  }

  /** The date from which the forecasts in a table of fans start. */
  public static String origin(Table fans) {
    int row = 0;
    while (Double.isNaN(fans.number(row, "q50"))) {
      row++;
    }
    return fans.text(row, "date");
  }

  private static Table byHorizon(
      Forecast forecast, YieldPanel panel, List<Term> horizons, List<Term> maturities) {
    Table table =
        new Table(
            FORECAST, "horizon", "maturity", "mean", "sd", "q5", "q50", "q95", "chance_negative");
    for (Term horizon : horizons) {
      for (Term maturity : maturities) {
        Predictive law = forecast.modelYield(horizon.steps(panel.frequency()), maturity.end());
        table.add(
            horizon,
            maturity,
            100 * law.mean(),
            100 * law.sd(),
            100 * law.quantile(0.05),
            100 * law.quantile(0.5),
            100 * law.quantile(0.95),
            law.chanceBelow(0));
      }
    }
    return table;
  }

  private static Table fans(
      Forecast forecast, YieldPanel panel, int[] steps, List<Term> maturities) {
    Table table = new Table(FAN, "date", "maturity", "observed", "q5", "q25", "q50", "q75", "q95");
    int last = panel.size() - 1;
    int past = Math.min(last, Math.max(panel.frequency().perYear(), 2 * steps[steps.length - 1]));
    int stride = 1 + past / HISTORY_POINTS;
    for (Term term : maturities) {
      for (int t = last - past / stride * stride; t < last; t += stride) {
        List<Object> row = row(panel.dates().get(t), term, observed(panel, t, term.end()));
        CHANCES.forEach(chance -> row.add(Double.NaN));
        table.add(row.toArray());
      }
      for (int step : steps) {
        LocalDate origin = panel.dates().get(last);
        List<Object> row =
            step == 0
                ? row(origin, term, observed(panel, last, term.end()))
                : row(panel.frequency().after(origin, step), term, Double.NaN);
        Predictive law = forecast.modelYield(step, term.end());
        CHANCES.forEach(chance -> row.add(100 * law.quantile(chance)));
        table.add(row.toArray());
      }
    }
    return table;
  }

  private static List<Object> row(LocalDate date, Term term, double observed) {
    return new ArrayList<>(List.of(date, term, observed));
  }

  private static double observed(YieldPanel panel, int date, Maturity maturity) {
    int column = panel.maturities().indexOf(maturity);
    return column < 0 ? Double.NaN : 100 * panel.yieldAt(date, column);
  }
}
