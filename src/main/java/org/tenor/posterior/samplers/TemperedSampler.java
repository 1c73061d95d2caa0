package org.tenor.posterior.samplers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.tenor.base.Job;
import org.tenor.mcmc.Effort;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.Sweep;
import org.tenor.mcmc.Target;
import org.tenor.posterior.ChainStart;
import org.tenor.posterior.Mode;
import org.tenor.posterior.PosteriorChain;
import org.tenor.posterior.SamplingMethod;
import org.tenor.posterior.SamplingPlan;
import org.tenor.posterior.TemperedSearch;
import org.tenor.posterior.moves.LatentState;
import org.tenor.posterior.moves.WholePathMove;

/**
 * The joint move, with proposals from a population that came from the prior. They are not refitted
 * to a chain, which sees less of such a posterior than the population did.
 */
public final class TemperedSampler implements SamplingMethod {
  private static final double MOST_ROUNDS = 12;

  @Override
  public String name() {
    return "tempered";
  }

  @Override
  public Optional<String> lack(SamplingPlan plan) {
    if (!Moves.suitsFilter(plan) || !plan.path().withGuidance().guided()) {
      return Optional.of(
          "cir or affine with two or three factors and an affine drift, and observed yields alone with independent normal errors");
    }
    return plan.prior().improper().isEmpty() ? Optional.empty() : Optional.of("a proper prior");
  }

  @Override
  public SamplingPlan suited(SamplingPlan plan) {
    return plan.roaming();
  }

  @Override
  public int warmup(SamplingPlan plan) {
    return 300;
  }

  @Override
  public List<Mode> modes(SamplingPlan plan, Job job) {
    return TemperedSearch.find(plan, job);
  }

  @Override
  public boolean crossesModes() {
    return true;
  }

  @Override
  public PosteriorChain newChain(ChainStart start) {
    return start.withPath(state -> iteration(state, start.mixture()));
  }

  @Override
  public List<String> advice(SamplingPlan plan, Map<String, Double> rates) {
    return List.of(
        "If more draws do not help, the data cannot tell the factors apart. Try fewer --factors, more dates or a tighter --prior.");
  }

  private static Kernel iteration(LatentState state, Mixture mixture) {
    Target target = state.joint();
    WholePathMove stroke = new WholePathMove(new Metropolis("whole path"), state);
    Sweep jump = Moves.of(Moves.INDEPENDENCE, target, Proposals.independence(mixture));
    Effort effort = new Effort(jump.rules().get(0));
    Sweep round =
        Sweep.of(
            Sweep.of(effort).savedAs("effort"),
            jump,
            Moves.near(target, mixture),
            Moves.randomWalk(target, mixture).times(0.25),
            Sweep.of(stroke).savedAs("whole path").times(0.5));
    DoubleSupplier local = () -> Moves.localSweeps(stroke, state);
    return Sweep.of(
        round.times(() -> Math.min(MOST_ROUNDS, 1 + Math.sqrt(effort.need()) / 2)),
        Moves.stretches(state).times(local),
        Moves.sites(state).times(() -> local.getAsDouble() / 3));
  }
}
