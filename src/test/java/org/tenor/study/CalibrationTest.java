package org.tenor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.base.Rng;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;

class CalibrationTest {
  /** Priors tight enough for short chains, and a panel short enough for priors to matter. */
  private static final String FILE =
      """
      kind = "calibration"
      replications = 120
      seed = 1
      model = { model = "cir", errors = "common" }
      design = { periods = 12, frequency = "monthly", maturities = ["3m", "5y"] }
      [prior]
      mu = { family = "lognormal", median = 0.02, log_sd = 0.3 }
      kappa = { family = "lognormal", median = 0.5, log_sd = 0.3 }
      sigma = { family = "lognormal", median = 0.02, log_sd = 1.0 }
      lambda = { family = "normal", mean = 0.0, sd = 0.1 }
      error_sd = { family = "lognormal", median = 0.01, log_sd = 0.3 }
      [[estimator]]
      method = "posterior"
      chains = 1
      warmup = 300
      draws = 99
      thin = 5
      """;

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"thin = 5", "thin = 2\nsampler = 'nuts'"})
  void theSamplerPasses(String sampler) {
    StudyFindings study =
        Tenor.study(Studies.write(scratch, FILE.replace("thin = 5", sampler))).run();
    assertThat(study.calibration().distinct("variable"))
        .contains("sigma", "factor_midway", "rmse_bp");
    assertThat(study.calibration().numbers("count")).containsOnly(120);
    assertThat(study.verdict().orElseThrow()).startsWith("Calibration passes");
  }

  /** A chain in log σ that forgot the Jacobian would sample the prior divided by σ. */
  @Test
  void aSamplerThatDropsAJacobianFails() {
    Prior right = new Prior(Family.LOGNORMAL, 0.02, 1);
    Prior dropped = new Prior(Family.LOGNORMAL, 0.02 / Math.E, 1);
    for (double sigma : new double[] {0.001, 0.3}) {
      assertThat(dropped.logDensity(sigma) - dropped.logDensity(1))
          .isCloseTo(right.logDensity(sigma) - Math.log(sigma) - right.logDensity(1), within(1e-9));
    }
    StudyFindings study =
        Tenor.study(Studies.write(scratch, FILE + "prior.sigma = " + dropped)).run();
    assertThat(study.miscalibrated()).contains("sigma");
    assertThat(study.verdict().orElseThrow()).startsWith("Calibration fails");
  }

  @Test
  void aGaussianModelsFactorsAreTheTruthsAndNotEachPanelsOwnComponents() throws IOException {
    String text =
        Files.readString(Path.of("diagnostics/calibration-shadow.toml"))
            .replace("\"shadow\"", "\"gaussian\"")
            .replace("thin = 10", "thin = 2");
    StudyFindings study = Tenor.study(Studies.write(scratch, text)).replications(50).run();
    assertThat(study.calibration().where("variable", "factor_at_end").number(0, "p"))
        .isGreaterThan(0.001);
  }

  @Test
  void theTestOfRanksHasItsStatedSize() {
    Rng rng = Rng.of(1);
    long rejected =
        IntStream.range(0, 10_000)
            .filter(
                trial -> {
                  long[] counts = new long[Ranks.DRAWS + 1];
                  IntStream.range(0, 100)
                      .forEach(k -> counts[(int) (counts.length * rng.uniform())]++);
                  return Ranks.pValue(Ranks.components(counts)) < 0.01;
                })
            .count();
    // Four binomial standard errors about 100.
    assertThat(rejected).isBetween(60L, 140L);
  }

  @Test
  void chainsTooShortToTrustAreCounted() {
    String hasty =
        FILE.replace("thin = 5", "sampler = 'single-move'").replace("warmup = 300", "warmup = 0");
    StudyFindings study = Tenor.study(Studies.write(scratch, hasty)).replications(3).run();
    assertThat(study.summary().numbers("unconverged")).containsOnly(3);
    assertThat(study.warnings()).anySatisfy(w -> assertThat(w).contains("3 of 3", "Raise warmup"));
  }
}
