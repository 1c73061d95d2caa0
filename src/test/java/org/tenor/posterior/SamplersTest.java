package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.posterior.TestPosteriors.assertAgree;
import static org.tenor.posterior.TestPosteriors.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.TestData;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.estimate.TestFits;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

class SamplersTest {
  private static final YieldPanel SHORT =
      TestFits.simulate("model cir", TestFits.CIR + ",error_sd=0.005", 20, "3m,2y,10y", 4);

  @ParameterizedTest
  @CsvSource({"model cir", "augment 1", "model vasicek"})
  void theThreeSamplersAgreeOnAShortPanel(String model) {
    Posterior joint = sample(SHORT, model + " errors common draws 3000");
    for (String sampler : new String[] {"single-move", "multi-move"}) {
      assertAgree(
          joint, sample(SHORT, model + " errors common draws 3000 thin 15 sampler " + sampler));
    }
  }

  @Test
  void excursionsAgreeWithGradientsOnTwoFactors() {
    String model = "model affine factors 2 errors common";
    String values =
        "kappa_q.1.1=0.1,pull=0.9,delta0=0.01,mu=0.005,sigma.1.1=0.01,sigma.2.1=0.003,"
            + "sigma.2.2=0.01,share.2.2=0.5,lambda.1=-0.3,lambda.2=-0.2,error_sd=0.001";
    YieldPanel panel = TestFits.simulate(model, values, 20, "3m,1y,3y,10y", 1);
    Priors priors =
        Priors.NONE
            .with("kappa_q.1.1", new Prior(Family.NORMAL, 0.1, 0.05))
            .with("delta0", new Prior(Family.NORMAL, 0.01, 0.003));
    Function<String, Posterior> by =
        words -> sample(panel, TestFits.options(model + " augment 1 chains 2 " + words), priors);
    Posterior gradients = by.apply("sampler nuts draws 1000");
    Posterior excursions = by.apply("sampler joint draws 2000");

    assertThat(excursions.acceptanceRates()).containsKey("joint excursion");

    assertAgree(gradients, excursions);
  }

  @Test
  void samplingTheLatentYieldsLeavesThePosteriorAsItIs() {
    assertAgree(
        sample(SHORT, "errors common augment 1 draws 2000"),
        sample(SHORT, "errors common augment 1 augment-yields true draws 4000 thin 2"));
  }

  @Test
  void singleMoveTunesItselfToThePapersRatesAndSaysWhenItIsTooShort() {
    Posterior posterior =
        sample(TestData.simulatedWeekly(), "sampler single-move warmup 1000 draws 1000");
    assertThat(posterior.acceptanceRates().get("path sites")).isBetween(0.5, 0.8);
    assertThat(posterior.acceptanceRates().get("pricing parameters")).isBetween(0.15, 0.25);
    assertThat(posterior.converged()).isFalse();
  }

  @Test
  void factorsThatTheDataCannotTellApartBringAdviceOtherThanMoreDraws() {
    String alike =
        "mu.1=0.03,mu.2=0.04,kappa.1=0.8,kappa.2=0.9,sigma.1=0.1,sigma.2=0.05,lambda.1=0,lambda.2=0";
    String words = "factors 2 errors common";
    YieldPanel panel = TestFits.simulate(words, alike + ",error_sd=0.002", 40, "3m,1y,3y,10y", 1);
    assertThat(sample(panel, words + " draws 300").warnings())
        .anyMatch(warning -> warning.contains("Try fewer --factors"));
    assertThat(sample(panel, "errors common draws 30").warnings())
        .noneMatch(warning -> warning.contains("Try fewer --factors"));
  }

  @Test
  void theRaoBlackwellisedDensityHasTheDrawsMassAndMean() {
    Posterior posterior = sample(SHORT, "draws 2000");
    Summary draws = posterior.summary("error_sd.2");
    double width = draws.sd() / 10;
    double[] points = IntStream.range(1, 200).mapToDouble(k -> k * width).toArray();
    double[] density = posterior.marginalDensity("error_sd.2", points).orElseThrow();
    assertThat(Arrays.stream(density).sum() * width).isCloseTo(1, within(0.001));
    double mean = IntStream.range(0, 199).mapToDouble(k -> points[k] * density[k] * width).sum();
    // Two hundred paths stand behind it.
    assertThat(mean).isCloseTo(draws.mean(), within(4 * draws.sd() / Math.sqrt(200)));
    assertThat(posterior.marginalDensity("kappa", points)).isEmpty();
  }

  @Test
  void aPriorThatDecidesAParameterIsNamedAndAWeakOneIsNot() {
    YieldPanel weekly = TestData.simulatedWeekly();
    Priors tight = Priors.NONE.with("kappa", new Prior(Family.NORMAL, 2, 0.05));
    assertThat(sample(weekly, TestFits.options("draws 500"), tight).warnings())
        .anyMatch(warning -> warning.contains("prior") && warning.contains("kappa"));
    assertThat(sample(weekly, "draws 500").warnings()).isEmpty();
  }

  @Test
  void theWarningSaysWhetherThePremiumDependsOnThePrior() {
    YieldPanel weekly = TestData.simulatedWeekly();
    // Yields pin the risk-neutral drift, so the physical one decides the premium. An error's sd
    // does not.
    Map.of(
            Priors.NONE.with("kappa", new Prior(Family.NORMAL, 2, 0.05)),
            "The 10y term premium depends on that",
            Priors.NONE.with("error_sd.1", new Prior(Family.NORMAL, 0.005, 1e-5)),
            "The 10y term premium hardly depends on that")
        .forEach(
            (prior, sentence) ->
                assertThat(sample(weekly, TestFits.options("draws 300"), prior).warnings())
                    .anyMatch(warning -> warning.contains(sentence)));
  }

  @Test
  void errorsOnACurveAreSampledWhereTheLikelihoodPutsThem() {
    YieldPanel weekly = TestData.simulatedWeekly();
    Posterior posterior = sample(weekly, "errors curve draws 500");
    Fit fit = TestFits.fit(weekly, "errors curve");
    // With 2,600 cells the posterior of these three is the likelihood's normal law.
    for (String name : List.of("error_a0", "error_a1", "error_a2")) {
      Statistic estimate = fit.estimate(name);
      Summary draws = posterior.summary(name);
      assertThat(draws.mean()).as(name).isCloseTo(estimate.estimate(), within(estimate.se() / 3));
      assertThat(draws.sd() / estimate.se()).as(name).isBetween(0.85, 1.15);
    }
  }

  @Test
  void aDerivedQuantityThatAUnitRootLeavesUndefinedDoesNotFailTheVerdict() {
    String values =
        "lambda_q.1=0.999,sigma.1.1=0.002,k_inf=0.00002,phi.1.1=0.95,mu.1=0.004,error_sd=0.003";
    String model = "model gaussian factors 1 portfolios fixed";
    Posterior posterior = sample(TestFits.simulate(model, values, 20, "3m,1y,2y", 1), model);
    assertThat(posterior.summary("lambda_q.1").q95()).isGreaterThan(1);
    assertThat(posterior.summary("r_inf").mean()).isNaN();
    assertThat(posterior.converged()).isTrue();
  }

  @Test
  void thePapersImproperPriorWarns() {
    Priors papers = Priors.named("sanford-martin").orElseThrow();
    assertThat(sample(TestData.simulatedWeekly(), TestFits.options("draws 200"), papers).warnings())
        .anyMatch(warning -> warning.contains("improper"));
  }
}
