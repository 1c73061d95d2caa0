package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.cli.Cli;

/** Whatever a user puts in a folder, under whatever name, is still there after any command. */
class UsersFilesTest {
  private static final String MINE = "date,note\n2001-01-31,mine\n";
  private static final String MODEL =
      "--model vasicek --errors common --error-dynamics independent --seed 1";
  private static final String SCENARIO =
      "--horizons 1m --maturities 1y --given 1y@1m=3~1 --paths 2";

  @TempDir static Path shared;
  private static Path data;
  private static Path analysed;

  @TempDir Path scratch;

  @BeforeAll
  static void analyse() {
    data = Cli.shortPanel(shared.resolve("yields.csv"));
    analysed = shared.resolve("analysed");
    Cli.ok("sample", data, MODEL, "--chains 1 --warmup 20 --draws 20 --out", analysed);
    Cli.ok("forecast", analysed, SCENARIO);
    Cli.ok("forecast", analysed, "--horizons 1m --maturities 1y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"conditions.csv", "simulations.csv"})
  void theNameOfARemovedTableIsTheUsersAgain(String name) throws IOException {
    Path run = Folders.copy(analysed, scratch.resolve("run"));
    assertThat(run.resolve("tenor.lock")).content().contains("forecast.csv").doesNotContain(name);
    Files.writeString(run.resolve(name), MINE);

    Cli.run("forecast", run, SCENARIO, "--quiet").refused(name + " was not written by tenor");
    assertThat(Cli.ok("forecast", run, "--horizons 1m").err()).doesNotContain("kept as");
    assertThat(Files.exists(run.resolve("simulations.csv")))
        .isEqualTo(name.equals("simulations.csv"));
    Cli.ok("resume", run, "--draws 24");
    Cli.ok("fit", data, MODEL, "--force --out", run);
    assertThat(run.resolve(name)).hasContent(MINE);
  }

  /** Earlier releases left removed tables in the list, and a copied folder may have no list. */
  @ParameterizedTest
  @CsvSource({
    "conditions, stale, forecast",
    "simulations, stale, forecast",
    "conditions, stale, fit",
    "conditions, none, forecast",
    "simulations, none, forecast",
    "forecast, sound, forecast",
    "forecast, sound, premia",
    "forecast, sound, resume",
    "forecast, sound, fit"
  })
  void aFileUnderANameThatTenorHoldsIsSetAside(String table, String list, String command)
      throws IOException {
    Path run = Folders.copy(analysed, scratch.resolve("run"));
    if (list.equals("stale")) {
      Folders.edit(run.resolve("tenor.lock"), text -> text + table + ".csv\n");
    } else if (list.equals("none")) {
      Files.delete(run.resolve("tenor.lock"));
    }
    Files.writeString(run.resolve(table + ".csv"), MINE);
    Files.writeString(run.resolve(table + "-yours.csv"), "mine too");

    Cli result =
        switch (command) {
          case "forecast" -> Cli.ok(command, run, SCENARIO);
          case "premia" -> Cli.ok(command, run, "--maturities 1y");
          case "resume" -> Cli.ok(command, run, "--draws 24");
          default -> Cli.ok(command, data, MODEL, "--force --out", run);
        };

    assertThat(result.err()).contains("kept as " + table + "-yours-2.csv");
    assertThat(run.resolve(table + "-yours-2.csv")).hasContent(MINE);
    assertThat(run.resolve(table + "-yours.csv")).hasContent("mine too");
  }

  @Test
  void theNameOfAFileThatCouldNotBeWrittenIsNotHeld() throws IOException {
    try (OutputFolder folder = OutputFolder.claim(scratch, false, List.of())) {
      folder.writeText("a.csv", out -> out.write("a"));
      OutputFolder.Content<Writer> failing =
          out -> {
            throw new IOException("No space left on device");
          };
      assertThatThrownBy(() -> folder.writeText("b.csv", failing)).hasMessageContaining("b.csv");
    }
    assertThat(scratch.resolve("tenor.lock")).hasContent("a.csv");
  }
}
