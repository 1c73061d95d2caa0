package org.tenor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.study.Studies.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.model.Model;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;

class StudyTest {
  @TempDir Path scratch;

  @Test
  void leastSquaresHasKendallsBiasAndItsTextbookSpread() {
    StudyFindings study = Tenor.study(Studies.write(scratch, Studies.AUTOREGRESSION)).run();
    double sd = Math.sqrt(0.75 / 199);
    // Four Monte Carlo standard errors of 4,000 replications.
    assertThat(figure(study, "ols", "phi", "bias")).isCloseTo(-2.5 / 199, within(4 * sd / 63));
    assertThat(figure(study, "ols", "phi", "sd")).isCloseTo(sd, within(4 * sd / 89));
    assertThat(figure(study, "ols", "phi", "mean_se")).isCloseTo(sd, within(0.02 * sd));
    assertThat(figure(study, "ols", "phi", "coverage")).isCloseTo(0.95, within(0.014));
    assertThat(figure(study, "ols", "phi", "size_1")).isCloseTo(0.01, within(0.007));
  }

  @Test
  void duffeeAndStantonsKalmanColumnIsReproduced() {
    int count = 60;
    StudyFindings study =
        Tenor.study(Path.of("diagnostics/duffee-stanton-table3.toml"))
            .option("estimators", "kalman")
            .replications(count)
            .run();
    // Four standard errors of our mean and theirs of 500, and half a printed digit.
    double reach = 4 * Math.sqrt(1.0 / count + 1.0 / 500);
    assertThat(figure(study, "kalman", "kappa_q", "mean"))
        .isCloseTo(0.065, within(0.0039 * reach + 5e-4));
    assertThat(figure(study, "kalman", "sigma", "mean"))
        .isCloseTo(0.0177, within(0.00104 * reach + 5e-5));
    assertThat(figure(study, "kalman", "lambda", "mean")).isCloseTo(-0.374, within(0.241 * reach));
  }

  @Test
  void emmRejectsATruePersistentModelAsOftenAsDuffeeAndStantonFind() {
    StudyFindings study =
        Tenor.study(Path.of("diagnostics/duffee-stanton-table10.toml"))
            .option("cases", "0.99875 over 1000")
            .replications(300)
            .run();
    // Four standard errors of the difference between shares of 300 and of 500.
    assertThat(figure(study, "score-tests", "emm_p", "size_5")).isCloseTo(0.73, within(0.13));
    assertThat(figure(study, "score-tests", "ml_p", "size_5")).isCloseTo(0.08, within(0.08));
    assertThat(figure(study, "score-tests", "robust_emm_p", "size_5"))
        .isCloseTo(0.12, within(0.095));
  }

  @Test
  void neitherThreadsNorOtherEstimatorsChangeARow() throws IOException {
    Path file =
        Studies.write(
            scratch,
            Studies.CIR
                + "[[estimator]]\n"
                + "method = 'posterior'\n"
                + "chains = 1\n"
                + "warmup = 50\n"
                + "draws = 50\n"
                + "replications = 2\n");
    Tenor.study(file).threads(1).into(scratch.resolve("one")).run();
    Tenor.study(file).threads(3).into(scratch.resolve("three")).run();
    Tenor.study(file).option("estimators", "posterior").into(scratch.resolve("alone")).run();
    List<String> rows = Files.readAllLines(scratch.resolve("one/replications.csv"));
    assertThat(scratch.resolve("three/replications.csv"))
        .hasSameBinaryContentAs(scratch.resolve("one/replications.csv"));
    assertThat(Files.readAllLines(scratch.resolve("alone/replications.csv")))
        .hasSizeGreaterThan(10)
        .isEqualTo(rows.stream().filter(row -> !row.contains(",kalman,")).toList());
    assertThat(scratch.resolve("one/summary.csv"))
        .content()
        .startsWith("estimator,variable,truth,mean,median,sd,rmse,mean_se,coverage,failed,");
  }

  @Test
  void failuresAreCountedExplainedAndLeftOutOfTheFigures() {
    String text =
        Studies.CIR + "[[case]]\nname = 'long'\n[[case]]\nname = 'short'\ndesign.periods = 5\n";
    StudyFindings study =
        Tenor.study(Studies.write(scratch, text)).into(scratch.resolve("out")).run();
    assertThat(study.summary().where("case", "long").numbers("failed")).containsOnly(0);
    assertThat(study.summary().where("case", "short").numbers("failed")).containsExactly(6);
    assertThat(study.summary().where("case", "short").numbers("count")).containsExactly(0);
    assertThat(study.warnings())
        .anySatisfy(
            w ->
                assertThat(w).contains("kalman (short): 6 of 6 estimates failed", "too few dates"));
    Table failed =
        TestData.table(scratch.resolve("out/replications.csv")).where("status", "failed");
    assertThat(failed.numbers("replication")).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(scratch.resolve("out/report.html")).content().contains("too few dates");
  }

