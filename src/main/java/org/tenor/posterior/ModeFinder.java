package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Rng;
import org.tenor.estimate.ModeSearch;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.math.Optimum;
import org.tenor.math.QuasiNewton;
import org.tenor.model.Extras;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.path.PathPlan;
import org.tenor.posterior.moves.LatentState;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;

/**
 * Finds and weighs the posterior's modes. The wide search runs on the Kalman quasi-likelihood; what
 * it finds is then refined on the exact density, with the path integrated out by Laplace's method.
 */
final class ModeFinder {
  /** Enough Gauss-Newton passes for the approximation to have settled. */
  static final int AMPLE_PASSES = 4;

  private static final int MOST_REFINED = 6;

  private static final double FIRST_ERROR_SD = 0.001;
  private static final int MOST_ROUNDS = 20;
  private static final int ROUND_ITERATIONS = 20;

  /** A round that gains fewer log units is the last. */
  private static final double SETTLED = 2;

  /** A mode this far below the best, in log units, is listed but not refined. */
  private static final double HOPELESS = 60;

  /** Under an improper prior, the search still needs each error's sd kept off zero. */
  private static final Prior ERROR_GUARD = new Prior(Family.LOGNORMAL, 0.002, 2);

  private final SamplingPlan plan;
  private final Job job;

  ModeFinder(SamplingPlan plan, Job job) {
    // A search would stop in the first spike that it met.
    this.plan =
        new SamplingPlan(
            plan.prior().slabs(), plan.options(), plan.seed(), plan.path(), plan.linearGaussian());
    this.job = job;
  }

  /** The modes, heaviest first. */
  List<Mode> find() {
    if (PathPlan.keepsTangents(plan.problem().specification().at(plan.guess()))
        && plan.problem().model().extras().areNormal()) {
      return climbWithPath();
    }
    List<Optimum> rough = searchWidely();
    double top = rough.get(0).value();
    // The quasi-likelihood misjudges a path near zero, so its ranking is trusted only loosely.
    double reach = HOPELESS * (plan.linearGaussian() ? 1 : 3);
    List<Mode> modes =
        new ArrayList<>(
            job.map(
                rough.size(),
                k -> {
                  Optimum start = rough.get(k);
                  return k < MOST_REFINED && start.value() > top - reach
                      ? plan.linearGaussian()
                          ? refineByFilter(start.point())
                          : refineWithPath(start.point())
                      : new Mode(start.point(), new double[0], Double.NaN);
                }));
    return ranked(modes, rough);
  }

  /**
   * Under a bound the filter is slow, and jumps at each kink. So the climbs are on the joint move's
   * own target, whose path is settled again after each round. Each round drops the lower half of
   * them.
   */
  private List<Mode> climbWithPath() {
    Optimum best =
        bestOf(
            plan.problem().specification().starts().stream()
                .map(
                    guess ->
                        plan.prior()
                            .space()
                            .point(plan.problem().withErrors(guess, FIRST_ERROR_SD)))
                .toList());
    if (!Double.isFinite(best.value())) {
      return ranked(List.of(), List.of());
    }
    List<Optimum> tops = new ArrayList<>(List.of(best));
    ModeSearch.rivals(plan.problem(), plan.prior().space(), best.point())
        .forEach(start -> tops.add(bestOf(List.of(start))));
    tops.sort(Comparator.comparingDouble(Optimum::value).reversed());
    double lowest = tops.get(0).value() - HOPELESS;
    tops.removeIf(top -> top.value() < lowest);
    return ranked(
        new ArrayList<>(job.map(tops.size(), k -> refineWithPath(tops.get(k).point()))), tops);
  }

  private Optimum bestOf(List<double[]> starts) {
    List<Optimum> climbs =
        starts.stream().map(start -> new Optimum(start, Double.NEGATIVE_INFINITY, false)).toList();
    for (int round = 0;
        round < MOST_ROUNDS && !(climbs.size() == 1 && climbs.get(0).converged());
        round++) {
      List<Optimum> before = climbs;
      climbs =
          job.map(before.size(), k -> climbed(before.get(k).point())).stream()
              .sorted(Comparator.comparingDouble(Optimum::value).reversed())
              .limit((before.size() + 1) / 2)
              .toList();
    }
    return climbs.get(0);
  }

