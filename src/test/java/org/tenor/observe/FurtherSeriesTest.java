package org.tenor.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Responses;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.cli.Cli;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.model.LongRun;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/** Surveys, real bonds and the long run against simulated paths, and what the readers refuse. */
class FurtherSeriesTest {
  private static final int PATHS = 20_000;
  private static final String REAL =
      "real diagnostics/designs/real.csv prices diagnostics/designs/prices.csv";
  private static final String VALUES =
      "lambda_q.1=0.98,k_inf=0.0004,sigma.1.1=0.006,phi.1.1=0.95,mu.1=0.002,error_sd=0.001";
  private static final String REAL_VALUES =
      ",sigma.2.1=0.001,sigma.2.2=0.003,phi.1.2=0.05,phi.2.1=0.01,phi.2.2=0.9,mu.2=-0.0003,liquidity_rho=0.9,liquidity_sd=0.002,"
          + "liquidity_rho_q=0.97,inflation_loading_q.1=0.2,inflation_mean_q=0.015,real_error_sd=0.001,inflation_noise_sd=0.02,inflation_noise_rho=0.3";
  private static final YieldPanel DATES =
      Simulator.placeholder(
          60, Frequency.MONTHLY, Stream.of("3m", "2y", "10y").map(Maturity::parse).toList());

  @TempDir Path scratch;

  private static PanelModel problem(String words) {
    return TestFits.cirUnlessNamed(TestFits.options("factors 1 portfolios fixed " + words))
        .forSampling()
        .on(DATES);
  }

  private static double[] values(PanelModel problem, String typed) {
    return Simulator.values(problem, Simulator.assignments(typed), "the test");
  }

