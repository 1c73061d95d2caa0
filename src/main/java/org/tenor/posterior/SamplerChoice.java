package org.tenor.posterior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Job;
import org.tenor.estimate.ModeSearch;
import org.tenor.model.ModelPrior;

/**
 * The sampler of a run that names none. It is NUTS, which takes any model, unless the joint move
 * has a quick form for this one.
 */
public final class SamplerChoice {
  /** A factor rests on zero at a date where it is under this share of its mean. */
  private static final double RESTING = 0.02;

  /** So small a share of such dates is within the joint move's reach. */
  private static final double HARMLESS = 0.01;

  private SamplerChoice() {}

  /** The plan with its sampler. The choice reads neither the seed nor the clock. */
  public static SamplingPlan settled(SamplingPlan plan, Job job) {
    if (plan.options().has(SamplerOptions.SAMPLER)
        || plan.linearGaussian()
        || plan.path().isScalar(plan.guess())) {
      return plan;
    }
    SamplingPlan nuts =
        new SamplingPlan(
            plan.prior().unstraightened(),
            plan.options().with(SamplerOptions.SAMPLER, "nuts"),
            plan.seed(),
            plan.path(),
            false);
    return nuts.sampler().lack(nuts).isPresent()
            || (plan.followsFilter() && !restsOnZero(plan, job))
        ? plan
        : nuts;
  }

  /** By a trial fit. No normal law approximates such a path. */
  private static boolean restsOnZero(SamplingPlan plan, Job job) {
    job.listener().progress("choosing a sampler", 0, 1);
    ModelPrior prior = plan.prior().unstraightened();
    double[] values =
        prior
            .space()
            .values(
                new ModeSearch(plan.problem(), prior.space(), ModeFinder.quasiPosterior(prior), job)
                    .fromGuesses()
                    .get(0)
                    .point());
    double[][] path = plan.path().guide(values);
    job.listener().progress("choosing a sampler", 1, 1);
    return IntStream.range(
            0, plan.problem().specification().at(values).dynamics().volatilityFactors())
        .anyMatch(
            factor -> {
              double[] levels =
                  Arrays.stream(path).mapToDouble(date -> Math.max(0, date[factor])).toArray();
              double floor = RESTING * StatUtils.mean(levels);
              return Arrays.stream(levels).filter(level -> level <= floor).count()
                  > HARMLESS * path.length;
            });
  }
}
