package org.tenor.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.TestFits;
import org.tenor.model.ModelPrior;
import org.tenor.prior.Priors;

/** Posterior runs, written as on the command line but without the dashes. */
final class TestPosteriors {
  private TestPosteriors() {}

  static Posterior sample(YieldPanel panel, String words) {
    return sample(panel, TestFits.options(words), Priors.NONE);
  }

  static Posterior sample(YieldPanel panel, Options options, Priors priors) {
    ModelPrior prior =
        new ModelPrior(TestFits.cirUnlessNamed(options).forSampling().on(panel), priors);
    return Sampling.run(
        SamplingPlan.of(prior, options.only(SamplerOptions.ALL), 1),
        new Job(1, 2, Listener.SILENT));
  }

  /** Each mean agrees within four Monte Carlo errors, of runs long enough for that to be strict. */
  static void assertAgree(Posterior one, Posterior other) {
    for (String name : one.problem().names()) {
      Summary first = one.summary(name);
      Summary second = other.summary(name);
      double error = Math.hypot(first.mcseMean(), second.mcseMean());
      assertThat(error).as(name).isLessThan(first.sd() / 10);
      assertThat(second.mean()).as(name).isCloseTo(first.mean(), within(4 * error));
      assertThat(second.sd() / first.sd()).as(name).isBetween(0.8, 1.25);
    }
  }
}