  private Optimum climbed(double[] start) {
    if (!Double.isFinite(kalmanPosterior(plan.prior()).applyAsDouble(start))) {
      return new Optimum(start, Double.NEGATIVE_INFINITY, true);
    }
    ToDoubleFunction<double[]> target = laplace(start);
    Optimum reached = new QuasiNewton(SETTLED, ROUND_ITERATIONS).maximise(target, start);
    return new Optimum(
        reached.point(), reached.value(), reached.value() < target.applyAsDouble(start) + SETTLED);
  }

  /**
   * The filter cannot see heavy tails or changing scales, so this search leaves them out. Further
   * series and states add cost and no modes, so the modes are found without them and then climbed
   * with them.
   */
  private List<Optimum> searchWidely() {
    ModelPrior prior = plan.prior();
    ModelPrior seen = prior.normal();
    List<Option<?>> further = seen.problem().model().extras().beyondErrors();
    ModelPrior bare =
        further.isEmpty() ? seen : seen.carriedTo(Extras.without(seen.problem(), further));
    ToDoubleFunction<double[]> objective =
        plan.path().guided() ? guarded(bare, new FilteredPosterior(plan)) : quasiPosterior(bare);
    List<Optimum> found = new ModeSearch(bare.problem(), bare.space(), objective, job).run();
    if (!bare.equals(seen)) {
      double lowest = found.get(0).value() - HOPELESS;
      found =
          climbedFrom(
              found.stream()
                  .filter(mode -> mode.value() > lowest)
                  .limit(MOST_REFINED)
                  .map(mode -> carried(mode, bare, seen).point())
                  .toList(),
              seen);
    }
    if (found.isEmpty()) {
      throw new InputException(
          "the %s model cannot be evaluated with %s: check those files' units",
          prior.problem().model(), prior.problem().model().extras());
    }
    return seen.equals(prior)
        ? found
        : found.stream().map(mode -> carried(mode, seen, prior)).toList();
  }

  private List<Optimum> climbedFrom(List<double[]> starts, ModelPrior prior) {
    PriorCut cut = new PriorCut(prior);
    return ModeSearch.distinct(
        starts.stream().map(start -> cut.climb(start, job)).toList(), quasiPosterior(prior));
  }

  private static Optimum carried(Optimum mode, ModelPrior from, ModelPrior to) {
    return new Optimum(
        to.space().point(to.valuesFrom(from, from.space().values(mode.point()))),
        mode.value(),
        mode.converged());
  }

  /** A plain model starts from its least-squares dynamics, and so seldom meets the prior's cut. */
  private Mode refineByFilter(double[] start) {
    return plan.problem().model().extras().beyondErrors().isEmpty()
        ? refine(start, quasiPosterior(plan.prior()), job)
        : new PriorCut(plan.prior()).refine(start, job);
  }

  /** Weights that stand in for heavy tails are settled at a point, so they are settled again. */
  private Mode refineWithPath(double[] start) {
    double[] point = start;
    for (int round = 0; round < 2 && !plan.problem().model().extras().areNormal(); round++) {
      point = new QuasiNewton(1, point.length).maximise(laplace(point), point).point();
    }
    return refine(point, laplace(point), Job.ONE_THREAD);
  }

  /** The log posterior of a point with the Kalman filter's likelihood, for any thread. */
  static ToDoubleFunction<double[]> kalmanPosterior(ModelPrior prior) {
    return withFilter(prior.problem(), prior::logDensity);
  }

  static ToDoubleFunction<double[]> withFilter(
      PanelModel problem, ToDoubleBiFunction<double[], double[]> prior) {
    return point -> {
      double[] values = new double[problem.parameters().size()];
      double logPrior = prior.applyAsDouble(point, values);
      return Double.isFinite(logPrior)
          ? logPrior + problem.filter(values).logLikelihood()
          : logPrior;
    };
  }

