package org.tenor.analysis.premia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.Job;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearTransition;

/**
 * The premium is worked out as a remainder, so the parts are held to their meanings, not their sum.
 */
class BreakevenTest {
  private static final int MONTHS = 24;
  private static final String MODEL =
      "model gaussian factors 1 portfolios fixed real diagnostics/designs/real.csv prices diagnostics/designs/prices.csv";
  private static final String VALUES =
      "lambda_q.1=0.98,k_inf=0.0004,sigma.1.1=0.002,phi.1.1=0.95,mu.1=0.002,error_sd=0.001,"
          + "sigma.2.1=0.0003,sigma.2.2=0.001,phi.1.2=0.05,phi.2.1=0.01,phi.2.2=0.9,mu.2=-0.0003,"
          + "liquidity_rho=0.9,liquidity_sd=0.0005,liquidity_rho_q=0.97,inflation_loading_q.1=0.2,"
          + "inflation_mean_q=0.025,real_error_sd=0.001,inflation_noise_sd=0.02,inflation_noise_rho=0.3";

  @Test
  void thePremiumIsPricedInflationLessExpectedInflation() {
    YieldPanel dates =
        Simulator.placeholder(
            60, Frequency.MONTHLY, Stream.of("3m", "2y", "10y").map(Maturity::parse).toList());
    PanelModel problem = Model.from(TestFits.options(MODEL)).on(dates);
    double[] values = Simulator.values(problem, Simulator.assignments(VALUES), "the test");
    double[] today = {0.05, 0.01, 0.008};
    double[][] path = Collections.nCopies(dates.size(), today).toArray(double[][]::new);
    Ensemble known = new Ensemble(problem, Optional.of(new Scenario(values, path)), List.of());
    TermStructure curve = problem.specification().at(values);
    LinearTransition pricing =
        (LinearTransition) curve.riskNeutralDynamics().orElseThrow().transition();

    // The second state is inflation less the price index's mean rate.
    double usual = curve.indexed().orElseThrow().inflation().intercept()[0];
    double[] physical = today;
    double[] neutral = {today[0], usual + today[1]};
    double expected = 0;
    double priced = 0;
    double liquidity = 0;
    for (int month = 0; month < MONTHS; month++) {
      expected += 100 * (usual + physical[1]) / MONTHS;
      priced += 100 * neutral[1] / MONTHS;
      liquidity += 100 * today[2] * Math.pow(0.97, month) / MONTHS;
      physical =
          new double[] {
            0.002 + 0.95 * physical[0] + 0.05 * physical[1],
            -0.0003 + 0.01 * physical[0] + 0.9 * physical[1]
          };
      neutral = new double[] {pricing.intercept()[0] + 0.98 * neutral[0], 0.025 + 0.2 * neutral[0]};
    }

    Breakeven.Row row = Breakeven.of(known, Term.list("2y"), Job.quiet(1)).get(0);
    // To a basis point: these sums leave out convexity, and give the first and last months full
    // weight.
    assertThat(row.expectedInflation()).isCloseTo(expected, within(0.01));
    assertThat(row.liquidity()).isCloseTo(liquidity, within(0.01));
    assertThat(row.inflationPremium())
        .isCloseTo(priced - expected, within(0.01))
        .isGreaterThan(0.1);
    assertThat(row.breakeven()).isCloseTo(priced - liquidity, within(0.01));
  }
}
