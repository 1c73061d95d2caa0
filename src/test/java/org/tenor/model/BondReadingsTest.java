package org.tenor.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.Payments;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Estimators;
import org.tenor.math.Dense;
import org.tenor.observe.PersistentErrors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Transition;

class BondReadingsTest {
  private static final List<Maturity> MATURITIES =
      Stream.of("1y", "2y", "5y", "10y").map(Maturity::parse).toList();

  private record Drawn(PanelModel problem, double[] values, double[][] path) {}

  /** Bonds from a model at the values that it has on the shipped sample's starts. */
  private static Drawn drawn(Model model, int bonds, int dates, String longest, double errorSd) {
    YieldPanel sample =
        YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))
            .between(LocalDate.of(2005, 1, 1), LocalDate.of(2015, 1, 1))
            .select(MATURITIES);
    PanelModel known = model.on(sample);
    double[] values = known.withErrors(known.specification().starts().get(0), errorSd);
    YieldPanel empty =
        Simulator.placeholder(
            dates,
            Frequency.MONTHLY,
            MATURITIES,
            Options.NONE.with("bonds", bonds).with("longest", longest));
    double[][] rough = known.specification().roughFactors().orElseThrow();
    double[][] path =
        IntStream.range(0, dates)
            .mapToObj(t -> rough[t * rough.length / dates])
            .toArray(double[][]::new);
    YieldPanel panel =
        Simulator.observe(
            new PanelModel(known.model(), empty, known.specification()),
            new Scenario(values, path),
            Rng.of(1));
    return new Drawn(new PanelModel(known.model(), panel, known.specification()), values, path);
  }

  @Test
  void aRowIsTheYieldOfTheModelsOwnPriceOfTheBond() {
    for (String family : List.of("gaussian", "shadow", "nelson-siegel")) {
      Drawn drawn = drawn(Model.named(family), 8, 6, family.equals("shadow") ? "15y" : "30y", 5e-4);
      BondPanel bonds = drawn.problem.panel().bonds().orElseThrow();
      List<BondQuote> quotes = bonds.quotes().toList();
      TermStructure curve = drawn.problem.specification().at(drawn.values);
      BondReadings readings = drawn.problem.readings(BondReadings.class).orElseThrow();
      Measurement rows = readings.measurement(curve);
      double[] out = new double[rows.series()];
      for (Cell cell : readings.cells()) {
        Payments payments = quotes.get(cell.row()).payments(bonds.market());
        double[] state = drawn.path[cell.date()];
        double price = payments.dirty(years -> curve.yields(new double[] {years}).values(state)[0]);
        rows.values(state, new int[] {cell.row()}, out);
        assertThat(out[cell.row()]).as(family).isCloseTo(payments.yieldAt(price), within(2e-5));
      }
    }
  }

  @Test
  void theUsualPersistenceIsThatOfTheBondsOwnErrors() {
    Drawn drawn = drawn(Model.named("gaussian").with("error-dynamics", "ar1"), 20, 60, "10y", 5e-4);
    assertThat(PersistentErrors.ofResiduals(drawn.problem.panel(), 3))
        .isCloseTo(drawn.values[drawn.problem.names().indexOf("error_rho")], within(0.08));
  }

  @Test
  void aFitUnderABoundLetsTheErrorsOfBondsPersist() {
    YieldPanel bonds = drawn(Model.named("gaussian"), 6, 12, "10y", 5e-4).problem.panel();
    Model fitted = Defaults.ofFit(Estimators.named("kalman"), Model.named("shadow"), bonds);
    assertThat(fitted.on(bonds).names()).contains("error_rho");
  }

  /** Two bonds a date are fewer than the factors, and twelve are pooled. One quote is missing. */
  @ParameterizedTest
  @ValueSource(ints = {2, 12})
  void theLikelihoodIsTheJointNormalDensityOfTheQuotes(int count) {
    Drawn drawn =
        drawn(Model.named("gaussian").with("error-dynamics", "ar1"), count, 24, "2y", 5e-4);
    YieldPanel all = drawn.problem.panel();
    BondQuote dropped = all.bonds().orElseThrow().on(all.dates().get(3)).get(1);
    BondPanel bonds = all.bonds().orElseThrow().where(quote -> !quote.equals(dropped));
    YieldPanel panel = Simulator.placeholder(24, Frequency.MONTHLY, MATURITIES).showing(bonds);
    PanelModel problem =
        new PanelModel(drawn.problem.model(), panel, drawn.problem.specification());
    TermStructure curve = problem.specification().at(drawn.values);
    BondReadings readings = problem.readings(BondReadings.class).orElseThrow();
    LinearMeasurement rows = (LinearMeasurement) readings.measurement(curve);
    Transition step = curve.dynamics().transition();
    double[] drift = new double[3];
    double[] phi = new double[9];
    double[] noise = new double[9];
    double[][] means = new double[24][3];
    double[] first = new double[9];
    step.linearise(drift, drift, phi, noise);
    step.initial(means[0], first);
    SimpleMatrix[][] lagged = new SimpleMatrix[24][24];
    lagged[0][0] = Dense.square(first);
    for (int t = 1; t < 24; t++) {
      means[t] = Dense.affine(drift, phi, means[t - 1]);
      for (int s = 0; s < t; s++) {
        lagged[t][s] = Dense.square(phi).mult(lagged[t - 1][s]);
      }
      lagged[t][t] = lagged[t][t - 1].mult(Dense.square(phi).transpose()).plus(Dense.square(noise));
    }
    List<Cell> cells = readings.cells();
    List<BondQuote> quotes = bonds.quotes().toList();
    int n = cells.size();
    double rho = drawn.values[problem.names().indexOf("error_rho")];
    SimpleMatrix loadings = new SimpleMatrix(n, 3, true, rows.loadings());
    double[] covariance = new double[n * n];
    double[] surprises = new double[n];
    for (int a = 0; a < n; a++) {
      int t = cells.get(a).date();
      surprises[a] = cells.get(a).value() - rows.values(means[t])[a];
      for (int b = 0; b <= a; b++) {
        int s = cells.get(b).date();
        double shared =
            quotes.get(a).bond().equals(quotes.get(b).bond()) ? 25e-8 * Math.pow(rho, t - s) : 0;
        covariance[a * n + b] =
            shared + loadings.getRow(a).mult(lagged[t][s]).dot(loadings.getRow(b));
        covariance[b * n + a] = covariance[a * n + b];
      }
    }
    assertThat(n).isEqualTo(24 * count - 1);
    assertThat(bonds.count()).isGreaterThan(count + 1);
    assertThat(cells.stream().mapToInt(Cell::series).distinct()).hasSize(count);
    assertThat(problem.filter(drawn.values).logLikelihood())
        .isCloseTo(Dense.logNormal(Dense.cholesky(covariance, n), surprises, n), within(1e-5));
  }
}
