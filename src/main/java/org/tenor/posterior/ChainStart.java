package org.tenor.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.math.Derivatives;
import org.tenor.mcmc.Chain;
import org.tenor.mcmc.DensityTarget;
import org.tenor.mcmc.Differentiable;
import org.tenor.mcmc.GradientTarget;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metric;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Mixture;
import org.tenor.mcmc.Nuts;
import org.tenor.mcmc.StandIn;
import org.tenor.mcmc.Strata;
import org.tenor.mcmc.Sweep;
import org.tenor.mcmc.Target;
import org.tenor.model.ModelPrior;
import org.tenor.model.Scenario;
import org.tenor.posterior.moves.CoordinateRoles;
import org.tenor.posterior.moves.LatentState;

/**
 * What a sampler builds one chain from. It depends on the seed, the chain's number and any draws
 * that it inherits.
 */
public final class ChainStart {
  /** What a chain of {@link #withGradient} reports of each draw, under Stan's names. */
  public static final List<String> GRADIENT_COLUMNS =
      List.of("stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__");

  /** A mode within this many log units of the heaviest gets a chain started in it. */
  private static final double RIVALS = 4;

  private static final long HEIR_STREAM = -1;
  private static final int PATHS_TRIED = 20;

  private final SamplingPlan plan;
  private final ChainFactory factory;
  private final int number;
  private final Rng rng;

  /** The values of the last inherited draw. */
  private final Optional<double[]> last;

  ChainStart(SamplingPlan plan, ChainFactory factory, int number, List<double[]> inherited) {
    this.plan = plan;
    this.factory = factory;
    this.number = number;
    last =
        inherited.isEmpty()
            ? Optional.empty()
            : Optional.of(plan.values(inherited.get(inherited.size() - 1)));
    // On the stream that made the inherited draws, the chain could fall in with them and repeat
    // them.
    rng =
        last.isEmpty()
            ? Rng.of(plan.seed(), number)
            : Rng.of(plan.seed(), number, HEIR_STREAM, inherited.size());
  }

  /** The run's model, prior and settings. */
  public SamplingPlan plan() {
    return plan;
  }

  /** A first picture of the parameters' posterior, for this chain to refine. */
  public Mixture mixture() {
    return factory.mixture();
  }

  /** The same picture of some coordinates alone. */
  public Mixture mixture(int[] block) {
    return ChainFactory.mixture(factory.shapes().stream().map(mode -> mode.of(block)).toList());
  }

  /** The mode that has the most mass; under a prior with spikes, that of its slabs. */
  public Mode heaviestMode() {
    return factory.shapes().get(0);
  }

  /** The free coordinates by what they change. */
  public CoordinateRoles roles() {
    return factory.roles();
  }

  /** The parameters' posterior as the Kalman filter has it, for this chain to correct. */
  public StandIn standIn() {
    return new StandIn(
        new FilteredPosterior(plan), factory.modes().stream().map(Mode::law).toList());
  }

  /** A chain of the parameters and the path, moved by the kernel that is built for its state. */
  public PosteriorChain withPath(Function<LatentState, Kernel> kernel) {
    LatentState state = factory.newState();
    double[] normals = new double[state.path().length];
    startWhere(point -> state.startAt(point, rng.normals(normals)));
    return new PosteriorChain(
        plan,
        new Chain(state, kernel.apply(state), plan.schedule(), rng),
        state::values,
        state::logPosterior,
        draw -> new Scenario(state.values().clone(), state.factors()));
  }

  /**
   * A chain of the parameters alone, where the Kalman filter integrates the path out. A path is
   * drawn only for the draws that keep one, from a stream of its own.
   */
  public PosteriorChain withoutPath(Function<Target, Kernel> kernel) {
    ModelPrior prior = plan.prior();
    DensityTarget target =
        new DensityTarget(ModeFinder.kalmanPosterior(prior), factory.modes().get(0).point());
    startWhere(point -> Double.isFinite(target.propose(point)));
    target.accept();
    return new PosteriorChain(
        plan,
        new Chain(target, kernel.apply(target), plan.schedule(), rng),
        () -> prior.space().values(target.point()),
        target::logDensity,
        draw -> drawPath(target.point(), draw));
  }

