package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.mcmc.Mixture;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Scenario;
import org.tenor.path.PathPlan;
import org.tenor.posterior.moves.LatentState;

/**
 * The log ratios of the unnormalised posterior to a proposal, at draws from each: what bridge
 * sampling needs. The proposal is a Student-t mixture for the parameters and standard normals for
 * the path. It is fitted to the first half of each chain and judged on the second.
 *
 * @param atPosterior {@code [chain][draw]}
 */
public record BridgeSamples(double[][] atPosterior, double[] atProposal) {
  private static final int UNITS = 8;
  private static final int PROPOSALS_A_UNIT = 500;
  private static final int REFITS = 3;

  /** Draws the proposals and evaluates both sets. */
  public static BridgeSamples of(Posterior posterior, Job job) {
    SamplingPlan given = posterior.provenance().plan();
    if (given.prior().spiked().length > 0) {
      throw new InputException(
          "it averages over models already, whose chances are those of lambda1_included");
    }
    PathPlan path = given.path();
    SamplingPlan plan =
        new SamplingPlan(
            given.prior(),
            given.options().without(List.of(SamplerOptions.AUGMENT_YIELDS)),
            given.seed(),
            new PathPlan(path.problem(), path.stepping(), false, path.guided()),
            given.linearGaussian());
    ChainFactory factory = new ChainFactory(plan, posterior.provenance().modes(job));
    Mixture proposal = factory.mixture();
    List<double[]> points = firstHalves(posterior, plan);
    for (int refit = 0; refit < REFITS; refit++) {
      proposal.refit(points);
    }
    List<ChainOutput> chains = posterior.chains();
    List<double[]> atPosterior =
        job.map(
            chains.size(),
            k -> {
              Ratios ratios = new Ratios(plan, factory.newState(), proposal, job.rng(0, k));
              ChainOutput chain = chains.get(k);
              return chain.paths().tailMap(chain.rows().size() / 2).values().stream()
                  .mapToDouble(ratios::at)
                  .toArray();
            });
    List<double[]> atProposal =
        job.map(
            UNITS,
            k -> {
              Ratios ratios = new Ratios(plan, factory.newState(), proposal, job.rng(1, k));
              double[] values = new double[PROPOSALS_A_UNIT];
              Arrays.setAll(values, s -> ratios.atFreshDraw());
              return values;
            });
    return new BridgeSamples(
        atPosterior.toArray(double[][]::new), Dense.flatten(atProposal.toArray(double[][]::new)));
  }

  private static List<double[]> firstHalves(Posterior posterior, SamplingPlan plan) {
    List<double[]> points = new ArrayList<>();
    for (ChainOutput chain : posterior.chains()) {
      for (double[] row : chain.rows().subList(0, chain.rows().size() / 2)) {
        points.add(plan.prior().space().point(plan.values(row)));
      }
    }
    return points;
  }

  /** One thread's workspace. */
  private static final class Ratios {
    private final SamplingPlan plan;
    private final LatentState state;
    private final Mixture proposal;
    private final Rng rng;
    private final ToDoubleFunction<double[]> marginal;
    private final double[] normals;

    Ratios(SamplingPlan plan, LatentState state, Mixture proposal, Rng rng) {
      this.plan = plan;
      this.state = state;
      this.proposal = proposal;
      this.rng = rng;
      marginal = ModeFinder.kalmanPosterior(plan.prior());
      normals = new double[state.path().length];
    }

    double atFreshDraw() {
      Job.stopIfInterrupted();
      double[] point = new double[plan.prior().space().dimension()];
      proposal.pick(rng).draw(point, rng);
      double logRatio =
          plan.linearGaussian()
              ? marginal.applyAsDouble(point) - proposal.logDensity(point)
              : state.startAt(point, rng.normals(normals)) ? atState() : Double.NaN;
      return Double.isNaN(logRatio) ? Double.NEGATIVE_INFINITY : logRatio;
    }

    double at(Scenario draw) {
      Job.stopIfInterrupted();
      ParameterSpace space = plan.prior().space();
      double[] point = space.point(draw.values());
      if (plan.linearGaussian()) {
        return marginal.applyAsDouble(point) - proposal.logDensity(point);
      }
      KeptDraws.place(state, draw, rng);
      return atState();
    }

    private double atState() {
      double[] u = state.normals();
      double logNormals = -0.5 * Dense.dot(u, 0, u, u.length) - u.length * Normal.LOG_ROOT_TWO_PI;
      return state.logJoint() - logNormals - proposal.logDensity(state.point());
    }
  }
}
