package org.tenor.model.lowerbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.statespace.Measurement;

/** The reference files hold decimals per month; the pricers work in decimals per year. */
class PricingTest {
  private static final double MONTH = 1.0 / 12;
  private static final double BP = 1e-4;
  private static final double[] MATURITIES = {0.1, 0.5, 1, 2, 3, 5, 7, 10};

  private record Case(FactorLaw law, Quadric rate) {
    static Case read(String file, String name) {
      Table entries = TestData.reference(file + "-models").where("model", name);
      double[] reversion = TestData.flat(entries, "Phi");
      double[] mean = TestData.flat(entries, "mu");
      int n = mean.length;
      double[] intercept = new double[n];
      Dense.affine(new double[n], reversion, mean, n, intercept);
      double[] matrix = Dense.identity(n);
      Arrays.setAll(matrix, i -> matrix[i] - reversion[i]);
      Quadric rate =
          new Quadric(
              TestData.flat(entries, "alpha")[0],
              TestData.flat(entries, "beta"),
              file.equals("quadratic") ? TestData.flat(entries, "Psi") : new double[n * n]);
      return new Case(
          new FactorLaw(intercept, matrix, TestData.flat(entries, "Sigma"), MONTH),
          rate.blend(12, rate, 0));
    }
  }

  @Test
  void quadraticYieldsMatchTheReference() {
    assertThat(worst("quadratic", "yield", (c, tau) -> new QuadraticYields(c.law, c.rate, tau)))
        .isLessThan(12 * 1e-13);
  }

  @Test
  void withEveryStepFirstAndSecondOrderYieldsMatchTheReference() {
    assertThat(
            worst(
                "shadow-rate",
                "yield_order1",
                (c, tau) -> OptionYields.firstOrder(c.law, c.rate, 0, every(tau))))
        .isLessThan(12 * 1e-14);
    assertThat(
            worst(
                "shadow-rate",
                "yield_order2",
                (c, tau) -> new DoubleSumYields(c.law, c.rate, 0, every(tau))))
        .isLessThan(12 * 1e-12);
  }

  @Test
  void quadratureStaysFarBelowATenthOfABasisPoint() {
    double first =
        worst(
            "shadow-rate",
            "yield_order1",
            (c, tau) -> OptionYields.firstOrder(c.law, c.rate, 0, sparse(tau)));
    double second =
        worst(
            "shadow-rate",
            "yield_order2",
            (c, tau) -> OptionYields.secondOrder(c.law, c.rate, 0, sparse(tau)));
    assertThat(first).isLessThan(0.01 * BP);
    assertThat(second).isLessThan(0.03 * BP);
  }

  @Test
  void wuXiaYieldsAverageOptionsOnTheUnboundedForwardRates() {
    Case model = Case.read("shadow-rate", "3f");
    double bound = -0.002;
    double[] months = new double[120];
    Arrays.setAll(months, h -> (h + 1) * MONTH);
    double[] sds = ShadowMoments.of(model.law, model.rate, 120).sd();
    Rng rng = Rng.of(3);
    for (int trial = 0; trial < 50; trial++) {
      double[] x = nearTheBound(rng);
      double[] unbounded = new QuadraticYields(model.law, model.rate, months).values(x);
      double[] found = OptionYields.wuXia(model.law, model.rate, bound, sparse(months)).values(x);
      double sum = Math.max(bound, unbounded[0]);
      for (int h = 1; h < 120; h++) {
        double z = ((h + 1) * unbounded[h] - h * unbounded[h - 1] - bound) / sds[h];
        sum += bound + sds[h] * (z * Normal.cdf(z) + Normal.density(z));
        assertThat(found[h]).isCloseTo(sum / (h + 1), within(0.02 * BP));
      }
    }
  }

  @Test
  void simulatedYieldsMatchTheReferenceSimulation() {
    Table rows = TestData.reference("shadow-rate-yields");
    int paths = 10_000;
    for (String name : rows.distinct("model")) {
      Case model = Case.read("shadow-rate", name);
      Table own = rows.where("model", name);
      double[] maturities =
          Arrays.stream(own.numbers("months")).distinct().sorted().map(m -> m * MONTH).toArray();
      Measurement pricing = new SimulatedYields(model.law, model.rate, 0, maturities, paths);
      for (int row = 0; row < own.size(); row++) {
        int j = Arrays.binarySearch(maturities, own.number(row, "months") * MONTH);
        // Four of the reference's standard errors, and four times our 0.08 bp at this size.
        double tolerance = 4 * (12 * own.number(row, "yield_mc_se") + 0.08 * BP);
        assertThat(pricing.values(state(own, row, model))[j])
            .isCloseTo(12 * own.number(row, "yield_mc"), within(tolerance));
      }
    }
  }

