package org.tenor.analysis.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.Job;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.run.Run;

/** What {@code tenor forecast} finds. Yields are in percent. */
public record Outlook(List<Row> rows, List<Fan> fans, Optional<LiftOffTimes> liftOff) {
  /** {@code forecast.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("forecast", Row.class);

  /** {@code forecast_fan.csv}. */
  public static final Schema<Fan> FANS = new Schema<>("forecast_fan", Fan.class);

  private static final int FAN_POINTS = 14;
  private static final int HISTORY_POINTS = 200;

  /** The law of one yield at one horizon. */
  public record Row(
      Term horizon,
      Term maturity,
      double mean,
      double sd,
      double q5,
      double q50,
      double q95,
      double chanceNegative) {
    static Row of(Term horizon, Term maturity, Predictive law) {
      return new Row(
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

  /** A point of a fan chart: a recent yield, or the quantiles at a later date. */
  public record Fan(
      LocalDate date,
      Term maturity,
      double observed,
      double q5,
      double q25,
      double q50,
      double q75,
      double q95) {
    Fan(LocalDate date, Term maturity, double observed, DoubleUnaryOperator at) {
      this(
          date,
          maturity,
          observed,
          at.applyAsDouble(0.05),
          at.applyAsDouble(0.25),
          at.applyAsDouble(0.5),
          at.applyAsDouble(0.75),
          at.applyAsDouble(0.95));
    }
  }

  /** The forecast, its fans and, for a model with a shadow rate, the time to lift-off. */
  public static Outlook of(Ensemble ensemble, List<Term> horizons, List<Term> maturities, Job job) {
    YieldPanel panel = ensemble.problem().panel();
    int[] asked = steps(horizons, panel);
    int[] steps = fanSteps(asked);
    Forecast forecast =
        Forecast.of(
            ensemble,
            IntStream.concat(IntStream.of(steps), IntStream.of(asked)).toArray(),
            maturities.stream().map(Term::end).toList(),
            job);
    List<Row> rows = new ArrayList<>();
    for (int h = 0; h < asked.length; h++) {
      for (Term maturity : maturities) {
        rows.add(
            Row.of(horizons.get(h), maturity, forecast.reportedYield(asked[h], maturity.end())));
      }
    }
    return new Outlook(
        rows,
        fans(forecast::reportedYield, panel, steps, maturities),
        LiftOffTimes.of(ensemble, job));
  }

  /** The outlook that a run holds, if any. */
  public static Optional<Outlook> in(Run run) {
    List<LiftOffTimes.Row> times = run.rows(LiftOffTimes.SCHEMA);
    Optional<LiftOffTimes> liftOff =
        times.isEmpty() ? Optional.empty() : Optional.of(new LiftOffTimes(times));
    return Optional.of(new Outlook(run.rows(SCHEMA), run.rows(FANS), liftOff))
        .filter(found -> !found.rows.isEmpty() && !found.fans.isEmpty());
  }

  /** The same with its central figures alone. */
  public Outlook withoutBands() {
    double none = Double.NaN;
    return new Outlook(
        rows.stream()
            .map(
                row ->
                    new Row(row.horizon, row.maturity, row.mean, none, none, row.q50, none, none))
            .toList(),
        fans.stream()
            .map(
                fan ->
                    new Fan(fan.date, fan.maturity, fan.observed, none, none, fan.q50, none, none))
            .toList(),
        liftOff);
  }

  /** Its tables. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>(List.of(SCHEMA.table(rows), FANS.table(fans)));
    liftOff.ifPresent(times -> tables.add(LiftOffTimes.SCHEMA.table(times.rows())));
    return tables;
  }

  /** The date from which the forecasts start. */
  public LocalDate origin() {
    return fans.stream().filter(fan -> !Double.isNaN(fan.q50)).findFirst().orElseThrow().date;
  }

  static int[] steps(List<Term> horizons, YieldPanel panel) {
    return horizons.stream().mapToInt(h -> h.steps(panel.frequency())).toArray();
  }

  /** Fans open like a square root, so their points crowd towards the start. */
  static int[] fanSteps(int[] asked) {
    int longest = IntStream.of(asked).max().orElseThrow();
    return IntStream.rangeClosed(0, FAN_POINTS)
        .map(k -> (int) Math.ceil(longest * Math.pow((double) k / FAN_POINTS, 2)))
        .distinct()
        .toArray();
  }

  static List<Fan> fans(
      BiFunction<Integer, Maturity, Predictive> laws,
      YieldPanel panel,
      int[] steps,
      List<Term> maturities) {
    List<Fan> fans = new ArrayList<>();
    int last = panel.size() - 1;
    int past = Math.min(last, Math.max(panel.frequency().perYear(), 2 * steps[steps.length - 1]));
    int stride = 1 + past / HISTORY_POINTS;
    LocalDate origin = panel.dates().get(last);
    for (Term term : maturities) {
      for (int t = last - past / stride * stride; t < last; t += stride) {
        fans.add(new Fan(panel.dates().get(t), term, observed(panel, t, term), p -> Double.NaN));
      }
      for (int step : steps) {
        LocalDate date = step == 0 ? origin : panel.frequency().after(origin, step);
        double observed = step == 0 ? observed(panel, last, term) : Double.NaN;
        Predictive law = laws.apply(step, term.end());
        fans.add(new Fan(date, term, observed, p -> 100 * law.quantile(p)));
      }
    }
    return fans;
  }

  private static double observed(YieldPanel panel, int date, Term term) {
    int column = panel.maturities().indexOf(term.end());
    return column < 0 ? Double.NaN : 100 * panel.yieldAt(date, column);
  }
}
