package org.tenor.posterior.samplers;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.MetropolisHastings;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.Proposal;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.Selection;
import org.tenor.mcmc.StepSize;
import org.tenor.mcmc.Sweep;
import org.tenor.mcmc.Target;
import org.tenor.model.ModelPrior;
import org.tenor.posterior.ChainStart;
import org.tenor.posterior.Mode;
import org.tenor.posterior.SamplingPlan;
import org.tenor.posterior.moves.BlockMove;
import org.tenor.posterior.moves.CoordinateRoles;
import org.tenor.posterior.moves.LatentState;
import org.tenor.posterior.moves.LatentYieldDraw;
import org.tenor.posterior.moves.SingleMove;
import org.tenor.posterior.moves.WholePathMove;
import org.tenor.prior.Family;

/**
 * The moves that several samplers share, each named as {@code run.json} and checkpoints name it.
 */
final class Moves {
  static final String INDEPENDENCE = "joint independence";

  /** The middle of Sanford and Martin's 15 to 25% for the parameters' random walks. */
  private static final double PAPER_RATE = 0.2;

  private Moves() {}

  /** A kernel that decides by a rule of this name, and saves its tuning under it. */
  static Sweep named(String name, Function<Metropolis, Kernel> kernel) {
    return Sweep.of(kernel.apply(new Metropolis(name))).savedAs(name);
  }

  static Sweep of(String name, Target target, Proposal proposal) {
    return named(name, rule -> new MetropolisHastings(rule, target, proposal));
  }

  static Sweep near(Target target, Mixture mixture) {
    return of("joint autoregressive", target, Proposals.autoregressive(mixture));
  }

  static Sweep randomWalk(Target target, Mixture mixture) {
    return of("joint random walk", target, Proposals.randomWalk(mixture, 0.25));
  }

  static Sweep hop(Target target, Mixture mixture) {
    return of("joint hop between modes", target, Proposals.hop(mixture));
  }

  /** The less of the path that one stroke can renew, the more of the work falls to local moves. */
  static double localSweeps(WholePathMove stroke, LatentState state) {
    return Math.min(1 + state.prior().problem().states(), 0.06 / Math.pow(stroke.reach(), 2));
  }

  static Sweep sites(LatentState state) {
    return named("path sites", rule -> new SingleMove(rule, state));
  }

  static Sweep stretches(LatentState state) {
    return named("path blocks", rule -> new BlockMove(rule, state));
  }

  static Sweep latentYields(SamplingPlan plan, LatentState state) {
    return plan.path().latentYields() ? Sweep.of(new LatentYieldDraw(state)) : Sweep.of();
  }

  static Sweep pricesOfRisk(LatentState state, CoordinateRoles roles) {
    return walk("prices of risk", state.givenPath(false), roles.physical());
  }

  /** A random walk given the path, shaped by the conditional's curvature where the chain starts. */
  static Sweep walk(String name, Target target, int[] block) {
    if (block.length == 0) {
      return Sweep.of();
    }
    double[] point = target.point().clone();
    double[] centre = Dense.part(point, block);
    SimpleMatrix curvature =
        Derivatives.curvature(
            part -> {
              IntStream.range(0, block.length).forEach(k -> point[block[k]] = part[k]);
              return target.propose(point);
            },
            centre);
    double[] covariance = Derivatives.inversePositive(curvature, 1e-4).getDDRM().getData();
    Proposal step = Proposals.randomWalk(Mixture.around(centre, covariance), PAPER_RATE);
    return named(name, rule -> new MetropolisHastings(rule, target, step, block));
  }

  /** Moves of the coordinates whose priors have a spike: one that starts afresh, and short ones. */
  static Sweep selection(ChainStart start, Target target) {
    ModelPrior prior = start.plan().prior();
    int[] spiked = prior.spiked();
    double[] chances =
        Arrays.stream(spiked).mapToDouble(k -> prior.of(k).number("inclusion")).toArray();
    Mode mode = start.heaviestMode();
    Proposal far =
        new Selection(
            mode.point(),
            mode.covariance(),
            spiked,
            chances,
            Family.SPIKE,
            5 * spiked.length,
            new StepSize(1, 1, 0));
    Proposal near =
        new Selection(
            mode.point(),
            mode.covariance(),
            spiked,
            chances,
            Family.SPIKE,
            4,
            new StepSize(0.7, 1, 0.4));
    return Sweep.of(of("selection", target, far), of("selection nearby", target, near).times(2));
  }
}
