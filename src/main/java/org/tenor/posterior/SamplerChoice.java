package org.tenor.posterior;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Job;
import org.tenor.base.Text;
import org.tenor.estimate.ModeSearch;
import org.tenor.model.ModelPrior;

/**
 * The sampler of a run that names none. The joint move is the quicker wherever a normal law
 * approximates the path. Where one of several factors rests on zero none does, and NUTS takes over.
 * Both start from modes, which say little of two factors on a short panel.
 */
public final class SamplerChoice {
  /** A factor rests on zero at a date where it is under this share of its mean. */
  private static final double RESTING = 0.02;

  /** So small a share of such dates is within the joint move's reach. */
  private static final double HARMLESS = 0.01;

  /** Up to so many dates, a whole population takes only seconds. */
  private static final int FEW_DATES = 60;

  private SamplerChoice() {}

  /** The plan with its sampler, by a trial fit that reads neither the seed nor the clock. */
  public static SamplingPlan settled(SamplingPlan plan, Job job) {
    boolean open =
        !plan.options().has(SamplerOptions.SAMPLER)
            && plan.problem().states() > 1
            && !plan.linearGaussian();
    if (!open) {
      return plan;
    }
    int dates = plan.problem().panel().size();
    Optional<SamplingPlan> tempered = with("tempered", plan);
    if (plan.problem().states() == 2 && dates <= FEW_DATES && tempered.isPresent()) {
      job.listener()
          .notice(
              Text.format(
                  "Using --sampler tempered: %d dates leave two factors' posterior with modes and ridges that a search would miss.",
                  dates));
      return tempered.get();
    }
    return with("nuts", plan).filter(nuts -> restsOnZero(plan, job)).orElse(plan);
  }

  /** The plan under another sampler, unless that lacks something. */
  private static Optional<SamplingPlan> with(String sampler, SamplingPlan plan) {
    SamplingPlan plain = plan.unsuited();
    SamplingPlan other =
        new SamplingPlan(
            plain.prior(),
            plan.options().with(SamplerOptions.SAMPLER, sampler),
            plan.seed(),
            plain.path(),
            plan.linearGaussian());
    return other.sampler().lack(other).isPresent()
        ? Optional.empty()
        : Optional.of(other.sampler().suited(other));
  }

  private static boolean restsOnZero(SamplingPlan plan, Job job) {
    job.listener().progress("choosing a sampler", 0, 1);
    long resting = restingDates(plan, job);
    job.listener().progress("choosing a sampler", 1, 1);
    boolean rests = resting > HARMLESS * plan.problem().panel().size();
    job.listener()
        .notice(
            rests
                ? Text.format(
                    "Using --sampler nuts: in a trial fit a factor rests on zero on %,d dates, where the joint move fails.",
                    resting)
                : "Using --sampler joint: in a trial fit no factor rests on zero.");
    return rests;
  }

  private static long restingDates(SamplingPlan plan, Job job) {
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
    long most = 0;
    for (int i = 0;
        i < plan.problem().specification().at(values).dynamics().volatilityFactors();
        i++) {
      int factor = i;
      double[] levels =
          Arrays.stream(path).mapToDouble(date -> Math.max(0, date[factor])).toArray();
      double floor = RESTING * StatUtils.mean(levels);
      most = Math.max(most, Arrays.stream(levels).filter(level -> level <= floor).count());
    }
    return most;
  }
}
