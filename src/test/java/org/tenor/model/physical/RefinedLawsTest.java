package org.tenor.model.physical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.model.TermStructure;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.LinearTransition;

/** The drifting endpoint and the priors on prices of risk, against values worked out by hand. */
class RefinedLawsTest {
  private static final String ONE =
      "lambda_q=0.98,sigma=0.006,k_inf=0.0001,phi=0.95,mu=0.002,error_sd=0.001";
  private static final String TWO =
      "lambda_q.1=0.999,lambda_q.2=0.96,sigma.1.1=0.006,sigma.2.1=0.001,sigma.2.2=0.002,k_inf=0.00005,"
          + "phi.1.1=0.97,phi.1.2=0.02,phi.2.1=0.01,phi.2.2=0.9,mu.1=0.002,mu.2=0.0003,error_sd=0.001";
  private static final double[] YEARS = {0.25, 2, 10};

  private static PanelModel problem(String words, Frequency frequency) {
    List<Maturity> maturities = Arrays.stream(YEARS).mapToObj(Maturity::ofYears).toList();
    return Model.from(TestFits.options("model gaussian " + words))
        .on(Simulator.placeholder(24, frequency, maturities));
  }

  private static TermStructure curve(String words, String values) {
    PanelModel problem = problem(words, Frequency.MONTHLY);
    return problem
        .specification()
        .at(Simulator.values(problem, Simulator.assignments(values), "the test"));
  }

  /** Where the states settle without shocks. */
  private static double[] settled(TermStructure curve, double[] from) {
    LinearTransition law = LinearTransition.at(curve.dynamics().transition(), from);
    double[] x = from;
    for (int month = 0; month < 5000; month++) {
      x = Dense.affine(law.intercept(), law.matrix(), x);
    }
    return x;
  }

  @Test
  void aMoveOfTheEndpointChangesNoPriceTodayAndEveryYieldAlikeInTheEnd() {
    TermStructure fixed = curve("factors 2", TWO);
    TermStructure drifting = curve("factors 2 endpoint drifting", TWO + ",endpoint_sd=0.001");
    double[] today = {0.05, 0.01};
    double[] moved = {0.05, 0.01, 0.01};
    double[] usual = settled(fixed, today);
    double[] lifted = settled(drifting, moved);

    assertThat(drifting.yields(YEARS).values(moved))
        .containsExactly(fixed.yields(YEARS).values(today), within(1e-14));
    assertThat(drifting.shortRate(lifted) - fixed.shortRate(usual)).isCloseTo(0.01, within(1e-10));
    assertThat(drifting.otherStates(moved).get("endpoint"))
        .isCloseTo(100 * drifting.shortRate(lifted), within(1e-8));
    // With a risk-neutral root of 0.999, two factors can shift ten years of the curve almost
    // evenly.
    assertThat(
            MathArrays.ebeSubtract(
                drifting.yields(YEARS).values(lifted), fixed.yields(YEARS).values(usual)))
        .containsExactly(new double[] {0.01, 0.01, 0.01}, within(0.0003));
  }

  /**
   * A shock to the endpoint k months before the horizon has passed 1 − phi^k of itself to the rate.
   */
  @Test
  void theEndpointAddsItsRandomWalkToAForecastsVariance() {
    double added = 0;
    // The first date's endpoint is known, and that of the last has not yet been felt.
    for (int k = 1; k < 120; k++) {
      added += Math.pow(0.001 * (1 - Math.pow(0.95, k)), 2);
    }

    double drifting = variance(curve("factors 1 endpoint drifting", ONE + ",endpoint_sd=0.001"), 2);
    assertThat(drifting - variance(curve("factors 1", ONE), 1))
        .isCloseTo(added, within(1e-9 * added));
  }

  /** Of the short rate in ten years. */
  private static double variance(TermStructure curve, int states) {
    LinearTransition law = LinearTransition.at(curve.dynamics().transition(), new double[states]);
    SimpleMatrix step = Dense.square(law.matrix());
    SimpleMatrix spread = new SimpleMatrix(states, states);
    for (int month = 0; month < 120; month++) {
      spread = step.mult(spread).mult(step.transpose()).plus(Dense.square(law.covariance()));
    }
    double[] unit = new double[states];
    unit[0] = 1;
    return Math.pow(curve.shortRate(unit) - curve.shortRate(new double[states]), 2)
        * spread.get(0, 0);
  }

  @Test
  void theEndpointsPriorGivesAYearTheSameVarianceAtAnyFrequency() {
    for (Frequency frequency : List.of(Frequency.WEEKLY, Frequency.MONTHLY, Frequency.QUARTERLY)) {
      Priors priors =
          new ModelPrior(problem("factors 1 endpoint drifting", frequency), Priors.NONE).priors();
      double sd = priors.find("endpoint_sd").orElseThrow().number("median");
      // The median is rounded to three digits.
      assertThat(sd * Math.sqrt(frequency.perYear()))
          .isCloseTo(0.001 * Math.sqrt(12), within(2e-5));
    }
  }

  /**
   * The physical phi less the risk-neutral one, at draws of a prior, in sds of the flat prior of
   * phi.
   */
  private static double[] pricesOfRisk(String kind) {
    double unit =
        new ModelPrior(problem("factors 1", Frequency.MONTHLY), Priors.NONE)
            .priors()
            .find("phi.1.1")
            .orElseThrow()
            .number("sd");
    PanelModel problem = problem("factors 1 risk-prior " + kind, Frequency.MONTHLY);
    // So far from one, the prior is never cut for stationarity.
    ModelPrior prior =
        new ModelPrior(problem, Priors.NONE.with("lambda_q.1", new Prior(Family.FIXED, 0.5)));
    Rng rng = Rng.of(1);
    return Stream.generate(() -> prior.tryDraw(rng))
        .flatMap(Optional::stream)
        .limit(4000)
        .mapToDouble(values -> (values[problem.names().indexOf("phi.1.1")] - 0.5) / unit)
        .toArray();
  }

  /** Each tolerance is four Monte Carlo errors of 4,000 draws. */
  @Test
  void shrinkCentresThePhysicalLawOnTheRiskNeutralOneWithAFifthOfTheSpread() {
    double[] prices = pricesOfRisk("shrink");
    assertThat(StatUtils.mean(prices)).isCloseTo(0, within(0.013));
    assertThat(Math.sqrt(StatUtils.variance(prices))).isCloseTo(0.2, within(0.009));
  }

  @Test
  void selectMakesHalfThePricesZeroAndLeavesTheOthersTheirWholeSpread() {
    double[] free = Arrays.stream(pricesOfRisk("select")).filter(Family::isInSlab).toArray();
    assertThat(free.length / 4000.0).isCloseTo(0.5, within(0.032));
    assertThat(Math.sqrt(StatUtils.variance(free))).isCloseTo(1, within(0.064));
  }
}
