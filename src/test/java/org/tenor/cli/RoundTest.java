package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.analysis.checks.RealFit;
import org.tenor.analysis.premia.Breakeven;
import org.tenor.posterior.Posterior;
import org.tenor.workflow.Catalogue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The commands of a monthly round, and those that a front end uses. */
class RoundTest {
  private static final String SAMPLE = "examples/data/us-treasury-zero.csv";
  private static final String MODEL =
      "--from 2000 --model gaussian --factors 2 --error-dynamics ar1 --maturities 1y,2y,5y,10y --seed 1 --quiet";
  private static final String HOSTILE = "<b>&x";

  @TempDir static Path shared;
  private static Path earlier;
  @TempDir Path scratch;

  @BeforeAll
  static void sampleToMay() {
    earlier = shared.resolve("may");
    Cli.ok("sample", SAMPLE, MODEL, "--to 2007-05 --long-run-rate 4:0.5 --out", earlier);
  }

  @Test
  void anUpdateEqualsAFreshRunAndLeavesTheEarlierOneAsItWas() throws IOException {
    String before = Files.readString(earlier.resolve("run.json"));
    assertThat(
            Cli.ok(
                    "update",
                    earlier,
                    "--data",
                    SAMPLE,
                    "--to 2007-06 --out",
                    scratch.resolve("june"))
                .out())
        .contains("Converged", "Changes since 2007-05-31", "revises");
    Cli.ok(
        "sample",
        SAMPLE,
        MODEL,
        "--to 2007-06 --long-run-rate 4:0.5 --seed 2 --out",
        scratch.resolve("fresh"));
    Posterior updated = (Posterior) Tenor.open(scratch.resolve("june")).result();
    Posterior fresh = (Posterior) Tenor.open(scratch.resolve("fresh")).result();
    for (String name :
        List.of(
            "lambda_q.1",
            "lambda_q.2",
            "error_sd",
            "error_rho",
            "max_eigenvalue",
            "long_run_rate")) {
      assertThat(updated.summary(name).mean())
          .as(name)
          .isCloseTo(
              fresh.summary(name).mean(),
              within(
                  4
                      * Math.hypot(
                          updated.summary(name).mcseMean(), fresh.summary(name).mcseMean())));
    }
    assertThat(earlier.resolve("run.json")).hasContent(before);
    Cli.ok(
        "resume",
        scratch.resolve("june"),
        "--draws",
        updated.draws().chains().get(0)[0].length + 50);
    Cli.run("update", earlier, "--data", SAMPLE, "--force --out", earlier).refused("earlier run");
    Cli.run("update", earlier, "--data", SAMPLE, "--to 2007-05 --out", scratch.resolve("same"))
        .refused("nothing to update");
  }

