package org.tenor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.analysis.Comparison;
import org.tenor.base.InputException;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;

class AnalysisTasksTest {
  private static final Path FILE = Path.of("diagnostics/peers/cir-weekly-simulated.csv");
  private static final YieldPanel WHOLE = TestData.simulatedWeekly();
  private static final YieldPanel EARLY = WHOLE.between(LocalDate.MIN, WHOLE.dates().get(149));
  private static final Model CIR = Model.named("cir");

  @TempDir Path scratch;

  private static Posterior sample(Model model) {
    return Tenor.sample(model, EARLY).option("draws", 300).option("chains", 2).seed(1).run();
  }

  @Test
  void premiaAndForecastsAddToAFolderAndASecondCallReplacesOnlyItsOwn() throws IOException {
    Path run = scratch.resolve("run");
    Tenor.fit(CIR, EARLY).into(run).run();
    Tenor.premia(run).maturities("2y").run();
    Tenor.forecast(run).horizons("12m").maturities("60m").run();
    Tenor.premia(run).forward("1y:2y").option("data", FILE).run();
    Table premia = TestData.table(run.resolve("premia.csv"));
    assertThat(premia.distinct("maturity")).containsExactly("1y:2y");
    assertThat(premia.size()).isEqualTo(WHOLE.size());
    assertThat(Files.readAllLines(run.resolve("forecast.csv")).get(1)).startsWith("12m,60m,");
    assertThat(run.resolve("report.html"))
        .content()
        .contains("1y:2y forward rate", "60m yield", "end of the estimation sample");
  }

  @Test
  void badTermsAreRefusedByName() {
    Fit fit = Tenor.fit(CIR, EARLY).run();
    List.of("5y:2y", "5y", "a:b")
        .forEach(
            span ->
                assertThatThrownBy(() -> Tenor.premia(fit).forward(span).run())
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("--forward " + span));
    assertThatThrownBy(() -> Tenor.forecast(fit).horizons("1d").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1d is shorter than one step");
  }

  @Test
  void aComparisonMeasuresDistancesAndFavoursTheTrueModel() {
    Posterior posterior = sample(CIR);
    Fit fit = Tenor.fit(CIR, EARLY).run();
    Fit restricted = Tenor.fit(CIR, EARLY).option("fix", "kappa=3").run();
    Comparison comparison =
        Tenor.compare(posterior, fit, restricted, sample(CIR.with("errors", "common"))).run();
    Table kappa = comparison.estimates().where("variable", "kappa");
    double gap = fit.estimate("kappa").estimate() - posterior.summary("kappa").mean();
    assertThat(kappa.number(1, "distance"))
        .isCloseTo(gap / posterior.summary("kappa").sd(), within(1e-9));
    double[] marginal = comparison.runs().numbers("log_marginal");
    double[] factors = comparison.runs().numbers("log_bayes_factor");
    assertThat(factors[3] - factors[0]).isCloseTo(marginal[3] - marginal[0], within(1e-9));
    // The panel was simulated with one sd for all errors.
    assertThat(factors[0]).isLessThan(-3);
    assertThat(comparison.tests().text(0, "restricted")).isEqualTo("kalman (3)");
    assertThat(comparison.tests().number(0, "degrees")).isEqualTo(1);
  }

  @Test
  void runsOnDifferentDataAreNotRankedAndNoRunIsOverwritten() {
    Path early = scratch.resolve("early");
    Path whole = scratch.resolve("whole");
    Tenor.fit(CIR, EARLY).option("fix", "kappa=3").into(early).run();
    Tenor.fit(CIR, WHOLE).into(whole).run();
    CompareTask task = Tenor.compare(List.of(early, whole));
    Comparison comparison = task.into(scratch.resolve("out")).run();
    assertThat(comparison.findings()).isEmpty();
    assertThat(comparison.warnings()).singleElement().asString().contains("different data");
    assertThat(TestData.table(scratch.resolve("out/compare.csv")).distinct("run"))
        .containsExactly("early", "whole");
    assertThatThrownBy(() -> task.into(early).option("force", true).run())
        .hasMessageContaining("holds a run");
  }
}
