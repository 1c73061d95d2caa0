package org.tenor.analysis.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.math.Dense;
import org.tenor.model.BondReadings;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.run.FitCheck;
import org.tenor.statespace.ErrorLaw;

/** Do the pricing errors persist, have heavy tails, or share a pattern, beyond the model's law? */
final class ErrorChecks implements Discrepancy.Figures {
  private static final int FEWEST_DATES = 30;

  /** The least departures that matter. The first widens a band by a tenth. */
  private static final double LEAST_AUTOCORRELATION = 0.1;

  private static final double LEAST_KURTOSIS = 1;
  private static final double LEAST_SHARE = 0.1;
  private static final double LEAST_MISFIT_BP = 5;

  private final PanelModel problem;
  private final SpareErrors spare;
  private final Scenario scenario;
  private final ErrorLaw law;

  private ErrorChecks(PanelModel problem, SpareErrors spare, Scenario scenario) {
    this.problem = problem;
    this.spare = spare;
    this.scenario = scenario;
    law = problem.pricingErrors(scenario.values());
  }

  static List<FitCheck> of(Evidence evidence, Remedies remedies, Job job) {
    PanelModel problem = evidence.problem();
    SpareErrors spare = new SpareErrors(problem, evidence.centre());
    List<Discrepancy> found =
        Discrepancy.of(evidence.ofErrors(), s -> new ErrorChecks(problem, spare, s), job);
    boolean persists = problem.pricingErrors(evidence.centre().values()).persists();
    Optional<FitCheck> persistence = persistence(found.get(0), persists, remedies);
    // With persistent errors too, Student's take over a factor's work, and the chains mix badly.
    boolean persistent = persists || !FitCheck.findings(persistence.stream().toList()).isEmpty();
    return Stream.of(
            persistence,
            tails(found.get(1), persistent ? () -> "" : remedies::forTails),
            pattern(found.get(2), evidence.rmseBp(), remedies))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<FitCheck> persistence(
      Discrepancy rho, boolean modelled, Remedies remedies) {
    // The sd of a mean of such errors, over that of independent ones.
    double widening = Math.sqrt((1 + rho.observed()) / (1 - rho.observed()));

    return rho.test(
        "persistent-errors",
        rho.observed() > rho.usual() + LEAST_AUTOCORRELATION,
        remedies::forPersistence,
        Text.format(
            "%s is %.2f, where the model allows %.2f. %s",
            modelled ? "the autocorrelation that is left" : "their autocorrelation",
            rho.observed(),
            rho.allowed(),
            remedies.harmOfPersistence(widening)));
  }

  private static Optional<FitCheck> tails(Discrepancy kurtosis, Supplier<String> remedy) {
    return kurtosis.test(
        "heavy-tails",
        kurtosis.observed() > kurtosis.usual() + LEAST_KURTOSIS,
        remedy,
        Text.format(
            "the errors' kurtosis is %.1f, where the model allows %.1f. A few quotes bend the"
                + " factors and the estimates.",
            kurtosis.observed(), kurtosis.allowed()));
  }

  private static Optional<FitCheck> pattern(Discrepancy share, double rmseBp, Remedies remedies) {
    return share.test(
        "missing-factor",
        share.observed() > share.usual() + LEAST_SHARE && rmseBp > LEAST_MISFIT_BP,
        remedies::forPattern,
        Text.format(
            "one pattern across maturities makes %.0f%% of the errors' moves, where the model allows"
                + " %.0f%%. Fitted yields miss by %.0f bp, and the premia may too.",
            100 * share.observed(), 100 * share.allowed(), rmseBp));
  }

  @Override
  public double[] observed() {
    return ofAllMaturities(
        problem
            .readings(BondReadings.class)
            .map(
                bonds ->
                    bonds.byMaturity(
                        bonds.residuals(
                            problem.specification().at(scenario.values()), scenario.path())))
            .orElseGet(() -> problem.residuals(problem.fitted(scenario))));
  }

  private double[] ofAllMaturities(double[][] errors) {
    return figures(
        Stream.of(errors).map(row -> Dense.part(row, spare.columns)).toArray(double[][]::new));
  }

  @Override
  public double[] replicated(Rng rng) {
    Optional<BondReadings> bonds = problem.readings(BondReadings.class);
    if (bonds.isPresent()) {
      return ofAllMaturities(bonds.get().byMaturity(bonds.get().drawErrors(law, rng)));
    }
    double[][] errors = new double[problem.panel().size()][spare.columns.length];
    for (int k = 0; k < spare.columns.length; k++) {
      int j = spare.columns[k];
      double carry = law.carry(j, 1);
      double sd = Math.sqrt(law.shockVariance(j, 1));
      errors[0][k] = law.draw(j, 0, ErrorLaw.FIRST, rng);
      for (int t = 1; t < errors.length; t++) {
        errors[t][k] = carry * errors[t - 1][k] + sd * law.tails().draw(rng);
      }
    }
    return figures(errors);
  }

  /** The last two figures are of what persistence leaves, so that one fault gives one finding. */
  private double[] figures(double[][] errors) {
    double[][] shocks = spare.of(errors);
    double products = 0;
    double squares = 0;
    for (int k = 0; k < spare.columns.length; k++) {
      if (law.persists()) {
        difference(shocks, k, law.carry(spare.columns[k], 1));
      }
      double ownProducts = 0;
      double ownSquares = 0;
      for (int t = 1; t < shocks.length; t++) {
        double product = shocks[t][k] * shocks[t - 1][k];
        if (!Double.isNaN(product)) {
          ownProducts += product;
          ownSquares += (shocks[t][k] * shocks[t][k] + shocks[t - 1][k] * shocks[t - 1][k]) / 2;
        }
      }
      difference(shocks, k, ownProducts / ownSquares);
      products += ownProducts;
      squares += ownSquares;
    }
    List<double[]> dates = Stream.of(shocks).filter(ErrorChecks::isSeen).toList();
    if (dates.size() < FEWEST_DATES) {
      return Dense.filled(3, Double.NaN);
    }
    boolean room = spare.columns.length >= problem.model().factors() + 2;
    return new double[] {
      products / squares, kurtosis(dates), room ? leadingShare(dates) : Double.NaN
    };
  }

  private static boolean isSeen(double[] row) {
    for (double cell : row) {
      if (!Double.isNaN(cell)) {
        return true;
      }
    }
    return false;
  }

  private static void difference(double[][] rows, int column, double carry) {
    for (int t = rows.length - 1; t >= 0; t--) {
      rows[t][column] -= t == 0 ? Double.NaN : carry * rows[t - 1][column];
    }
  }

  /** Each maturity in its own sd, so that unequal sds do not pass for tails. */
  private static double kurtosis(List<double[]> dates) {
    double sum = 0;
    double cells = 0;
    for (int k = 0; k < dates.get(0).length; k++) {
      double count = 0;
      double squares = 0;
      double fourths = 0;
      for (double[] row : dates) {
        double square = row[k] * row[k];
        if (square > 0) {
          count++;
          squares += square;
          fourths += square * square;
        }
      }
      sum += count == 0 ? 0 : count * count * fourths / (squares * squares);
      cells += count;
    }
    return sum / cells;
  }

  /** The first principal component's share. Dates count alike, so that one bad quote is none. */
  private static double leadingShare(List<double[]> dates) {
    int n = dates.get(0).length;
    double[] moments = new double[n * n];
    for (double[] row : dates) {
      double length = 0;
      for (int k = 0; k < n; k++) {
        row[k] = Double.isNaN(row[k]) ? 0 : row[k];
        length += row[k] * row[k];
      }
      for (int a = 0; a < n && length > 0; a++) {
        double scaled = row[a] / length;
        for (int b = 0; b < n; b++) {
          moments[a * n + b] += scaled * row[b];
        }
      }
    }
    return Dense.square(moments).svd(true).getSingleValue(0) / Dense.trace(moments, n);
  }
}