  @Test
  void anExportKeepsDatesNumbersAndUsersText() throws Exception {
    Path macro =
        Files.writeString(
            scratch.resolve("macro.csv"),
            Files.readString(Path.of("diagnostics/designs/macro.csv"))
                .replace("growth", "+" + HOSTILE));
    Path run = scratch.resolve("run");
    Cli.ok(
        "fit",
        SAMPLE,
        MODEL,
        "--factors 1 --to 2004 --method kalman --surveys diagnostics/designs/surveys.csv --macro",
        macro,
        "--out",
        run);
    assertThat(Cli.ok("premia", run).out()).contains("anchor", "surveys");
    assertThat(Cli.ok("responses", run, "--horizons 0,1y --maturities 10y").out())
        .contains(HOSTILE);
    Path out = scratch.resolve("out");
    Cli.ok("export", run, "--all --out", out);
    try (XSSFWorkbook book = new XSSFWorkbook(Files.newInputStream(out.resolve("tables.xlsx")))) {
      assertThat(
              book.getSheet("premia")
                  .getRow(1)
                  .getCell(0)
                  .getLocalDateTimeCellValue()
                  .toLocalDate())
          .isEqualTo("2000-01-31");
      assertThat(book.getSheet("premia").getRow(1).getCell(4).getNumericCellValue())
          .isEqualTo(TestData.table(run.resolve("premia.csv")).number(0, "premium"));
      Sheet responses = book.getSheet("responses");
      assertThat(responses.getRow(1).getCell(0).getCellType()).isEqualTo(CellType.STRING);
      assertThat(responses.getRow(1).getCell(0).getStringCellValue()).isEqualTo("+" + HOSTILE);
    }
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("short-rate-and-factors_b-x.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains(HOSTILE);
    assertThat(
            ImageIO.read(out.resolve("short-rate-and-factors_the-short-rate.png").toFile())
                .getWidth())
        .isEqualTo(1600);
    assertThat(run.resolve("report.html")).content().doesNotContain(HOSTILE);
    for (Catalogue entry : Catalogue.TABLES) {
      Path file = run.resolve(entry.name() + ".csv");
      if (Files.exists(file)) {
        assertThat(TestData.table(file).columns())
            .startsWith(entry.columns().toArray(String[]::new));
      }
    }
    Cli.run("export", run, "--force --out", run).refused("holds a run");
  }

  @Test
  void namedScenariosStaySideBySideAndAnExportHoldsWhatAReaderUses() throws IOException {
    Path run = scratch.resolve("run");
    Cli.ok("sample", SAMPLE, MODEL, "--to 2004 --chains 1 --warmup 40 --draws 40 --out", run);
    Cli.ok("forecast", run, "--horizons 6m,1y --given 1y@1y=1 --name Cuts");
    String cuts = Files.readString(run.resolve("scenario.csv"));
    Cli.ok("forecast", run, "--horizons 6m,1y --given 1y@1y=5 --name", HOSTILE);
    Files.delete(run.resolve("scenario-cuts.csv"));
    Cli.ok("forecast", run, "--horizons 6m");

    assertThat(run.resolve("scenario-cuts.csv")).hasContent(cuts);
    assertThat(run.resolve("scenario.csv")).doesNotExist();
    assertThat(run.resolve("report.html"))
        .content()
        .contains("given 1y at 1% in a year", "given 1y at 5% in a year", "in each scenario")
        .containsSubsequence("<h2>Scenario", "<h2>Estimation", "Model fit:", "<h2>Estimates")
        .doesNotContain(HOSTILE);
    Cli.run("forecast", run, "--name Cuts").refused("--given");

    Path out = scratch.resolve("out");
    Cli.ok("export", run, "--all --format svg --out", out);
    assertThat(out.resolve("forecasts_5y-yield.svg")).exists();
    Files.writeString(out.resolve("mine.txt"), "");
    Cli.ok("export", run, "--format svg --force --out", out);
    assertThat(out.toFile().list())
        .contains("mine.txt", "scenario_10y-yield-cuts.svg")
        .doesNotContain("tenor.lock", "forecasts_5y-yield.svg");
    Files.writeString(out.resolve("tables.xlsx"), "mine");
    Cli.run("export", run, "--format xlsx --force --out", out).refused("not written by tenor");
    assertThat(out.resolve("tenor.lock")).doesNotExist();
  }

  @Test
  void aComparisonPutsOnlyAGapOnOneDateOfOneCurveDownToTheModel() {
    String fit = MODEL + " --factors 1 --method kalman --out";
    Cli.ok("fit", SAMPLE, "--to 2004", fit, scratch.resolve("shorter"));
    Cli.ok("fit", SAMPLE, "--to 2004 --compounding annual", fit, scratch.resolve("other"));
    Cli.ok("compare", earlier, scratch.resolve("shorter"), "--out", scratch.resolve("dates"));
    Cli.ok("compare", earlier, scratch.resolve("other"), "--out", scratch.resolve("curves"));
    assertThat(scratch.resolve("dates/report.html"))
        .content()
        .contains("On 31 Dec 2004, the last date that they share");
    assertThat(scratch.resolve("curves/report.html"))
        .content()
        .contains("different yields")
        .doesNotContain("is worth");
  }

  @Test
  void breakevenHasBandsAndRestsOnTheFittedRealYields() {
    Path run = scratch.resolve("run");
    Cli.ok(
        "sample",
        SAMPLE,
        MODEL,
        "--factors 1 --to 2004 --chains 1 --warmup 20 --draws 40 --real diagnostics/designs/real.csv --prices diagnostics/designs/prices.csv --out",
        run);
    Cli.ok("premia", run, "--forward 5y5y");
    assertThat(Tenor.open(run).rows(Breakeven.SCHEMA))
        .hasSize(60)
        .allSatisfy(
            row ->
                assertThat(row.expectedInflation())
                    .isBetween(row.expectedInflationQ5(), row.expectedInflationQ95()));
    RealFit last = Tenor.open(run).rows(RealFit.SCHEMA).stream().reduce((a, b) -> b).orElseThrow();
    Cli.ok("premia", run, "--maturities", last.maturity());
    assertThat(Tenor.open(run).rows(Breakeven.SCHEMA))
        .filteredOn(row -> row.date().equals(last.date()))
        .singleElement()
        .satisfies(row -> assertThat(row.real()).isCloseTo(last.fitted(), within(0.01)));
    assertThat(run.resolve("report.html")).content().contains(last.maturity() + " real yield");
  }

  @Test
  void eventsAreLinesOfJsonAndNeverReplaceAFile() throws IOException {
    Path events = scratch.resolve("events.jsonl");
    Cli.ok(
        "sample",
        SAMPLE,
        "--from 2005 --to 2007 --warmup 20 --draws 20 --quiet --events",
        events,
        "--out",
        scratch.resolve("run"));
    Cli.run("fit", SAMPLE, "--factors 9 --events", events).refused("--factors");
    assertThat(
            Files.readAllLines(events).stream()
                .map(line -> JsonMapper.shared().readTree(line).path("event").asString()))
        .containsSubsequence("folder", "notice", "progress", "warning", "exit", "error", "exit");
    Path data = Cli.shortPanel(scratch.resolve("yields.csv"));
    Cli.run("data", data, "--events", data).refused("holds something else");
  }

  @Test
  void theHelpIsShortAndNamesEveryOptionThatDescribeHas() {
    for (JsonNode command :
        JsonMapper.shared().readTree(Cli.ok("describe").out()).path("commands")) {
      String name = command.path("name").asString();
      String help = Cli.ok(name, "--help").out();
      assertThat(help.lines()).as(name).hasSizeLessThan(56);
      if (!name.equals("run")) {
        List<String> options =
            command
                .path("options")
                .valueStream()
                .map(option -> "--" + option.path("name").asString())
                .toList();
        assertThat(help).contains(options);
        assertThat(Cli.ok(name, "--help-all").out())
            .contains(options)
            .doesNotContain("also explains");
      }
    }
  }
}
