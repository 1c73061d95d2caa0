package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.TestData.testCase;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.prior.Priors;

/** Commands that once gave a wrong answer in silence, an internal error, or a needless refusal. */
class CommandCasesTest {
  private static final Path US = Path.of("examples/data/us-treasury-zero.csv");
  private static final String QUICK_FIT = "--model gaussian --factors 2 --seed 1 --out";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"variational", "laplace", "pathfinder"})
  void stansApproximationsAreNoChains(String method) throws IOException {
    Path file = write("a.csv", "# method = " + method + "\nlp__,a\n0,1\n0,2\n0,4\n0,3\n");
    Cli.run("diagnose", file).refused(method, "no Markov chain");
  }

  @Test
  void aColumnOfTextIsLeftOutOfDrawsButOneBadCellIsRefused() throws IOException {
    String draws = "a,model\n1,cir\n3,NA\n2,cir\n5,cir\n";
    assertThat(Cli.ok("diagnose", write("a.csv", draws)).err()).contains("left out: model");
    Cli.run("diagnose", write("a.csv", draws + "4,7\n")).refused("line 2, column model");
  }

  @Test
  void aPosteriorOfHighRatesHasTheErrorsOfTheFit() {
    Model model = Model.named("gaussian").factors(2).with("error-dynamics", "independent");
    YieldPanel panel = YieldPanel.read(testCase("high-rates.csv"));
    double fitted = Tenor.fit(model, panel).seed(1).run().estimate("error_sd").estimate();
    double[] draws =
        Tenor.sample(model, panel)
            .seed(1)
            .chains(1)
            .warmup(200)
            .draws(200)
            .run()
            .draws()
            .pooled("error_sd");
    // The posterior's sd is 3 basis points, and the fault was of 57.
    assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(fitted, within(6e-4));
  }

  @Test
  void aBandOfExplosiveReplicatesIsEmptyAndSaysWhy() throws IOException {
    Path run = folder.resolve("run");
    Cli.ok("fit", US, "--model gaussian --method acm --from 2000 --to 2004 --seed 1 --out", run);
    assertThat(Cli.ok("forecast", run, "--maturities 10y").err())
        .containsPattern("bands are empty, as \\d+ of the fit's 200 replicates are explosive");
    Table forecast = Tenor.open(run).analysis("forecast").orElseThrow();
    for (int row = 0; row < forecast.size(); row++) {
      assertThat(forecast.number(row, "q50")).isBetween(0.0, 10.0);
      assertThat(List.of(forecast.number(row, "sd"), forecast.number(row, "q95")))
          .containsOnly(Double.NaN);
    }
    Cli.run("forecast", run, "--given 3m@1y=2").refused("need bands");
  }

  @Test
  void anExplosiveEstimateGivesNoAbsurdNumber() throws IOException {
    Path run = folder.resolve("run");
    Cli.run("fit", US, "--model gaussian --method acm --from 2000 --to 2003 --quiet --out", run)
        .refused("explode");
    assertThat(
            Cli.ok("fit", US, "--model gaussian --from 2012 --to 2014 --seed 1 --out", run).err())
        .contains("The estimate is explosive");
    assertThat(Files.readAllLines(run.resolve("impulse_responses.csv")).subList(1, 9))
        .allMatch(row -> row.endsWith(",,,"));
    Cli.run("premia", run).refused("explosive", "tenor sample");
  }

  @Test
  void anAnalysisRepeatsTheWarningsOfItsRun() {
    Path run = folder.resolve("run");
    Cli.ok("fit", testCase("decimal-slip.csv"), QUICK_FIT, run);
    assertThat(Cli.ok("premia", run, "--maturities 1y").err()).contains("a hundred times off");
  }

  @Test
  void anEstimateAtTheEdgeOfItsRangeGivesPremiaWithoutBands() throws IOException {
    Path run = folder.resolve("run");
    Cli.ok("fit", US, "--model cir --from 2005 --to 2009 --seed 1 --out", run);
    assertThat(Cli.ok("premia", run, "--maturities 10y").err()).doesNotContain("edge of its range");
    // Whether a search takes an error's sd all the way to underflow is a matter of rounding.
    Path saved = run.resolve("fit.json");
    String upToThirdErrorSd = "(\"values\" : \\[(?:[^,]+,){6})[^,]+";
    Files.writeString(
        saved, Files.readString(saved).replaceFirst(upToThirdErrorSd, "$1 " + Double.MIN_VALUE));
    assertThat(Cli.ok("premia", run, "--maturities 10y").err()).contains("edge of its range");
  }

  @Test
  void aDeletedOrResavedTableIsMadeAgainAsItWasAskedFor() throws IOException {
    Path run = folder.resolve("run");
    Cli.ok("fit", US, "--from 2000 --to 2004", QUICK_FIT, run);
    Cli.ok("premia", run, "--maturities 4y --seed 9");
    Path premia = run.resolve("premia.csv");
    String made = Files.readString(premia);

    Files.delete(premia);
    assertThat(Cli.ok("forecast", run, "--maturities 1y").err()).contains("premia.csv", "again");
    assertThat(premia).hasContent(made);

    Files.writeString(premia, made.replaceAll("(\\.\\d\\d)\\d+", "$1"));
    Path check = run.resolve("moments.csv");
    String checked = Files.readString(check);
    Files.writeString(check, checked.replace(',', ';'));
    Cli.ok("resume", run);
    assertThat(premia).hasContent(made);
    assertThat(check).hasContent(checked);
  }

  @Test
  void oneNewDateHasTheRunsFrequency() throws IOException {
    Path run = folder.resolve("run");
    Path month = testCase("one-new-month.csv");
    String date = Files.readAllLines(month).get(1).substring(0, 10);
    String before = YearMonth.parse(date.substring(0, 7)).minusMonths(1).toString();
    Cli.ok("fit", US, "--from 2000 --to", before, QUICK_FIT, run);
    assertThat(Cli.ok("premia", run, "--maturities 10y --data", month).out()).contains(date);
  }

  @Test
  void newerYieldsAreReadUnderTheConventionOfTheRun() throws IOException {
    String yields = Files.readString(US);
    Path file = write("yields.csv", yields);
    Path run = folder.resolve("run");
    Cli.ok("fit", file, "--from 2000 --to 2004", QUICK_FIT, run);
    String asked = "--maturities 10y --to 2005 --data";
    String plain = Cli.ok("premia", run, asked, file).out();
    write("yields.csv", "Zero-coupon rates (effective annual)\n" + yields);
    assertThat(Cli.ok("premia", run, asked, file).out()).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({"'', SEVEN_DAY", "--frequency daily, DAILY"})
  void aRunKeepsItsLengthOfWeek(String option, Frequency frequency) {
    Path run = folder.resolve("run");
    Cli.ok(
        "fit", testCase("seven-day-week.csv"), option, "--model gaussian --factors 1 --out", run);
    assertThat(Tenor.open(run).result().problem().panel().frequency()).isEqualTo(frequency);
  }

  @Test
  void aPriorInPercentDrawsAWarningAndThePackagedOnesNone() {
    Priors percent =
        Priors.parse(
            "prior.toml",
            """
            mu = { family = "normal", mean = 2.4, sd = 1 }
            error_sd = { family = "lognormal", median = 0.2, log_sd = 1 }
            sigma = { family = "half-normal", sd = 1 }
            """);
    assertThat(warnings(percent))
        .singleElement()
        .asString()
        .contains("of mu", "error_sd", "percent")
        .doesNotContain("sigma");
    assertThat(warnings(Priors.NONE)).isEmpty();
    assertThat(warnings(Priors.named("sanford-martin").orElseThrow())).isEmpty();
  }

  private static List<String> warnings(Priors priors) {
    return new ModelPrior(Model.named("cir").on(TestData.simulatedWeekly()), priors).warnings();
  }

  @ParameterizedTest
  @CsvSource({"'1,2,3', the yields change on only 0", "'%d,%<d,%<d', 1 different series"})
  void aDegeneratePanelIsRefusedBeforeAnySearch(String row, String cause) throws IOException {
    StringBuilder text = new StringBuilder("date,1y,2y,5y\n");
    for (int t = 0; t < 24; t++) {
      text.append(YearMonth.of(2000, 1).plusMonths(t) + "," + Text.format(row, 3 + t % 3) + "\n");
    }
    Cli.run(
            "sample --factors 2",
            write("flat.csv", text.toString()),
            "--out",
            folder.resolve("run"))
        .refused(cause);
  }

  @Test
  void hugeNumbersGetOneLine() throws IOException {
    for (String model : List.of("cir --set lambda=0", "vasicek --set lambda0=0")) {
      Cli.run("simulate --quiet --model " + model + ",sigma=1e200,mu=0.02,kappa=0.8,error_sd=0.001")
          .refused("explodes");
    }
    Cli.run("prior --prior", write("p.toml", "mu = { family = \"fixed\", value = 1e400 }"))
        .refused("p.toml", "value is too large");
  }

  @Test
  void resumingAMissingFolderSaysThatItIsMissing() {
    Cli.run("resume --replications 5", folder.resolve("gone")).refused("no such folder");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
