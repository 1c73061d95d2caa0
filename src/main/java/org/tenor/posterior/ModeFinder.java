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
import org.tenor.statespace.LinearMeasurement;

/**
 * Finds and weighs the posterior's modes. The wide search runs on the Kalman quasi-likelihood; what
 * it finds is then refined on the exact density, with the path integrated out by Laplace's method.
 */
final class ModeFinder {
  /** Enough Gauss-Newton passes for the approximation to have settled. */
  static final int AMPLE_PASSES = 4;

  private static final int MOST_REFINED = 6;

  /** A mode this far below the best, in log units, is listed but not refined. */
  private static final double HOPELESS = 60;

  /** Under an improper prior, the search still needs each error's sd kept off zero. */
  private static final Prior ERROR_GUARD = new Prior(Family.LOGNORMAL, 0.002, 2);

  private final SamplingPlan plan;
  private final Job job;

  ModeFinder(SamplingPlan plan, Job job) {
    // A search would stop in the first spike that it met.
    this.plan = plan.under(plan.prior().slabs());
    this.job = job;
  }

  /** Whether the filter is exact, or sees plain yields that are linear in the factors. */
  static boolean suits(SamplingPlan plan) {
    PanelModel problem = plan.problem();
    return plan.linearGaussian()
        || (problem.isPlain()
            && problem.model().extras().areNormal()
            && problem.stateSpace(plan.guess()).measurement() instanceof LinearMeasurement);
  }

  /** The modes, heaviest first. */
  List<Mode> find() {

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
                          : refine(start.point(), laplace(start.point()), Job.ONE_THREAD)
                      : new Mode(start.point(), new double[0], Double.NaN);
                }));
    return ranked(modes, rough);
  }

  /**
   * Further series and states add cost and no modes, so the modes are found without them and then
   * climbed with them.
   */
  private List<Optimum> searchWidely() {
    ModelPrior seen = plan.prior();
    List<Option<?>> further = seen.problem().model().extras().beyondErrors();
    ModelPrior bare =
        further.isEmpty() ? seen : seen.carriedTo(Extras.without(seen.problem(), further));
    ToDoubleFunction<double[]> objective =
        plan.followsFilter() ? guarded(bare, new FilteredPosterior(plan)) : quasiPosterior(bare);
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
          seen.problem().model(), seen.problem().model().extras());
    }
    return found;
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
    PathPlan layout = plan.path().coarse(1);
    double[][] guide = layout.guide(plan.prior().space().values(start));
    LatentState state = new LatentState(plan.prior(), layout, AMPLE_PASSES, guide, start);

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
