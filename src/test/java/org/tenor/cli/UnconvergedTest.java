package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.base.Job;
import org.tenor.base.NotConvergedException;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.model.Model;

/** What becomes of a run that did not converge, and of what "Model fit" found. */
class UnconvergedTest {
  private static final String US = "examples/data/us-treasury-zero.csv";
  private static final String SMALL =
      "--from 2003 --to 2007 --maturities 1y,5y,10y --factors 1 --seed 1 --quiet";

  @TempDir Path scratch;

  /** With no warm-up, one chain of a single-move sampler is given up as hopeless. */
  @Test
  void aRunThatChoseItsLengthEndsWithStatusThreeAndIsRefusedUnlessToldToGoOn() {
    Path run = scratch.resolve("run");
    Cli failed =
        Cli.run(
            "sample",
            US,
            SMALL,
            "--sampler single-move --augment 3 --chains 1 --warmup 0 --out",
            run);
    assertThat(failed.status()).isEqualTo(3);
    assertThat(run.resolve("report.html")).exists();

    for (String later : List.of("premia", "forecast", "responses", "compare", "export", "update")) {
      Cli refused = Cli.run(later, run);
      assertThat(refused.status()).as(later).isEqualTo(3);
      assertThat(refused.err().lines()).singleElement().asString().contains("--unconverged");
    }
    assertThat(run.resolve("premia.csv")).doesNotExist();
    assertThat(Cli.ok("premia", run, "--unconverged").err()).contains("has not converged");
  }

  @Test
  void aRunOfAGivenLengthGoesOnAndItsFindingsReachEveryLaterCommand() throws IOException {
    Path run = scratch.resolve("run");
    Path events = scratch.resolve("events");
    Cli.ok(
        "sample",
        US,
        SMALL,
        "--error-dynamics independent --chains 1 --warmup 20 --draws 20 --events",
        events,
        "--out",
        run);

    assertThat(Files.readAllLines(events))
        .anyMatch(
            line -> line.contains("\"warning\"") && line.contains("Model fit: Persistent errors"));
    for (Cli later :
        List.of(
            Cli.ok("premia", run),
            Cli.ok("forecast", run, "--horizons 1m"),
            Cli.ok("compare", run, "--out", scratch.resolve("compared")),
            Cli.ok("export", run, "--format xlsx --out", scratch.resolve("files")))) {
      assertThat(later.err()).contains("has not converged", "Model fit: Persistent errors");
    }
  }

  @Test
  void aFitThatStoppedEarlyIsRefusedInTheLibraryToo() {
    Fit sound = Tenor.fit(Model.named("gaussian").factors(1), YieldPanel.read(Path.of(US))).run();
    FitRequest request =
        new FitRequest(sound.problem(), sound.options(), Job.quiet(1), Optional.empty());
    Fit stopped =
        Fit.builder(Estimators.named("jsz"), request, sound.centre()).converged(false).build();

    assertThatThrownBy(() -> Tenor.premia(stopped).run()).isInstanceOf(NotConvergedException.class);
    assertThat(Tenor.premia(stopped).maturities("10y").unconverged().run().warnings())
        .anyMatch(text -> text.contains("not converged"));
  }
}
