package org.tenor.model.nelsonsiegel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.Simulator;
import org.tenor.model.gaussian.BondPricing;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.posterior.Posterior;

class NelsonSiegelTest {
  private static final double MONTH = 1.0 / 12;
  private static final double[] YEARS = {0.25, 1, 5, 10};
  private static final double[] FACTORS = {0.05, -0.02, 0.01};
  private static final double[] COVARIANCE =
      GaussianParameters.covarianceOf(
          new double[] {0.003, 0, 0, -0.002, 0.002, 0, 0.001, -0.002, 0.007}, 3);
  private static final String INDEPENDENT =
      "decay=0.5,sigma.1.1=0.003,sigma.2.2=0.003,sigma.3.3=0.007,phi.1.1=0.97,phi.2.2=0.95,"
          + "phi.3.3=0.85,mu.1=0.0015,mu.2=-0.001,mu.3=0,error_sd=0.0003";
  private static final String CORRELATED =
      INDEPENDENT
          + ",sigma.2.1=-0.002,sigma.3.1=0.003,sigma.3.2=-0.004,"
          + "phi.1.2=0,phi.1.3=0.01,phi.2.1=0,phi.2.3=0.03,phi.3.1=0,phi.3.2=0";

  @Test
  void theAdjustmentIsTheIntegralOfHalfTheBondsVariance() {
    GaussIntegratorFactory rules = new GaussIntegratorFactory();
    Rng rng = Rng.of(1);
    for (int trial = 0; trial < 100; trial++) {
      double decay = 0.01 * Math.pow(2000, rng.uniform());
      double maturity = Math.pow(1500, rng.uniform()) / 50;
      double[] root = rng.normals(new double[9]);
      UnivariateFunction variance =
          s -> {
            double slope = -Math.expm1(-decay * s) / decay;
            double[] b = {s, slope, slope - s * Math.exp(-decay * s)};
            return StatUtils.sumSq(Dense.affine(new double[3], Dense.transpose(root, 3), b));
          };
      double integral = rules.legendre(150, 0, maturity).integrate(variance);

      // The closed form cancels where the decay is slow, and keeps six digits even there.
      assertThat(new Shapes(decay).adjustment(maturity, GaussianParameters.covarianceOf(root, 3)))
          .isCloseTo(-integral / 2 / maturity, withinPercentage(1e-4));
    }
  }

  @Test
  void afnsYieldsAreTheLimitOfTheBondRecursions() {
    double step = 1.0 / 36_000;
    NelsonSiegelCurve curve = riskNeutral(true, MONTH);
    double[] brief = Arrays.stream(COVARIANCE).map(v -> v * step / MONTH).toArray();
    double[] matrix = curve.shapes().riskNeutralMatrix(step);
    BondPricing bonds =
        new BondPricing(0, new double[] {1, 1, 0}, new double[3], matrix, brief, step);

    // The recursions err by about a step's drift of the rate: under 0.01 bp.
    assertThat(curve.yields(YEARS).values(FACTORS))
        .containsExactly(bonds.yields(YEARS).values(FACTORS), within(1e-6));
  }

  @Test
  void withNoPriceOfRiskAfnsHasNoPremiumAndNelsonSiegelHasOnlyTheConvexityThatItLacks() {
    NelsonSiegelCurve afns = riskNeutral(true, MONTH);
    double[] priced = afns.yields(YEARS).values(FACTORS);

    assertThat(afns.expectedYields(YEARS).values(FACTORS)).containsExactly(priced, within(1e-15));
    // Monthly sums stand for the integral of 20 bp at ten years, to within 0.3 bp.
    assertThat(riskNeutral(false, MONTH).expectedYields(YEARS).values(FACTORS))
        .containsExactly(priced, within(3e-5));
  }

  @Test
  void theExpectedPartIsTheYieldOfABondDiscountedAlongPhysicalPaths() {
    double[] phi = {0.97, 0, 0.01, -0.02, 0.95, 0.03, 0, 0, 0.85};
    double[] mu = {0.001, 0, 0.001};
    NelsonSiegelCurve curve =
        new NelsonSiegelCurve(new Shapes(0.5), true, mu, phi, COVARIANCE, MONTH);
    Rng rng = Rng.of(1);
    double[] discounts = new double[4000];
    for (int path = 0; path < discounts.length; path++) {
      double[] x = FACTORS;
      double sum = 0;
      for (int month = 0; month < 24; month++, x = curve.dynamics().drawNext(x, rng)) {
        sum += curve.shortRate(x) * MONTH;
      }
      discounts[path] = Math.exp(-sum);
    }

    double price = Math.exp(-2 * curve.expectedYields(new double[] {2}).values(FACTORS)[0]);

    double error = Math.sqrt(StatUtils.variance(discounts) / discounts.length);
    assertThat(price).isCloseTo(StatUtils.mean(discounts), within(4 * error));
  }

