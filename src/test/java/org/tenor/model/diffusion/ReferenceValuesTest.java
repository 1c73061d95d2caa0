package org.tenor.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.math.Dense;
import org.tenor.statespace.LinearMeasurement;

/** Tolerances are those that the reference files' README gives. */
class ReferenceValuesTest {
  @ParameterizedTest
  @ValueSource(strings = {"cir", "vasicek"})
  void oneFactorYieldsMatch(String family) {
    Table rows = TestData.reference(family + "-yields");
    assertThat(rows.size()).isPositive();
    for (int row = 0; row < rows.size(); row++) {
      double mu = rows.number(row, "drift");
      double kappa = rows.number(row, "kappa_q");
      double sigma = rows.number(row, "sigma");
      double years = rows.number(row, "maturity");
      FactorLoading loadings =
          family.equals("cir")
              ? FactorLoading.squareRoot(mu, kappa, sigma, years)
              : FactorLoading.gaussian(mu, kappa, sigma, years);
      assertThat((loadings.level() + loadings.slope() * rows.number(row, "r")) / years)
          .as("kappa %s, sigma %s, %s years", kappa, sigma, years)
          .isCloseTo(rows.number(row, "yield"), within(1e-11));
    }
  }

  @Test
  void vasicekPriceTendsSmoothlyToThatOfNoReversion() {
    for (double kappa : new double[] {1e-4, 1e-6, 1e-8, 1e-12, 0}) {
      // The price's slope in kappa is about 0.55.
      assertThat(price(FactorLoading.gaussian(0.03 * kappa, kappa, 0.01, 10), 0.05))
          .isCloseTo(0.6167242144, within(1e-10 + kappa));
    }
  }

  @Test
  void cirPricesSurviveATinyVolatilityAndAHugeReversion() {
    assertThat(price(FactorLoading.squareRoot(0.005, 0.1, 1e-10, 10), 0.03))
        .isCloseTo(0.6882687528, within(1e-10));
    assertThat(-Math.log(price(FactorLoading.squareRoot(1.5, 30, 0.1, 30), 0.03)) / 30)
        .isCloseTo(0.0499775006, within(1e-10));
  }

  @Test
  void affineLoadingsMatch() {
    Table all = TestData.reference("affine-loadings");
    assertThat(all.distinct("model")).hasSize(7);
    for (String name : all.distinct("model")) {
      Table entries = TestData.reference("affine-models").where("model", name);
      Table rows = all.where("model", name);
      double[] years = rows.numbers("maturity");
      LinearMeasurement yields =
          Riccati.yields(
              process(entries),
              TestData.flat(entries, "delta0")[0],
              TestData.flat(entries, "delta"),
              years);
      assertThat(yields.values(TestData.flat(entries, "x0")))
          .as(name)
          .containsExactly(rows.numbers("yield_at_x0"), within(1e-10));
      for (int j = 0; j < years.length; j++) {
        double level = rows.number(j, "A");
        assertThat(-years[j] * yields.intercept()[j]).as(name).isCloseTo(level, mixed(level));
        for (int i = 0; i < 3; i++) {
          double slope = rows.number(j, "B" + (i + 1));
          assertThat(years[j] * yields.loadings()[3 * j + i])
              .as(name)
              .isCloseTo(slope, mixed(slope));
        }
      }
    }
  }

  @Test
  void affineMomentsMatch() {
    Table rows = TestData.reference("affine-moments");
    assertThat(rows.size()).isEqualTo(14);
    for (int row = 0; row < rows.size(); row++) {
      Table entries = TestData.reference("affine-models").where("model", rows.text(row, "model"));
      Moments moments =
          Moments.after(
              process(entries), TestData.flat(entries, "x0"), 1, rows.number(row, "horizon"));
      for (int i = 0; i < 3; i++) {
        double mean = rows.number(row, "mean" + (i + 1));
        assertThat(moments.mean()[i]).isCloseTo(mean, within(1e-9 * Math.abs(mean)));
        for (int j = i; j < 3; j++) {
          double entry = rows.number(row, "cov" + (i + 1) + (j + 1));
          assertThat(moments.covariance()[3 * i + j])
              .isCloseTo(entry, within(1e-9 * Math.abs(entry)));
        }
      }
    }
  }

