package org.tenor.analysis.premia;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Schema;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.Measurement;

/**
 * Yields and forward rates split into an expected part and a term premium, as in Bauer, Rudebusch
 * and Wu (2012). The expected part is the rate that would hold with no price of risk, so it keeps
 * the convexity. All are in percent.
 */
public final class Premia {
  /** {@code premia.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("premia", Row.class, 7);

  private static final Limit SIZE =
      new Limit("dates × rates", 5_000_000, "give fewer --maturities and --forward rates");

  /** A row is held as a record and in a table, perhaps beside the one that it replaces. */
  private static final double BYTES_A_ROW = 1000;

  /** One term at one date. {@code observed} is NaN where the data lack it. */
  public record Row(
      LocalDate date,
      Term maturity,
      double fitted,
      double expected,
      double premium,
      double premiumQ5,
      double premiumQ95,
      double observed,
      double residual,
      double expectedQ5,
      double expectedQ95) {}

  private Premia() {}

  /** A row for each observed date and each term. */
  public static List<Row> of(Ensemble ensemble, List<Term> terms, Job job) {
    return rows(bands(ensemble, terms, job), ensemble.panel(), terms);
  }

  /**
   * The rows of more frequent dates, whose many paths allow fewer draws. The Monte Carlo error of
   * the fewer is known at the run's own dates and is taken out, so both tables agree there.
   */
  public static List<Row> between(Ensemble own, Ensemble frequent, List<Term> terms, Job job) {
    PathBands bands = bands(frequent, terms, job);
    if (frequent.draws().size() < own.draws().size()) {
      PathBands all = bands(own, terms, job);
      PathBands fewer = bands(own.thinned(frequent.draws().size()), terms, job);
      for (int t = 0; t < frequent.panel().size(); t++) {
        bands.shift(t, all, fewer, own.panel().lastOnOrBefore(frequent.panel().dates().get(t)));
      }
    }
    return rows(bands, frequent.panel(), terms);
  }

  /** What to say beside the premia of a model that allows arbitrage. */
  public static Optional<String> caveat(Model model) {
    return model.family().allowsArbitrage()
        ? Optional.of(
            model.family().name()
                + " allows arbitrage, so its premia are gaps between yields and expected short rates,"
                + " and no prices of risk. --model afns has the same shapes without it.")
        : Optional.empty();
  }

  /** The rows of the last date alone, which cost next to nothing. */
  public static List<Row> latest(Ensemble ensemble, List<Term> terms, Job job) {
    int last = ensemble.panel().size() - 1;
    LocalDate date = ensemble.panel().dates().get(last);
    UnaryOperator<Scenario> cut = s -> new Scenario(s.values(), new double[][] {s.path()[last]});
    return of(
        new Ensemble(
            ensemble.problem(),
            ensemble.panel().between(date, date),
            ensemble.estimate().map(cut),
            ensemble.draws().stream().map(cut).toList()),
        terms,
        job);
  }

  /** The rows of the last date. */
  public static List<Row> latest(List<Row> rows) {
    return rows.stream().filter(row -> row.date.equals(rows.get(rows.size() - 1).date)).toList();
  }

  /**
   * Each term's premium, then each one's fitted rate, and then each one's expected part, as a
   * function of the factors.
   */
  public static UnaryOperator<double[]> split(TermStructure curve, Rates rates) {
    Measurement priced = curve.yields(rates.maturities());
    Measurement neutral = curve.expectedYields(rates.maturities());
    return factors -> {
      double[] fitted = rates.from(priced.values(factors));
      double[] expected = rates.from(neutral.values(factors));
      int n = fitted.length;
      double[] parts = new double[3 * n];
      for (int k = 0; k < n; k++) {
        parts[k] = 100 * (fitted[k] - expected[k]);
        parts[n + k] = 100 * fitted[k];
        parts[2 * n + k] = 100 * expected[k];
      }
      return parts;
    };
  }

  private static PathBands bands(Ensemble ensemble, List<Term> terms, Job job) {
    SIZE.check(ensemble.panel().size(), terms.size());
    SIZE.checkHeap(BYTES_A_ROW * ensemble.panel().size() * terms.size());
    Rates rates = new Rates(terms);
    return PathBands.of(ensemble, 3 * terms.size(), curve -> split(curve, rates), "premia", job);
  }

  private static List<Row> rows(PathBands bands, YieldPanel panel, List<Term> terms) {
    Rates rates = new Rates(terms);
    int n = terms.size();
    double[][] seen = new double[panel.size()][];
    Arrays.setAll(seen, t -> rates.observed(panel, t));
    return bands.rows(
        panel,
        n,
        (date, t, k) -> {
          double premium = bands.centre()[t][k];
          double fitted = bands.centre()[t][n + k];
          if (!Double.isFinite(premium)) {
            throw new InputException(
                "the model gives no finite %s rate on %s: choose shorter --maturities",
                terms.get(k), date);
          }
          // Rounding gives back the file's own digits.
          double observed = Math.rint(1e14 * seen[t][k]) / 1e12;
          return new Row(
              date,
              terms.get(k),
              fitted,
              fitted - premium,
              premium,
              bands.low()[t][k],
              bands.high()[t][k],
              observed,
              observed - fitted,
              bands.low()[t][2 * n + k],
              bands.high()[t][2 * n + k]);
        });
  }
}
