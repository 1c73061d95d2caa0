package org.tenor.estimate.minchi2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tenor.estimate.twostep.GaussianFits.MODEL;
import static org.tenor.estimate.twostep.GaussianFits.assertNear;
import static org.tenor.estimate.twostep.GaussianFits.fit;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Statistic;
import org.tenor.estimate.twostep.GaussianFits;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

class MinChiSquareEstimatorTest {
  private static final Model PAPERS = MODEL.with("errors", "per-maturity");
  private static final List<String> FIVE =
      List.of("lambda1.1.3", "lambda1.2.1", "lambda1.2.2", "lambda1.3.1", "lambda1.3.2");

  @Test
  void theThresholdPicksThePapersFiveRestrictionsAndGivesTableFive() {
    YieldPanel panel = papersPanel();
    Fit free = fit(PAPERS, panel, "method", "min-chi2");
    Fit held = fit(PAPERS, panel, "method", "min-chi2", "restrict-below", "1");
    Fit corrected =
        fit(
            PAPERS,
            panel,
            "method",
            "min-chi2",
            "restrict-below",
            "1",
            "bias",
            "inverse-bootstrap");
    assertNear(free, "max_eigenvalue", 0.9909, 0.001);
    assertNear(held, "max_eigenvalue", 0.9904, 0.001);
    assertNear(corrected, "max_eigenvalue", 0.9953, 0.001);
    // The yields have been revised since the paper.
    assertNear(corrected, "sd_expected_5y_10y", 1.705, 0.08);
    assertNear(corrected, "sd_premium_5y_10y", 1.425, 0.08);
    assertThat(held.estimate("lambda1.1.2").se()).isCloseTo(0.0358, withinPercentage(5));
    assertThat(held.estimate("lambda0.1").se()).isCloseTo(0.00124, withinPercentage(5));
    for (Fit fit : List.of(held, corrected)) {
      assertThat(fit.estimates().stream().filter(r -> r.estimate() == 0).map(Statistic::variable))
          .containsExactlyElementsOf(FIVE);
    }
  }

  @Test
  void withoutRestrictionsItAgreesWithMaximumLikelihood() {
    YieldPanel panel = TestData.realPanel("us-jsz-monthly");
    Fit likelihood = fit(MODEL, panel);
    Fit distance = fit(MODEL, panel, "method", "min-chi2");
    for (String name : likelihood.problem().names()) {
      Statistic row = likelihood.estimate(name);
      // The two are equal to first order, so they differ by a fraction of a standard error.
      assertNear(distance, name, row.estimate(), 0.3 * row.se());
    }
  }

  @Test
  void trueRestrictionsGiveAChiSquareWithTheirDegreesOfFreedom() {
    PanelModel design = GaussianFits.design(600);
    Prior zero = new Prior(Family.FIXED, 0);
    Priors held = Priors.NONE.with("lambda1.1.3", zero).with("lambda1.3.2", zero);
    double[] truth = GaussianFits.truth(1e-4);
    assertThat(new ParameterSpace(design.parameters(), held).complete(truth)).isTrue();
    assertThat(design.specification().priorAdmits(truth)).isTrue();
    int panels = 50;
    double mean = 0;
    for (int seed = 0; seed < panels; seed++) {
      Fit fit =
          fit(
              MODEL.with("portfolios", "fixed"),
              Simulator.draw(design, truth, Rng.of(seed)),
              "method",
              "min-chi2",
              "restrict",
              "lambda1.1.3,lambda1.3.2");
      mean += fit.estimate("restrictions_chi2").estimate() / panels;
    }
    // Two degrees of freedom have an sd of 2: this is three standard errors of the mean.
    assertThat(mean).isCloseTo(2, within(3 * 2 / Math.sqrt(panels)));
  }

  @Test
  void noPricesOfRiskLeaveNoPremiumInAnyReplicateAndAreRejected() {
    Fit fit = fit(MODEL, papersPanel(), "method", "min-chi2", "restrict", "lambda0,lambda1");
    assertNear(fit, "restrictions_df", 12, 0);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("reject"));
    List<Scenario> replicates = fit.scenarios(5, Job.quiet(1));
    assertThat(replicates).hasSize(5);
    for (Scenario replicate : replicates) {
      assertThat(GaussianFits.premium(fit.problem(), replicate, 100)).isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void anUnknownPriceOfRiskIsRefused() {
    YieldPanel panel = Simulator.draw(GaussianFits.design(60), GaussianFits.truth(1e-4), Rng.of(1));
    assertThatThrownBy(() -> fit(MODEL, panel, "method", "min-chi2", "restrict", "lambda1.4.1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--restrict lambda1.4.1")
        .hasMessageContaining("from 1 to 3");
  }

  private static YieldPanel papersPanel() {
    return TestData.realPanel("us-gsw-monthly")
        .between(LocalDate.of(1985, 1, 1), LocalDate.of(2011, 12, 31))
        .select(GaussianFits.maturities("1y", "2y", "3y", "5y", "7y", "10y"));
  }
}