  @ParameterizedTest
  @CsvSource({"gaussian,0", "shadow,0", "shadow,0.04"})
  void aForecastIsTheMeanOfTheSimulatedYields(String model, double start) throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("survey.csv"),
            "date,variable,from,to,value\n2000-12-31,3m,1y,1y,3\n2000-12-31,2y,2002,2005,3\n");
    PanelModel problem = problem("model " + model + " surveys " + file);
    TermStructure curve =
        problem
            .specification()
            .at(
                values(
                    problem,
                    VALUES.replace("mu.1=0.002", "mu.1=0.0002")
                        + ",survey_sd=0.002,survey_rho=0.5"));
    Measurement yields = curve.yields(new double[] {0.25, 2});
    double[] sums = new double[2];
    Rng rng = Rng.of(1);
    for (int path = 0; path < PATHS; path++) {
      double[] x = {start};
      for (int month = 1; month <= 60; month++) {
        x = curve.dynamics().drawNext(x, rng);
        double[] now = yields.values(x);
        sums[0] += month == 12 ? now[0] / PATHS : 0;
        sums[1] += month < 12 ? 0 : now[1] * (month == 12 || month == 60 ? 0.5 : 1) / 48 / PATHS;
      }
    }
    assertThat(
            problem
                .readings(SurveyReadings.class)
                .orElseThrow()
                .measurement(curve)
                .values(new double[] {start}))
        .containsExactly(sums, within(2e-4));
  }

  @Test
  void realBondsArePricedAsTheirSimulatedDiscountFactors() {
    PanelModel problem = problem("model gaussian " + REAL);
    TermStructure curve = problem.specification().at(values(problem, VALUES + REAL_VALUES));
    LinearTransition nominal =
        (LinearTransition) curve.riskNeutralDynamics().orElseThrow().transition();
    double[] start = {0.05, 0.01, 0.008};
    double sum = 0;
    for (int path = 0; path < PATHS; path++) {
      // Each path has its mirror image.
      Rng rng = Rng.of(2, path / 2);
      double sign = path % 2 == 0 ? 1 : -1;
      double x = start[0];
      double inflation = 0.025 + start[1];
      double liquidity = start[2];
      double discount = 0;
      for (int month = 0; month < 120; month++) {
        discount += (curve.shortRate(new double[] {x, 0, 0}) - inflation + liquidity) / 12;
        double shock = sign * rng.normal();
        inflation = 0.015 + 0.2 * x + 0.001 * shock + 0.003 * sign * rng.normal();
        x = nominal.intercept()[0] + nominal.matrix()[0] * x + 0.006 * shock;
        liquidity = 0.97 * liquidity + 0.002 * sign * rng.normal();
      }
      sum += Math.exp(-discount) / PATHS;
    }
    assertThat(curve.indexed().orElseThrow().yields(new double[] {10}).values(start)[0])
        .isCloseTo(-Math.log(sum) / 10, within(2e-5));
  }

  @Test
  void theLongRunRateIsTheShortRateAtTheFactorsMean() {
    PanelModel problem = problem("model gaussian");
    TermStructure curve = problem.specification().at(values(problem, VALUES));
    assertThat(LongRun.rate(curve))
        .isCloseTo(curve.shortRate(new double[] {0.002 / 0.05}), within(1e-12));
  }

  @Test
  void aBoundThatNeverStepsPricesAsOneNumberDoes() throws IOException {
    Path file = Files.writeString(scratch.resolve("bound.csv"), "date,bound\n1999-01-01,-0.5\n");
    PanelModel stepped = problem("model shadow bound " + file);
    PanelModel fixed = problem("model shadow bound -0.5");
    double[] maturities = fixed.maturities();
    assertThat(
            stepped
                .specification()
                .at(values(stepped, VALUES))
                .yields(maturities)
                .values(new double[] {-0.02, -0.005}))
        .containsExactly(
            fixed
                .specification()
                .at(values(fixed, VALUES))
                .yields(maturities)
                .values(new double[] {-0.02}),
            within(1e-9));
  }

  @Test
  void responsesAreThePowersOfTheAutoregression() {
    PanelModel problem = problem("model gaussian macro diagnostics/designs/macro.csv");
    double[] values =
        values(
            problem,
            VALUES + ",sigma.2.1=0.003,sigma.2.2=0.004,phi.1.2=0,phi.2.1=0,phi.2.2=0.8,mu.2=0");
    Scenario truth =
        new Scenario(
            values,
            problem.specification().at(values).dynamics().drawPath(DATES.size(), Rng.of(1)));
    List<Responses.Row> rows =
        new Responses(
                new Ensemble(problem, Optional.of(truth), List.of()),
                Term.list("2y"),
                Optional.empty())
            .at(List.of(Maturity.parse("1y")), Job.quiet(1));
    Function<String, Responses.Row> toGrowth =
        response ->
            rows.stream()
                .filter(row -> row.shock().equals("growth") && row.response().equals(response))
                .findFirst()
                .orElseThrow();
    assertThat(toGrowth.apply("growth").mean()).isCloseTo(0.5 * Math.pow(0.8, 12), within(1e-7));
    assertThat(toGrowth.apply("growth").varianceShare()).isCloseTo(1, within(1e-7));
    // The two shocks have a correlation of 0.6.
    assertThat(toGrowth.apply("2y").varianceShare()).isCloseTo(0.36, within(1e-7));
  }

  @Test
  void aSurveyIsNotSeenBeforeItCameOut() throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("survey.csv"),
            "date,variable,from,to,value\n2000-03-01,3m,1y,1y,3\n2010-03-01,3m,1y,1y,3\n");
    assertThat(
            problem("model gaussian surveys " + file)
                .readings(SurveyReadings.class)
                .orElseThrow()
                .cells())
        .singleElement()
        .extracting(cell -> DATES.dates().get(cell.date()))
        .isEqualTo(LocalDate.of(2000, 3, 31));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2001-02-15,3m,1y,1y,0.05|write it in percent", "2001-02-15,3m,1y,1y,500|basis points",
            "1970-02-15,3m,1y,1y,5|no forecast falls within",
        "2001-02-15,gdp,1y,1y,5|unknown variable", "2001-02-15,inflation,1y,1y,2|add --real",
            "2001-02-15,3m,2y,1y,5|no stretch of time"
      })
  void aBadSurveyGetsOneLine(String row, String words) throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("survey.csv"), "date,variable,from,to,value\n" + row + "\n");
    Cli.run(
            "fit examples/data/us-treasury-zero.csv --model gaussian --method kalman --from 2000 --quiet --surveys",
            file,
            "--out",
            scratch.resolve("run"))
        .refused("survey.csv", words);
  }
}
