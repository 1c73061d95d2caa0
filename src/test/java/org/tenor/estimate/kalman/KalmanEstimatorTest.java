package org.tenor.estimate.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.estimate.TestFits.CIR;
import static org.tenor.estimate.TestFits.TWO_CIR;
import static org.tenor.estimate.TestFits.fit;
import static org.tenor.estimate.TestFits.simulate;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.LikelihoodRatio;
import org.tenor.estimate.TestFits;
import org.tenor.math.Normal;
import org.tenor.model.Scenario;

class KalmanEstimatorTest {
  private static final YieldPanel WEEKLY = TestData.simulatedWeekly();
  private static final String VASICEK = "kappa=0.5,sigma=0.0175,mu=0.025,lambda0=-0.005";

  @Test
  void landsWithinOneSdOfThePosteriorMean() {
    Fit fit = fit(WEEKLY, "method kalman");
    TestFits.assertNearStansPosterior(fit);
    assertThat(fit.warnings()).isEmpty();
    double logLikelihood = fit.logLikelihood().orElseThrow();
    assertThat(fit.estimate("aic").estimate()).isEqualTo(18 - 2 * logLikelihood);
    assertThat(fit.estimate("bic").estimate()).isEqualTo(9 * Math.log(520) - 2 * logLikelihood);
  }

  @Test
  void recoversTwoSquareRootFactors() {
    YieldPanel panel = simulate("factors 2", TWO_CIR + ",error_sd=0.001", 1000, "3m,1y,3y,10y", 1);
    TestFits.assertAccepts(panel, "factors 2 errors common", TWO_CIR);
  }

  @Test
  void recoversASemiAffineDrift() {
    String truth = CIR + ",lambda_root=0.05";
    YieldPanel panel = simulate("risk-price semi", truth + ",error_sd=0.002", 3000, "3m,1y,10y", 2);
    TestFits.assertRecovers(fit(panel, "risk-price semi errors common"), truth);
  }

  /** By the information equality. The outer product of 4,000 scores is good to about 5%. */
  @Test
  void theThreeKindsOfStandardErrorsAgreeUnderATrueGaussianModel() {
    YieldPanel panel = simulate("model vasicek", VASICEK + ",error_sd=0.004", 4000, "3m,1y,10y", 3);
    Table errors = table(fit(panel, "model vasicek"), "standard_errors");
    for (int row = 0; row < errors.size(); row++) {
      assertThat(errors.number(row, "outer_product") / errors.number(row, "hessian"))
          .isBetween(0.85, 1.15);
      assertThat(errors.number(row, "sandwich") / errors.number(row, "hessian"))
          .isBetween(0.85, 1.15);
    }
    assertThat(fit(panel, "model vasicek se outer-product").estimate("sigma").se())
        .isCloseTo(errors.where("variable", "sigma").number(0, "outer_product"), within(1e-9));
  }

  /** Twelve weeks ahead, an observed rate's errors have the sd of its exact law, within 10%. */
  @Test
  void forecastErrorsHaveTheModelsSpread() {
    YieldPanel panel = simulate("model vasicek", VASICEK + ",error_sd=0", 8000, "0m", 4);
    Fit fit = fit(panel, "model vasicek exact 0m");
    Table errors = table(fit, "forecast_errors").where("factors", "filtered");
    double sd = 175 * Math.sqrt(-Math.expm1(-12.0 / 52));
    assertThat(errors.where("periods", "12").number(0, "sd_bp")).isCloseTo(sd, within(sd / 10));
    assertThat(errors.where("periods", "0").number(0, "rmse_bp")).isLessThan(1e-9);
    assertThat(fit.notes()).anyMatch(note -> note.contains("lambda0 is held at zero"));
  }

