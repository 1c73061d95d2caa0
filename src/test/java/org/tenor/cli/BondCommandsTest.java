package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Table;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.math.Dense;

class BondCommandsTest {
  private static final Path BONDS = Path.of("examples/data/us-treasury-bonds.csv");
  private static final String SMALL =
      "--model gaussian --factors 1 --from 2005 --seed 1 --threads 1";

  @TempDir Path folder;

  @Test
  void curveWritesAPanelThatTheReaderTakesAndThatIsNearTheSamples() throws IOException {
    Path out = folder.resolve("curve");
    Cli.ok("curve", BONDS, "--from 2006 --maturities 2y,5y,30y --out", out);
    YieldPanel curve = YieldPanel.read(out.resolve("curve.csv"));
    assertThat(curve.maturities()).extracting(Maturity::toString).containsExactly("2y", "5y");
    assertThat(curve.gaps(YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))).toArray())
        .hasSizeGreaterThan(20)
        .satisfies(gaps -> assertThat(Dense.largest(gaps)).isLessThan(0.08));
    assertThat(Files.readAllLines(out.resolve("curve_bands.csv")))
        .hasSize(1 + 18 * 9)
        .startsWith("date,maturity,kind,mean,q5,q95");
    assertThat(Files.readAllLines(out.resolve("bonds.csv")))
        .startsWith("date,id,observed,fitted,residual,weight");
    assertThat(out.resolve("report.html")).content().contains("Rich and cheap", "N2016");
  }

  @Test
  void aRunKeepsItsBondsAndItsOwnCommandRepeatsIt() {
    Path run = folder.resolve("run");
    Cli.ok("fit", BONDS, SMALL, "--out", run);
    Fit fit = (Fit) Tenor.open(run).result();
    assertThat(fit.method()).isEqualTo("kalman");
    assertThat(fit.problem().filter(fit.centre().values()).logLikelihood())
        .isCloseTo(fit.logLikelihood().orElseThrow(), within(1e-6));
    assertThat(TestData.table(run.resolve("bonds.csv")).size())
        .isEqualTo(fit.problem().panel().bonds().orElseThrow().quotes().count());

    List<String> words = List.of(Tenor.open(run).command().split(" ", 4));
    Path again = folder.resolve("again");
    Cli.ok("fit", run.resolve(words.get(2)), words.get(3), "--out", again);
    assertThat(again.resolve("bonds.csv")).hasSameTextualContentAs(run.resolve("bonds.csv"));
    Cli.ok("premia", run);
    Cli.ok("forecast", run, "--given 1y@6m=3");
  }

  @Test
  void anUpdateAddsTheNewDatesBonds() {
    Path run = folder.resolve("run");
    Path next = folder.resolve("next");
    Cli.ok("sample", BONDS, SMALL, "--to 2007-03 --chains 1 --warmup 50 --draws 50 --out", run);
    Cli.ok("update", run, "--data", BONDS, "--unconverged --threads 1 --out", next);
    assertThat(Tenor.open(next).result().problem().panel().bonds().orElseThrow().dates())
        .hasSize(30);
  }

  @Test
  void aBacktestObservesTheBondsAndNotTheirCurves() throws IOException {
    String span = " --start 2007-04 --horizons 1m --out";
    Cli.ok("backtest", BONDS, SMALL + span, folder.resolve("bonds"));
    Cli.ok(
        "backtest",
        folder.resolve("bonds/data.csv"),
        SMALL + " --method kalman" + span,
        folder.resolve("curves"));
    Table bonds = TestData.table(folder.resolve("bonds/forecasts.csv"));
    Table curves = TestData.table(folder.resolve("curves/forecasts.csv"));
    assertThat(bonds.numbers("observed")).isEqualTo(curves.numbers("observed"));
    assertThat(bonds.numbers("forecast"))
        .isNotEqualTo(curves.numbers("forecast"))
        .containsExactly(curves.numbers("forecast"), within(0.2));
    Cli.ok("resume", folder.resolve("bonds"));
    assertThat(Files.readString(folder.resolve("bonds/inputs/bonds.csv"))).contains("N2016");
  }

  @Test
  void simulatedBondsAreReadBackAndGiveTheirModelsErrors() throws IOException {
    String model = "--model vasicek --errors common --seed 1";
    String drawn =
        Cli.ok(
                "simulate",
                model,
                "--set mu=0.04,kappa=0.3,sigma=0.01,lambda0=-0.001,error_sd=0.0005 --periods 60 --frequency monthly --bonds 6")
            .out();
    assertThat(drawn).hasLineCount(361);
    Path file = Files.writeString(folder.resolve("drawn.csv"), drawn);
    Cli.ok("fit", file, model, "--error-dynamics independent --out", folder.resolve("fit"));
    // Four standard errors of an sd from 300 spare quotes.
    assertThat(
            TestData.table(folder.resolve("fit/estimates.csv"))
                .where("variable", "error_sd")
                .number(0, "estimate"))
        .isCloseTo(0.0005, within(0.00008));
  }

  @Test
  void aMethodThatKnowsOnlyYieldsSaysThatItTookTheCurves() {
    assertThat(
            Cli.ok(
                    "fit",
                    BONDS,
                    "--model nelson-siegel --method diebold-li --from 2004 --out",
                    folder.resolve("fit"))
                .err())
        .contains("takes each date's fitted curve as data");
    assertThat(Cli.run("fit", BONDS, SMALL, "--exact 2y --out", folder.resolve("exact")).err())
        .contains("--exact does not apply to bonds");
  }
}
