package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes that are each allowed may still multiply to too much. */
class LimitsTest {
  private static final String SAMPLE = "examples/data/us-treasury-zero.csv";
  private static final String CIR =
      "--model cir --error-dynamics independent --set mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005";

  @TempDir static Path shared;
  private static Path run;

  @TempDir Path scratch;

  @BeforeAll
  static void sample() {
    run = shared.resolve("run");
    Cli.ok(
        "sample",
        SAMPLE,
        "--model gaussian --factors 1 --error-dynamics independent --maturities 1y,5y,10y",
        "--seed 1 --chains 1 --warmup 10 --draws 100 --out",
        run);
  }

  /** Lengths that are a tenth of a month apart, from one month on. */
  private static String lengths(int count) {
    return IntStream.range(10, 10 + count)
        .mapToObj(k -> k / 10.0 + "m")
        .collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @CsvSource({
    "forecast, 1200, 300, 0, 'horizons × maturities come to 360,000, over the limit of 50,000'",
    "forecast, 100, 10, 1000000, 'paths × horizons × columns come to 1,300,000,000'",
    "responses, 1200, 600, 0, 'shocks × responses × horizons come to 1,440,000'",
    "premia, 0, 2001, 0, 'over the limit of 2,000'"
  })
  void anAnalysisPastALimitIsRefusedAndWritesNothing(
      String command, int horizons, int maturities, int paths, String words) {
    Cli.run(
            command,
            run,
            "--quiet --maturities " + lengths(maturities),
            horizons > 0 ? "--horizons " + lengths(horizons) : "",
            paths > 0 ? "--paths " + paths : "")
        .refused(words);
    assertThat(run.resolve(command + ".csv")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"forecast --horizons", "responses --horizons", "premia --forward"})
  void whatWouldOverfillTheHeapIsRefusedWithTheHeapThatItNeeds(String command) throws Exception {
    String more =
        command.startsWith("premia")
            ? "1y:2y"
            : IntStream.rangeClosed(1, 100).mapToObj(k -> k + "m").collect(Collectors.joining(","));
    List<String> jvm = List.of("-Xmx64m");
    Cli.of(Cli.process(jvm, command, more, run, "--quiet --maturities", lengths(490)).start())
        .refused("and the Java heap has", "-Xmx1g");
  }

  @Test
  void aSimulatedPanelHasALimitInAStudyToo() throws IOException {
    Cli.run("simulate", CIR, "--periods 200000 --maturities", lengths(26))
        .refused("periods × maturities come to 5,200,000");

    String study =
        Files.readString(Path.of("src/test/resources/released/inputs/study.toml"))
            .replace("periods = 60", "periods = 200000")
            .replace("\"3m\"", '"' + lengths(26).replace(",", "\",\"") + '"');
    Cli.run(
            "study",
            Files.writeString(scratch.resolve("study.toml"), study),
            "--out",
            scratch.resolve("out"))
        .refused("periods × maturities");
  }

  @Test
  void aBacktestHasALimit() {
    Cli.run(
            "backtest",
            SAMPLE,
            "--model gaussian --factors 1 --method jsz --maturities 1y,2y,5y,10y --quiet --start 1990 --horizons",
            lengths(3000),
            "--out",
            scratch.resolve("out"))
        .refused("models × origins × horizons × maturities");
  }

  @Test
  void anExportNeedsNoTemporaryDisk() throws Exception {
    Path noFolder = Files.createFile(scratch.resolve("file"));
    List<String> jvm = List.of("-Djava.io.tmpdir=" + noFolder);
    Path out = scratch.resolve("out");

    Cli export =
        Cli.of(Cli.process(jvm, "export", run, "--quiet --format xlsx,png --out", out).start());

    assertThat(export.status()).as(export.err()).isZero();
    try (XSSFWorkbook book = new XSSFWorkbook(Files.newInputStream(out.resolve("tables.xlsx")))) {
      assertThat(book.getSheet("data").getLastRowNum()).isEqualTo(493);
    }
    assertThat(out.resolve("short-rate-and-factors_the-short-rate.png")).isNotEmptyFile();
  }
}
