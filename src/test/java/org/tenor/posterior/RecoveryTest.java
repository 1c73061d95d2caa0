package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.TestFits;
import org.tenor.model.Simulator;

/** Each family's posterior, on a panel simulated from it, holds the values that made the panel. */
class RecoveryTest {
  private static final String GAUSSIAN =
      "lambda_q.1=0.999,lambda_q.2=0.98,sigma.1.1=0.003,sigma.2.1=0.0003,sigma.2.2=0.001,"
          + "k_inf=0.00005,phi.1.1=0.99,phi.1.2=0,phi.2.1=0,phi.2.2=0.98,mu.2=0.0003";

  /** {@code pinned} is a parameter that the panel must decide to within a fifth of its value. */
  record Truth(String words, String values, String pinned, int weeks) {
    Truth(String words, String values, String pinned) {
      this(words, values, pinned, 200);
    }
  }

  static List<Truth> truths() {
    return List.of(
        new Truth("factors 2", TestFits.TWO_CIR, "sigma.2"),
        new Truth(
            "shift true risk-price semi",
            "mu=0.02,kappa=0.8,sigma=0.1,lambda=-0.5,lambda_root=0.05,delta0=-0.01",
            "mu",
            // Only the changing volatility shows the shift, which takes many years.
            1500),
        new Truth(
            "model vasicek factors 2 risk-price essential",
            "kappa.1=0.2,kappa.2=1,sigma.1=0.01,sigma.2=0.015,lambda0.1=-0.003,lambda0.2=-0.005,"
                + "lambda.1=-0.12,lambda.2=-0.2,delta0=0.07",
            "sigma.2"),
        new Truth(
            "model affine factors 2",
            "kappa_q.1.1=0.08,pull=0.9,delta0=0.01,mu=0.005,sigma.1.1=0.012,sigma.2.1=0.002,"
                + "sigma.2.2=0.01,share.2.2=0.5,lambda.1=-0.3,lambda.2=-0.2",
            "pull"),
        new Truth(
            "model gaussian factors 2 portfolios fixed", GAUSSIAN + ",mu.1=0.001", "sigma.1.1"),
        new Truth(
            "model shadow factors 2 portfolios fixed", GAUSSIAN + ",mu.1=0.0002", "sigma.1.1"));
  }

  @ParameterizedTest
  @MethodSource("truths")
  void theTrueValuesLieWithinFourPosteriorSds(Truth truth) {
    String words = truth.words() + " errors common";
    String values = truth.values() + ",error_sd=0.0005";
    YieldPanel panel = TestFits.simulate(words, values, truth.weeks(), "3m,1y,3y,5y,10y", 2);
    Posterior posterior = TestPosteriors.sample(panel, words + " chains 2 warmup 300");
    assertThat(posterior.converged()).as(posterior.verdict().text()).isTrue();
    Simulator.assignments(values)
        .forEach(
            (name, value) -> {
              Summary summary = posterior.summary(name);
              assertThat(summary.mean()).as(name).isCloseTo(value, within(4 * summary.sd()));
            });
    Summary pinned = posterior.summary(truth.pinned());
    assertThat(pinned.sd()).isLessThan(pinned.mean() / 5);
  }
}