  @Test
  void aFastStepThatIsHalvedAndDoubledHasTheMomentsOfTheWholeSeries() {
    AffineProcess process =
        new AffineProcess(
            new double[] {0.01, 2, 0.1},
            new double[] {0.3, -0.2, 0, -5, 400, 0, 0.5, -1, 2},
            new double[] {0.1, 0, 0, 0, 0.4, 0, 0.05, 0.02, 0.01},
            new double[] {0, 0, 1},
            new double[] {1, 0, 0, 0, 1, 0, 3, 2, 0});
    double[] x = {0.04, 0.01, -0.02};
    double[] intercept = new double[3];
    double[] matrix = new double[9];
    double[] covariance = new double[9];
    AffineTransition.of(process, 2, 0.25, Moments.stationary(process))
        .linearise(x, intercept, matrix, covariance);
    Moments whole = Moments.after(process, x, 1, 0.25);
    assertThat(Dense.affine(intercept, matrix, x)).containsExactly(whole.mean(), within(1e-13));
    assertThat(covariance).containsExactly(whole.covariance(), within(1e-15));
  }

  @Test
  void squareRootTransitionDensitiesMatch() {
    Table rows = TestData.reference("cir-transition-logpdf");
    assertThat(rows.size()).isPositive();
    for (int row = 0; row < rows.size(); row++) {
      SquareRootLaw law =
          new SquareRootLaw(
              rows.number(row, "drift"),
              rows.number(row, "kappa"),
              rows.number(row, "sigma"),
              rows.number(row, "dt"));
      double expected = rows.number(row, "logpdf");
      assertThat(law.logDensity(rows.number(row, "x0"), rows.number(row, "x1")))
          .as("row %d", row)
          .isCloseTo(expected, mixed(expected));
    }
  }

  /** With sigma 2, no reversion and a unit step, the step itself is non-central χ². */
  @Test
  void nonCentralChiSquaredSurvivesThousandsOfDegrees() {
    assertThat(new SquareRootLaw(6700, 0, 2, 1).logDensity(5300, 12_000))
        .isCloseTo(-6.14476759, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.03})
  void squareRootDrawsHaveTheExactMomentsWhetherOrNotFellerHolds(double mu) {
    SquareRootLaw law = new SquareRootLaw(mu, 0.5, 0.15, 0.5);
    Rng rng = Rng.of(5);
    int count = 100_000;
    DescriptiveStatistics draws =
        new DescriptiveStatistics(
            DoubleStream.generate(() -> law.draw(0.004, rng)).limit(count).toArray());
    double[] one = {1};
    AffineProcess process =
        new AffineProcess(
            new double[] {mu}, new double[] {0.5}, new double[] {0.15}, new double[1], one);
    Moments exact = Moments.after(process, new double[] {0.004}, 1, 0.5);
    double variance = exact.covariance()[0];
    assertThat(draws.getMean()).isCloseTo(exact.mean()[0], within(4 * Math.sqrt(variance / count)));
    assertThat(draws.getVariance() / variance)
        .isCloseTo(1, within(4 * Math.sqrt((draws.getKurtosis() + 2) / count)));
  }

  private static double price(FactorLoading loadings, double rate) {
    return Math.exp(-loadings.level() - loadings.slope() * rate);
  }

  private static Offset<Double> mixed(double value) {
    return within(1e-9 * Math.max(1, Math.abs(value)));
  }

  private static AffineProcess process(Table entries) {
    return new AffineProcess(
        TestData.flat(entries, "b"),
        TestData.flat(entries, "K"),
        TestData.flat(entries, "Sigma"),
        TestData.flat(entries, "alpha"),
        TestData.flat(entries, "beta"));
  }
}
