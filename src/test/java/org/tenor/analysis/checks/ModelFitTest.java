package org.tenor.analysis.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Rng;
import org.tenor.cli.Cli;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.estimate.TestFits;
import org.tenor.model.Model;
import org.tenor.run.FitCheck;

class ModelFitTest {
  private static final String ONE_FACTOR = "model gaussian factors 1 portfolios fixed";
  private static final String VALUES =
      "lambda_q=0.99,sigma=0.003,k_inf=0.0005,phi=0.97,mu=0.003,error_sd=0.0006";

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "error-dynamics ar1|error_rho=0.6|persistent-errors|--error-dynamics ar1 --method kalman",
        "error-tails student|error_df=3|heavy-tails|tenor sample --error-tails student",
        "shocks stochastic|volatility_rho=0.97,volatility_sd=0.15|changing-volatility|''"
      })
  void eachFaultAloneGivesItsOwnFindingAndItsRemedy(
      String truth, String values, String check, String option) {
    YieldPanel panel = simulate(ONE_FACTOR + " " + truth, VALUES + "," + values, 400, 1);

    assertThat(findings(TestFits.fit(panel, ONE_FACTOR)))
        .singleElement()
        .extracting(FitCheck::check, FitCheck::option)
        .containsExactly(check, option);
  }

  @Test
  void aSurveyThatIsMissedForYearsIsAFinding() throws IOException {
    YieldPanel panel = simulate(ONE_FACTOR, VALUES, 300, 1);
    assertThat(surveyCheck(panel, 0).finding()).isEmpty();
    assertThat(surveyCheck(panel, 1.5))
        .satisfies(found -> assertThat(found.finding()).contains("last three years", "above"))
        .satisfies(found -> assertThat(found.option()).isEqualTo("--endpoint drifting"));
  }

  /** Yearly forecasts that rates stay at their mean, of which the last three are raised. */
  private FitCheck surveyCheck(YieldPanel panel, double rise) throws IOException {
    double mean =
        100
            * IntStream.range(0, panel.size())
                .mapToDouble(t -> panel.yieldAt(t, 0))
                .average()
                .orElseThrow();
    Rng rng = Rng.of(1);
    List<String> lines = new ArrayList<>(List.of("date,variable,from,to,value"));
    for (int t = 0; t < panel.size(); t += 12) {
      double value = mean + 0.2 * rng.normal() + (t >= panel.size() - 36 ? rise : 0);
      lines.add(panel.dates().get(t) + ",3m,15y,20y," + value);
    }
    Path file = Files.write(scratch.resolve("surveys.csv"), lines);
    Fit fit = TestFits.fit(panel, ONE_FACTOR + " survey-errors independent surveys " + file);
    return ModelFit.of(fit, Job.quiet(1)).checks().stream()
        .filter(check -> check.check().equals("missed-survey"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void persistenceIsMeasuredAndGoesOnceItIsModelled() {
    String model = ONE_FACTOR + " error-dynamics ar1";
    YieldPanel panel = simulate(model, VALUES + ",error_rho=0.6", 400, 1);

    // Four standard errors of an autocorrelation from 2,000 spare cells.
    assertThat(findings(TestFits.fit(panel, ONE_FACTOR)).get(0).figure())
        .isCloseTo(0.6, within(0.07));
    assertThat(findings(TestFits.fit(panel, model))).isEmpty();
  }

  @Test
  void aSecondFactorThatIsLeftOutIsFound() {
    String values =
        "lambda_q.1=0.995,lambda_q.2=0.9,sigma.1.1=0.004,sigma.2.1=0,sigma.2.2=0.003,k_inf=0.0003,"
            + "phi.1.1=0.97,phi.1.2=0,phi.2.1=0,phi.2.2=0.8,mu.1=0.005,mu.2=0,error_sd=0.0003";
    YieldPanel panel = simulate("model gaussian factors 2 portfolios fixed", values, 300, 1);

    assertThat(findings(TestFits.fit(panel, ONE_FACTOR)))
        .anyMatch(f -> f.check().equals("missing-factor") && f.option().equals("--factors 2"));
  }

  @Test
  void aFloorThatBindsIsFound() {
    String values = "lambda_q=0.98,sigma=0.006,k_inf=0.0001,phi=0.97,mu=0,error_sd=0.0002";
    YieldPanel panel = simulate("model shadow factors 1 portfolios fixed", values, 400, 1);

    assertThat(findings(TestFits.fit(panel, ONE_FACTOR)))
        .anyMatch(f -> f.check().equals("lower-bound") && f.option().contains("--model shadow"));
  }

  @Test
  void aTrueModelIsSeldomAccused() {
    long alarms =
        IntStream.range(0, 30)
            .mapToObj(seed -> TestFits.fit(simulate(ONE_FACTOR, VALUES, 150, seed), ONE_FACTOR))
            .filter(fit -> !findings(fit).isEmpty())
            .count();

    // Five tests at 1% each would pass three alarms in 30 once in sixteen times.
    assertThat(alarms).isLessThanOrEqualTo(3);
  }

  @Test
  void theVerdictDependsOnTheResultAloneAndIsNotGivenOnTooFewDates() {
    Fit fit = TestFits.fit(simulate(ONE_FACTOR, VALUES, 100, 1), ONE_FACTOR);
    assertThat(ModelFit.of(fit, new Job(9, 3, Listener.SILENT)))
        .isEqualTo(ModelFit.of(fit, Job.quiet(1)));

    Fit brief = TestFits.fit(simulate(ONE_FACTOR, VALUES, 20, 1), ONE_FACTOR);
    assertThat(ModelFit.of(brief, Job.quiet(1)).headline()).startsWith("not tested");
  }

  @Test
  void theConsoleTheReportAndTheRecordNameAr1OnTheUsPanel() throws IOException {
    Path folder = scratch.resolve("us");
    String options = "--from 1990 --maturities 6m,1y,2y,3y,5y,7y,10y --model gaussian --out";

    Cli done = Cli.ok("fit", TestData.real("panels/us-gsw-monthly.csv"), options, folder);

    for (String text : List.of(done.out(), Files.readString(folder.resolve("report.html")))) {
      assertThat(text)
          .containsSubsequence(
              "Converged", "Model fit:", "standard errors allow for that", "--error-dynamics ar1");
    }
    assertThat(folder.resolve("run.json"))
        .content()
        .containsSubsequence("\"model_fit\" : [", "\"figure\" : 0.", "\"--error-dynamics ar1");
  }

  @Test
  void nothingIsFoundInThePosteriorOfThePeersSimulatedPanel() {
    Result posterior =
        Tenor.sample(Model.named("cir"), TestData.simulatedWeekly()).draws(200).seed(1).run();

    assertThat(ModelFit.of(posterior, Job.quiet(1)).headline()).startsWith("nothing found");
  }

  @Test
  void studentErrorsDiscountABadQuoteAndTheReportListsIt() {
    YieldPanel clean = simulate(ONE_FACTOR, VALUES, 60, 1);
    double[][] yields = clean.yields();
    yields[30][2] += 0.01;
    YieldPanel panel = YieldPanel.of(clean.dates(), clean.maturities(), yields);
    LocalDate date = panel.dates().get(30);
    Model model = TestFits.cirUnlessNamed(TestFits.options(ONE_FACTOR + " error-tails student"));
    Path folder = scratch.resolve("student");

    Result posterior = Tenor.sample(model, panel).chains(1).draws(200).seed(1).into(folder).run();

    List<Discounted> lightest =
        Discounted.of(posterior).orElseThrow().stream().filter(c -> c.weight() < 0.05).toList();
    assertThat(lightest).hasSize(1);
    Discounted bad = lightest.get(0);
    assertThat(bad.date()).isEqualTo(date);
    assertThat(bad.maturity()).isEqualTo(panel.maturities().get(2));
    // Its own error of 6 bp comes on top, three times over.
    assertThat(bad.errorBp()).isCloseTo(100, within(18.0));
    assertThat(folder.resolve("report.html"))
        .content()
        .containsSubsequence("Discounted quotes", date.toString());
  }

  private static YieldPanel simulate(String model, String values, int months, long seed) {
    return Tenor.simulate(TestFits.cirUnlessNamed(TestFits.options(model)))
        .set(values)
        .periods(months, Frequency.MONTHLY)
        .maturities("3m,1y,2y,3y,5y,10y")
        .seed(seed)
        .run();
  }

  private static List<FitCheck> findings(Result result) {
    // A premium may lack an anchor however true the model is.
    return FitCheck.findings(ModelFit.of(result, Job.quiet(1)).checks()).stream()
        .filter(found -> !found.check().equals("unanchored-premium"))
        .toList();
  }
}
