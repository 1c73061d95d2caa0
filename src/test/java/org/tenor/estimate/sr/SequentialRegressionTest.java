package org.tenor.estimate.sr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;

class SequentialRegressionTest {
  private static final Options QUICK =
      Options.NONE.with("method", "sr").with("restarts", 0).with("bias", "analytic");
  private static final Model ONE_FACTOR =
      Model.named("gaussian").factors(1).with("portfolios", "fixed");
  private static final String ONE_FACTOR_TRUTH =
      "lambda_q=0.99,sigma=0.02,k_inf=0.001,phi=0.96,mu=0.01,error_sd=0.001";

  @Test
  void step1ReachesThePapersTable5() {
    assertThat(step1("gaussian", 1961)).isCloseTo(2.895, within(0.001));
    assertThat(step1("gaussian", 1990)).isCloseTo(1.808, within(0.001));
    assertThat(step1("shadow", 1990)).isCloseTo(1.692, within(0.001));
    assertThat(step1("quadratic", 1990)).isLessThan(1.613 + 0.03);
  }

  @Test
  void theGaussianEstimatesAreThoseOfTable3() {
    Fit fit =
        Estimators.fit(
            Model.named("gaussian"), us(1961), Options.NONE.with("method", "sr"), Job.quiet(1));
    Table latent = fit.tables().get(0);
    String[] names = {
      "alpha", "Phi.1.1", "Phi.2.2", "Phi.3.3", "hx.1.1", "hx.3.3", "Sigma.1.1", "Sigma.3.3"
    };
    double[] printed = {0.0124, 0.0022, 0.0355, 0.0685, 0.9847, 0.8685, 3.56e-4, 4.31e-4};
    double[] errors = {0.0016, 0.0005, 0.0027, 0.0063, 0.0077, 0.0488, 2.37e-5, 5.45e-5};
    for (int i = 0; i < names.length; i++) {
      Table row = latent.where("variable", names[i]);
      assertThat(row.number(0, "estimate"))
          .as(names[i])
          .isCloseTo(printed[i], within(errors[i] / 3));
      assertThat(row.number(0, "se")).as(names[i]).isCloseTo(errors[i], withinPercentage(35));
    }
  }

