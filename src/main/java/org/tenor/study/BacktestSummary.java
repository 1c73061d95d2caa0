package org.tenor.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tenor.analysis.Term;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.model.Model;

/**
 * Sums up {@code forecasts.csv}. The model and the random walk are scored on the same forecasts:
 * those whose yield was observed at the origin and at the target.
 */
final class BacktestSummary {
  private final Model model;
  private final String method;
  private final List<String> horizons;
  private final int[] steps;
  private final List<String> maturities;
  private final List<List<Scored>> byHorizon;
  private final List<LocalDate> origins = new ArrayList<>();
  private final Problems problems = new Problems();

  /** Errors are the outcome less the forecast, in percentage points. */
  private record Scored(
      int origin, int maturity, double error, double walkError, double covered, double logScore) {
    double excessLoss() {
      return error * error - walkError * walkError;
    }
  }

  BacktestSummary(
      Model model, String method, List<Term> horizons, int[] steps, List<Maturity> maturities) {
    this.model = model;
    this.method = method;
    this.horizons = horizons.stream().map(Term::toString).toList();
    this.steps = steps;
    this.maturities = maturities.stream().map(Maturity::toString).toList();
    this.byHorizon = horizons.stream().<List<Scored>>map(horizon -> new ArrayList<>()).toList();
  }

  void add(Rows.Row row) {
    if (!row.text("status").isEmpty()) {
      origins.add(LocalDate.parse(row.text("origin")));
      problems.add("", method, row.text("status"), row.text("message"), row.text("origin"));
    }
    double observed = row.number("observed");
    double error = observed - row.number("forecast");
    double walkError = observed - row.number("random_walk");
    if (!Double.isNaN(error + walkError)) {
      boolean inside = row.number("q5") <= observed && observed <= row.number("q95");
      double covered = Double.isNaN(row.number("q5")) ? Double.NaN : inside ? 1 : 0;
      int maturity = maturities.indexOf(row.text("maturity"));
      byHorizon
          .get(horizons.indexOf(row.text("horizon")))
          .add(
              new Scored(
                  origins.size() - 1,
                  maturity,
                  error,
                  walkError,
                  covered,
                  row.number("log_score")));
    }
  }

  BacktestFindings findings(Plan plan, Table costs) {
    String figures = "rmspe_bp,mean_error_bp,forecasts,ratio,dm,dm_p,coverage,log_score";
    Table errors = new Table("errors", ("model,horizon,maturity," + figures).split(",", -1));
    Table summary = new Table("summary", ("model,horizon," + figures).split(",", -1));
    for (boolean walk : List.of(true, false)) {
      String name = walk ? BacktestFindings.RANDOM_WALK : model.family().name();
      for (int h = 0; h < steps.length; h++) {
        Map<Integer, List<Scored>> columns = grouped(byHorizon.get(h), Scored::maturity);
        for (Map.Entry<Integer, List<Scored>> column : columns.entrySet()) {
          List<Object> row =
              new ArrayList<>(List.of(name, horizons.get(h), maturities.get(column.getKey())));
          row.addAll(score(column.getValue(), steps[h], walk));
          errors.add(row.toArray());
        }
        List<Object> row = new ArrayList<>(List.of(name, horizons.get(h)));
        row.addAll(score(byHorizon.get(h), steps[h], walk));
        summary.add(row.toArray());
      }
    }
    Table gains = new Table("gains", "origin", "horizon", "gain");
    List<String> warnings = new ArrayList<>(problems.warnings("", method, origins.size()));
    for (int h = 0; h < steps.length; h++) {
      String horizon = horizons.get(h);
      grouped(byHorizon.get(h), Scored::origin)
          .forEach((t, all) -> gains.add(origins.get(t), horizon, -mean(all, Scored::excessLoss)));
      if (byHorizon.get(h).isEmpty()) {
        warnings.add("No forecast " + horizon + " ahead could be scored against an outcome.");
      }
    }
    String title = Text.format("Backtest of the %s model, by %s", model, method);
    return new BacktestFindings(
        plan, title, origins, errors, summary, gains, problems.table(), costs, warnings);
  }

  private static List<Object> score(List<Scored> all, int steps, boolean walk) {
    ToDoubleFunction<Scored> error = walk ? Scored::walkError : Scored::error;
    double[] excess =
        grouped(all, Scored::origin).values().stream()
            .mapToDouble(date -> mean(date, Scored::excessLoss))
            .toArray();
    List<Object> figures =
        new ArrayList<>(List.of(rmspe(all, error), 100 * mean(all, error), excess.length));
    if (walk) {
      figures.addAll(Collections.nCopies(5, Double.NaN));
    } else {
      DieboldMariano test = DieboldMariano.of(excess, steps);
      figures.addAll(
          List.of(
              rmspe(all, error) / rmspe(all, Scored::walkError),
              test.statistic(),
              test.p(),
              mean(all, Scored::covered),
              mean(all, Scored::logScore)));
    }
    return figures;
  }

  /** The mean over maturities of each one's root mean squared error, in basis points. */
  private static double rmspe(List<Scored> all, ToDoubleFunction<Scored> error) {
    return grouped(all, Scored::maturity).values().stream()
        .mapToDouble(
            column -> 100 * Math.sqrt(mean(column, s -> Math.pow(error.applyAsDouble(s), 2))))
        .average()
        .orElse(Double.NaN);
  }

  private static Map<Integer, List<Scored>> grouped(
      List<Scored> all, Function<Scored, Integer> key) {
    return all.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  private static double mean(List<Scored> all, ToDoubleFunction<Scored> figure) {
    return all.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }
}
