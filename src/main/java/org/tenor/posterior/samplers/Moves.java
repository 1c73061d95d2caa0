package org.tenor.posterior.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
import org.tenor.model.ParameterSpace;
import org.tenor.path.PathPlan;
import org.tenor.path.adjoint.SmoothPosterior;
import org.tenor.posterior.ChainStart;
import org.tenor.posterior.Mode;
import org.tenor.posterior.SamplingPlan;
import org.tenor.posterior.moves.BlockMove;
import org.tenor.posterior.moves.CoordinateRoles;
import org.tenor.posterior.moves.GivenScales;
import org.tenor.posterior.moves.HeldYields;
import org.tenor.posterior.moves.LatentState;
import org.tenor.posterior.moves.LatentYieldDraw;
import org.tenor.posterior.moves.RidgeMove;
import org.tenor.posterior.moves.SingleMove;
import org.tenor.posterior.moves.WholePathMove;
import org.tenor.prior.Family;
import org.tenor.statespace.AffineStep;

/**
 * The moves that several samplers share, each named as {@code run.json} and checkpoints name it.
 */
final class Moves {
  static final String INDEPENDENCE = "joint independence";

  /** The middle of Sanford and Martin's 15 to 25% for the parameters' random walks. */
  private static final double PAPER_RATE = 0.2;

  /** The parameters that decide how far below its bound a path must go to fit the yields. */
  private static final Set<String> SETTING_THE_DEPTH = Set.of("sigma.1.1", "bound");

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

  /**
   * Whether there are several factors, some of them roots, that the Kalman filter follows closely
   * and cheaply. A semi-affine drift would be linearised again at every date.
   */
  static boolean suitsFilter(SamplingPlan plan) {
    return plan.problem().states() > 1
        && !plan.path().latentYields()
        && SmoothPosterior.lack(plan.problem(), plan.guess()).isEmpty()
        && plan.problem().specification().at(plan.guess()).dynamics().transition()
            instanceof AffineStep;
  }

  static Sweep sites(LatentState state) {
    return named("path sites", rule -> new SingleMove(rule, state));
  }

  static Sweep stretches(LatentState state) {
    return named("path blocks", rule -> new BlockMove(rule, state));
  }

  static Sweep givenScales(LatentState state) {
    if (!GivenScales.suits(state)) {
      return Sweep.of();
    }
    String name = "whole path given scales";
    WholePathMove whole = new WholePathMove(new Metropolis(name), state);
    Sweep blocks = named("path blocks given scales", rule -> new BlockMove(rule, state));
    Sweep both = Sweep.of(Sweep.of(whole).savedAs(name), blocks.times(() -> 1 - whole.reach()));
    return Sweep.of(new GivenScales(state, both));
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

  /** The moves that keep the fitted yields, for a model with a bound. */
  static Sweep atBound(ChainStart start, LatentState state) {
    SamplingPlan plan = start.plan();
    if (!PathPlan.keepsTangents(state.model().curve())) {
      return Sweep.of();
    }
    ParameterSpace space = plan.prior().space();
    Mode mode = start.heaviestMode();
    double[] values = space.values(mode.point());
    HeldYields held = new HeldYields(plan.problem(), values, plan.path().guide(values));
    Target target = state.givenYields(held);
    List<Kernel> moves = new ArrayList<>();
    for (int k = 0; k < space.dimension(); k++) {
      String name = space.parameter(k).name();
      if (SETTING_THE_DEPTH.contains(name)) {
        Proposal line = Proposals.along(k, mode.covariance(), plan.prior().spiked());
        moves.add(of(name + " given yields", target, line));
      }
    }
    moves.add(named("path ridge", rule -> new RidgeMove(rule, state, held)));
    return Sweep.of(moves);
  }
}
