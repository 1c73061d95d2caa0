package org.tenor.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.estimate.TestFits.simulate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.SampleTask;
import org.tenor.Tenor;
import org.tenor.analysis.Comparison;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.GridFilter;
import org.tenor.estimate.TestFits;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.Sampler;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.KalmanFilter;

class MarginalLikelihoodTest {
  private static final Model CIR = Model.named("cir").with("errors", "common");
  private static final String CLEAR = "mu=0.024,kappa=0.8,lambda=-0.5,error_sd=0.002";
  private static final Prior SIGMA = new Prior(Family.LOGNORMAL, 0.08, 0.5);

  /** Stationarity cuts off half of phi's prior, so a forgotten constant would cost 0.69. */
  @Test
  void aGaussianModelUnderACutPriorMatchesQuadrature() {
    String words = "model gaussian factors 1 portfolios fixed error-dynamics independent";
    String held = "lambda_q.1=0.998,k_inf=0.0001,sigma.1.1=0.002,mu.1=0.002";
    YieldPanel panel = simulate(words, held + ",phi.1.1=0.97,error_sd=0.001", 40, "1y,3y,10y", 1);
    Model model = TestFits.cirUnlessNamed(TestFits.options(words));
    Priors priors =
        fixed(held)
            .with("phi", new Prior(Family.NORMAL, 1, 0.05))
            .with("error_sd", new Prior(Family.LOGNORMAL, 0.002, 1));
    PanelModel problem = model.on(panel);
    NormalDistribution phiPrior = new NormalDistribution(1, 0.05);
    LogNormalDistribution sdPrior = new LogNormalDistribution(Math.log(0.002), 1);
    DoubleUnaryOperator givenPhi =
        phi ->
            logIntegral(
                0.0005,
                0.002,
                40,
                sd -> {
                  double[] values = values(problem, held + ",phi.1.1=" + phi + ",error_sd=" + sd);
                  return sdPrior.logDensity(sd)
                      + KalmanFilter.logLikelihood(
                          problem.stateSpace(values), problem.observations());
                });
    double exact =
        Math.log(2)
            + logIntegral(
                0.9, 1, 50, phi -> phiPrior.logDensity(phi) + givenPhi.applyAsDouble(phi));
    assertMatches(Tenor.sample(model, panel).prior(priors), exact, 0);
  }