  @Test
  void hybridYieldsMatchAPlainSimulationAtWeeklySteps() {
    double week = 1.0 / 52;
    FactorLaw law =
        new FactorLaw(
            new double[] {5e-4, 0},
            new double[] {0.997, 0.002, 0, 0.99},
            new double[] {0.004, 0, 0.002, 0.005},
            week);
    Quadric rate = new Quadric(-0.01, new double[2], new double[] {1, 0.2, 0.2, -0.5});
    double[] x = {0.08, 0.02};
    Rng rng = Rng.of(4);
    int paths = 20_000;
    double sum = 0;
    double squares = 0;
    for (int path = 0; path < paths; path++) {
      double[] now = x.clone();
      double accrued = 0;
      for (int h = 0; h < 156; h++) {
        accrued += week * Math.max(0, rate.at(now));
        Dense.affine(law.intercept(), law.matrix(), now.clone(), 2, now);
        Dense.affine(now, law.shockRoot(), rng.normals(new double[2]), 2, now);
      }
      sum += Math.exp(-accrued) / paths;
      squares += Math.exp(-2 * accrued) / paths;
    }
    double se = Math.sqrt((squares - sum * sum) / paths) / sum / 3;
    assertThat(new SimulatedYields(law, rate, 0, new double[] {3}, paths).values(x)[0])
        .isCloseTo(-Math.log(sum) / 3, within(4 * Math.sqrt(2) * se));
  }

  @Test
  void withAVeryLowBoundEveryMethodWithConvexityGivesTheUnboundedYields() {
    Case model = Case.read("shadow-rate", "3f");
    double[] x = {-0.012, -0.004, 0.0005};
    double[] expected = new QuadraticYields(model.law, model.rate, MATURITIES).values(x);
    for (Measurement pricing :
        List.of(
            OptionYields.wuXia(model.law, model.rate, -1, sparse(MATURITIES)),
            OptionYields.secondOrder(model.law, model.rate, -1, sparse(MATURITIES)),
            new DoubleSumYields(model.law, model.rate, -1, every(MATURITIES)),
            new SimulatedYields(model.law, model.rate, -1, MATURITIES, 100))) {
      assertThat(pricing.values(x)).containsExactly(expected, within(1e-12));
    }
  }

  @Test
  void tangentsMatchCentralDifferences() {
    Case shadow = Case.read("shadow-rate", "3f");
    Case quadratic = Case.read("quadratic", "3f_general");
    Rng rng = Rng.of(5);
    for (Measurement pricing :
        List.of(
            OptionYields.wuXia(shadow.law, shadow.rate, 0, sparse(MATURITIES)),
            OptionYields.secondOrder(shadow.law, shadow.rate, 0, sparse(MATURITIES)),
            new QuadraticYields(quadratic.law, quadratic.rate, MATURITIES))) {
      for (int trial = 0; trial < 20; trial++) {
        double[] x = nearTheBound(rng);
        double[] intercept = new double[MATURITIES.length];
        double[] loadings = new double[3 * MATURITIES.length];
        pricing.linearise(x, intercept, loadings);
        Dense.affine(intercept, loadings, x, 3, intercept);
        assertThat(intercept).containsExactly(pricing.values(x), within(1e-14));
        for (int i = 0; i < 3; i++) {
          double[] up = x.clone();
          double[] down = x.clone();
          up[i] += 1e-7;
          down[i] -= 1e-7;
          for (int j = 0; j < MATURITIES.length; j++) {
            double slope = (pricing.values(up)[j] - pricing.values(down)[j]) / 2e-7;
            assertThat(loadings[3 * j + i]).isCloseTo(slope, within(1e-5));
          }
        }
      }
    }
  }

  @Test
  void aRateThatMakesThePriceInfiniteGivesNoYield() {
    FactorLaw law = new FactorLaw(new double[1], new double[] {1}, new double[] {0.1}, MONTH);
    Quadric rate = new Quadric(0, new double[1], new double[] {-1});
    assertThat(new QuadraticYields(law, rate, new double[] {10}).values(new double[1])[0]).isNaN();
  }

  private static double[] nearTheBound(Rng rng) {
    return new double[] {
      -0.013 + 0.001 * rng.normal(), 0.003 * rng.normal() - 0.003, 0.002 * rng.normal()
    };
  }

  private static HorizonRule every(double[] maturities) {
    return new HorizonRule(maturities, MONTH, true);
  }

  private static HorizonRule sparse(double[] maturities) {
    return new HorizonRule(maturities, MONTH, false);
  }

  private static double worst(
      String file, String column, BiFunction<Case, double[], Measurement> pricing) {
    Table rows = TestData.reference(file + "-yields");
    double worst = 0;
    for (String name : rows.distinct("model")) {
      Case model = Case.read(file, name);
      Table own = rows.where("model", name);
      for (int row = 0; row < own.size(); row++) {
        double[] maturity = {own.number(row, "months") * MONTH};
        double found = pricing.apply(model, maturity).values(state(own, row, model))[0];
        worst = Math.max(worst, Math.abs(found - 12 * own.number(row, column)));
      }
    }
    return worst;
  }

  private static double[] state(Table rows, int row, Case model) {
    double[] state = new double[model.law.dimension()];
    Arrays.setAll(state, i -> rows.number(row, "x" + (i + 1)));
    return state;
  }
}