  /** The same by NUTS. The score is differenced, which could slow a chain but not bias it. */
  public PosteriorChain withKalmanScore(double acceptance) {
    ToDoubleFunction<double[]> density = ModeFinder.kalmanPosterior(plan.prior());
    double[] widths =
        Arrays.stream(Derivatives.widths(density, home().point()))
            .map(width -> width / 100)
            .toArray();
    Differentiable score =
        (point, gradient) -> {
          double value = density.applyAsDouble(point);
          if (Double.isFinite(value)) {
            System.arraycopy(
                Derivatives.gradient(density, point, value, widths),
                0,
                gradient,
                0,
                gradient.length);
          }
          return value;
        };
    GradientTarget target =
        start(
            home(),
            point ->
                Optional.of(new GradientTarget(score, point))
                    .filter(at -> Double.isFinite(at.logDensity())));
    Nuts nuts =
        new Nuts(
            new Metropolis("nuts doubling"),
            target,
            new Metric(widths.length, home().covariance()),
            acceptance);
    return new PosteriorChain(
        plan,
        new Chain(target, nuts, plan.schedule(), rng),
        () -> plan.prior().space().values(target.point()),
        target::logDensity,
        draw -> drawPath(target.point(), draw),
        () -> nuts.last().statistics());
  }

  private Scenario drawPath(double[] point, int draw) {
    double[] values = plan.prior().space().values(point);
    return new Scenario(
        values, plan.problem().filter(values).smoother().draw(Rng.of(plan.seed(), number, draw)));
  }

  /**
   * A chain of NUTS on the parameters and the path, tuned to a mean acceptance, in each mode that
   * has weight.
   *
   * @param before builds a kernel that comes before each trajectory, from the parameters as its
   *     target
   */
  public PosteriorChain withGradient(double acceptance, Function<Target, Kernel> before) {
    // The kernel of a prior with spikes has one mode's shape.
    List<Mode> modes =
        factory.modes().stream()
            .filter(this::isRival)
            .limit(plan.prior().spiked().length > 0 ? 1 : Long.MAX_VALUE)
            .toList();
    List<GradientMove> moves =
        modes.stream()
            .map(
                mode -> start(mode, point -> GradientMove.from(plan, mode, point, acceptance, rng)))
            .toList();
    Strata<GradientMove> strata =
        new Strata<>(
            moves,
            modes.stream()
                .mapToDouble(mode -> Math.exp(mode.logMass() - modes.get(0).logMass()))
                .toArray());
    return new PosteriorChain(
        plan,
        new Chain(
            archive -> {},
            Sweep.of(before.apply(moves.get(0).parameters()), strata),
            plan.schedule(),
            rng),
        () -> strata.current().posterior.draw().values(),
        () -> strata.current().posterior.logPosterior(),
        draw -> strata.current().posterior.scenario(),
        () -> strata.current().statistics());
  }

  private boolean isRival(Mode mode) {
    return mode.logMass() > factory.modes().get(0).logMass() - RIVALS;
  }

  /** Chains start spread about the rival modes, so that their agreement means something. */
  private Mode home() {
    List<Mode> modes = factory.modes();
    if (last.isPresent()) {
      return modes.get(mixture().nearest(plan.prior().space().point(last.get())));
    }
    long rivals = modes.stream().filter(this::isRival).count();
    return modes.get(plan.sampler().crossesModes(plan) ? (int) (number % rivals) : 0);
  }

  private void startWhere(Predicate<double[]> usable) {
    start(home(), point -> Optional.of(point).filter(usable));
  }

  private <T> T start(Mode mode, Function<double[], Optional<T>> attempt) {
    boolean goesOn =
        last.isPresent()
            && factory.modes().indexOf(mode)
                == mixture().nearest(plan.prior().space().point(last.get()));
    for (int tried = 0; goesOn && tried < PATHS_TRIED; tried++) {
      Optional<T> started = attempt.apply(plan.prior().space().point(last.get()));
      if (started.isPresent()) {
        return started.get();
      }
    }
    double[] point = new double[mode.point().length];
    double widest = Math.min(1.5, 4 / Math.sqrt(point.length));
    for (double spread = widest; spread > 1e-6; spread *= 0.8) {
      mode.law().displace(mode.point(), spread, point, rng);
      Optional<T> started = attempt.apply(point);
      if (started.isPresent()) {
        return started.get();
      }
    }
    throw new InputException(
        "no path of the %s model fits these yields: try another --model", plan.problem().model());
  }
}