  @ParameterizedTest
  @ValueSource(strings = {"correlated", "independent"})
  void theTwoStepsTheLikelihoodAndItsMaximumAreThoseOfStatsmodels(String dynamics) {
    Table peer =
        TestData.table(Path.of("diagnostics/peers/nelson-siegel-statsmodels.csv"))
            .where("dynamics", dynamics);
    YieldPanel panel =
        TestData.realPanel("us-gsw-monthly")
            .between(LocalDate.of(1990, 1, 1), LocalDate.of(2025, 12, 31))
            .select(Stream.of("6m 1y 2y 3y 5y 7y 10y".split(" ")).map(Maturity::parse).toList());
    String model = "model nelson-siegel dynamics " + dynamics;

    Fit steps = TestFits.fit(panel, model + " method diebold-li");
    Fit kalman = TestFits.fit(panel, model);

    // Each point lists the parameters, and then the log-likelihood.
    int n = kalman.problem().names().size();
    assertThat(peer.distinct("variable").subList(0, n)).isEqualTo(kalman.problem().names());
    double[] atSteps = peer.where("point", "two-steps").numbers("value");
    double[] atMaximum = peer.where("point", "maximum").numbers("value");
    assertThat(steps.centre().values()).containsExactly(Arrays.copyOf(atSteps, n), within(1e-10));
    for (double[] point : List.of(atSteps, atMaximum)) {
      assertThat(kalman.problem().filter(Arrays.copyOf(point, n)).logLikelihood())
          .isCloseTo(point[n], within(1e-6));
    }
    // Two searches stop apart by what their tolerances leave.
    assertThat(kalman.logLikelihood().orElseThrow()).isCloseTo(atMaximum[n], within(1e-4));
    for (int k = 0; k < n; k++) {
      assertThat(kalman.estimates().get(k).estimate())
          .isCloseTo(atMaximum[k], within(kalman.estimates().get(k).se() / 100));
    }
  }

  @ParameterizedTest
  @CsvSource({"afns,kalman", "nelson-siegel,diebold-li decay 0.5"})
  void aFitRecoversTheTruthDespiteGaps(String family, String method) {
    // The two steps take the factors as observed, so the errors are made small.
    String truth = CORRELATED.replace("error_sd=0.0003", "error_sd=0.00005");
    YieldPanel whole = simulate("model " + family, truth, 240, 1);
    double[][] yields = whole.yields();
    IntStream.range(0, 50).forEach(t -> yields[t][6] = Double.NaN);
    Arrays.fill(yields[100], 2, 7, Double.NaN);
    Arrays.fill(yields[200], Double.NaN);
    YieldPanel panel = YieldPanel.of(whole.dates(), whole.maturities(), yields);

    Fit fit = TestFits.fit(panel, "model " + family + " method " + method);

    Simulator.assignments(truth)
        .forEach(
            (name, value) ->
                assertThat(fit.estimate(name).estimate())
                    .as(name)
                    .isCloseTo(value, within(1e-12 + 4 * nanAsZero(fit.estimate(name).se()))));
    // Five of the errors' sds, at the date with two yields.
    assertThat(fit.fitted()[100][1]).isCloseTo(yields[100][1], within(2.5e-4));
  }

  @Test
  void theTwoStepsOfAfnsTakeOutTheAdjustment() {
    YieldPanel panel = simulate("model afns", CORRELATED, 400, 1);
    String method = " method diebold-li decay 0.5";

    // The truth is 3 bp. An error of 7% in the level's variance adds 2 bp to it in quadrature.
    assertThat(TestFits.fit(panel, "model afns" + method).estimate("error_sd").estimate())
        .isBetween(2.8e-4, 5e-4);
    assertThat(TestFits.fit(panel, "model nelson-siegel" + method).estimate("error_sd").estimate())
        .isGreaterThan(8e-4);
  }

