package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.cli.Cli;
import org.tenor.diagnostics.Draws;
import org.tenor.posterior.BridgeSamples;
import org.tenor.posterior.Posterior;
import org.tenor.released.Recording;
import org.tenor.study.StudyFolder;
import tools.jackson.databind.node.ObjectNode;

/** Runs of earlier releases need nothing of the samplers that made them. */
class MigrationTest {
  @TempDir Path scratch;

  private Path released(String format, String name, String place) throws IOException {
    Recording.unpack(Recording.FOLDER.resolve(format), name, scratch.resolve(place));
    return scratch.resolve(place).resolve("run");
  }

  /** Makes it a run that was begun with another value of an option. */
  private static void beganWith(Path run, String option, String value) throws IOException {
    ObjectNode json = Json.read(run.resolve("run.json"), ObjectNode.class);
    json.withObject("options").put(option, value);
    json.put("settings_sha256", Manifest.settings(json, run));
    Files.writeString(run.resolve("run.json"), json.toString());
  }

  private static Posterior open(Path run) {
    return (Posterior) Tenor.open(run).result();
  }

  @Test
  void aRunOpensAndGoesOnWithoutItsSamplerOrItsSavedState() throws IOException {
    Path run = released("format-2", "gaussian", "retired");
    Path plain = released("format-2", "gaussian", "plain");
    beganWith(run, "sampler", "retired");
    Files.delete(run.resolve("checkpoint/modes.json"));
    Path saved = run.resolve(Checkpoint.name(0));
    Checkpoint checkpoint = Checkpoint.read(saved);
    Files.write(
        saved, new Checkpoint(checkpoint.draws(), checkpoint.digest(), new byte[] {1}).toBytes());

    Cli.ok("premia", run);
    Cli.ok("premia", plain);
    assertThat(run.resolve("premia.csv")).hasSameTextualContentAs(plain.resolve("premia.csv"));
    assertThat(run.resolve("report.html")).content().contains("The retired sampler");
    assertThat(Cli.ok("diagnose", run)).isEqualTo(Cli.ok("diagnose", plain));

    List<String> before = Folders.draws(run, 1);
    assertThat(Cli.ok("resume", run, "--draws 30").err()).contains("warms up anew");
    assertThat(Folders.draws(run, 1)).hasSize(30).startsWith(before.toArray(String[]::new));
    assertThat(Cli.ok("resume", run, "--draws 40").err()).doesNotContain("warms up anew");
  }

  @Test
  void theDrawsOfARetiredSamplerKeepItsOwnColumns() throws IOException {
    Path run = released("format-2", "cir-nuts-drawing", "run");
    beganWith(run, "sampler", "retired");
    List<String> before = Folders.draws(run, 1);

    Cli.ok("resume", run);

    assertThat(before).isNotEmpty();
    assertThat(Folders.draws(run, 1)).hasSize(20).startsWith(before.toArray(String[]::new));
    assertThat(open(run).draws().pooled("treedepth__")[0]).isPositive();
  }

  @Test
  void openingChangesNothingAndAnEditIsStillRefused() throws IOException {
    Path run = released("format-1", "gaussian", "run");
    Map<String, String> before = Folders.contents(run);

    Posterior posterior = open(run);
    assertThat(Folders.contents(run)).isEqualTo(before);
    assertThat(posterior.draws().variables()).contains("long_run_rate");
    assertThat(posterior.summary("long_run_rate").sd()).isPositive();

    Folders.edit(
        run.resolve("run.json"), text -> text.replace("\"warmup\" : 150", "\"warmup\" : 151"));
    Cli.run("premia", run).refused("not those that the run began with");
  }

  /** A site at a time, the path holds the parameters nearly still for one iteration. */
  @Test
  void aChainGoesOnFromItsLastDraw() throws IOException {
    Path run = released("format-1", "cir", "run");
    beganWith(run, "sampler", "single-move");
    beganWith(run, "warmup", "0");

    Cli.ok("resume", run, "--draws 21");

    Draws draws = open(run).draws();
    assertThat(Stream.of("mu", "kappa", "sigma").flatMap(name -> Arrays.stream(draws.of(name))))
        .as("a rejected move leaves the inherited value")
        .anySatisfy(chain -> assertThat(chain[20]).isCloseTo(chain[19], within(1e-12)));
  }

  @Test
  void theNewDrawsAreOfTheSamePosteriorAndRepeatNoneOfTheOld() throws IOException {
    Path run = released("format-1", "cir", "run");
    Path fresh = scratch.resolve("fresh");
    Cli.ok("resume", run, "--draws 3000");
    Cli.ok(
        "sample",
        run.resolve("data.csv"),
        "--model cir --error-dynamics independent --chains 2 --draws 3000 --seed 2 --prior",
        run.resolve("prior.toml"),
        "--out",
        fresh);

    Posterior resumed = open(run);
    Posterior reference = open(fresh);
    for (String name : reference.problem().names()) {
      double error =
          Math.hypot(resumed.summary(name).mcseMean(), reference.summary(name).mcseMean());
      assertThat(resumed.summary(name).mean())
          .as(name)
          .isCloseTo(reference.summary(name).mean(), within(4 * error));
    }
    double[] kappa = resumed.draws().of("kappa")[0];
    assertThat(Arrays.copyOfRange(kappa, 20, 3000)).doesNotContain(Arrays.copyOf(kappa, 20));
  }

  @Test
  void stopsAfterTheTakeoverChangeNoDraw() throws Exception {
    Path whole = released("format-1", "cir-drawing", "whole");
    Path run = released("format-1", "cir-drawing", "run");
    Cli.ok("resume", whole, "--draws 40");

    int stops = 0;
    for (int patience = 1;
        Cli.stoppedAfter(patience, run, "resume", run, "--draws 40").status() != 0;
        patience *= 2) {
      stops++;
    }

    assertThat(stops).isGreaterThan(5);
    assertThat(Folders.results(run)).isEqualTo(Folders.results(whole));
  }

  @Test
  void anEarlierReleasesRunIsUpdatedAndBridgeSampled() throws IOException {
    Path run = released("format-2", "default", "run");
    Path updated = scratch.resolve("updated");

    Cli.ok("update", run, "--data examples/data/us-treasury-zero.csv --to 2009-01 --out", updated);
    assertThat(open(updated).problem().model().options().typed()).containsEntry("model", "cir");
    assertThat(open(updated).problem().panel().size()).isEqualTo(37);
    assertThat(BridgeSamples.of(open(run), Job.quiet(1)).atPosterior()[0])
        .isNotEmpty()
        .doesNotContain(Double.NaN);
  }

  @Test
  void aStoppedBacktestGainsItsModelsColumnEvenIfThatIsCutShort() throws IOException {
    Path whole = released("format-1", "backtest-stopped", "whole");
    Path run = released("format-1", "backtest-stopped", "run");
    String manifest = Files.readString(run.resolve("run.json"));
    StudyFolder.reopen(run).close();
    Files.writeString(run.resolve("run.json"), manifest);

    Cli.ok("resume", run);
    Cli.ok("resume", whole);

    assertThat(run.resolve("forecasts.csv"))
        .hasSameTextualContentAs(whole.resolve("forecasts.csv"));
    assertThat(TestData.table(run.resolve("forecasts.csv")).distinct("model"))
        .containsExactly("gaussian");
  }
}
