package org.tenor.analysis;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.model.TermStructure;
import org.tenor.statespace.Measurement;

/**
 * Yields and forward rates split into an expected part and a term premium, as in Bauer, Rudebusch
 * and Wu (2012). The expected part is the rate that would hold with no price of risk, so it keeps
 * the convexity. All are in percent.
 */
public final class Premia {
  /** The name of the table. */
  public static final String TABLE = "premia";

  private Premia() {}

  /** The table {@code premia.csv}: a row for each observed date and each term. */
  public static Table of(Ensemble ensemble, List<Term> terms, Job job) {
    Rates rates = new Rates(terms);
    int n = terms.size();
    PathBands bands = PathBands.of(ensemble, 2 * n, curve -> split(curve, rates), "premia", job);
    Table table =
        new Table(
            TABLE,
            "date",
            "maturity",
            "fitted",
            "expected",
            "premium",
            "premium_q5",
            "premium_q95");
    YieldPanel panel = ensemble.problem().panel();
    for (int t = 0; t < panel.size(); t++) {
      String date = panel.dates().get(t).toString();
      for (int k = 0; k < n && panel.isObserved(t); k++) {
        double premium = bands.centre()[t][k];
        double fitted = bands.centre()[t][n + k];
        if (!Double.isFinite(premium)) {
          throw new InputException(
              "the model gives no finite %s rate on %s: choose shorter --maturities",
              terms.get(k), date);
        }
        table.add(
            date,
            terms.get(k),
            fitted,
            fitted - premium,
            premium,
            bands.low()[t][k],
            bands.high()[t][k]);
      }
    }
    return table;
  }

  /** Each term's premium, and then each one's fitted rate. */
  private static UnaryOperator<double[]> split(TermStructure curve, Rates rates) {
    Measurement priced = curve.yields(rates.maturities());
    Measurement neutral = curve.expectedYields(rates.maturities());
    int n = rates.count();
    return factors -> {
      double[] fitted = rates.from(priced.values(factors));
      double[] expected = rates.from(neutral.values(factors));
      double[] parts = new double[2 * n];
      for (int k = 0; k < n; k++) {
        parts[k] = 100 * (fitted[k] - expected[k]);
        parts[n + k] = 100 * fitted[k];
      }
      return parts;
    };
  }
}
