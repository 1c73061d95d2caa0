package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.mcmc.Mixture;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Scenario;
import org.tenor.path.PathPlan;
import org.tenor.path.terms.PathDraw;
import org.tenor.path.terms.SmoothPosterior;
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

  /** The draws to which the map of a banded path is fitted, as a chain fits its own. */
  private static final int FITTED = 32;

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
            new PathPlan(path.problem(), path.stepping(), false),
            given.linearGaussian());
    ChainFactory factory = new ChainFactory(plan, posterior.provenance().modes(job));
    Mixture proposal = factory.mixture();
    List<double[]> points = firstHalves(posterior, plan);
    for (int refit = 0; refit < REFITS; refit++) {
      proposal.refit(points);
    }
    List<ChainOutput> chains = posterior.chains();
    List<Scenario> first =
        chains.stream()
            .flatMap(chain -> chain.paths().headMap(chain.rows().size() / 2 + 1).values().stream())
            .toList();
    LatentState state = factory.newState();
    Rng gaps = job.rng(2);
    List<PathDraw> early =
        IntStream.range(0, plan.linearGaussian() || plan.path().isScalar(plan.guess()) ? 0 : FITTED)
            .mapToObj(k -> KeptDraws.whole(state, first.get(k * first.size() / FITTED), gaps))
            .toList();
    List<double[]> atPosterior =
        job.map(
            chains.size(),
            k -> {
              Ratios ratios = new Ratios(plan, factory.newState(), early, proposal, job.rng(0, k));
              ChainOutput chain = chains.get(k);
              return chain.paths().tailMap(chain.rows().size() / 2).values().stream()
                  .mapToDouble(ratios::at)
                  .toArray();
            });
    List<double[]> atProposal =
        job.map(
            UNITS,
            k -> {
              Ratios ratios = new Ratios(plan, factory.newState(), early, proposal, job.rng(1, k));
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
    private final Optional<SmoothPosterior> smooth;
    private final Mixture proposal;
    private final Rng rng;
    private final ToDoubleFunction<double[]> marginal;
    private final double[] normals;

    Ratios(SamplingPlan plan, LatentState state, List<PathDraw> early, Mixture proposal, Rng rng) {
      smooth =
          early.isEmpty()
              ? Optional.empty()
              : Optional.of(new SmoothPosterior(plan.prior(), state.sites(), state.point()));
      smooth.ifPresent(own -> own.fit(early));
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
      if (smooth.isPresent()) {
        return atPoint(smooth.get(), Dense.flatten(point, rng.normals(normals)));
      }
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
      if (smooth.isPresent()) {
        return atPoint(smooth.get(), smooth.get().standAt(KeptDraws.whole(state, draw, rng)));
      }
      KeptDraws.place(state, draw, rng);
      return atState();
    }

    private double atPoint(SmoothPosterior posterior, double[] point) {
      int first = point.length - normals.length;
      double density = posterior.logDensity(point);
      return posterior.admits() && Double.isFinite(density)
          ? density
              - logProposal(
                  Arrays.copyOf(point, first), Arrays.copyOfRange(point, first, point.length))
          : Double.NEGATIVE_INFINITY;
    }

    private double atState() {
      return state.logJoint() - logProposal(state.point(), state.normals());
    }

    private double logProposal(double[] point, double[] u) {
      return proposal.logDensity(point) - Columns.dot(u, u) / 2 - u.length * Normal.LOG_ROOT_TWO_PI;
    }
  }
}