  /** The same for a search, which needs the errors' sds kept off zero. */
  static ToDoubleFunction<double[]> quasiPosterior(ModelPrior prior) {
    return guarded(prior, kalmanPosterior(prior));
  }

  /** Weighs an unrefined mode by its height, and drops any that climbed onto a heavier one. */
  private List<Mode> ranked(List<Mode> modes, List<Optimum> rough) {
    Comparator<Mode> heaviestFirst = Comparator.comparingDouble(Mode::logMass).reversed();
    Mode best =
        modes.stream()
            .filter(mode -> Double.isFinite(mode.logMass()))
            .min(heaviestFirst)
            .orElseThrow(() -> noPath(plan));
    double height = rough.get(modes.indexOf(best)).value();
    for (int k = 0; k < modes.size(); k++) {
      if (!Double.isFinite(modes.get(k).logMass())) {
        double gap = Math.min(rough.get(k).value() - height, -HOPELESS / 3);
        modes.set(k, new Mode(rough.get(k).point(), best.covariance(), best.logMass() + gap));
      }
    }
    modes.sort(heaviestFirst);
    List<Mode> kept = new ArrayList<>();
    for (Mode mode : modes) {
      if (kept.stream().noneMatch(heavier -> distance(heavier, mode.point()) < 2)) {
        kept.add(mode);
      }
    }
    return kept;
  }

  static InputException noPath(SamplingPlan plan) {
    return new InputException(
        "no path of the %s model fits these yields: check --units, or try --shift or another --model",
        plan.problem().model());
  }

  private static double distance(Mode mode, double[] point) {
    double[] gap = new double[point.length];
    Arrays.setAll(gap, i -> point[i] - mode.point()[i]);
    Dense.solveLower(Dense.cholesky(mode.covariance(), gap.length), gap, gap.length);
    return Dense.dot(gap, 0, gap, gap.length);
  }

  /** All of the job's threads must be able to call the objective. */
  static Mode refine(double[] start, ToDoubleFunction<double[]> objective, Job job) {
    return refine(start, objective, objective, job);
  }

  /** The same with the curvature of another density, which equals the objective at its top. */
  static Mode refine(
      double[] start,
      ToDoubleFunction<double[]> objective,
      ToDoubleFunction<double[]> smooth,
      Job job) {
    Optimum optimum = new QuasiNewton(0.05, 8 * start.length).maximise(objective, start, job);
    if (!Double.isFinite(optimum.value())) {
      return new Mode(start, new double[0], Double.NaN);
    }
    int n = start.length;
    // The ridge keeps a flat direction's spread to a few units of the coordinates.
    SimpleMatrix curvature =
        Derivatives.curvature(smooth, optimum.point(), job)
            .plus(SimpleMatrix.identity(n).scale(0.05));
    double[] covariance = Derivatives.inversePositive(curvature, 1e-6).getDDRM().getData();
    double logVolume = -Dense.logNormal(Dense.cholesky(covariance, n), new double[n], n);
    return new Mode(optimum.point(), covariance, optimum.value() + logVolume);
  }

  /** The joint move's target at the middle of the path, on the dates alone where that is close. */
  private ToDoubleFunction<double[]> laplace(double[] start) {
    PathPlan layout = plan.path().coarse();
    double[][] guide = layout.guide(plan.prior().space().values(start));
    LatentState state = new LatentState(plan.prior(), layout, AMPLE_PASSES, guide, start);
    if (!plan.problem().model().extras().areNormal()) {
      // The middle of the path has smaller shocks than a typical one, which would bias their tails.
      state.startAt(start, Rng.of(0).normals(new double[state.path().length]));
    }
    return guarded(plan.prior(), state.joint()::propose);
  }

  static ToDoubleFunction<double[]> guarded(
      ModelPrior prior, ToDoubleFunction<double[]> objective) {
    return point -> {
      double sum = objective.applyAsDouble(point);
      for (int k = 0; k < point.length; k++) {
        if (prior.of(k).family() == Family.RECIPROCAL) {
          sum += ERROR_GUARD.logDensity(Math.exp(point[k])) + point[k];
        }
      }
      return sum;
    };
  }
}
