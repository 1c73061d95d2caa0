package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.cli.Cli;

class FolderSafetyTest {
  private static final String SHORT = "--seed 5 --chains 2 --warmup 30 --draws 30 --out";

  @TempDir static Path shared;
  private static Path data;
  private static Path sound;

  @TempDir Path scratch;

  @BeforeAll
  static void sample() {
    data = Cli.shortPanel(shared.resolve("yields.csv"));
    sound = shared.resolve("sound");
    Cli.ok("sample", data, SHORT, sound);
  }

  static Stream<Arguments> damage() {
    return Stream.of(
        change("run.json", "\"format\" : 3", "\"format\" : 4", "newer tenor"),
        change("run.json", "\"seed\" : 5", "\"seed\" : 6", "not those that the run began with"),
        change("run.json", "\"thin\" : 1", "\"thin\" : 2", "not those that the run began with"),
        change("run.json", "(?s)\"data\".*", "", "damaged"),
        change("prior.toml", "log_sd = 1", "log_sd = 2", "not those that the run began with"),
        change("data.csv", "(2000-01-12,)\\d", "$19", "not those of the run"),
        change("draws/chain-2.csv", "(terminated\n-?)", "$19", "not those that were written"),
        change("draws/chain-2.csv", "(?s)(terminated\n.{999}).*", "$1", "cut short"),
        change("paths/chain-1.f64", "(?s)(.{99}).{4}", "$1oops", "checksum"),
        change("paths/chain-1.f64", "(?s).{336}\\z", "", "checksum"),
        change("checkpoint/chain-1.bin", "(?s)(.{99}).{4}", "$1oops", "checksum"));
  }

  private static Arguments change(String name, String pattern, String with, String cause) {
    UnaryOperator<String> edit = text -> text.replaceFirst(pattern, with);
    return arguments(name, edit, cause);
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("damage")
  void aDamagedOrNewerFolderIsRefusedByNameAndLeftUntouched(
      String name, UnaryOperator<String> edit, String cause) throws IOException {
    Path run = Folders.copy(sound, scratch.resolve("run"));
    Folders.edit(run.resolve(name), edit);
    assertEveryCommandRefuses(run, Path.of(name).getFileName().toString(), cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run.json",
        "data.csv",
        "prior.toml",
        "draws/chain-2.csv",
        "paths/chain-2.f64",
        "checkpoint/chain-2.bin"
      })
  void aFolderThatLacksAFileIsRefusedAndGetsNoLockFile(String name) throws IOException {
    Path run = Folders.copy(sound, scratch.resolve("run"));
    Files.delete(run.resolve(name));
    Files.delete(run.resolve("tenor.lock"));
    assertEveryCommandRefuses(run, Path.of(name).getFileName().toString());
  }

  @Test
  void theSamplersModesAreNeededOnlyToGoOn() throws IOException {
    Path run = Folders.copy(sound, scratch.resolve("run"));
    Path modes = run.resolve("checkpoint/modes.json");
    Folders.edit(modes, text -> text.replaceFirst("(\"log_mass\" : -?)", "$11"));
    Map<String, String> before = Folders.contents(run);
    Cli.run("resume", run, "--draws 40").refused("modes.json", "not those that were found");
    assertThat(Folders.contents(run)).isEqualTo(before);

    Files.delete(modes);
    Cli.run("resume", run, "--draws 40").refused("modes.json is missing");
    assertThat(Cli.ok("diagnose", run)).isEqualTo(Cli.ok("diagnose", sound));
  }

  private void assertEveryCommandRefuses(Path run, String... words) throws IOException {
    Map<String, String> before = Folders.contents(run);
    for (String command :
        List.of("resume", "resume --draws 40", "diagnose", "premia", "forecast")) {
      Cli.run(command, run).refused(words);
    }
    Cli.run("compare", sound, run, "--out", scratch.resolve("compared")).refused(words);
    assertThat(Folders.contents(run)).isEqualTo(before);
  }

  @Test
  void forceReplacesARunsOwnFilesAndNoOthers() throws IOException {
    Path run = Folders.copy(sound, scratch.resolve("run"));
    Cli.ok("premia", run, "--maturities 1y");
    Files.writeString(run.resolve("notes.txt"), "mine");
    Files.writeString(run.resolve("draws/mine.csv"), "mine");
    Map<String, String> before = Folders.contents(run);

    Cli.run("fit", data, "--out", run).refused("not empty", "--force");
    Cli.run("sample", data, "--force --thin 0 --out", run).refused("--thin 0");
    assertThat(Folders.contents(run)).isEqualTo(before);

    Cli.ok("fit", data, "--force --out", run);
    assertThat(Folders.contents(run))
        .containsKeys("notes.txt", "draws/mine.csv", "estimates.csv")
        .doesNotContainKeys("premia.csv", "summary.csv", "draws/chain-1.csv");
  }

  @Test
  void aUsersFileWithTheNameOfAResultIsNeverReplaced() throws IOException {
    Path own = Files.createDirectory(scratch.resolve("own"));
    Files.copy(data, own.resolve("data.csv"));
    Cli.run("sample", own.resolve("data.csv"), "--force", SHORT, own).refused("not written by");
    assertThat(Folders.contents(own)).containsOnlyKeys("data.csv");

    Path run = Folders.copy(sound, scratch.resolve("run"));
    Files.writeString(run.resolve("premia.csv"), "mine");
    Map<String, String> before = Folders.contents(run);
    Cli.run("premia", run, "--maturities 1y").refused("premia.csv was not written by tenor");
    assertThat(Folders.contents(run)).isEqualTo(before);
  }

  @Test
  void aFolderThatThisProcessHoldsIsRefusedUntilItIsReleased() throws IOException {
    Path run = Folders.copy(sound, scratch.resolve("run"));
    try (OutputFolder held = OutputFolder.reopen(run)) {
      Cli.run("resume", held.path(), "--draws 40").refused("being written");
    }
    Cli.ok("resume", run);
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileAndNoOther() throws IOException {
    try (OutputFolder folder = OutputFolder.claim(scratch, false, List.of())) {
      folder.writeText("a.csv", out -> out.write("old"));
      assertThatThrownBy(
              () ->
                  folder.writeText(
                      "a.csv",
                      out -> {
                        out.append("half of the n").flush();
                        throw new IOException("No space left on device");
                      }))
          .hasMessage("cannot write %s: No space left on device", scratch.resolve("a.csv"));
    }
    assertThat(scratch.resolve("a.csv")).hasContent("old");
    assertThat(Folders.contents(scratch)).containsOnlyKeys("a.csv", "tenor.lock");
  }
}
