package org.tenor.posterior.samplers;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.tenor.mcmc.Effort;
import org.tenor.mcmc.Excursion;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.MixtureLearner;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.StandIn;
import org.tenor.mcmc.Sweep;
import org.tenor.mcmc.Target;
import org.tenor.posterior.ChainStart;

/**
 * The joint move's proposals, tried out on the Kalman filter's likelihood first. With latent
 * points, that costs a twentieth of a path.
 */
final class Excursions {
  private static final double MOST_ROUNDS_A_COORDINATE = 3;
  private static final double FEWEST_ROUNDS = 8;

  /**
   * The crossings between modes that an iteration aims at, for each unit of the lighter's weight.
   */
  private static final double CROSSINGS = 1.5;

  private static final double MOST_HOPS_A_CROSSING = 20;

  private Excursions() {}

  /** Moves of all parameters, with another kernel among them. */
  static Kernel of(ChainStart start, Target target, Kernel among) {
    int dimension = target.point().length;
    Mixture mixture = start.mixture();
    StandIn standIn = start.standIn();
    Sweep jump = Moves.of(Moves.INDEPENDENCE, standIn, Proposals.independence(mixture));
    Effort effort = new Effort(jump.rules().get(0));
    Excursion within =
        new Excursion(
            new Metropolis("joint excursion"),
            target,
            standIn,
            List.of(
                jump.times(0.15),
                Moves.near(standIn, mixture),
                Moves.randomWalk(standIn, mixture).times(0.1),
                Sweep.of(new MixtureLearner(standIn, mixture)).savedAs("mixture")),
            () -> Math.min(MOST_ROUNDS_A_COORDINATE * dimension, FEWEST_ROUNDS + effort.need()));
    List<Kernel> hop = List.of(Moves.hop(standIn, mixture));
    Sweep across =
        Moves.named(
            "joint hop confirmed", rule -> new Excursion(rule, target, standIn, hop, () -> 1));
    Effort hopping = new Effort(hop.get(0).rules().get(0));
    Effort confirming = new Effort(across.rules().get(0));
    DoubleSupplier hopsACrossing =
        () -> Math.min(MOST_HOPS_A_CROSSING, Math.sqrt(hopping.need() * confirming.need()));
    Sweep direct = Moves.of("joint direct", target, Proposals.autoregressive(mixture));
    Sweep sometimes = Sweep.of(among).times(0.3);
    return Sweep.of(
        Sweep.of(effort, hopping, confirming).savedAs("effort"),
        Sweep.of(within).savedAs("joint excursion"),
        Sweep.of(across, sometimes)
            .times(() -> CROSSINGS * mixture.rivalry() * hopsACrossing.getAsDouble()),
        // It leads out of any corner where the stand-in, and so the mixture, is far too low.
        Moves.of("joint direct walk", target, Proposals.randomWalk(mixture, 0.25)).times(0.3),
        // Near zero the filter misleads, and the work falls back on the target itself.
        Sweep.of(direct, sometimes)
            .times(() -> 0.2 + dimension / 2.0 * Math.pow(1 - within.trust(), 4)));
  }
}