  @Test
  void findsTheBestOfSeveralModesAndNamesItsBoundary() {
    YieldPanel panel = TestData.panel(Path.of("examples/data/us-treasury-zero.csv"));
    Fit fit = fit(panel, "method kalman");
    for (Maturity maturity : panel.maturities()) {
      assertThat(TestFits.logLikelihood(panel, "exact " + maturity))
          .isLessThan(fit.logLikelihood().orElseThrow() + 1e-3);
    }
    assertThat(table(fit, "likelihood_modes").size()).isGreaterThan(2);
    assertThat(fit.warnings()).hasSize(2).first().asString().contains("below zero");
    assertThat(fit.warnings().get(1)).contains("error_sd.4", "boundary", "2y");
    assertThat(fit.estimate("error_sd.4").se()).isNaN();
  }

  @Test
  void anErrorCurveIsSearchedFromSeveralShapes() {
    YieldPanel panel = TestData.realPanel("us-jsz-monthly");
    Fit wide = fit(panel, "errors curve");
    assertThat(table(wide, "likelihood_modes").size()).isGreaterThan(1);
    for (String slope : List.of("-1.5", "0", "1.5")) {
      assertThat(TestFits.logLikelihood(panel, "errors curve fix error_a1=" + slope))
          .isLessThan(wide.logLikelihood().orElseThrow());
    }
  }

  /** Two mean yields cannot show three intercepts. */
  @Test
  void warnsOfAFlatDirectionAndGivesItNoStandardErrors() {
    String truth = "kappa.1=0.3,kappa.2=2,sigma=0.015,delta0=0.07,lambda0=-0.005,error_sd=0";
    YieldPanel panel = simulate("model vasicek factors 2", truth, 500, "3m,5y", 5);
    Fit fit = fit(panel, "model vasicek factors 2 exact 3m,5y");
    assertThat(fit.warnings()).singleElement().asString().contains("flat along", "delta0");
    assertThat(fit.estimate("delta0").se()).isNaN();
    TestFits.assertRecovers(fit, "kappa.2=2,sigma.1=0.015");
  }

  @Test
  void replicatesHoldWhatWasFixedAndPriceExactYieldsExactly() {
    Fit fit = fit(WEEKLY, "errors common exact 1y fix sigma=0.25");
    List<Scenario> replicates = fit.scenarios(5, Job.quiet(2));
    assertThat(replicates).hasSize(5);
    for (Scenario replicate : replicates) {
      assertThat(replicate.values()[2]).isEqualTo(0.25);
      assertThat(fit.problem().fitted(replicate)[100][2])
          .isCloseTo(WEEKLY.yieldAt(100, 2), within(1e-9));
    }
  }

  /** For one restriction near the estimate, Wilks's statistic is about the squared t ratio. */
  @Test
  void likelihoodRatioAgreesWithTheWaldTest() {
    Fit free = fit(WEEKLY, "errors common se hessian");
    LikelihoodRatio test =
        LikelihoodRatio.of(free, fit(WEEKLY, "errors common fix mu=0.0245")).orElseThrow();
    double t = (0.0245 - free.estimate("mu").estimate()) / free.estimate("mu").se();
    assertThat(test.general()).isSameAs(free);
    assertThat(test.degrees()).isEqualTo(1);
    assertThat(test.statistic() / (t * t)).isBetween(0.9, 1.1);
    assertThat(test.p()).isCloseTo(2 * Normal.cdf(-Math.sqrt(test.statistic())), within(1e-9));
    assertThat(test.caution()).isEmpty();
    assertThat(LikelihoodRatio.of(free, fit(WEEKLY, "model vasicek"))).isEmpty();
    assertThat(LikelihoodRatio.of(free, fit(WEEKLY.select(WEEKLY.maturities().subList(0, 3)), "")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exact 1y,10y | cannot price 2 maturities exactly (1y, 10y)",
        "fix error_sd=0 | cannot price 5 maturities exactly",
        "exact 7y | the data have no 7y yield",
        "fix nu=1 | --fix: no parameter nu",
        "fix sigma=-1 | --fix: sigma cannot be below 0",
        "method exact-ml risk-price semi | these do: kalman, ",
        "method sml model affine | pedersen",
        "method emm model gaussian | does not suit",
        "method exact-ml factors 2 exact 1y | --exact needs 2 maturities"
      })
  void refusesInOneLine(String words, String message) {
    assertThatThrownBy(() -> fit(WEEKLY, words))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Table table(Fit fit, String name) {
    return fit.tables().stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
