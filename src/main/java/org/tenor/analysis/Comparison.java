package org.tenor.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.estimate.Statistic;
import org.tenor.math.Normal;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;

/**
 * Posteriors and fits side by side. Only runs on the same yields are set against each other.
 *
 * @param estimates {@code run,method,variable,estimate,sd,q5,q95,distance}. The distance is from
 *     the mean of the first posterior of the same model and data, in its sds
 * @param runs a row a run: {@code run,model,method,data,converged,seconds,rmse_bp,log_likelihood,
 *     aic,bic,log_marginal,log_marginal_error,log_bayes_factor}. Runs on the same yields have the
 *     same number under {@code data}, and a Bayes factor is against the best of them
 * @param tests {@code restricted,general,statistic,degrees,p,caution}: likelihood-ratio tests
 * @param fit {@code run,maturity,mean_bp,rmse_bp}
 * @param premia {@code run,date,maturity,premium,premium_q5,premium_q95}; only posteriors have
 *     bands
 * @param findings the Bayes factors and tests in plain words
 */
public record Comparison(
    List<Entry> entries,
    Table estimates,
    Table runs,
    Table tests,
    Table fit,
    Table premia,
    List<String> findings,
    List<String> warnings) {
  /** The names of {@link #tables}. */
  public static final List<String> TABLES =
      List.of("compare", "compare_runs", "compare_tests", "compare_fit", "compare_premia");

  private static final Maturity USUAL_MATURITY = Maturity.ofYears(10);

  /** A result, and the name under which it is shown. */
  public record Entry(String name, Result result) {
    boolean hasDataOf(Entry other) {
      return result.problem().panel().dates().equals(other.result.problem().panel().dates())
          && Arrays.equals(result.problem().maturities(), other.result.problem().maturities())
          && Arrays.deepEquals(result.problem().yields(), other.result.problem().yields());
    }

    /** Whether variables of one name mean the same: an estimator may have a form of its own. */
    public boolean hasModelOf(Entry other) {
      Model own = result.problem().model();
      Model others = other.result.problem().model();
      return own.family().name().equals(others.family().name())
          && own.factors() == others.factors()
          && result.problem().specification().getClass()
              == other.result.problem().specification().getClass();
    }
  }

  /** Compares. With no terms, the premia are of ten years, or the longest that all runs reach. */
  public static Comparison of(List<Entry> entries, List<Term> terms, Job job) {
    Ranking ranking = new Ranking(entries, job);
    return new Comparison(
        List.copyOf(entries),
        estimates(entries, ranking),
        ranking.runs(),
        ranking.tests(),
        fit(entries),
        premia(entries, terms.isEmpty() ? List.of(usualTerm(entries)) : terms, job),
        ranking.findings(),
        ranking.warnings());
  }

  /** All five tables. */
  public List<Table> tables() {
    return List.of(estimates, runs, tests, fit, premia);
  }

  /** The estimates with a column a run, each with its sd in brackets and then any distance. */
  public Table sideBySide() {
    List<String> columns = new ArrayList<>(List.of(""));
    List<Table> own = entries.stream().map(e -> estimates.where("run", e.name())).toList();
    for (int k = 0; k < own.size(); k++) {
      columns.add(entries.get(k).name());
      if (hasDistances(own.get(k))) {
        // Trailing spaces keep the headings distinct, as a table needs.
        columns.add("distance" + " ".repeat(k));
      }
    }
    Table table = new Table("estimates", columns.toArray(String[]::new));
    for (String variable : variables()) {
      List<Object> cells = new ArrayList<>(List.of(variable));
      for (Table run : own) {
        Table row = run.where("variable", variable);
        cells.add(row.size() == 0 ? "" : withSd(row.number(0, "estimate"), row.number(0, "sd")));
        if (hasDistances(run)) {
          double distance = row.size() == 0 ? Double.NaN : row.number(0, "distance");
          cells.add(Double.isNaN(distance) ? "" : Text.format("%+.1f", distance));
        }
      }
      table.add(cells.toArray());
    }
    return table;
  }

  /** The parameters and derived quantities of any of the runs. */
  public List<String> variables() {
    return entries.stream()
        .flatMap(entry -> entry.result().problem().variables().stream())
        .distinct()
        .toList();
  }

  private static boolean hasDistances(Table rows) {
    return Arrays.stream(rows.numbers("distance")).anyMatch(Double::isFinite);
  }

  private static String withSd(double estimate, double sd) {
    return Text.rounded(estimate, 4) + (sd > 0 ? " (" + Text.rounded(sd, 2) + ")" : "");
  }

  private static Table estimates(List<Entry> entries, Ranking ranking) {
    Table table =
        new Table(
            TABLES.get(0), "run", "method", "variable", "estimate", "sd", "q5", "q95", "distance");
    double reach = Normal.quantile(0.95);
    for (Entry entry : entries) {
      String method = entry.result().method();
      Optional<Posterior> reference = reference(entry, entries);
      List<Statistic> rows = new ArrayList<>();
      if (entry.result() instanceof Posterior posterior) {
        for (Summary s : posterior.summaries()) {
          double distance = distance(reference, s.variable(), s.mean());
          table.add(
              entry.name(), method, s.variable(), s.mean(), s.sd(), s.q5(), s.q95(), distance);
        }
        rows.add(new Statistic("rmse_bp", posterior.problem().rmseBp(posterior.fitted())));
      } else if (entry.result() instanceof Fit fit) {
        rows.addAll(fit.estimates());
      }
      rows.addAll(ranking.evidence(entry));
      for (Statistic row : rows) {
        table.add(
            entry.name(),
            method,
            row.variable(),
            row.estimate(),
            row.se(),
            row.estimate() - reach * row.se(),
            row.estimate() + reach * row.se(),
            distance(reference, row.variable(), row.estimate()));
      }
    }
    return table;
  }

  private static Optional<Posterior> reference(Entry entry, List<Entry> entries) {
    return entries.stream()
        .filter(e -> e.result() instanceof Posterior && e.hasModelOf(entry) && e.hasDataOf(entry))
        .findFirst()
        .filter(found -> !found.name().equals(entry.name()))
        .map(found -> (Posterior) found.result());
  }

  private static double distance(Optional<Posterior> reference, String variable, double value) {
    return reference
        .filter(posterior -> posterior.problem().variables().contains(variable))
        .map(posterior -> posterior.summary(variable))
        .filter(summary -> summary.sd() > 0)
        .map(summary -> (value - summary.mean()) / summary.sd())
        .orElse(Double.NaN);
  }

  private static Table fit(List<Entry> entries) {
    Table table = new Table(TABLES.get(3), "run", "maturity", "mean_bp", "rmse_bp");
    for (Entry entry : entries) {
      PricingErrors.of(entry.result())
          .forEach(e -> table.add(entry.name(), e.maturity(), e.meanBp(), e.rmseBp()));
    }
    return table;
  }

  private static Term usualTerm(List<Entry> entries) {
    return Term.of(
        entries.stream()
            .map(entry -> entry.result().problem().panel().maturities())
            .map(all -> all.get(all.size() - 1))
            .filter(longest -> longest.years() >= 1 && longest.compareTo(USUAL_MATURITY) < 0)
            .min(Comparator.naturalOrder())
            .orElse(USUAL_MATURITY));
  }

  private static Table premia(List<Entry> entries, List<Term> terms, Job job) {
    Table table =
        new Table(TABLES.get(4), "run", "date", "maturity", "premium", "premium_q5", "premium_q95");
    for (Entry entry : entries) {
      Result result = entry.result();
      Ensemble ensemble =
          result instanceof Posterior ? Ensemble.of(result, job) : Ensemble.of(result, 0, job);
      Table own = Premia.of(ensemble, terms.stream().distinct().toList(), job);
      for (int row = 0; row < own.size(); row++) {
        table.add(
            entry.name(),
            own.text(row, "date"),
            own.text(row, "maturity"),
            own.number(row, "premium"),
            own.number(row, "premium_q5"),
            own.number(row, "premium_q95"));
      }
    }
    return table;
  }
}
