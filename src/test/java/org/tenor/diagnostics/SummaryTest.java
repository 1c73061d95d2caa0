package org.tenor.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.TestData;
import org.tenor.base.Table;
import org.tenor.math.Dense;

class SummaryTest {
  static final Draws REFERENCE =
      DrawFiles.read(List.of(Path.of("src/test/resources/reference/diagnostics-draws.csv")));

  /** Stationary AR(1) chains of unit variance. */
  static double[][] autoregressions(Random random, int chains, int length, double root) {
    double[][] draws = new double[chains][length];
    for (double[] chain : draws) {
      double value = random.nextGaussian();
      for (int i = 0; i < length; i++) {
        value = root * value + Math.sqrt(1 - root * root) * random.nextGaussian();
        chain[i] = value;
      }
    }
    return draws;
  }

  @ParameterizedTest
  @ValueSource(strings = {"iid", "ar_095", "ar_neg06", "cauchy", "shifted", "scaled", "discrete"})
  void everyFigureMatchesPosteriorAndCoda(String variable) {
    Table expected = TestData.reference("diagnostics-expected").where("variable", variable);
    double[][] chains = REFERENCE.of(variable);
    Table actual = Summary.table(List.of(Summary.of(variable, chains, 0)));
    for (String column : actual.columns().subList(1, 12)) {
      assertMatches(actual.number(0, column), expected, column);
    }
    for (int c = 0; c < 4; c++) {
      assertMatches(Geweke.z(chains[c]), expected, "geweke_z" + (c + 1));
    }
    for (int bandwidth : new int[] {50, 200}) {
      Summary first = Summary.of(variable, new double[][] {chains[0]}, bandwidth);
      assertMatches(first.inefficiency(), expected, "parzen_" + bandwidth);
    }
  }

  @Test
  void theAutomaticBandwidthFindsTheInefficiencyOfAnAutoregression() {
    Summary summary = Summary.of("x", autoregressions(new Random(1), 4, 50_000, 0.9), 0);
    // The kernel's bias is 3%, and three standard errors are 10%.
    assertThat(summary.inefficiency()).isCloseTo(1.9 / 0.1, withinPercentage(13));
    assertThat(summary.mcError()).isCloseTo(Math.sqrt(19 / 2e5), withinPercentage(7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e300})
  void theScaleOfTheDrawsChangesNoDiagnostic(double scale) {
    Summary plain = Summary.of("x", REFERENCE.of("ar_095"), 0);
    Summary scaled = Summary.of("x", map(REFERENCE.of("ar_095"), x -> x * scale), 0);
    assertThat(scaled.sd() / scale).isCloseTo(plain.sd(), within(1e-12));
    assertThat(scaled.mcseMean() / scale).isCloseTo(plain.mcseMean(), within(1e-12));
    assertThat(scaled.inefficiency()).isCloseTo(plain.inefficiency(), within(1e-9));
    assertThat(scaled.geweke()).isCloseTo(plain.geweke(), within(1e-9));
    assertThat(scaled.essBulk()).isEqualTo(plain.essBulk());
  }

  @Test
  void tinyNoiseOnALargeLevelIsKept() {
    Summary plain = Summary.of("x", REFERENCE.of("ar_095"), 0);
    Summary raised = Summary.of("x", map(REFERENCE.of("ar_095"), x -> 1e9 + 1e-4 * x), 0);
    // Doubles near 1e9 are 1.2e-7 apart, a thousandth of the noise.
    assertThat(raised.sd()).isCloseTo(1e-4 * plain.sd(), withinPercentage(0.1));
    assertThat(raised.inefficiency()).isCloseTo(plain.inefficiency(), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void oneDrawThatIsNotFiniteGivesNaWithAReason(double bad) {
    double[][] chains = map(REFERENCE.of("iid"), x -> x);
    chains[2][17] = bad;
    Summary summary = Summary.of("x", chains, 0);
    assertThat(summary.rhat()).isNaN();
    assertThat(summary.mean()).isNaN();
    assertThat(summary.remark()).contains("NaN or infinite");
  }

  @Test
  void chainsOfAnyShapeGetASummaryAndShortOnesNeverConverge() {
    Random random = new Random(2);
    for (int trial = 0; trial < 3000; trial++) {
      double[][] chains = new double[random.nextInt(4)][];
      int values = 1 + random.nextInt(6);
      Arrays.setAll(
          chains, c -> random.ints(random.nextInt(45), 0, values).asDoubleStream().toArray());
      Summary summary = Summary.of("x", chains, 2 * random.nextInt(30));
      assertThat(Verdict.of(List.of(summary), List.of()).converged()).isFalse();
      assertThat(Mixing.of(chains)).isEqualTo(summary.mixing());
    }
  }

  @Test
  void unequalChainsAreComparedOnTheirLastDrawsAndAveragedOnAll() {
    double[][] chains = REFERENCE.of("iid");
    chains[1] = Arrays.copyOf(chains[1], 601);
    Summary summary = Summary.of("x", chains, 0);
    assertThat(summary.mean()).isCloseTo(SeriesSums.mean(Dense.flatten(chains)), within(1e-14));
    assertThat(summary.essBulk()).isCloseTo(2400, withinPercentage(15));
    assertThat(summary.remark()).contains("last 601 draws");
  }

  @Test
  void autocorrelationsByFourierTransformEqualThePlainSums() {
    double[] chain = REFERENCE.of("ar_095")[0];
    assertThat(Arrays.copyOf(Autocorrelation.of(chain, 1200), 101))
        .containsExactly(Autocorrelation.of(chain, 100), within(1e-12));
  }

  static double[][] map(double[][] chains, DoubleUnaryOperator change) {
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(change).toArray())
        .toArray(double[][]::new);
  }

  /** The reference values agree with a second implementation to 2e-14. */
  private static void assertMatches(double actual, Table expected, String column) {
    double value = expected.number(0, column);
    assertThat(actual).as(column).isCloseTo(value, within(1e-9 * Math.max(1, Math.abs(value))));
  }
}
