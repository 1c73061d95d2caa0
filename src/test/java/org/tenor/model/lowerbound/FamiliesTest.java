package org.tenor.model.lowerbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Parameter;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.prior.Priors;

class FamiliesTest {
  private static final YieldPanel PANEL =
      TestData.panel(Path.of("examples/data/us-treasury-zero.csv"));
  private static final List<String> NAMES = List.of("shadow", "quadratic", "hybrid");
  private static final double[] MATURITIES = {0.25, 1, 47.0 / 12, 10};

  @Test
  void aShadowRateModelWithAVeryLowBoundIsTheGaussianModel() {
    Specification gaussian = Model.named("gaussian").on(PANEL).specification();
    double[] values = gaussian.starts().get(0);
    double[] x = {0.01, 0.005, -0.001};
    for (String pricing : List.of("second-order", "wu-xia", "monte-carlo")) {
      Model model = Model.named("shadow").with("bound", -100).with("pricing", pricing);
      TermStructure shadow = model.on(PANEL).specification().at(values);
      TermStructure plain = gaussian.at(values);
      assertThat(shadow.yields(MATURITIES).values(x))
          .containsExactly(plain.yields(MATURITIES).values(x), within(1e-11));
      assertThat(shadow.expectedYields(MATURITIES).values(x))
          .containsExactly(plain.expectedYields(MATURITIES).values(x), within(1e-11));
    }
  }

  @Test
  void noRateOrYieldFallsBelowANegativeBound() {
    Rng rng = Rng.of(1);
    for (String name : NAMES) {
      Specification model = Model.named(name).with("bound", -0.5).on(PANEL).specification();
      TermStructure curve = model.at(shaken(model, rng));
      assertThat(curve.lowerBound()).hasValue(-0.005);
      for (int trial = 0; trial < 20; trial++) {
        double[] x = Arrays.stream(rng.normals(new double[3])).map(z -> 0.05 * z).toArray();
        double[] rates =
            Dense.flatten(
                new double[][] {
                  {curve.shortRate(x)},
                  curve.yields(MATURITIES).values(x),
                  curve.expectedYields(MATURITIES).values(x)
                });
        assertThat(Arrays.stream(rates).min().orElseThrow()).isGreaterThanOrEqualTo(-0.005);
      }
    }
  }

  @Test
  void theHybridModelNestsTheQuadraticOne() {
    Staged hybrid =
        (Staged) Model.named("hybrid").with("bound", "estimate").on(PANEL).specification();
    Staged.Nested nested = hybrid.nested().orElseThrow();
    double[] values = shaken(nested.specification(), Rng.of(2));
    double[] x = {0.05, -0.02, 0.03};
    assertThat(hybrid.at(nested.lift().apply(values)).yields(MATURITIES).values(x))
        .containsExactly(
            nested.specification().at(values).yields(MATURITIES).values(x), within(1e-11));
  }

  @Test
  void thePapersFormObeysItsRestrictionsAndPricesTheSame() {
    for (String name : List.of("quadratic", "gaussian")) {
      Specification model = Model.named(name).on(PANEL).specification();
      double[] values = shaken(model, Rng.of(3));
      PaperForm form = PaperForm.of(model, values).orElseThrow();
      Map<String, Double> paper = form.figures();
      double[] matrix = new double[9];
      double[] sigma = new double[9];
      double[] drift = new double[3];
      for (int i = 0; i < 3; i++) {
        matrix[4 * i] = 1 - paper.get(Parameter.entry("Phi", i, i));
        drift[i] = (1 - matrix[4 * i]) * form.meanQ()[i];
        assertThat(form.meanQ()[i]).isGreaterThanOrEqualTo(0);
        for (int j = 0; j <= i; j++) {
          sigma[3 * i + j] = paper.get(Parameter.entry("Sigma", i, j));
        }
      }
      double[] beta = name.equals("gaussian") ? new double[] {1, 1, 1} : new double[3];
      Quadric rate = new Quadric(paper.get("alpha"), beta, form.psi());
      FactorLaw law = new FactorLaw(drift, matrix, sigma, 1.0 / 12);
      // The physical mean is one state that both forms can name.
      double[] theirs = mean(paper, "h0", "hx");
      Map<String, Double> own = new HashMap<>();
      for (int k = 0; k < values.length; k++) {
        own.put(model.parameters().get(k).name(), values[k]);
      }
      assertThat(new QuadraticYields(law, rate.blend(12, rate, 0), MATURITIES).values(theirs))
          .containsExactly(
              model.at(values).yields(MATURITIES).values(mean(own, "mu", "phi")), within(1e-9));
    }
  }

  @Test
  void everyParameterHasAProperPriorThatAdmitsTheStarts() {
    for (String name : NAMES) {
      for (int factors = 1; factors <= 5; factors++) {
        Model model = Model.named(name).factors(factors).with("bound", "estimate");
        PanelModel problem = model.on(PANEL);
        Priors priors = model.family().defaultPriors(problem.specification());
        assertThat(problem.names()).allMatch(p -> priors.find(p).orElseThrow().isProper());
        for (double[] start : problem.specification().starts()) {
          double[] values = problem.withErrors(start, 1e-3);
          assertThat(new ParameterSpace(problem.parameters(), priors).complete(values)).isTrue();
          assertThat(problem.specification().priorAdmits(values)).isTrue();
          assertThat(problem.withDerived(values)).hasSameSizeAs(problem.variables());
        }
      }
    }
  }

  @Test
  void yieldsWellBelowTheBoundGiveAWarningThatNamesTheOption() {
    for (String name : NAMES) {
      Model model = Model.named(name);
      assertThat(model.with("bound", 0.5).on(PANEL).specification().warnings())
          .singleElement()
          .asString()
          .contains("--bound");
      assertThat(model.on(PANEL).specification().warnings()).isEmpty();
    }
  }

  @Test
  void optionsThatMakeNoSenseAreRefused() {
    assertThatThrownBy(() -> Model.named("shadow").with("bound", "low"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--bound low");
    assertThatThrownBy(() -> Model.named("shadow").with("pricing-paths", 100).on(PANEL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("monte-carlo");
  }

  /** A start whose pricing parameters are moved off their round values. */
  private static double[] shaken(Specification model, Rng rng) {
    ParameterSpace space = new ParameterSpace(model.parameters());
    double[] point = space.point(model.starts().get(0));
    for (int k = 0; k < point.length; k++) {
      point[k] += space.parameter(k).role() == Parameter.Role.PRICING ? 0.05 * rng.normal() : 0;
    }
    return space.values(point);
  }

  private static double[] mean(Map<String, Double> named, String intercept, String matrix) {
    SimpleMatrix reversion =
        SimpleMatrix.identity(3)
            .elementOp(
                (int i, int j, double one) -> one - named.get(Parameter.entry(matrix, i, j)));
    double[] drift = new double[3];
    Arrays.setAll(drift, i -> named.get(intercept + "." + (i + 1)));
    return reversion.solve(new SimpleMatrix(drift)).getDDRM().getData();
  }
}
