package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.cli.Cli;

/** What only a real process shows. The twenty kills are in diagnostics/kill-and-resume. */
class ProcessTest {
  @TempDir Path scratch;

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no signal that Java can send")
  void aRunningProcessKeepsOthersOutAndSavesItsChainsWhenToldToStop() throws Exception {
    Path data = Cli.shortPanel(scratch.resolve("yields.csv"));
    Path run = scratch.resolve("run");
    String endless = "--seed 5 --chains 2 --threads 2 --warmup 100000000 --out";
    Process process = Cli.process(List.of(), "sample", data, endless, run).start();
    try {
      while (process.isAlive() && !Files.exists(run.resolve("checkpoint/chain-1.bin"))) {
        Thread.sleep(20);
      }
      Cli.run("resume", run).refused("being written by another tenor process");
      Cli.run("sample", data, "--force --out", run).refused("being written");
      Cli.run("premia", run).refused("being written");
      byte[] periodic = Files.readAllBytes(run.resolve("checkpoint/chain-1.bin"));

      // SIGTERM takes the path of Ctrl-C, which a build in the background ignores.
      process.toHandle().destroy();
      assertThat(Cli.of(process).err()).contains("stopped. Continue with: tenor resume " + run);
      assertThat(Files.readAllBytes(run.resolve("checkpoint/chain-1.bin"))).isNotEqualTo(periodic);
      assertThat(Cli.stoppedAfter(10, run, "resume", run).err()).startsWith("tenor: stopped.");
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void anArabicLocaleAStaleDisplayAndNoFontsChangeNothing() throws Exception {
    Path data = Cli.shortPanel(scratch.resolve("yields.csv"));
    String options = "--seed 5 --chains 2 --warmup 30 --draws 30 --out";
    Cli here = Cli.ok("sample", data, options, scratch.resolve("here"));

    List<String> jvm =
        List.of("-Duser.language=ar", "-Duser.country=EG", "-Dfile.encoding=ISO-8859-6");
    ProcessBuilder builder = Cli.process(jvm, "sample", data, options, scratch.resolve("there"));
    Path noFonts = Files.writeString(scratch.resolve("fonts.conf"), "<fontconfig/>");
    builder.environment().put("FONTCONFIG_FILE", noFonts.toString());
    builder.environment().put("DISPLAY", "stale");
    Cli there = Cli.of(builder.start());

    assertThat(there)
        .isEqualTo(
            new Cli(
                0,
                here.out().replace(File.separator + "here", File.separator + "there"),
                here.err()));
    assertThat(Folders.results(scratch.resolve("there")))
        .isEqualTo(Folders.results(scratch.resolve("here")));
    assertThat(Files.readString(scratch.resolve("there/report.html")))
        .contains("<svg")
        .doesNotContainPattern("\\p{InArabic}");
  }

  @Test
  void drawsThatCannotFitTheHeapAreRefusedAtOnce() throws Exception {
    Path data = Cli.shortPanel(scratch.resolve("yields.csv"));
    Path run = scratch.resolve("run");
    Cli.of(Cli.process(List.of("-Xmx64m"), "sample", data, "--draws 500000 --out", run).start())
        .refused("--draws", "--thin");
    assertThat(run).doesNotExist();
  }
}
