package org.tenor.model.physical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.Tenor;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.Refined;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

class PersistentPriorTest {
  private static final Model MODEL = Model.named("gaussian").with("risk-prior", "persistent");
  private static final YieldPanel US =
      YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))
          .between(LocalDate.of(1990, 1, 1), LocalDate.MAX);

  private static ModelPrior on(YieldPanel panel, Priors given) {
    return new ModelPrior(MODEL.on(panel), given);
  }

  /**
   * Each draw's expected change of the level from the sample's mean curve, in sds of the level's
   * changes.
   */
  private static double[] drifts(YieldPanel panel) {
    ModelPrior prior = on(panel, Priors.NONE);
    double[][] factors =
        Refined.original(prior.problem().specification()).roughFactors().orElseThrow();
    double[] mean = Rows.mean(factors);
    double shock =
        Math.sqrt(
            StatUtils.variance(
                IntStream.range(1, factors.length)
                    .mapToDouble(t -> factors[t][0] - factors[t - 1][0])
                    .toArray()));
    Rng rng = Rng.of(1);
    return Stream.generate(() -> prior.tryDraw(rng))
        .flatMap(Optional::stream)
        .limit(1000)
        .map(values -> GaussianParameters.of(values, 3))
        .mapToDouble(own -> (Dense.affine(own.mu(), own.phi(), mean)[0] - mean[0]) / shock)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.3, 5", "-0.01, 0.2"})
  void itSaysTheSameOfRatesAtAnyLevelAndScale(double shift, double scale) {
    double[][] yields =
        Stream.of(US.yields())
            .map(curve -> Arrays.stream(curve).map(y -> shift + scale * y).toArray())
            .toArray(double[][]::new);
    double[] drifts = drifts(YieldPanel.of(US.dates(), US.maturities(), yields));

    // Four standard errors of 1,000 draws, and a little for the changes that the factors predict.
    assertThat(StatUtils.mean(drifts)).isCloseTo(0, within(0.0039));
    assertThat(Math.sqrt(StatUtils.variance(drifts))).isCloseTo(0.03, within(0.0033));
  }

  @Test
  void aYearOfWeeksRevertsAsAYearOfMonthsDoes() {
    Function<Frequency, Double> yearly =
        frequency ->
            Math.pow(
                Priors.parse("printed", Tenor.prior(Model.recommended(), frequency, Priors.NONE))
                    .find("phi.2.2")
                    .orElseThrow()
                    .number("mean"),
                frequency.perYear());
    assertThat(yearly.apply(Frequency.WEEKLY))
        .isCloseTo(yearly.apply(Frequency.MONTHLY), within(1e-4));
  }

  @Test
  void itsDensityIsNormalInTheDriftWhateverPhiIs() {
    ModelPrior prior = on(US, Priors.NONE);
    List<String> names = prior.problem().names();
    double[] values =
        prior
            .space()
            .values(
                prior
                    .space()
                    .point(
                        prior
                            .problem()
                            .withErrors(prior.problem().specification().starts().get(0), 0.001)));
    double sd = prior.priors().find("drift.1").orElseThrow().number("sd");
    double[] moved = values.clone();
    moved[names.indexOf("mu.1")] += 2 * sd;

    // The start reverts to the sample's mean, and so has no drift there.
    double fall =
        prior.logDensity(prior.space().point(values), new double[values.length])
            - prior.logDensity(prior.space().point(moved), new double[values.length]);
    assertThat(fall).isCloseTo(2, within(1e-6));
  }

  @Test
  void aUsersPriorOfMuOrOfAPriceOfRiskTakesThePlaceOfTheDrifts() {
    Priors given =
        Priors.NONE
            .with("mu.1", new Prior(Family.NORMAL, 0.002, 0.006))
            .with("lambda0.2", new Prior(Family.FIXED, 0));
    ModelPrior prior = on(US, given);
    ModelPrior carried =
        prior.carriedTo(MODEL.on(US.between(LocalDate.of(2000, 1, 1), LocalDate.MAX)));

    for (ModelPrior each : List.of(prior, carried, on(US, prior.priors()))) {
      assertThat(each.priors().entries())
          .containsKeys("mu.1", "lambda0.2", "drift.3")
          .doesNotContainKeys("drift.1", "drift.2", "mu.3");
    }
  }

  @Test
  void aFactorThatIsPlainlyNoiseIsNotHeldToPersist() {
    Rng rng = Rng.of(1);
    double[][] yields = US.yields();
    Stream.of(yields).forEach(curve -> curve[0] += 0.03 * rng.normal());
    Function<YieldPanel, Double> sd =
        panel -> on(panel, Priors.NONE).priors().find("phi.2.2").orElseThrow().number("sd");

    assertThat(sd.apply(US)).isEqualTo(0.01);
    assertThat(sd.apply(YieldPanel.of(US.dates(), US.maturities(), yields))).isGreaterThan(0.3);
  }
}