  @Test
  void theTwoStepsStandardErrorsAreTheSpreadOfTheirEstimates() {
    String model = "model nelson-siegel";
    List<Fit> fits =
        IntStream.range(0, 150)
            .mapToObj(seed -> simulate(model, CORRELATED, 400, seed))
            .map(panel -> TestFits.fit(panel, model + " method diebold-li decay 0.5"))
            .toList();

    for (String name : List.of("sigma.2.1", "sigma.3.1", "sigma.3.3", "phi.2.3", "error_sd")) {
      int k = fits.get(0).problem().names().indexOf(name);
      double[] estimates = fits.stream().mapToDouble(f -> f.centre().values()[k]).toArray();
      // Four standard errors of an sd from 150 estimates.
      assertThat(fits.get(0).estimate(name).se())
          .as(name)
          .isCloseTo(Math.sqrt(StatUtils.variance(estimates)), withinPercentage(23));
    }
  }

  @Test
  void statesAreInPercentAndOnlyNelsonSiegelsPremiaWarnOfArbitrage(@TempDir Path scratch) {
    YieldPanel panel = simulate("model nelson-siegel", CORRELATED, 100, 1);
    for (String family : List.of("nelson-siegel", "afns")) {
      Path folder = scratch.resolve(family);
      Fit fit =
          Tenor.fit(Model.named(family), panel).option("method", "diebold-li").into(folder).run();

      assertThat(fit.states().where("variable", "factor.2").number(7, "mean"))
          .isEqualTo(100 * fit.centre().path()[7][1]);
      boolean allows = family.equals("nelson-siegel");
      assertThat(Tenor.premia(folder).maturities("10y").run().warnings())
          .filteredOn(warning -> warning.contains("allows arbitrage"))
          .hasSize(allows ? 1 : 0);
      assertThat(Tenor.report(Tenor.open(folder)).html().contains("allows arbitrage"))
          .isEqualTo(allows);
    }
  }

  @Test
  void aPosteriorRecoversPersistentErrorsAndChangingShocks() {
    String words = "model afns dynamics independent error-dynamics ar1 shocks stochastic";
    String truth = INDEPENDENT + ",error_rho=0.7,volatility_rho=0.9,volatility_sd=0.15";
    Model model = Model.from(TestFits.options(words + " risk-prior flat"));

    Posterior posterior =
        Tenor.sample(model, simulate(words, truth, 100, 1))
            .chains(1)
            .warmup(300)
            .draws(300)
            .seed(1)
            .run();

    Simulator.assignments(truth)
        .forEach(
            (name, value) -> {
              Summary draws = posterior.summary(name);
              assertThat(draws.mean()).as(name).isCloseTo(value, within(4 * draws.sd()));
            });
    Table states = posterior.states();
    assertThat(states.where("variable", "factor.1").number(7, "mean"))
        .isCloseTo(100 * posterior.centre().path()[7][0], within(1e-9));
    assertThat(StatUtils.mean(states.where("variable", "volatility").numbers("mean")))
        .isBetween(0.5, 2.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model afns factors 2|use --model gaussian",
        "model afns method diebold-li decay 0|between 0.01 and 20",
        "model afns decay 0.5|does not apply to --method kalman",
        "model afns method diebold-li error-dynamics ar1|these do: kalman",
        "model gaussian method diebold-li|these do: jsz"
      })
  void whatCannotWorkIsRefusedWithWhatCan(String words, String advice) {
    YieldPanel panel = simulate("model afns", CORRELATED, 40, 1);

    assertThatThrownBy(() -> TestFits.fit(panel, words))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
  }

  private static double nanAsZero(double se) {
    return Double.isNaN(se) ? 0 : se;
  }

  private static NelsonSiegelCurve riskNeutral(boolean adjusted, double step) {
    Shapes shapes = new Shapes(0.5);
    return new NelsonSiegelCurve(
        shapes, adjusted, new double[3], shapes.riskNeutralMatrix(step), COVARIANCE, step);
  }

  private static YieldPanel simulate(String model, String values, int months, long seed) {
    return Tenor.simulate(TestFits.cirUnlessNamed(TestFits.options(model)))
        .set(values)
        .periods(months, Frequency.MONTHLY)
        .maturities("3m,1y,2y,3y,5y,10y,20y")
        .seed(seed)
        .run();
  }
}
