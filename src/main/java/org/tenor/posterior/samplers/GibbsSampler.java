package org.tenor.posterior.samplers;

import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Sweep;
import org.tenor.posterior.ChainStart;
import org.tenor.posterior.PosteriorChain;
import org.tenor.posterior.SamplingMethod;
import org.tenor.posterior.SamplingPlan;
import org.tenor.posterior.moves.CoordinateRoles;
import org.tenor.posterior.moves.ErrorDraw;
import org.tenor.posterior.moves.GaussianFactorDraw;
import org.tenor.posterior.moves.LatentState;

/** Sanford and Martin's Gibbs samplers: the path given the parameters, and then they given it. */
public abstract sealed class GibbsSampler implements SamplingMethod {
  private static final int WARMUP = 5000;

  /** The path in blocks: their section 7. */
  public static final class MultiMove extends GibbsSampler {
    @Override
    public String name() {
      return "multi-move";
    }

    @Override
    Kernel path(LatentState state) {
      Kernel gaussian =
          GaussianFactorDraw.suits(state)
              ? Moves.named("gaussian factors", rule -> new GaussianFactorDraw(rule, state))
              : Sweep.of();
      return Sweep.of(Moves.stretches(state), gaussian);
    }
  }

  /** The path site by site: their section 4. */
  public static final class SingleSite extends GibbsSampler {
    @Override
    public String name() {
      return "single-move";
    }

    @Override
    Kernel path(LatentState state) {
      return Moves.sites(state);
    }
  }

  abstract Kernel path(LatentState state);

  @Override
  public int warmup(SamplingPlan plan) {
    return WARMUP;
  }

  @Override
  public boolean crossesModes(SamplingPlan plan) {
    return false;
  }

  @Override
  public PosteriorChain newChain(ChainStart start) {
    CoordinateRoles roles = start.roles();
    int[] conjugate = roles.conjugate();
    return start.withPath(
        state ->
            Sweep.of(
                Moves.latentYields(start.plan(), state),
                path(state),
                Moves.walk("pricing parameters", state.givenPath(true), roles.pricing()),
                conjugate.length == 0
                    ? Sweep.of()
                    : new ErrorDraw(new Metropolis("errors"), state, conjugate),
                Moves.walk(
                    conjugate.length == 0 ? "errors" : "other errors",
                    state.givenPath(true),
                    roles.errors()),
                Moves.pricesOfRisk(state, roles)));
  }
}