  @Test
  void aShadowRateModelAndItsBoundAreRecoveredThroughGaps() {
    Model model =
        Model.named("shadow").factors(2).with("portfolios", "fixed").with("bound", "estimate");
    String truth =
        "lambda_q.1=0.995,lambda_q.2=0.95,sigma.1.1=0.008,sigma.2.1=0.001,sigma.2.2=0.003,"
            + "k_inf=0.0003,phi=0,phi.1.1=0.95,phi.2.2=0.9,mu.1=0.0025,mu.2=0.003,bound=-0.003,"
            + "error_sd=0.0002";
    PanelModel blank = blank(model, 300, 12);
    double[] values = Simulator.values(blank, Simulator.assignments(truth), "the test");
    double[][] yields = Simulator.draw(blank, values, Rng.of(1)).yields();
    Arrays.fill(yields[50], Double.NaN);
    Arrays.fill(yields[80], 1, 12, Double.NaN);
    Arrays.fill(yields[90], 1, 11, Double.NaN);
    for (int t = 0; t < 100; t += 3) {
      yields[t][7] = Double.NaN;
    }
    Fit fit = Estimators.fit(model, withYields(blank, yields), QUICK, Job.quiet(1));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.notes()).anyMatch(note -> note.startsWith("2 of the dates"));
    assertThat(Arrays.stream(fit.fitted()).flatMapToDouble(Arrays::stream))
        .allMatch(Double::isFinite);
    for (int i = 0; i < blank.firstError(); i++) {
      Statistic found = fit.estimate(blank.names().get(i));
      assertThat(found.estimate())
          .as(found.variable())
          .isCloseTo(values[i], within(4 * found.se()));
    }
    assertThat(fit.estimate("bound").se()).isLessThan(5e-4);
    assertThat(fit.estimate("error_sd").estimate()).isCloseTo(2e-4, withinPercentage(5));
  }

  @Test
  void datesOnWhichYieldsRestOnTheBoundDoNotRuinTheDynamics() {
    Model model = Model.named("shadow").with("bound", "estimate");
    Fit fit = Estimators.fit(model, TestData.realPanel("ea-ecb-aaa-monthly"), QUICK, Job.quiet(1));
    // Their least-squares factors run off, and with them in step 2 the error doubles.
    assertThat(fit.estimate("rmse_bp").estimate())
        .isLessThan(1.2 * fit.estimate("rmse_step1_bp").estimate());
    assertThat(fit.estimate("bound").estimate()).isBetween(-0.011, -0.007);
    assertThat(Arrays.stream(fit.states().where("variable", "shadow_rate").numbers("mean")))
        .allMatch(rate -> rate > -5);
    assertThat(fit.notes()).anyMatch(note -> note.contains("too near the bound"));
    // After one round of steps 2 and 3 the factors' shocks are only 0.6 times sigma.
    assertThat(fit.notes()).anyMatch(note -> note.contains("steps 2 and 3 were taken"));
    assertThat(fit.estimate("shock_ratio").estimate()).isBetween(0.8, 1.25);
  }

  @Test
  void aBoundThatNoYieldFeelsIsSaidToBeUndetermined() {
    PanelModel blank = blank(ONE_FACTOR, 60, 4);
    double[] values =
        Simulator.values(
            blank,
            Simulator.assignments(
                "lambda_q=0.95,sigma=0.001,k_inf=0.005,phi=0.9,mu=0.02,error_sd=0.0001"),
            "the test");
    Model model = Model.named("shadow").factors(1).with("bound", "estimate");
    Fit fit = Estimators.fit(model, Simulator.draw(blank, values, Rng.of(1)), QUICK, Job.quiet(1));
    assertThat(fit.warnings()).anyMatch(text -> text.contains("do not determine the bound"));
  }

  @Test
  void anotherMinimumOfStep1IsTakenWhenTheBestLeadsStep3Astray() {
    Model model = Model.named("quadratic").with("bound", "estimate");
    Options options = QUICK.with("restarts", 16);
    Fit fit =
        Estimators.fit(model, TestData.realPanel("ea-ecb-aaa-monthly"), options, Job.quiet(1));
    assertThat(fit.notes()).anyMatch(note -> note.contains("so the estimate comes from that one"));
    assertThat(fit.estimate("rmse_bp").estimate())
        .isLessThan(1.25 * fit.estimate("rmse_step1_bp").estimate());
  }

  @Test
  void theCorrectedMomentsRemoveTheNoiseOfEstimatedFactors() {
    // The factor's noise has sd 0.02, like its shocks: uncorrected, sigma would be near 0.034.
    PanelModel blank = blank(ONE_FACTOR, 6000, 6);
    YieldPanel panel = Simulator.draw(blank, truth(blank, 0.02), Rng.of(2));
    Fit fit = Estimators.fit(ONE_FACTOR, panel, QUICK.with("maturity-lags", 0), Job.quiet(1));
    assertThat(fit.estimate("sigma.1.1").estimate()).isCloseTo(0.02, withinPercentage(8));
    assertThat(fit.estimate("phi.1.1").estimate()).isCloseTo(0.96, within(0.015));
  }

  @Test
  void standardErrorsMatchTheSpreadOverSamples() {
    PanelModel blank = blank(ONE_FACTOR, 120, 10);
    List<Fit> fits = new ArrayList<>();
    for (int sample = 0; sample < 100; sample++) {
      YieldPanel panel = Simulator.draw(blank, truth(blank, 0.001), Rng.of(3, sample));
      fits.add(
          Estimators.fit(
              ONE_FACTOR,
              panel,
              QUICK.with("time-lags", 0).with("maturity-lags", 0),
              Job.quiet(1)));
    }
    for (String name : List.of("lambda_q.1", "k_inf", "sigma.1.1")) {
      SummaryStatistics studentised = new SummaryStatistics();
      double truth = truth(blank, 0.001)[blank.names().indexOf(name)];
      fits.stream()
          .map(fit -> fit.estimate(name))
          .forEach(row -> studentised.addValue((row.estimate() - truth) / row.se()));
      // The sd of 100 values has a standard error of 7%.
      assertThat(studentised.getStandardDeviation()).as(name).isBetween(0.75, 1.28);
    }
  }

  @Test
  void underCorrelatedErrorsTheBootstrapMatchesTheSpreadOverSamples() {
    PanelModel blank = blank(ONE_FACTOR, 60, 25);
    SummaryStatistics estimates = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    SummaryStatistics correlations = new SummaryStatistics();
    for (int sample = 0; sample < 80; sample++) {
      Rng rng = Rng.of(4, sample);
      double[][] yields = Simulator.draw(blank, truth(blank, 0), rng).yields();
      for (double[] row : yields) {
        double error = 0;
        for (int j = 0; j < row.length; j++) {
          error = 0.4 * error + 0.001 * rng.normal();
          row[j] += error;
        }
      }
      Fit fit =
          Estimators.fit(
              ONE_FACTOR,
              withYields(blank, yields),
              QUICK.with("bootstrap", 20),
              Job.quiet(sample));
      Table root = fit.tables().get(0).where("variable", "lambda_q.1");
      assertThat(fit.estimate("lambda_q.1").se())
          .isCloseTo(root.number(0, "se"), withinPercentage(1e-4));
      estimates.addValue(root.number(0, "estimate"));
      errors.addValue(root.number(0, "se"));
      correlations.addValue(fit.estimate("error_ar.1").estimate());
    }
    // Least squares alone gives 0.336, and the paper's adjustment 0.395 (section 3.5).
    assertThat(correlations.getMean()).isCloseTo(0.4, within(0.02));
    // Three standard errors of an sd from 80 values.
    assertThat(errors.getQuadraticMean())
        .isCloseTo(estimates.getStandardDeviation(), withinPercentage(24));
  }

  @Test
  void theThreadsChangeNeitherTheFitNorItsReplicates() {
    Model model = Model.named("quadratic").factors(2);
    YieldPanel panel = recent();
    List<double[]> results = new ArrayList<>();
    for (int threads = 1; threads <= 3; threads += 2) {
      Job job = new Job(5, threads, Listener.SILENT);
      Fit fit = Estimators.fit(model, panel, Options.NONE.with("restarts", 4), job);
      List<Scenario> replicates = fit.scenarios(4, job);
      assertThat(replicates)
          .hasSize(4)
          .allMatch(one -> fit.problem().specification().priorAdmits(one.values()));
      results.add(replicates.get(3).values());
    }
    assertThat(results.get(1)).containsExactly(results.get(0));
  }

  @Test
  void aGivenStartReplacesTheWideSearch() {
    Model model = Model.named("shadow").factors(2).with("errors", "per-maturity");
    Fit wide = Estimators.fit(model, recent(), QUICK, Job.quiet(1));
    List<String> tasks = new ArrayList<>();
    Job job = new Job(1, 1, (task, done, total) -> tasks.add(task));
    Fit warm =
        Estimators.fit(
            new SequentialRegression(),
            model,
            recent(),
            QUICK,
            job,
            Optional.of(wide.centre().values()));
    assertThat(tasks).contains("step 1").noneMatch(task -> task.startsWith("step 1:"));
    assertThat(warm.estimate("rmse_bp").estimate())
        .isCloseTo(wide.estimate("rmse_bp").estimate(), within(0.01));
  }

  @Test
  void theHybridModelFitsAtLeastAsWellAsTheQuadraticOne() {
    YieldPanel panel = recent().between(LocalDate.of(2019, 1, 1), LocalDate.of(2022, 6, 30));
    Fit quadratic = Estimators.fit(Model.named("quadratic").factors(2), panel, QUICK, Job.quiet(1));
    Fit hybrid =
        Estimators.fit(
            Model.named("hybrid").factors(2).with("pricing-paths", 64), panel, QUICK, Job.quiet(1));
    assertThat(hybrid.estimate("rmse_step1_bp").estimate())
        .isLessThanOrEqualTo(quadratic.estimate("rmse_step1_bp").estimate());
    assertThat(hybrid.estimate("simulation_error_bp").estimate()).isPositive();
  }

  @Test
  void asManyFactorsAsMaturitiesAreRefused() {
    YieldPanel panel = recent().select(recent().maturities().subList(0, 3));
    assertThatThrownBy(() -> Estimators.fit(Model.named("quadratic"), panel, QUICK, Job.quiet(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lower --factors");
  }

  private static double step1(String name, int from) {
    return Estimators.fit(Model.named(name), us(from), QUICK, Job.quiet(1))
        .estimate("rmse_step1_bp")
        .estimate();
  }

  private static YieldPanel us(int from) {
    return TestData.realPanel("us-gsw-1961-2013").between(LocalDate.of(from, 1, 1), LocalDate.MAX);
  }

  private static YieldPanel recent() {
    return TestData.panel(Path.of("examples/data/us-treasury-zero.csv"))
        .between(LocalDate.of(2014, 1, 1), LocalDate.MAX)
        .select(Arrays.stream("6m 1y 2y 3y 5y".split(" ", -1)).map(Maturity::parse).toList());
  }

  /** Monthly dates, and so many maturities evenly spaced up to ten years. */
  private static PanelModel blank(Model model, int dates, int count) {
    List<Maturity> maturities = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      maturities.add(new Maturity(Math.round(3 + 117.0 * j / (count - 1))));
    }
    return model.on(Simulator.placeholder(dates, Frequency.MONTHLY, maturities));
  }

  private static double[] truth(PanelModel blank, double errorSd) {
    return blank.withErrors(
        Simulator.values(blank, Simulator.assignments(ONE_FACTOR_TRUTH), "the test"), errorSd);
  }

  private static YieldPanel withYields(PanelModel blank, double[][] yields) {
    return YieldPanel.of(blank.panel().dates(), blank.panel().maturities(), yields);
  }
}
