package org.tenor.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;

/** Simulated panels and fits, written as on the command line but without the dashes. */
public final class TestFits {
  /** Brandt and He's design, without its errors. */
  public static final String CIR = "mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5";

  /** Two square-root factors that stay clear of zero. */
  public static final String TWO_CIR =
      "mu.1=0.006,mu.2=0.03,kappa.1=0.2,kappa.2=1,sigma.1=0.05,sigma.2=0.09,lambda.1=-0.15,lambda.2=-0.2";

  private TestFits() {}

  /** Options from words such as {@code model vasicek factors 2}. */
  public static Options options(String words) {
    String[] parts = words.split(" ", -1);
    Options options = Options.NONE;
    for (int i = 0; i + 1 < parts.length; i += 2) {
      options = options.with(parts[i], parts[i + 1]);
    }
    return options;
  }

  /** A weekly panel from the model that the words name. */
  public static YieldPanel simulate(
      String words, String values, int weeks, String maturities, long seed) {
    PanelModel problem =
        cirUnlessNamed(options(words))
            .on(
                Simulator.placeholder(
                    weeks,
                    Frequency.WEEKLY,
                    Arrays.stream(maturities.split(",", -1)).map(Maturity::parse).toList()));
    return Simulator.draw(
        problem, Simulator.values(problem, Simulator.assignments(values), "test"), Rng.of(seed));
  }

  /** The fit of the model and method that the words name. */
  public static Fit fit(YieldPanel panel, String words) {
    return fit(panel, words, Job.quiet(1));
  }

  /** The same with a given job. */
  public static Fit fit(YieldPanel panel, String words, Job job) {
    Options options = options(words);
    return Estimators.fit(cirUnlessNamed(options), panel, options.without(Model.allOptions()), job);
  }

  /** The log-likelihood of such a fit. */
  public static double logLikelihood(YieldPanel panel, String words) {
    return fit(panel, words).logLikelihood().orElseThrow();
  }

  /** Each named value lies within four standard errors of its estimate. */
  public static void assertRecovers(Fit fit, String values) {
    assertThat(fit.converged()).isTrue();
    Simulator.assignments(values)
        .forEach(
            (name, truth) -> {
              Statistic row = fit.estimate(name);
              assertThat(row.se()).as(name).isPositive();
              assertThat(row.estimate()).as(name).isCloseTo(truth, within(4 * row.se()));
            });
  }

  /**
   * The likelihood-ratio test accepts the true values at the 0.1% level. Unlike standard errors, it
   * also holds for the reversion of a slow factor, whose likelihood is far from quadratic.
   */
  public static void assertAccepts(YieldPanel panel, String words, String truth) {
    LikelihoodRatio test =
        LikelihoodRatio.of(fit(panel, words), fit(panel, words + " fix " + truth)).orElseThrow();
    assertThat(test.general().converged()).isTrue();
    assertThat(test.statistic()).isPositive();
    assertThat(test.p()).isGreaterThan(0.001);
  }

  /** Each estimate lies within one sd of the mean of Stan's posterior for the weekly panel. */
  public static void assertNearStansPosterior(Fit fit) {
    Table rows =
        TestData.table(Path.of("diagnostics/peers/posteriors.csv")).where("case", "simulated");
    assertThat(rows.size()).isEqualTo(9);
    for (int row = 0; row < rows.size(); row++) {
      Statistic own = fit.estimate(rows.text(row, "variable"));
      double sd = rows.number(row, "sd");
      assertThat(own.estimate()).as(own.variable()).isCloseTo(rows.number(row, "mean"), within(sd));
      assertThat(own.se() / sd).as(own.variable()).isBetween(0.75, 1.25);
    }
  }

  /** Most tests are of the diffusions, and leave that unsaid. */
  public static Model cirUnlessNamed(Options options) {
    return Model.from(options).orElse("cir");
  }
}
