package org.tenor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.base.Table;
import org.tenor.cli.Cli;

class ExamplesTest {
  @TempDir Path scratch;

  private static List<Path> sources(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
  }

  static Stream<String> mains() throws IOException {
    return sources("examples/java").stream()
        .map(file -> file.getFileName().toString().replace(".java", ""));
  }

  /** An example that is slow takes its number of draws as an argument. */
  @ParameterizedTest
  @MethodSource("mains")
  void everyExampleIsListedRunsAndPrintsFigures(String name) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream before = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Object arguments = new String[] {"60"};
      Class.forName(name).getMethod("main", String[].class).invoke(null, arguments);
    } finally {
      System.setOut(before);
    }
    assertThat(printed.toString(UTF_8)).containsPattern("\\d[.,]\\d").doesNotContain("NaN");
    assertThat(Files.readString(Path.of("docs/api.md"))).contains("`" + name + "`");
  }

  @Test
  void aModelAndAnEstimatorFromOutsideWorkOnTheCommandLine() throws Exception {
    String tenor = System.getProperty("java.class.path");
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-encoding", "UTF-8", "-cp", tenor, "-d", "" + scratch));
    sources("examples/consumer/src/main/java/example").forEach(file -> arguments.add("" + file));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    String both =
        String.join(
            File.pathSeparator, tenor, "" + scratch, "examples/consumer/src/main/resources");
    Path file =
        Files.writeString(
            scratch.resolve("own.toml"),
            """
            command = "fit"
            model = "merton"
            method = "discounted"
            memory = 200
            seed = 1
            [simulate]
            set = { mu = 0, mu_q = 0.003, sigma = 0.01, error_sd = 0.001 }
            periods = 200
            """);
    Path run = scratch.resolve("run");

    Cli fitted = Cli.of(Cli.process(List.of("-cp", both), "run", file, "--out", run).start());
    assertThat(fitted.status()).as(fitted.err()).isZero();
    Table sigma = TestData.table(run.resolve("estimates.csv")).where("variable", "sigma");
    // From 200 steps an sd has a relative error near 5%, so this allows four of those.
    assertThat(sigma.number(0, "estimate")).isBetween(0.008, 0.012);
    Cli.run("premia", run).refused("the jar", "merton");
  }
}