  @Test
  void pricingErrorsHaveTheCorrelationsThatTheDesignAsksFor() {
    double[][] errors =
        errors(
            Options.NONE.with("error-autocorrelation", 0.6).with("error-cross-correlation", 0.4));
    int n = errors[0].length;
    PearsonsCorrelation pearson = new PearsonsCorrelation();
    // Four standard errors, allowing for the persistence.
    assertThat(
            pearson.correlation(
                Arrays.copyOf(errors[1], n - 1), Arrays.copyOfRange(errors[1], 1, n)))
        .isCloseTo(0.6, within(0.025));
    assertThat(pearson.correlation(errors[0], errors[1]))
        .isCloseTo(0.4 / Math.sqrt(1.16), within(0.04));
    assertThat(StatUtils.variance(errors[0])).isCloseTo(1 / 0.64, within(0.1));
  }

  @Test
  void aChangingVarianceClustersLargeErrorsAndSparesAnExactYield() {
    double[][] errors =
        errors(
            Options.NONE
                .with("variance-autocorrelation", 0.98)
                .with("variance-shock", 0.5)
                .with("exact", "10y"));
    double[] sizes = Arrays.stream(errors[0]).map(Math::abs).toArray();
    int n = sizes.length;
    // Without clustering this correlation would have a standard error of 0.007.
    assertThat(
            new PearsonsCorrelation()
                .correlation(Arrays.copyOf(sizes, n - 1), Arrays.copyOfRange(sizes, 1, n)))
        .isGreaterThan(0.1);
    // A panel rounds its yields.
    assertThat(Math.sqrt(StatUtils.sumSq(errors[1]))).isLessThan(1e-8);
  }

  @Test
  void aBurnInStartsAGaussianPanelFromItsStationaryLaw() {
    Options dates =
        Options.NONE.with("periods", 2).with("frequency", "monthly").with("maturities", "1y,10y");
    PanelDesign design =
        new PanelDesign(
            Model.named("gaussian").factors(1).with("portfolios", "fixed"),
            dates.with("burn-in", 50));
    Map<String, Double> named =
        Map.of(
            "lambda_q",
            0.99,
            "k_inf",
            0.0,
            "sigma",
            0.006,
            "mu",
            0.04,
            "phi",
            0.8,
            "error_sd",
            0.0);
    double[] values = Simulator.values(design.problem(), named, "the test");
    Rng rng = Rng.of(1);
    double[] firsts =
        IntStream.range(0, 1600)
            .mapToDouble(k -> design.tryPath(values, rng).orElseThrow()[0][0])
            .toArray();
    // Four standard errors.
    assertThat(StatUtils.mean(firsts)).isCloseTo(0.2, within(0.001));
    assertThat(Math.sqrt(StatUtils.variance(firsts))).isCloseTo(0.01, within(0.0007));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seed = 5          | sed = 5            | unknown key sed
          seed = 5          | seed = 0.5         | seed must be a whole number
          replications = 6  | replications = 0   | replications
          kappa = 0.8,      |                    | kappa
          sigma = 0.1       | sigma = -0.1       | sigma is -0.1
          periods = 80      | period = 80        | period
          periods = 80      | periods = 80, largest-yield = 9  | would bias the study
          "kalman"          | "kalmann"          | estimator kalmann
          [[estimator]]     | [estimator]        | headed [[estimator]]
          seed = 5          | kind = "calibration" | remove [truth]
          """)
  void aBadFileIsRefusedInOneLineBeforeAnyFolderIsMade(String good, String bad, String cause) {
    Path file = Studies.write(scratch, Studies.CIR.replace(good, bad == null ? "" : bad));
    assertThatThrownBy(() -> Tenor.study(file).into(scratch.resolve("out")).run())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
    assertThat(scratch.resolve("out")).doesNotExist();
  }

  @Test
  void everyStudyFileOfTheProjectIsValid() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("diagnostics"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".toml")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Study.plan(file, Options.NONE, Optional.empty(), 0).open().units())
                      .isPositive());
    }
  }

  /** The errors of two maturities over 20,000 dates, in units of error_sd. */
  private static double[][] errors(Options more) {
    Options dates =
        Options.NONE
            .with("periods", 20_000)
            .with("frequency", "daily")
            .with("maturities", "1y,10y");
    PanelDesign design =
        new PanelDesign(Model.named("vasicek").with("errors", "common"), dates.with(more));
    double[] values =
        design.problem().withErrors(design.problem().specification().starts().get(0), 0.001);
    Rng rng = Rng.of(1);
    Scenario truth = new Scenario(values, design.tryPath(values, rng).orElseThrow());
    double[][] seen = design.observe(truth, rng).yields();
    double[][] priced = design.problem().fitted(truth);
    return IntStream.range(0, 2)
        .mapToObj(
            j ->
                IntStream.range(0, seen.length)
                    .mapToDouble(t -> (seen[t][j] - priced[t][j]) / 0.001)
                    .toArray())
        .toArray(double[][]::new);
  }
}
