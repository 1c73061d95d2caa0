package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.Tenor;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.countries.SimulatedCountries;

/** {@code tenor countries}, and the commands that work on its runs. */
class CountriesTest {
  private static final String SHORT =
      "--factors 2 --chains 2 --warmup 40 --draws 40 --seed 1 --quiet --long-run-rate us=4:0.5";

  @TempDir static Path scratch;
  private static List<String> us;
  private static List<String> de;
  private static Path run;

  @BeforeAll
  static void estimate() throws IOException {
    us = SimulatedCountries.typical("us", 60, Rng.of(1)).panel().toTable().toCsv().lines().toList();
    de = SimulatedCountries.typical("de", 60, Rng.of(2)).panel().toTable().toCsv().lines().toList();
    write("us", us, 0, 54);
    write("de", de, 6, 52);
    write("early", de, 0, 30);
    write("late", us, 30, 60);
    Files.write(
        scratch.resolve("quarterly"),
        de.stream().filter(line -> line.matches("date.*|\\d+-(03|06|09|12)-.*")).toList());
    run = estimated("run", "us=@us de=@de");
  }

  private static void write(String name, List<String> lines, int from, int to) throws IOException {
    Files.writeString(
        scratch.resolve(name),
        lines.get(0) + "\n" + String.join("\n", lines.subList(1 + from, 1 + to)));
  }

  /** The words of a command, in which =@ leads to a file in the scratch folder. */
  private static String located(String words) {
    return words.replace("=@", "=" + scratch + "/");
  }

  private static Path estimated(String folder, String countries) {
    Cli.ok("countries", located(countries), SHORT, "--out", scratch.resolve(folder));
    return scratch.resolve(folder);
  }

  private static Table table(Path folder, String name) {
    return Tenor.countries(folder).open().table(name);
  }

  private static void assertSameResults(Path folder) {
    for (String file : List.of("spillovers.csv", "premia.csv", "draws/chain-2.csv")) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(run.resolve(file));
    }
  }

  @Test
  void eachCountryKeepsItsDatesAndItsSharesAddUp() {
    assertThat(table(run, "premia").where("country", "us").distinct("date")).hasSize(54);
    assertThat(table(run, "premia").where("country", "de").distinct("date")).hasSize(46);
    double[] shares =
        table(run, "spillovers")
            .where("to", "de")
            .where("maturity", "10y")
            .where("part", "premium")
            .where("horizon", "1y")
            .numbers("share");
    assertThat(shares).hasSize(2);
    assertThat(shares[0] + shares[1]).isCloseTo(1, within(1e-9));
    assertThat(run.resolve("report.html"))
        .content()
        .contains("Gaussian", "no lower bound", "Not converged");
  }

  @Test
  void theOrderOfTheFilesTheThreadsAndTheClosingDaysChangeNothing() throws IOException {
    assertSameResults(estimated("swapped", "de=@de us=@us --threads 1"));
    write("sooner", de.stream().map(line -> line.replace("-31,", "-29,")).toList(), 6, 52);
    assertThat(estimated("days", "de=@sooner us=@us").resolve("spillovers.csv"))
        .hasSameBinaryContentAs(run.resolve("spillovers.csv"));
  }

  @Test
  void aStoppedRunResumesToTheSameResults() throws InterruptedException {
    Path folder = scratch.resolve("stopped");
    int[] left = {30};
    Cli stopped =
        Cli.stoppedWhen(
            () -> Files.exists(folder.resolve("chains/chain-1.bin")) && left[0]-- <= 0,
            "countries",
            located("us=@us de=@de"),
            SHORT,
            "--out",
            folder);
    assertThat(stopped.status()).isNotZero();
    assertThat(folder.resolve("chains/chain-2.bin")).exists();
    Cli.run("premia", folder).refused("has not finished");
    Cli.ok("resume", folder);
    assertSameResults(folder);
    Cli.ok("resume", folder, "--draws 50");
    assertThat(folder.resolve("draws/chain-1.csv")).content().hasLineCount(51);
  }

  @Test
  void aScenarioHoldsAbroadAndIsExported() {
    Cli.ok("forecast", run, "--given us.10y@1y=6");
    Table held = table(run, "scenario").where("maturity", "10y").where("horizon", "1y");
    assertThat(held.where("country", "us").number(0, "mean")).isCloseTo(6, within(1e-6));
    assertThat(held.where("country", "de").number(0, "sd")).isPositive();
    Cli.ok("export", run, "--format xlsx,svg --out", scratch.resolve("export"));
    assertThat(scratch.resolve("export"))
        .isDirectoryContaining("glob:**/tables.xlsx")
        .isDirectoryContaining("glob:**/spillovers_*.svg");
    Cli.ok("forecast", run);
    assertThat(run.resolve("scenario.csv")).doesNotExist();
  }

  @Test
  void anUpdateLengthensTheCountriesThatItNames() throws IOException {
    write("newer", de, 52, 57);
    Path next = scratch.resolve("next");
    Cli.ok("update", run, located("--data de=@newer"), "--out", next);
    assertThat(table(next, "premia").where("country", "de").distinct("date")).hasSize(51);
    assertThat(table(next, "premia").where("country", "us").distinct("date")).hasSize(54);
    assertThat(table(next, "summary").where("variable", "long_run_rate").distinct("country"))
        .containsExactly("us");
    Cli.run("update", run, located("--data de=@newer"), "--force --out", run)
        .refused("earlier run");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          us=@late de=@early                       | have no dates in common
          us=@us de=@quarterly                     | add --frequency quarterly
          us=@us                                   | from 2 to 8 countries, not 1
          a=x b=x c=x d=x e=x f=x g=x h=x i=x      | from 2 to 8 countries, not 9
          us=@us US=@de                            | named twice
          us=@us de.csv                            | expected NAME=FILE
          us=@us de=@us                            | have the same yields
          us=@us de=@de --model shadow             | each has the gaussian model
          us=@us de=@de --long-run-rate uk=3:0.5   | no country uk
          us=@us de=@de --long-run-rate 3:0.5      | expected NAME=MEAN:SD
          us=@us de=examples/data/us-treasury-bonds.csv --to 2003 | not bonds
          us=@us de=@de --surveys x                | --surveys
          """)
  void whatCannotBeJoinedIsOneLine(String words, String cause) {
    Cli.run("countries", located(words), "--factors 2 --quiet --out", scratch.resolve("none"))
        .refused(cause);
    assertThat(scratch.resolve("none")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          forecast | --given 10y@1y=6 | name a country
          forecast | --paths 10       | --paths
          premia   | --since 2003     | --since
          diagnose | --quiet          | does not work on a run of several countries
          """)
  void whatDoesNotWorkOnItsRunIsOneLine(String command, String options, String cause) {
    Cli.run(command, run, options).refused(cause);
  }
}
