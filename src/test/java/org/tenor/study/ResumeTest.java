package org.tenor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.base.InputException;
import org.tenor.base.Listener;
import org.tenor.cli.Main;

class ResumeTest {
  @TempDir Path scratch;
  private Path file;
  private Path whole;
  private Path part;

  @BeforeEach
  void runUnbroken() {
    file = Studies.write(scratch, Studies.AUTOREGRESSION.replace("4000", "40"));
    whole = scratch.resolve("whole");
    part = scratch.resolve("part");
    Tenor.study(file).into(whole).run();
  }

  @Test
  void aStudyStoppedWithHalfARowWrittenEndsAsAnUnbrokenOne() throws IOException {
    Listener stopper =
        (task, done, total) -> {
          if (done >= 10) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> Tenor.study(file).listener(stopper).threads(1).into(part).run())
        .isInstanceOf(CancellationException.class);
    assertThat(Studies.unitsDone(part)).isBetween(10, 39);
    Files.writeString(part.resolve("replications.csv"), "39,ols,ph", StandardOpenOption.APPEND);
    Files.delete(file);

    assertThat(tenor("resume", part.toString())).contains("40 replications").endsWith("status 0");
    assertSameAsUnbroken();
    assertThat(tenor("resume", part.toString())).endsWith("status 0");
    assertSameAsUnbroken();
  }

  @Test
  void aLengthenedStudyEqualsOneThatWasLongFromTheStart() {
    assertThat(tenor("study", file.toString(), "--replications", "7", "--out", part.toString()))
        .endsWith("status 0");
    Tenor.resumeStudy(part).replications(40).run();
    assertSameAsUnbroken();
    assertThatThrownBy(() -> Tenor.resumeStudy(part).replications(7).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only lengthens");
    assertSameAsUnbroken();
  }

  @Test
  void aFolderWhoseFilesWereEditedIsNotContinued() throws IOException {
    Files.writeString(whole.resolve("replications.csv"), "replication\n");
    assertThat(tenor("resume", whole.toString())).contains("has lost rows").endsWith("status 2");
    Files.writeString(whole.resolve("study.toml"), "\n", StandardOpenOption.APPEND);
    assertThat(tenor("resume", whole.toString()))
        .contains("study.toml has changed")
        .endsWith("status 2");
  }

  @Test
  void aRefusedCommandLeavesEarlierResultsAlone() {
    String[] again = {"study", file.toString(), "--out", whole.toString(), "--seed", "9"};
    assertThat(tenor(again)).contains("--force").endsWith("status 2");
    assertThat(
            tenor(
                "study",
                file.toString(),
                "--out",
                whole.toString(),
                "--force",
                "--master",
                "local"))
        .contains("needs the build with Spark")
        .endsWith("status 2");
    Tenor.study(file).into(part).run();
    assertSameAsUnbroken();
  }

  private void assertSameAsUnbroken() {
    for (String name : List.of("replications.csv", "summary.csv")) {
      assertThat(part.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    }
  }

  private static String tenor(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status =
        Main.run(List.of(arguments), out, new PrintStream(out, true, StandardCharsets.UTF_8));
    return out.toString(StandardCharsets.UTF_8) + "status " + status;
  }
}
