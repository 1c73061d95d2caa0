package org.tenor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.analysis.compare.Rivals;
import org.tenor.base.Job;
import org.tenor.cli.Cli;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Account;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.run.Run;
import org.tenor.run.StoredRun;
import org.tenor.workflow.Briefing;

/** A brief from one month to the next. */
class BriefTest {
  private static final String SAMPLE = "examples/data/us-treasury-zero.csv";
  private static final String QUICK =
      "--from 2002 --maturities 1y,2y,5y,10y --bound none --chains 2 --warmup 100 --draws 100 --seed 1 --quiet";

  @TempDir static Path shared;
  private static Path may;
  @TempDir Path scratch;

  @BeforeAll
  static void briefOfMay() {
    may = shared.resolve("may");
    Cli.ok("brief", SAMPLE, QUICK, "--to 2007-05 --title <MPC>&Co --out", may);
  }

  @Test
  void thePageIsForACommittee() throws IOException {
    assertThat(text(may))
        .contains(
            "&lt;MPC&gt;&amp;Co",
            "The sample is short, at 5 years",
            "The level of the premium is not known")
        .doesNotContain("kurtosis", "NaN", "99%", "last brief")
        .doesNotContainPattern("--[a-z]");
  }

  @Test
  void anUpdateIsABriefThatSaysWhatWasSaidWhateverWasRunSince() throws IOException {
    double said = tenYears(Tenor.open(may)).premium();
    Cli.ok("premia", may, "--maturities 3y");
    Path june = scratch.resolve("june");
    Cli.ok("update", may, "--data", SAMPLE, "--to 2007-06 --out", june);

    Run run = Tenor.open(june);
    assertThat(run.result().problem().model().options())
        .isEqualTo(Tenor.open(may).result().problem().model().options());
    Matcher figures =
        Pattern.compile(
                "premium at (\\S+)% on 31 May 2007. Of the (\\S+) bp from there to (\\S+)%, new yields account for (\\S+) bp and the revision of the estimate for (\\S+) bp")
            .matcher(text(june));
    assertThat(figures.find()).isTrue();
    IntToDoubleFunction figure = k -> Double.parseDouble(figures.group(k));
    assertThat(figure.applyAsDouble(1)).isCloseTo(said, within(0.005));
    assertThat(figure.applyAsDouble(3)).isCloseTo(tenYears(run).premium(), within(0.005));
    assertThat(figure.applyAsDouble(4) + figure.applyAsDouble(5))
        .isEqualTo(figure.applyAsDouble(2))
        .isCloseTo(100 * (figure.applyAsDouble(3) - figure.applyAsDouble(1)), within(1e-9));
    assertThat(text(june))
        .contains("&lt;MPC&gt;", "the term premium for " + figures.group(4) + " bp")
        .doesNotContain("differs from the last");

    String page = Files.readString(june.resolve("brief.html"));
    Files.delete(june.resolve("brief.html"));
    Cli.ok("resume", june);
    assertThat(june.resolve("brief.html")).hasContent(page);
  }

  @Test
  void aNewAnchorIsNamedAndItsRevisionIsNotPassedOffAsNews() throws IOException {
    Path june = scratch.resolve("june");
    Cli.ok(
        "brief",
        SAMPLE,
        QUICK,
        "--to 2007-07 --long-run-rate 4:0.5 --previous",
        may,
        "--out",
        june);
    assertThat(text(june))
        .contains(
            "differs from the last in its assumptions",
            "The change since 31 May 2007",
            "settles near 4.00%",
            "With no anchor");
  }

  @Test
  void aPreviousBriefMustBeAnEarlierOneOfTheSameCurve() throws IOException {
    Path out = scratch.resolve("out");
    Cli.run("brief", SAMPLE, QUICK, "--to 2007-03 --previous", may, "--out", out)
        .refused("after these yields end");
    Cli.run("brief", SAMPLE, QUICK, "--to 2007-06 --force --previous", may, "--out", may)
        .refused("the previous brief");
    Cli.run(
            "brief",
            SAMPLE,
            QUICK,
            "--to 2007-06 --quote par --compounding annual --units bp --previous",
            may,
            "--out",
            out)
        .refused("another curve");
    assertThat(out).doesNotExist();
  }

  @Test
  void aModelThatFailsTwiceGivesWayToASimplerOneAndThePageSaysSo() throws IOException {
    // Five years determine two factors, so the chains that follow the feigned failures converge.
    Path twoFactors = scratch.resolve("two");
    Cli.ok("brief", SAMPLE, QUICK, "--maturities 1y,5y,10y --to 2007-05 --out", twoFactors);
    YieldPanel panel = Tenor.open(twoFactors).result().problem().panel();
    Model shadow = Model.named("shadow").factors(2).with("error-dynamics", "ar1");
    PanelModel bounded = shadow.on(panel);
    Result stored = Tenor.open(twoFactors).result();
    Account hopeless = answering(Account.class, stored.account(), "hasFailed", true);
    Result failed =
        answering(
            Result.class, answering(Result.class, stored, "problem", bounded), "account", hopeless);
    Path out = scratch.resolve("out");

    Briefing first = Briefing.in(new StoredRun(twoFactors), AnalysisTask.ALL).orElseThrow();
    Run unlucky = Run.of(answering(Result.class, stored, "account", hopeless));
    Result again = first.orSimpler(unlucky, out, Job.quiet(1)).result();
    assertThat(again.problem().model().options()).isEqualTo(stored.problem().model().options());
    assertThat(again.seed()).isEqualTo(2);
    assertThat(text(out)).doesNotContain("did not converge");

    Run run =
        Briefing.in(new StoredRun(out), AnalysisTask.ALL)
            .orElseThrow()
            .orSimpler(Run.of(failed), out, Job.quiet(1));

    assertThat(run.result().problem().model()).hasToString("2-factor gaussian");
    assertThat(run.result().converged()).isTrue();
    assertThat(text(out)).contains("a 2-factor shadow-rate model did not converge");
  }

  private static <T> T answering(Class<T> type, T original, String method, Object answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, called, arguments) ->
                called.getName().equals(method) ? answer : called.invoke(original, arguments)));
  }

  private static Rivals.Row tenYears(Run run) {
    return run.rows(Rivals.SCHEMA).stream()
        .filter(row -> row.maturity().name().equals("10y"))
        .findFirst()
        .orElseThrow();
  }

  private static String text(Path folder) throws IOException {
    return Files.readString(folder.resolve("brief.html"))
        .replaceAll("(?s)<style>.*</style>|<[^>]*>", " ")
        .replace("&nbsp;", " ")
        .replace('−', '-');
  }
}
