package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Text;

/** What other programs, and shells, get from the command line. */
class FrontEndsTest {
  @Test
  void resultsGoToANewFileAndReplaceNone(@TempDir Path scratch) {
    Path data = Cli.shortPanel(scratch.resolve("yields.csv"));
    Path file = scratch.resolve("printed");

    assertThat(Cli.ok("data", data, "--print-to", file).out()).isEmpty();
    Cli.run("prior --model cir --print-to", file).refused("is not empty");
    assertThat(file).hasContent(Cli.ok("data", data).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"my runs/us", "C:\\Users\\me\\taux d'été", "R&D (2024)"})
  void aPrintedWordHasTheQuotesThatCmdKnows(String word) {
    assertThat(Text.shellWord(word)).isEqualTo('"' + word + '"');
  }

  @DisabledOnOs(OS.WINDOWS)
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b",
        "C:\\new\\t",
        "it's",
        "$HOME",
        "`id`",
        "a\"b",
        "\\\\host\\x",
        "end\\",
        "a\\\nb",
        "*;#",
        ""
      })
  void aPosixShellReadsAPrintedWordBack(String word) throws Exception {
    Process shell = new ProcessBuilder("sh", "-c", "printf '<%s>' " + Text.shellWord(word)).start();
    assertThat(Cli.of(shell).out()).isEqualTo("<" + word + ">");
  }
}
