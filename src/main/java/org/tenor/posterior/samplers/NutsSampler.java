package org.tenor.posterior.samplers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.mcmc.Sweep;
import org.tenor.posterior.ChainStart;
import org.tenor.posterior.Mode;
import org.tenor.posterior.PathSearch;
import org.tenor.posterior.PosteriorChain;
import org.tenor.posterior.SamplingMethod;
import org.tenor.posterior.SamplingPlan;

/**
 * The No-U-Turn sampler on parameters and path together, or on the parameters alone where the path
 * integrates out.
 */
public final class NutsSampler implements SamplingMethod {
  private static final double ACCEPTANCE = 0.8;

  /** The sweeps of the coordinates with spikes for each trajectory, which costs many times one. */
  private static final int SELECTIONS = 3;

  @Override
  public String name() {
    return "nuts";
  }

  @Override
  public Optional<String> lack(SamplingPlan plan) {
    if (plan.linearGaussian()) {
      return SamplingMethod.super.lack(plan);
    }
    return plan.path().latentYields()
        ? Optional.of("the latent yields integrated out, without --augment-yields")
        : Optional.empty();
  }

  @Override
  public int warmup(SamplingPlan plan) {
    return 200;
  }

  /** Its draws are dear, and often nearly independent. */
  @Override
  public int fewestDraws(SamplingPlan plan) {
    return 300;
  }

  @Override
  public int mostDraws() {
    return 6000;
  }

  @Override
  public List<Mode> modes(SamplingPlan plan, Job job) {
    return plan.linearGaussian()
        ? SamplingMethod.super.modes(plan, job)
        : PathSearch.find(plan, job);
  }

  @Override
  public boolean crossesModes(SamplingPlan plan) {
    return !plan.linearGaussian();
  }

  @Override
  public List<String> columns() {
    return ChainStart.GRADIENT_COLUMNS;
  }

  @Override
  public PosteriorChain newChain(ChainStart start) {
    return start.plan().linearGaussian()
        ? start.withKalmanScore(ACCEPTANCE)
        : start.withGradient(
            ACCEPTANCE,
            target ->
                start.plan().prior().spiked().length == 0
                    ? Sweep.of()
                    : Moves.selection(start, target).times(SELECTIONS));
  }

  @Override
  public List<String> advice(SamplingPlan plan, Map<String, Double> rates) {
    return plan.problem().model().factors() == 1
            || plan.problem().specification().at(plan.guess()).dynamics().volatilityFactors() == 0
        ? List.of()
        : List.of(
            "If more draws do not help, the data cannot tell the factors apart. Try fewer --factors, --errors common, or --model gaussian, whose factors have no floor to rest on.");
  }
}
