package org.tenor.posterior.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.diagnostics.Mixing;
import org.tenor.mcmc.BlockTarget;
import org.tenor.mcmc.Effort;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.MixtureLearner;
import org.tenor.mcmc.Proposals;
import org.tenor.mcmc.Sweep;
import org.tenor.mcmc.Target;
import org.tenor.model.Extras;
import org.tenor.model.TermStructure;
import org.tenor.posterior.ChainStart;
import org.tenor.posterior.PosteriorChain;
import org.tenor.posterior.SamplingMethod;
import org.tenor.posterior.SamplingPlan;
import org.tenor.posterior.moves.LatentState;
import org.tenor.posterior.moves.WholePathMove;

/** Parameters and path move together; where the model is Gaussian, the path is integrated out. */
public final class JointSampler implements SamplingMethod {
  /** Draws of one factor are cheap, so such a run goes on well past the verdict's ESS. */
  private static final double ONE_FACTOR_ESS = 1100;

  /** Where the data tell the factors apart, a quarter or more of fresh proposals are accepted. */
  private static final double SELDOM = 0.12;

  private static final int SHORT_WARMUP = 400;
  private static final int FEWER_DRAWS = 500;

  @Override
  public String name() {
    return "joint";
  }

  /** Many parameters take long to learn: affine needs that time, and for gaussian it is cheap. */
  @Override
  public int warmup(SamplingPlan plan) {
    if (isNearlyNormal(plan)) {
      return SHORT_WARMUP;
    }
    boolean cheapOrHard = plan.path().stepping().euler() || plan.linearGaussian();
    return plan.problem().model().factors() > 2 && cheapOrHard ? 2000 : 1000;
  }

  @Override
  public boolean tuningOutlivesData() {
    return true;
  }

  @Override
  public int fewestDraws(SamplingPlan plan) {
    return isNearlyNormal(plan) ? FEWER_DRAWS : SamplingMethod.super.fewestDraws(plan);
  }

  @Override
  public Optional<String> lack(SamplingPlan plan) {
    return Optional.empty();
  }

  @Override
  public SamplingPlan suited(SamplingPlan plan) {
    return plan.followsFilter() ? plan.under(plan.prior().straightened()) : plan;
  }

  @Override
  public boolean crossesModes(SamplingPlan plan) {
    return true;
  }

  @Override
  public double wantedEss(SamplingPlan plan) {
    return plan.problem().states() == 1 ? ONE_FACTOR_ESS : Mixing.LEAST_ESS;
  }

  @Override
  public PosteriorChain newChain(ChainStart start) {
    return start.plan().linearGaussian()
        ? start.withoutPath(target -> parameters(start, target, Sweep.of()))
        : start.withPath(state -> withPath(start, state));
  }

  @Override
  public List<String> advice(SamplingPlan plan, Map<String, Double> rates) {
    double fresh = rates.getOrDefault(Moves.INDEPENDENCE, 1.0);
    if (!plan.problem().model().extras().areNormal()) {
      return List.of(
          "Heavy tails and changing volatility tie the parameters to the path, so such chains mix slowly. Use --sampler nuts.");
    }
    return plan.problem().model().factors() > 1 && fresh < SELDOM
        ? List.of(
            Text.format(
                "Only %.0f%% of fresh proposals were accepted. That is usual where the data cannot"
                    + " tell the factors apart, and more draws then help little. Try fewer"
                    + " --factors, more dates, a tighter --prior or a longer --warmup.",
                100 * fresh))
        : List.of();
  }

  /**
   * With further series, persistent errors or a bound, each likelihood costs several plain ones,
   * and the curvature at the mode leaves the warm-up little to learn.
   */
  private static boolean isNearlyNormal(SamplingPlan plan) {
    Extras extras = plan.problem().model().extras();
    TermStructure curve = plan.problem().specification().at(plan.guess());
    return !extras.isEmpty() && extras.areNormal() && curve.dynamics().volatilityFactors() == 0;
  }

  private static Kernel withPath(ChainStart start, LatentState state) {
    WholePathMove stroke = new WholePathMove(new Metropolis("whole path"), state);
    Kernel whole = Sweep.of(stroke).savedAs("whole path");
    int factors = start.plan().problem().states();
    DoubleSupplier local = () -> Moves.localSweeps(stroke, state);
    // Across a long gap in the data the normals pin the drift more than the path does.
    Kernel drift =
        factors == 1
            ? Moves.pricesOfRisk(state, start.roles())
                .times(() -> Math.min(3, Math.pow(local.getAsDouble(), 2)))
            : Sweep.of();
    return Sweep.of(
        Moves.latentYields(start.plan(), state),
        start.plan().followsFilter()
            ? Excursions.of(start, state.joint(), whole)
            : parameters(start, state.joint(), whole),
        whole,
        Moves.stretches(state).times(local),
        Moves.sites(state).times(() -> local.getAsDouble() / 10),
        drift);
  }

  /** Moves of all parameters, with another kernel among them where they are many. */
  private static Kernel parameters(ChainStart start, Target target, Kernel among) {
    int[] spiked = start.plan().prior().spiked();
    if (spiked.length == 0) {
      return together(start, target, start.mixture(), among);
    }
    int[] smooth =
        IntStream.range(0, target.point().length)
            .filter(k -> Arrays.binarySearch(spiked, k) < 0)
            .toArray();
    Kernel rest =
        smooth.length == 0
            ? among
            : together(start, new BlockTarget(target, smooth), start.mixture(smooth), among);
    return Sweep.of(rest, Moves.selection(start, target));
  }

  private static Kernel together(ChainStart start, Target target, Mixture mixture, Kernel among) {
    int dimension = target.point().length;
    Sweep jump = Moves.of(Moves.INDEPENDENCE, target, Proposals.independence(mixture));
    Sweep near = Moves.near(target, mixture);
    Sweep walk = Moves.randomWalk(target, mixture);
    Sweep learner = Sweep.of(new MixtureLearner(target, mixture)).savedAs("mixture");
    Effort effort = new Effort(jump.rules().get(0));
    Sweep watch = Sweep.of(effort).savedAs("effort");
    if (start.plan().problem().states() == 1) {
      // Where the mixture fits, the independence move does nearly all the work.
      DoubleSupplier helping = () -> Math.min(3, 0.1 * effort.need());
      Kernel helpers = Sweep.of(near, walk.times(0.4)).times(helping);
      return Sweep.of(watch, Sweep.of(jump, helpers, learner).times(2));
    }
    // The warm-up needs many points to learn from, however well the mixture fits.
    boolean brief = isNearlyNormal(start.plan());
    DoubleSupplier rounds =
        () ->
            effort.isWarmingUp() && !brief
                ? dimension / 2.0
                : Math.min(dimension / 2.0, effort.need() / (brief ? 2 : 1));
    Sweep round =
        Sweep.of(
            near,
            walk.times(0.1),
            Moves.hop(target, mixture).times(() -> 2 * mixture.rivalry()),
            Sweep.of(among).times(0.4),
            learner);
    return Sweep.of(watch, jump, round.times(rounds));
  }
}
