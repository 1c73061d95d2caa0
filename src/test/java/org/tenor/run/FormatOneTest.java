package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Table;
import org.tenor.cli.Cli;
import org.tenor.estimate.Fit;

/** Folders of format 1, which every later release must open. Their README says how they came. */
class FormatOneTest {
  private static final Path KEPT = Path.of("src/test/resources/format-1");

  @TempDir Path scratch;

  private Path copy(String name) throws IOException {
    return Folders.copy(KEPT.resolve(name), scratch.resolve(name));
  }

  @Test
  void thePosteriorIsDiagnosedAsItWasWhenWritten() throws IOException {
    Cli.ok("diagnose", copy("posterior"), "--out", scratch.resolve("now"));
    Table then = TestData.table(KEPT.resolve("posterior/summary.csv"));
    Table now = TestData.table(scratch.resolve("now/summary.csv"));
    assertThat(now.distinct("variable"))
        .startsWith(then.distinct("variable").toArray(String[]::new))
        .contains("kappa")
        .endsWith("long_run_rate");
    // The same draws, so only the order of a sum could differ.
    assertThat(Arrays.copyOf(now.numbers("mean"), then.size()))
        .containsExactly(then.numbers("mean"), within(1e-12));
  }

  @Test
  void theFitOpensWithItsEstimates() throws IOException {
    Fit fit = (Fit) Tenor.open(copy("fit")).result();
    Table then = TestData.table(KEPT.resolve("fit/estimates.csv")).where("variable", "kappa");
    assertThat(fit.estimate("kappa").estimate()).isEqualTo(then.number(0, "estimate"));
    assertThat(fit.estimate("kappa").se()).isCloseTo(then.number(0, "se"), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"posterior", "fit"})
  void bothGiveForecastsNearTheirLastYield(String name) throws IOException {
    Path run = copy(name);
    Cli.ok("forecast", run, "--horizons 1m --maturities 10y");
    Table yields = TestData.table(run.resolve("data.csv"));
    // Errors have an sd of 0.5 points, and a month moves the ten-year yield by far less.
    assertThat(TestData.table(run.resolve("forecast.csv")).number(0, "mean"))
        .isCloseTo(yields.number(yields.size() - 1, "10y"), within(1.5));
    assertThat(run.resolve("report.html")).content().contains("Forecasts");
  }

  @Test
  void thePosteriorIsLengthenedFromItsLastDraws() throws IOException {
    Path run = copy("posterior");
    List<String> before = Folders.draws(run, 2);
    Cli.ok("resume", run, "--draws 60");
    assertThat(before).hasSize(20);
    assertThat(Folders.draws(run, 2)).hasSize(60).startsWith(before.toArray(String[]::new));
    assertThat(Files.readString(run.resolve("run.json"))).contains("\"finished\" : true");
  }
}
