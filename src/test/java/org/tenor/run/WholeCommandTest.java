package org.tenor.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.cli.Cli;

/** A resumed or lengthened run has all the outputs of the commands that made it. */
class WholeCommandTest {
  private static final String SAMPLE = "examples/data/us-treasury-zero.csv";
  private static final String SHORT =
      "--from 2002 --to 2006 --maturities 3m,1y,5y,10y --seed 3 --chains 1 --warmup 40";
  private static final String MODEL = "--model gaussian --factors 1 --error-dynamics independent";

  @TempDir Path scratch;

  @Test
  void aBriefThatIsStoppedOrLengthenedEndsWithItsPageAndTables() throws Exception {
    Path whole = scratch.resolve("whole");
    Path run = scratch.resolve("run");
    Cli.ok("brief", SAMPLE, SHORT, "--since 2006-06 --draws 30 --out", whole);

    Cli stopped =
        Cli.stoppedAfter(20, run, "brief", SAMPLE, SHORT, "--since 2006-06 --draws 20 --out", run);
    assertThat(stopped.err()).contains("tenor resume");
    assertThat(Cli.ok("resume", run).out()).contains("brief.html");
    assertThat(Folders.results(run))
        .containsKeys("premia.csv", "changes.csv", "forecast.csv", "robustness.csv");
    String shorter = Files.readString(run.resolve("brief.html"));

    Cli.ok("resume", run, "--draws 30");
    assertThat(Folders.results(run)).isEqualTo(Folders.results(whole));
    assertThat(run.resolve("brief.html"))
        .hasSameTextualContentAs(whole.resolve("brief.html"))
        .content()
        .isNotEqualTo(shorter);

    Files.delete(run.resolve("brief.html"));
    Cli.ok("resume", run);
    assertThat(run.resolve("brief.html")).hasSameTextualContentAs(whole.resolve("brief.html"));
  }

  @Test
  void aStoppedUpdateEndsAsAnUnbrokenOneWithoutTheEarlierRun() throws Exception {
    Path earlier = scratch.resolve("earlier");
    Path whole = scratch.resolve("whole");
    Path run = scratch.resolve("run");
    Cli.ok("sample", SAMPLE, SHORT, MODEL, "--draws 40 --out", earlier);
    Cli.ok("premia", earlier, "--maturities 2y --forward 5y5y");
    Cli.ok("update", earlier, "--data", SAMPLE, "--to 2007-02 --out", whole);

    Cli stopped =
        Cli.stoppedAfter(10, run, "update", earlier, "--data", SAMPLE, "--to 2007-02 --out", run);
    assertThat(stopped.err()).contains("tenor resume");
    Files.move(earlier, scratch.resolve("elsewhere"));

    assertThat(Cli.ok("resume", run).out()).contains("Changes since 2006-12", "revises");
    assertThat(Folders.results(run))
        .containsKeys("revisions.csv", "changes.csv")
        .isEqualTo(Folders.results(whole));

    Cli.ok("resume", run, "--draws 60");
    assertThat(Folders.results(run).keySet()).isEqualTo(Folders.results(whole).keySet());
    assertThat(run.resolve("revisions.csv"))
        .content()
        .contains("5y:10y")
        .isNotEqualTo(Files.readString(whole.resolve("revisions.csv")));
  }

  @Test
  void lengtheningMakesEveryAnalysisAgainThoughItsFilesAreGone() throws Exception {
    Path whole = analysed("whole", 50);
    Path run = analysed("run", 20);

    Cli.stoppedAfter(10, run, "resume", run, "--draws 50");
    assertThat(run.resolve("premia.csv")).exists();
    assertThat(Cli.ok("resume", run).err()).doesNotContain("shorter run");

    assertThat(Folders.results(run))
        .containsKeys("premium_paths.csv", "scenario.csv", "simulations.csv", "responses.csv")
        .isEqualTo(Folders.results(whole));
  }

  @Test
  void aTableThatCannotBeMadeAgainIsKeptAndNamed() throws IOException {
    Path run = analysed("run", 20);
    Files.delete(run.resolve("inputs/for-premia.csv"));
    String before = Files.readString(run.resolve("premia.csv"));

    assertThat(Cli.ok("resume", run, "--draws 30").err())
        .contains("premia cannot be run again")
        .containsPattern("rest on the shorter run.*premia.csv");
    assertThat(run.resolve("premia.csv")).hasContent(before);
  }

  private Path analysed(String name, int draws) throws IOException {
    Path run = scratch.resolve(name);
    Path newer = Files.copy(Path.of(SAMPLE), scratch.resolve("newer.csv"));
    Path given =
        Files.writeString(scratch.resolve("given.csv"), "maturity,horizon,value\n1y,6m,4.5\n");
    Cli.ok("sample", SAMPLE, SHORT, MODEL, "--draws", draws, "--out", run);
    Cli.ok("premia", run, "--maturities 7y --paths 2 --to 2007-06 --data", newer);
    Cli.ok("forecast", run, "--horizons 6m --paths 4 --seed 9 --given", given);
    Cli.ok("responses", run, "--horizons 1y");
    Files.delete(newer);
    Files.delete(given);
    return run;
  }
}