  /**
   * With latent points the scheme is Euler's, whose steps of two days cost a few hundredths. The
   * last case fails the Feller condition.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        CLEAR + "; -1; 0; JOINT",
        CLEAR + "; 3; 0.05; JOINT",
        "mu=0.004,kappa=0.5,lambda=-0.2,error_sd=0.002; -1; 0; JOINT",
        "mu=0.004,kappa=0.5,lambda=-0.2,error_sd=0.002; -1; 0; NUTS"
      })
  void aLatentSquareRootPathMatchesQuadratureOverAGridFilter(
      String held, int latent, double bias, Sampler sampler) {
    YieldPanel panel = simulate("", held + ",sigma=0.1", 40, "3m,2y,10y", 2);
    PanelModel problem = CIR.on(panel);
    LogNormalDistribution prior = new LogNormalDistribution(Math.log(0.08), 0.5);
    double exact =
        logIntegral(
            0.02,
            0.2,
            24,
            sigma ->
                prior.logDensity(sigma)
                    + GridFilter.run(problem, values(problem, held + ",sigma=" + sigma), 210)
                        .logLikelihood());
    SampleTask task =
        Tenor.sample(CIR.with("error-dynamics", "independent"), panel)
            .sampler(sampler)
            .prior(fixed(held).with("sigma", SIGMA));
    assertMatches(latent < 0 ? task : task.augment(latent), exact, bias);
  }

  /** The sd of 16 values is good to 18%, so the bounds are about three standard errors. */
  @Test
  void theStatedErrorIsTheSpreadOverSeeds() {
    YieldPanel panel = simulate("", CLEAR + ",sigma=0.1", 40, "3m,2y,10y", 2);
    SummaryStatistics logs = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 0; seed < 16; seed++) {
      Posterior posterior = Tenor.sample(CIR, panel).chains(2).draws(500).seed(seed).run();
      MarginalLikelihood value = MarginalLikelihood.of(posterior, Job.quiet(seed));
      logs.addValue(value.log());
      errors.addValue(value.error());
    }
    assertThat(logs.getStandardDeviation() / errors.getQuadraticMean()).isBetween(0.5, 1.6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cir; 2; " + TestFits.TWO_CIR,
        "vasicek; 1; mu=0.01,kappa=0.2,sigma=0.015,lambda0=-0.003",
        "vasicek; 2;"
            + " delta0=0.08,kappa.1=0.05,kappa.2=0.7,sigma.1=0.012,sigma.2=0.02,lambda0.1=-0.002,lambda0.2=-0.005"
      })
  void theTrueNumberOfFactorsWins(String family, int truth, String values) {
    String words = "model " + family + " factors " + truth;
    // A Gaussian second factor can be almost still, so it takes more weeks to rule one out.
    int weeks = family.equals("cir") ? 100 : 500;
    YieldPanel panel = simulate(words, values + ",error_sd=0.001", weeks, "3m,1y,3y,10y", 1);
    Model model = Model.named(family).with("errors", "common");
    MarginalLikelihood right = marginal(Tenor.sample(model.factors(truth), panel));
    MarginalLikelihood wrong = marginal(Tenor.sample(model.factors(3 - truth), panel));
    assertThat(wrong.warnings()).isEmpty();
    assertThat(right.log() - wrong.log())
        .isGreaterThan(4 * Math.hypot(right.error(), wrong.error()));
  }

  @Test
  void theThreadsDoNotChangeIt() {
    Posterior posterior = brief(fixed(CLEAR));
    assertThat(MarginalLikelihood.of(posterior, new Job(1, 3, Listener.SILENT)))
        .isEqualTo(MarginalLikelihood.of(posterior, Job.quiet(1)));
  }

  @Test
  void anImproperPriorIsRefusedByNameAndGetsNoBayesFactor() {
    Posterior improper = brief(fixed(CLEAR).with("sigma", new Prior(Family.FLAT)));
    assertThatThrownBy(() -> MarginalLikelihood.of(improper, Job.quiet(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("improper prior", "sigma");
    Comparison comparison = Tenor.compare(improper, brief(fixed(CLEAR))).run();
    assertThat(comparison.warnings()).anyMatch(text -> text.contains("gets no Bayes factor"));
    assertThat(comparison.runs().number(0, "log_marginal")).isNaN();
    assertThat(comparison.runs().number(1, "log_marginal")).isFinite();
  }

  private static Posterior brief(Priors priors) {
    YieldPanel panel = simulate("", CLEAR + ",sigma=0.1", 20, "3m,10y", 1);
    return Tenor.sample(CIR, panel).prior(priors).chains(2).warmup(200).draws(100).seed(1).run();
  }

  private static MarginalLikelihood marginal(SampleTask task) {
    return MarginalLikelihood.of(task.chains(2).draws(1000).seed(1).run(), Job.quiet(1));
  }

  /** Allows four stated errors. */
  private static void assertMatches(SampleTask task, double exact, double bias) {
    MarginalLikelihood value = marginal(task);
    assertThat(value.error()).isBetween(0.0, 0.1);
    assertThat(value.log()).isCloseTo(exact, within(4 * value.error() + bias));
  }

  /** The logarithm of the integral of exp(f), by the midpoint rule. */
  private static double logIntegral(double from, double to, int nodes, DoubleUnaryOperator f) {
    double width = (to - from) / nodes;
    double[] logs =
        IntStream.range(0, nodes).mapToDouble(k -> from + (k + 0.5) * width).map(f).toArray();
    double top = StatUtils.max(logs);
    return top + Math.log(width * Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
  }

  private static double[] values(PanelModel problem, String assignments) {
    return Simulator.values(problem, Simulator.assignments(assignments), "test");
  }

  private static Priors fixed(String assignments) {
    Map<String, Prior> entries = new LinkedHashMap<>();
    Simulator.assignments(assignments)
        .forEach((name, value) -> entries.put(name, new Prior(Family.FIXED, value)));
    return new Priors("test", entries);
  }
}
