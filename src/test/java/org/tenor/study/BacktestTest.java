package org.tenor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.BacktestTask;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Listener;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;

class BacktestTest {
  private static final Model VASICEK = Model.named("vasicek").with("errors", "common");
  private static final YieldPanel PANEL =
      Tenor.simulate(VASICEK)
          .set("mu=0.03,kappa=0.6,sigma=0.01,lambda0=-0.005,error_sd=0.002")
          .periods(140, Frequency.MONTHLY)
          .maturities("3m,2y,10y")
          .seed(1)
          .run();

  @TempDir Path scratch;

  @Test
  void theRandomWalkHasAndreasenAndMeldrumsErrors() {
    YieldPanel all = TestData.realPanel("us-gsw-1961-2013");
    YieldPanel recent = all.between(LocalDate.of(2004, 1, 1), LocalDate.MAX);
    BacktestFindings found =
        Tenor.backtest(Model.named("gaussian").factors(1), recent)
            .method("jsz")
            .start("2005-12")
            .end("2012-12")
            .run();
    Table walk = found.summary().where("model", "random-walk");
    assertThat(found.origins()).hasSize(85);
    assertThat(walk.distinct("horizon")).containsExactly("1m", "3m", "6m", "12m");
    // Their table 7, to its last digit.
    assertThat(walk.numbers("rmspe_bp"))
        .containsExactly(new double[] {25.87, 49.66, 72.54, 94.76}, within(0.005));
  }

  /** The Gaussian model's factors are principal components, which could leak later data too. */
  @ParameterizedTest
  @CsvSource({"vasicek,kalman", "gaussian,jsz", "vasicek,posterior"})
  void changingLaterDataLeavesEarlierForecastsAsTheyWere(String model, String method) {
    int changedFrom = 136;
    double[][] yields = PANEL.yields();
    Arrays.stream(yields, changedFrom, yields.length).forEach(row -> row[1] += 0.01);
    YieldPanel changed = YieldPanel.of(PANEL.dates(), PANEL.maturities(), yields);
    double[] before = forecasts(task(model, method, PANEL, 133), "before").numbers("forecast");
    double[] after = forecasts(task(model, method, changed, 133), "after").numbers("forecast");
    int earlier = 3 * (changedFrom - 133);
    assertThat(before).hasSize(18).doesNotContain(Double.NaN);
    assertThat(after).startsWith(Arrays.copyOf(before, earlier));
    assertThat(after[earlier]).isNotEqualTo(before[earlier]);
  }

  @Test
  void theTrueModelsPosteriorCoversNineOutcomesInTenAndBeatsTheRandomWalk() {
    BacktestFindings found = task("vasicek", "posterior", PANEL, 60).run();
    Table model = found.summary().where("model", "vasicek");
    // Three standard errors of 79 outcomes, even if the maturities all moved as one.
    assertThat(model.number(0, "coverage")).isBetween(0.8, 0.99);
    assertThat(model.number(0, "ratio")).isLessThan(1);
    assertThat(model.number(0, "dm")).isNegative();
  }

  @Test
  void aStoppedBacktestEndsAsAnUnbrokenOne() {
    Path part = scratch.resolve("part");
    Listener stopper =
        (task, done, total) -> {
          if (done > 0) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () -> task("vasicek", "kalman", PANEL, 110).listener(stopper).into(part).run())
        .isInstanceOf(CancellationException.class);
    assertThat(Studies.unitsDone(part)).isEqualTo(1);
    Tenor.resumeStudy(part).run();
    forecasts(task("vasicek", "kalman", PANEL, 110).threads(1), "whole");
    for (String name : List.of("forecasts.csv", "errors.csv")) {
      assertThat(part.resolve(name)).hasSameBinaryContentAs(scratch.resolve("whole").resolve(name));
    }
    assertThat(part.resolve("errors.csv")).content().startsWith("model,horizon,maturity,rmspe_bp");
  }

  @Test
  void aStartWithTooLittleBeforeItOrNothingAfterIsRefused() {
    assertThatThrownBy(() -> task("vasicek", "kalman", PANEL, 3).run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("first origin", "too few dates");
    assertThatThrownBy(() -> task("vasicek", "kalman", PANEL, 139).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has an outcome");
  }

  @Test
  void oneStepAheadDieboldMarianoIsStudentsTest() {
    double[] differences = Rng.of(1).normals(new double[30]);
    DieboldMariano test = DieboldMariano.of(differences, 1);
    assertThat(test.statistic()).isCloseTo(new TTest().t(0, differences), within(1e-12));
    assertThat(test.p()).isCloseTo(new TTest().tTest(0, differences), within(1e-12));
  }

  @Test
  void dieboldMarianoKeepsItsSizeWhereErrorsOverlap() {
    Rng rng = Rng.of(1);
    int rejected = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] shocks = rng.normals(new double[403]);
      double[] sums = new double[400];
      Arrays.setAll(sums, t -> Arrays.stream(shocks, t, t + 4).sum());
      rejected += DieboldMariano.of(sums, 4).p() < 0.05 ? 1 : 0;
    }
    // Four binomial standard errors about 100. Ignoring the overlap would give 650.
    assertThat(rejected).isBetween(61, 139);
  }

  private static BacktestTask task(String model, String method, YieldPanel panel, int origin) {
    BacktestTask task =
        Tenor.backtest(Model.named(model).factors(1).with("errors", "common"), panel)
            .method(method)
            .start(panel.dates().get(origin).toString())
            .horizons("1m")
            .seed(1);
    return method.equals("posterior")
        ? task.option("chains", 1).option("warmup", 100).option("draws", 100)
        : task;
  }

  private Table forecasts(BacktestTask task, String folder) {
    task.into(scratch.resolve(folder)).run();
    return TestData.table(scratch.resolve(folder).resolve("forecasts.csv"));
  }
}
