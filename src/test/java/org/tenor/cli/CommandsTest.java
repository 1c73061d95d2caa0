package org.tenor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.base.Toml;
import org.tenor.data.YieldPanel;

class CommandsTest {
  private static final String SHORT = "--model cir --seed 5 --chains 2 --warmup 30 --draws 30";
  private static final String SET = "mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005";

  @TempDir Path scratch;
  private Path data;
  private Path run;

  @BeforeEach
  void writePanel() {
    data = Cli.shortPanel(scratch.resolve("yields.csv"));
    run = scratch.resolve("run");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  @ParameterizedTest
  @MethodSource("org.tenor.cli.BadInputTest#commands")
  void everyCommandIsListedCompletedDocumentedAndShownByAnExampleThatParses(String name)
      throws IOException {
    Command command = Command.named(name).orElseThrow();
    String example = command.example();
    assertThat(Cli.ok("--help").out()).contains("\n  " + name + " ");
    assertThat(Cli.ok("completion").out()).contains("function _picocli_tenor_" + name + "()");
    assertThat(Files.readString(Path.of("docs/commands.md"))).contains("`tenor " + name);
    assertThat(Cli.ok("help", name).out()).endsWith("Example:\n  " + example + "\n");

    List<String> words = List.of(example.replaceAll(".*tenor | >.*|\\)$", "").split(" "));
    Terminal terminal = new Terminal(OutputStream.nullOutputStream(), System.err, false);
    Invocation call =
        new Syntax(command).parse(words.subList(1, words.size()), terminal).orElseThrow();
    call.options().check(command.options(), name);
    assertThat(call.operands().stream().filter(operand -> operand.endsWith(".toml")))
        .allMatch(operand -> Files.exists(Path.of(operand)));
  }

  @Test
  void helpAndCompletionNameTheModelsAndTheMethods() {
    assertThat(Cli.ok("fit --help").out()).contains("cir|", "|gaussian", "kalman|");
    assertThat(Cli.ok("completion").out()).contains("vasicek", "min-chi2", "single-move");
  }

  @Test
  void resultsGoToStandardOutputAndQuietKeepsOnlyWarnings() {
    Cli loud = Cli.ok("sample", data, SHORT, "--out", run);
    assertThat(loud.out())
        .contains("kappa", "kalman", "Not converged", "report.html")
        .contains("tenor resume " + run + " --draws");
    assertThat(loud.err()).contains("40 weekly dates", "Warning: The chains have not converged");
    Cli quiet = Cli.ok("sample", data, SHORT, "--quiet --force --out", run);
    assertThat(quiet.out()).isEqualTo(loud.out());
    assertThat(quiet.err().lines()).isNotEmpty().allMatch(line -> line.startsWith("Warning: "));
  }

  @Test
  void percentDeclaredAsDecimalsIsWarnedOf() {
    assertThat(Cli.ok("data", data, "--units decimal").err()).containsPattern("Warning: .*--units");
  }

  @Test
  void aRunAndItsFilesOfDrawsGiveTheSameDiagnosisAndStrictFailsIt() {
    // A Gibbs chain is sticky, so a bandwidth of two lags misses most of its inefficiency.
    Cli.ok("sample", data, SHORT, "--sampler single-move --out", run);
    Cli.ok("diagnose", run, "--out", scratch.resolve("a"));
    Cli.ok("diagnose", run.resolve("draws"), "--out", scratch.resolve("b"));
    Cli.ok("diagnose", run, "--bandwidth 2 --out", scratch.resolve("c"));

    assertThat(scratch.resolve("a/summary.csv"))
        .hasSameTextualContentAs(run.resolve("summary.csv"));
    assertThat(kappa("b", "rhat")).isEqualTo(kappa("a", "rhat"));
    assertThat(kappa("c", "inefficiency")).isLessThan(kappa("a", "inefficiency"));
    assertThat(Cli.run("diagnose --strict", run).status()).isEqualTo(3);
  }

  private double kappa(String folder, String column) {
    Table summary = TestData.table(scratch.resolve(folder).resolve("summary.csv"));
    return summary.where("variable", "kappa").number(0, column);
  }

  @Test
  void strictPassesIndependentDrawsAndNamesAFrozenChain() throws IOException {
    List<Object> command = new ArrayList<>(List.of("diagnose --strict"));
    for (int chain = 0; chain < 3; chain++) {
      Table draws = new Table("", "x1", "fixed");
      for (double x : Rng.of(chain).normals(new double[1000])) {
        draws.add(x, 1);
      }
      command.add(write(chain + ".csv", draws.toCsv()));
    }
    assertThat(Cli.ok(command.toArray()).out()).contains("Converged");

    command.add(write("frozen.csv", "x1,fixed\n" + "0,1\n".repeat(1000)));
    Cli frozen = Cli.run(command.toArray());
    assertThat(frozen.status()).isEqualTo(3);
    assertThat(frozen.out()).containsIgnoringCase("chain 4");
  }

  @Test
  void aSimulatedPanelRepeatsWithItsSeedAndIsCleanCsv() throws IOException {
    String command = "simulate --periods 30 --frequency monthly --maturities 10y,3m --set " + SET;
    Cli drawn = Cli.ok(command);
    String seed = drawn.err().replaceAll("(?s).*(--seed \\d+).*", "$1");
    assertThat(Cli.ok(command, seed).out()).isEqualTo(drawn.out()).startsWith("date,3m,10y\n");
    assertThat(drawn.out()).hasLineCount(31).isNotEqualTo(Cli.ok(command, "--seed -1").out());
    assertThat(Cli.ok("data", write("drawn.csv", drawn.out())).out()).isEqualTo(drawn.out());
  }

  @Test
  void dataCutsAndThinsAPanel() {
    Cli cut =
        Cli.ok("data", data, "--from 2000-02 --to 2000-03 --frequency monthly --maturities 1y");
    assertThat(cut.out()).matches("date,1y\n2000-02-23,[\\d.]+\n2000-03-29,[\\d.]+\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cir --factors 2", "vasicek", "affine", "gaussian", "shadow"})
  void aPrintedPriorIsReadBackAsItself(String model) throws IOException {
    String printed = Cli.ok("prior --model", model).out();
    assertThat(printed).contains("error_sd", "family");
    assertThat(Cli.ok("prior --model", model, "--prior", write("p.toml", printed)).out())
        .isEqualTo(printed);
  }

  @Test
  void aRunFileFindsFilesBesideItAndTheCommandLineOverridesIt() throws IOException {
    Path prior = write("own.toml", "sigma = { family = 'fixed', value = 0.1 }");
    Path file =
        write(
            "run.toml",
            """
            command = "sample"
            data = "yields.csv"
            prior = "own.toml"
            from = 2000-02-01
            maturities = ["3m", "10y"]
            risk_price = "complete"
            shift = false
            seed = 1
            """);
    String viaFile = Cli.ok("run", file, SHORT, "--out", run).out();
    String options = "--from 2000-02 --maturities 3m,10y --force --prior";
    assertThat(Cli.ok("sample", data, SHORT, options, prior, "--out", run).out())
        .isEqualTo(viaFile)
        .containsPattern("sigma +0.1000 ");

    Cli.ok("run", write("next.toml", "command = 'premia'\nrun = 'run'\ndata = 'yields.csv'"));
    assertThat(TestData.table(run.resolve("premia.csv")).distinct("maturity")).hasSize(2);
  }

  @Test
  void aRunFileMaySimulateItsDataFromTheRunsSeed() throws IOException {
    Path file = write("run.toml", "command = 'fit'\n[simulate]\nperiods = 30\nset = '" + SET + "'");
    Cli.ok("run", file, "--seed 3 --out", run);
    assertThat(run.resolve("data.csv"))
        .hasContent(Cli.ok("simulate --periods 30 --seed 3 --set", SET).out());
  }

  @Test
  void everyShippedRunFileHasACommandThatTakesItsKeys() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("chains"))) {
      List<Path> shipped = files.filter(file -> file.toString().endsWith(".toml")).toList();
      assertThat(shipped).isNotEmpty();
      for (Path file : shipped) {
        assertThat(Toml.read(file).has("command")).isTrue();
        // The data are read only once the file's keys and model have been accepted.
        Cli.run("run", file, scratch.resolve("absent.csv")).refused("absent.csv: no such file");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fed-h15.csv", "mof-jgbcm-shift-jis.csv"})
  void aPublishedFileIsSampledAsItIsGapsAndAll(String name) {
    Cli.ok(
        "sample",
        TestData.real("raw/" + name),
        SHORT,
        "--model vasicek --error-dynamics independent",
        "--frequency monthly --errors common --out",
        run);
    YieldPanel panel = Tenor.open(run).result().problem().panel();
    assertThat(
            TestData.table(run.resolve("states.csv"))
                .where("variable", "short_rate")
                .numbers("mean"))
        .hasSize(panel.size())
        .doesNotContain(Double.NaN);
  }

  @Test
  void usersNamesStayTextInEveryOutput() throws IOException {
    String name = "=1+1 <script>alert(1)";
    String text = Files.readString(data).replace("\n", ",7\n").replaceFirst(",7", "," + name);
    Path first = scratch.resolve(name);
    Cli.ok("sample", write(name + ".csv", text), SHORT, "--out", first);
    Cli.ok("fit", scratch.resolve(name + ".csv"), "--out", run);
    Cli.ok("compare", first, run, "--out", scratch.resolve("compared"));
    Path draws = write("draws.csv", '"' + name + "\",@b\n1,2\n3,1\n2,5\n4,4\n");
    Cli.ok("diagnose", draws, "--out", scratch.resolve("diagnosed"));
    for (Path folder : List.of(first, run, scratch.resolve("compared"))) {
      assertThat(Files.readString(folder.resolve("report.html")))
          .contains("&lt;script&gt;")
          .doesNotContain("<script");
    }
    for (String table : List.of("compared/compare.csv", "diagnosed/summary.csv")) {
      assertThat(Files.readString(scratch.resolve(table)))
          .contains("'" + name)
          .doesNotContainPattern("(?m)(^|,)\"?[=@]");
    }
    assertThat(Tenor.open(first).source().file()).endsWith(name + ".csv");
  }

  @Test
  void aFullStandardOutputIsAFailure() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Main.run(List.of("prior"), full, new PrintStream(err, true, UTF_8))).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("cannot write standard output: No space left");
  }
}
