package org.tenor.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Parameter;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Simulator;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.Transition;

class DiffusionFamiliesTest {
  private static final YieldPanel PANEL = TestData.simulatedWeekly();
  private static final double[] YEARS = {0, 0.25, 1, 5, 10, 30};

  static Stream<Model> everyAffine() {
    return IntStream.rangeClosed(1, 4)
        .boxed()
        .flatMap(n -> IntStream.rangeClosed(0, n).mapToObj(m -> affine(m, n)));
  }

  static List<Model> richest() {
    return List.of(
        Model.named("cir").factors(2).with("shift", true).with("risk-price", "semi"),
        Model.named("cir").factors(3).with("shift", true),
        Model.named("vasicek").with("risk-price", "essential"),
        Model.named("vasicek").factors(3).with("risk-price", "essential"),
        affine(1, 3).with("risk-price", "essential"),
        affine(2, 3).with("risk-price", "semi"));
  }

  @ParameterizedTest
  @MethodSource("richest")
  void pricesAgreeWithTheEquationsUnderEveryShiftAndPriceOfRisk(Model model) {
    PanelModel problem = model.on(PANEL);
    DiffusionCurve curve = (DiffusionCurve) problem.specification().at(nearStart(problem, 1));
    double[] x = curve.dynamics().first().mean();
    assertThat(curve.yields(YEARS).values(x))
        .containsExactly(
            Riccati.yields(curve.riskNeutral(), curve.shift(), curve.delta(), YEARS).values(x),
            within(1e-10));
    assertThat(curve.yields(YEARS).values(x)[0]).isCloseTo(curve.shortRate(x), within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("richest")
  void zeroPricesOfRiskGiveAZeroPremium(Model model) {
    PanelModel problem = model.on(PANEL);
    double[] values = nearStart(problem, 2);
    for (int i = 0; i < values.length; i++) {
      values[i] = problem.names().get(i).startsWith("lambda") ? 0 : values[i];
    }
    DiffusionCurve curve = (DiffusionCurve) problem.specification().at(values);
    double[] x = new double[model.factors()];
    Arrays.fill(x, 0.02);
    assertThat(curve.expectedYields(YEARS).values(x))
        .containsExactly(curve.yields(YEARS).values(x), within(1e-13));
  }

  @Test
  void oneFactorAffineModelsAreCirAndVasicek() {
    // At the reference level 0.04, sigma √x is 0.02, and lambda is the drift's shift per sigma.
    assertSameModel(
        affine(1, 1),
        "kappa_q=0.3,delta0=0.01,mu=0.024,sigma=0.02,lambda=-1",
        Model.named("cir").with("shift", true),
        "mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,delta0=0.01");
    assertSameModel(
        affine(0, 1),
        "pull=0.3,delta0=0.08,sigma=0.02,lambda=-0.5",
        Model.named("vasicek"),
        "kappa=0.3,sigma=0.02,mu=0.014,lambda0=-0.01");
  }

  /** Dai and Singleton's conditions, under both measures. */
  @ParameterizedTest
  @MethodSource("everyAffine")
  void everyAffineModelIsAdmissibleAtAnyPoint(Model model) {
    PanelModel problem = model.with("risk-price", "essential").on(PANEL);
    ParameterSpace space = new ParameterSpace(problem.parameters());
    int n = model.factors();
    for (int trial = 0; trial < 20; trial++) {
      double[] values = space.values(Rng.of(trial).normals(new double[space.dimension()]));
      DiffusionCurve curve = (DiffusionCurve) problem.specification().at(values);
      int m = curve.dynamics().volatilityFactors();
      for (AffineProcess law : List.of(curve.riskNeutral(), curve.dynamics().process())) {
        for (int i = 0; i < n; i++) {
          assertThat(i < m ? law.intercept()[i] : law.alpha()[i]).isPositive();
          assertThat(i < m ? law.alpha()[i] : 0).isZero();
          for (int j = 0; j < n; j++) {
            double beta = law.beta()[i * n + j];
            assertThat((j >= m || (i < m && i != j)) ? beta == 0 : beta > 0).isTrue();
            if (i < m && i != j) {
              double pull = law.reversion()[i * n + j];
              assertThat(j < m ? pull <= 0 : pull == 0).isTrue();
              assertThat(law.sigma()[i * n + j]).isZero();
            }
          }
        }
      }
    }
  }

  /** Only the printed canonical parameters are used: Sanford and Martin's equations 16 to 28. */
  @ParameterizedTest
  @MethodSource("everyAffine")
  void canonicalParametersGiveTheSameLawOfYields(Model model) {
    PanelModel problem = model.with("canonical", true).on(PANEL);
    double[] values = nearStart(problem, 3);
    DiffusionCurve curve = (DiffusionCurve) problem.specification().at(values);
    int n = model.factors();
    int m = curve.dynamics().volatilityFactors();
    Named named = new Named(problem.variables(), problem.withDerived(values));
    double[] theta = named.vector("ds_theta", n);
    double[] lambda = named.vector("ds_lambda", n);
    double[] kappa = named.matrix("ds_kappa", n);
    double[] beta = named.matrix("ds_beta", n);
    double[] alpha = new double[n];
    Arrays.fill(alpha, m, n, 1);
    IntStream.range(0, m).forEach(i -> beta[i * n + i] = 1);
    double[] intercept = new double[n];
    Dense.affine(new double[n], kappa, theta, n, intercept);
    AffineProcess physical = new AffineProcess(intercept, kappa, Dense.identity(n), alpha, beta);
    AffineProcess riskNeutral =
        physical.withDrift(
            IntStream.range(0, n).mapToDouble(i -> intercept[i] - lambda[i] * alpha[i]).toArray(),
            IntStream.range(0, n * n)
                .mapToDouble(k -> kappa[k] + lambda[k / n] * beta[k])
                .toArray());
    DiffusionCurve canonical =
        new DiffusionCurve(
            riskNeutral,
            new Diffusion(physical, m, new double[0], 1.0 / 52),
            named.get("ds_delta0"),
            named.vector("ds_delta", n),
            Riccati::yields);
    assertThat(canonical.yields(YEARS).values(theta))
        .containsExactly(curve.yields(YEARS).values(curve.dynamics().first().mean()), within(1e-9));
    assertThat(yieldCovariance(canonical).minus(yieldCovariance(curve)).elementMaxAbs())
        .isLessThan(1e-11);
  }

  @Test
  void semiAffineStepHasTheMomentsOfItsTangent() {
    PanelModel problem = richest().get(0).on(PANEL);
    Diffusion law = (Diffusion) problem.specification().at(nearStart(problem, 4)).dynamics();
    double[] x = {0.03, 0.01};
    double[] intercept = new double[2];
    double[] matrix = new double[4];
    double[] covariance = new double[4];
    Transition step = law.transition();
    step.linearise(x, intercept, matrix, covariance);
    double[] mean = new double[2];
    Dense.affine(intercept, matrix, x, 2, mean);
    Moments exact = Moments.after(law.linearisedAt(x), x, 1, law.step());
    assertThat(mean).containsExactly(exact.mean(), within(1e-15));
    assertThat(covariance).containsExactly(exact.covariance(), within(1e-18));
  }

  /**
   * The pricing equation, solved on a grid in √x, is the judge. The rows are Duffee and Stanton's
   * two factors and their biased mean estimate of Table 7.
   */
  @ParameterizedTest
  @CsvSource({"0.04,0.04,0.089,-0.2", "0.003,0.08,0.052,0.005", "0.0075,0.63,0.08,0.111"})
  void semiAffineYieldsAreWithinABasisPointOfThePricingEquation(
      double mu, double kappa, double sigma, double root) {
    DiffusionCurve curve =
        IndependentFactors.squareRoot(
            new IndependentFactors.Factor[] {
              new IndependentFactors.Factor(mu, kappa, root, mu, 0.1, sigma)
            },
            0,
            true,
            1.0 / 52);
    for (double years : new double[] {1, 10}) {
      double[] prices = pricesOnGrid(mu, kappa, sigma, root, years);
      for (int node : new int[] {25, 50, 75}) {
        double[] x = {Math.pow(node * 0.004, 2)};
        double approximate = curve.expectedYields(new double[] {years}).values(x)[0];
        assertThat(approximate).isCloseTo(-Math.log(prices[node]) / years, within(1e-4));
      }
    }
  }

  /** Four standard errors, and the basis point that the approximation is allowed. */
  @Test
  void semiAffineYieldsOfCorrelatedFactorsMatchSimulation() {
    PanelModel problem = affine(1, 2).with("risk-price", "semi").on(PANEL);
    double[] values = nearStart(problem, 5);
    values[problem.names().indexOf("lambda_root")] = 0.5;
    values[problem.names().indexOf("lambda.1")] = -0.6;
    DiffusionCurve curve = (DiffusionCurve) problem.specification().at(values);
    double[] start = {0.03, 0.04};
    int pairs = 1500;
    double sum = 0;
    double squares = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double price = (discount(curve, start, pair, 1) + discount(curve, start, pair, -1)) / 2;
      sum += price / pairs;
      squares += price * price / pairs;
    }
    double error = Math.sqrt((squares - sum * sum) / pairs) / (5 * sum);
    assertThat(curve.expectedYields(new double[] {5}).values(start)[0])
        .isCloseTo(-Math.log(sum) / 5, within(1e-4 + 4 * error));
  }

  private static double discount(DiffusionCurve curve, double[] start, int seed, int sign) {
    Rng rng = Rng.of(seed);
    double[] x = start.clone();
    double area = 0;
    for (int step = 0; step < 250; step++) {
      area += 0.01 * curve.shortRate(x);
      curve.dynamics().eulerStep(x, 0.02, new double[] {sign * rng.normal(), sign * rng.normal()});
      area += 0.01 * curve.shortRate(x);
    }
    return Math.exp(-area);
  }

  /** Explicit differences at √x = 0, 0.004, …, 0.8, with the ends extrapolated. */
  private static double[] pricesOnGrid(
      double mu, double kappa, double sigma, double root, double years) {
    double gap = 0.004;
    double time = 1e-4;
    double[] price = new double[201];
    Arrays.fill(price, 1);
    for (long step = Math.round(years / time); step > 0; step--) {
      double below = price[0];
      for (int k = 1; k < 200; k++) {
        double s = k * gap;
        double drift = (mu - sigma * sigma / 4) / (2 * s) + (root - kappa * s) / 2;
        double slope = (price[k + 1] - below) / (2 * gap);
        double bend = (price[k + 1] - 2 * price[k] + below) / (gap * gap);
        below = price[k];
        price[k] += time * (drift * slope + sigma * sigma / 8 * bend - s * s * price[k]);
      }
      price[0] = (4 * price[1] - price[2]) / 3;
      price[200] = price[199] * price[199] / price[198];
    }
    return price;
  }

  private record Named(List<String> names, double[] values) {
    double get(String name) {
      return names.contains(name) ? values[names.indexOf(name)] : 0;
    }

    double[] vector(String stem, int n) {
      return IntStream.rangeClosed(1, n).mapToDouble(i -> get(stem + "." + i)).toArray();
    }

    double[] matrix(String stem, int n) {
      return IntStream.range(0, n * n)
          .mapToDouble(k -> get(Parameter.entry(stem, k / n, k % n)))
          .toArray();
    }
  }

  private static SimpleMatrix yieldCovariance(DiffusionCurve curve) {
    int n = curve.delta().length;
    SimpleMatrix loadings = new SimpleMatrix(YEARS.length, n, true, curve.yields(YEARS).loadings());
    SimpleMatrix factors = new SimpleMatrix(n, n, true, curve.dynamics().first().covariance());
    return loadings.mult(factors).mult(loadings.transpose());
  }

  private static void assertSameModel(Model one, String own, Model other, String others) {
    assertThat(logLikelihood(one, own)).isCloseTo(logLikelihood(other, others), within(1e-6));
  }

  private static double logLikelihood(Model model, String assignments) {
    PanelModel problem = model.on(PANEL);
    double[] values =
        Simulator.values(problem, Simulator.assignments(assignments + ",error_sd=0.005"), "test");
    return KalmanFilter.logLikelihood(problem.stateSpace(values), problem.observations());
  }

  private static double[] nearStart(PanelModel problem, int seed) {
    ParameterSpace space = new ParameterSpace(problem.parameters());
    double[] point =
        space.point(problem.withErrors(problem.specification().starts().get(0), 0.005));
    Rng rng = Rng.of(seed);
    Arrays.setAll(point, k -> point[k] + 0.1 * rng.normal());
    return space.values(point);
  }

  private static Model affine(int volatilityFactors, int factors) {
    return Model.named("affine").factors(factors).with("volatility-factors", volatilityFactors);
  }
}
