package org.tenor.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.math.Range;

class PriorTest {
  static List<Prior> proper() {
    return List.of(
        new Prior(Family.NORMAL, -0.5, 2),
        new Prior(Family.LOGNORMAL, 0.02, 1.5),
        new Prior(Family.GAMMA, 0.7, 30),
        new Prior(Family.GAMMA, 6, 2),
        new Prior(Family.INVERSE_GAMMA, 2.5, 0.1),
        new Prior(Family.INVERSE_GAMMA_VARIANCE, 2, 1e-6),
        new Prior(Family.BETA, 0.8, 3),
        new Prior(Family.HALF_NORMAL, 0.3),
        new Prior(Family.UNIFORM, -1, 3));
  }

  /** Kolmogorov's statistic passes 2.2 / √n once in 8,000 times. */
  @ParameterizedTest
  @MethodSource("proper")
  void densityIntegratesToOneAndDrawsFollowIt(Prior prior) {
    int count = 20_000;
    Rng rng = Rng.of(1);
    double[] draws = DoubleStream.generate(() -> prior.draw(rng)).limit(count).sorted().toArray();
    Range range = prior.range();
    double width = 1e-3;
    double mass = 0;
    double distance = 0;
    for (double z = -30 + width / 2; z < 30; z += width) {
      mass += width * Math.exp(prior.logDensity(range.value(z)) + range.logSlope(z));
      int below = Math.abs(Arrays.binarySearch(draws, range.value(z + width / 2)) + 1);
      distance = Math.max(distance, Math.abs(mass - (double) below / count));
    }
    assertThat(mass).isCloseTo(1, within(1e-7));
    assertThat(distance).isLessThan(2.2 / Math.sqrt(count));
  }

  @ParameterizedTest
  @MethodSource("proper")
  void priorFileReadsBackAsWritten(Prior prior) {
    String text = Priors.NONE.with("phi.1.2", prior).toToml();
    assertThat(Priors.parse("file", text).toToml()).isEqualTo(text);
  }

  @Test
  void theMostSpecificKeyApplies() {
    Priors priors =
        Priors.parse(
            "file",
            """
            phi = { family = "fixed", value = 1 }
            "phi.diagonal" = { family = "fixed", value = 2 }
            "phi.2.2" = { family = "fixed", value = 3 }
            """);
    assertThat(List.of("phi.1.2", "phi.1.1", "phi.2.2"))
        .map(name -> priors.find(name).orElseThrow().number("value"))
        .containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void faultsNameTheFileAndTheKey() {
    assertThatThrownBy(
            () -> Priors.parse("p.toml", "mu = { family = \"gamma\", shape = -1, rate = 2 }"))
        .isInstanceOf(InputException.class)
        .hasMessage("p.toml: prior of mu: shape must be above zero");
    assertThatThrownBy(
            () -> Priors.parse("p.toml", "nu = { family = \"flat\" }").check(List.of("mu")))
        .hasMessageContaining("unknown prior key nu");
  }
}
