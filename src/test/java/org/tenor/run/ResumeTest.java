package org.tenor.run;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Rng;
import org.tenor.cli.Cli;

class ResumeTest {
  private static final String SHORT =
      "--model cir --seed 5 --chains 2 --warmup 60 --maturities 3m,1y,10y";

  @TempDir static Path shared;
  private static Path data;
  private static Path unbroken;

  @TempDir Path scratch;

  @BeforeAll
  static void sampleWithoutABreak() {
    data = Cli.shortPanel(shared.resolve("yields.csv"));
    unbroken = shared.resolve("unbroken");
    Cli.ok("sample", data, SHORT, "--draws 300 --out", unbroken);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--model cir --thin 2",
        "--sampler multi-move --augment 1",
        "--sampler single-move --augment 2 --augment-yields",
        "--factors 2 --errors common --sampler joint --augment 1",
        "--factors 2 --errors common",
        "--model gaussian --factors 2",
        "--sampler nuts --errors common",
        "--error-dynamics ar1 --error-tails student",
        "--model gaussian --factors 1 --shocks stochastic",
        "--model gaussian --factors 1 --risk-prior select --endpoint drifting --long-run-rate 3:1",
        "--model shadow --factors 1 --quote par"
      })
  void aRunStoppedTwentyTimesEndsAsAnUnbrokenOne(String options) throws Exception {
    Path whole = scratch.resolve("whole");
    Path run = scratch.resolve("run");
    Cli.ok("sample", data, SHORT, options, "--draws 60 --out", whole);

    Cli first = Cli.stoppedAfter(20, run, "sample", data, SHORT, options, "--draws 60 --out", run);
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).endsWith("stopped. Continue with: tenor resume " + run + "\n");
    List<Integer> reached = new ArrayList<>();
    Rng rng = Rng.of(1);
    for (int stop = 1; stop < 20; stop++) {
      reached.add(Folders.draws(run, 1).size() + Folders.draws(run, 2).size());
      assertThat(Cli.stoppedAfter(5 + rng.integer(20), run, "resume", run).status()).isEqualTo(1);
    }
    Cli.ok("resume", run);

    assertThat(reached).as("stops within the warm-up and after it").contains(0).isSorted();
    assertThat(reached).anyMatch(draws -> draws > 0 && draws < 60);
    assertThat(Folders.results(run)).isEqualTo(Folders.results(whole));
  }

  @Test
  void aRunThatDecidesItsOwnLengthEndsAsAnUnbrokenOne() throws Exception {
    Path whole = scratch.resolve("whole");
    Path run = scratch.resolve("run");
    String options = "--seed 5 --chains 1 --warmup 300 --model vasicek --errors common --out";
    Cli.ok("sample", data, options, whole);
    assertThat(Folders.draws(whole, 1).size()).as("several rounds").isGreaterThan(1000);

    Cli.stoppedAfter(1290, run, "sample", data, options, run);
    for (int stop = 0; stop < 10; stop++) {
      Cli.stoppedAfter(8 + 4 * stop, run, "resume", run);
    }
    Cli.ok("resume", run);
    assertThat(Folders.results(run)).isEqualTo(Folders.results(whole));
  }

  @Test
  void aRunStoppedInItsSearchForModesResumes() throws Exception {
    Path run = scratch.resolve("run");
    Cli.stoppedWhen(
        () -> Files.exists(run.resolve("run.json")),
        "sample",
        data,
        SHORT,
        "--draws 300 --out",
        run);
    assertThat(run.resolve("checkpoint")).doesNotExist();
    Cli.run("diagnose", run).refused("has not finished", "tenor resume");
    Cli.ok("resume", run);
    assertThat(Folders.results(run)).isEqualTo(Folders.results(unbroken));
  }

  /** A checkpoint writes draws, then paths, then itself; a kill can come after any of them. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatAKillLeavesBeyondTheCheckpointIsDropped(boolean pathsWritten) throws Exception {
    Path later = scratch.resolve("later");
    Cli.stoppedAfter(100, later, "sample", data, SHORT, "--draws 300 --out", later);
    Path run = Folders.copy(later, scratch.resolve("run"));
    Cli.stoppedAfter(50, later, "resume", later);
    Path draws = run.resolve("draws/chain-1.csv");
    Files.copy(later.resolve("draws/chain-1.csv"), draws, REPLACE_EXISTING);
    if (pathsWritten) {
      String paths = "paths/chain-1.f64";
      Files.copy(later.resolve(paths), run.resolve(paths), REPLACE_EXISTING);
      Files.writeString(run.resolve("writing-checkpoint-chain-1.bin.tmp"), "half a checkpoint");
    } else {
      Folders.edit(draws, text -> text.substring(0, text.length() - 40));
    }

    Cli.ok("resume", run);
    assertThat(Folders.results(run)).isEqualTo(Folders.results(unbroken));
  }

  /** A folder in the place of the temporary file makes one write fail, on any system. */
  @ParameterizedTest
  @ValueSource(
      strings = {"draws/chain-2.csv", "paths/chain-1.f64", "checkpoint/chain-1.bin", "report.html"})
  void aFailedWriteNamesTheFileAndTheRunResumes(String name) throws Exception {
    Path run = scratch.resolve("run");
    Cli.stoppedAfter(100, run, "sample", data, SHORT, "--draws 300 --out", run);
    Path obstacle = run.resolve("writing-" + name.replace('/', '-') + ".tmp");
    Files.createDirectories(obstacle.resolve("held"));
    // The same fault can leave half a line in the list of files.
    Folders.edit(run.resolve("tenor.lock"), text -> text + "summ");

    Cli failed = Cli.run("resume", run);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("cannot write " + run.resolve(name), "tenor resume " + run);

    Files.delete(obstacle.resolve("held"));
    Files.delete(obstacle);
    Cli.ok("resume", run);
    assertThat(Folders.results(run)).isEqualTo(Folders.results(unbroken));
    assertThat(Files.readAllLines(run.resolve("tenor.lock"))).contains("summary.csv");
  }

  @Test
  void aLengthenedRunEqualsALongOne() throws IOException {
    Path run = scratch.resolve("run");
    Cli.ok("sample", data, SHORT, "--draws 50 --out", run);

    Cli.ok("resume", run, "--draws 300");
    assertThat(Folders.results(run)).isEqualTo(Folders.results(unbroken));
    assertThat(run.resolve("draws/chain-1.csv")).content().contains("# num_samples = 300\n");
  }

  @Test
  void aFinishedRunIsLeftAsItIsAndNoRunIsShortened() throws Exception {
    Path run = Folders.copy(unbroken, scratch.resolve("run"));
    assertThat(Cli.ok("resume", run).out()).contains("2 chains of 300 draws");
    Cli.ok("resume", run, "--draws 300");
    Cli.run("resume", run, "--draws 299").refused("already has 300 draws");
    assertThat(Folders.contents(run)).isEqualTo(Folders.contents(unbroken));

    Cli.stoppedAfter(20, run, "resume", run, "--draws 900");
    Cli.run("resume", run, "--draws 600").refused("is set to take 900 draws");
  }

  @Test
  void lostTablesAndALostReportComeBack() throws IOException {
    Path run = Folders.copy(unbroken, scratch.resolve("run"));
    Files.delete(run.resolve("report.html"));
    Files.delete(run.resolve("states.csv"));
    Cli.ok("resume", run);
    assertThat(Folders.contents(run)).isEqualTo(Folders.contents(unbroken));
  }
}
