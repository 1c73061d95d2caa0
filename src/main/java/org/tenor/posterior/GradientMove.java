package org.tenor.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.mcmc.Archive;
import org.tenor.mcmc.Differentiable;
import org.tenor.mcmc.GradientTarget;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metric;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Nuts;
import org.tenor.mcmc.Target;
import org.tenor.path.terms.PathDraw;
import org.tenor.path.terms.SmoothPosterior;

/**
 * NUTS on parameters and path together in one mode, with the path's coordinates learnt in the
 * warm-up.
 */
final class GradientMove implements Kernel {
  /** The last window keeps the coordinates, so that the metric is fitted to the final ones. */
  private static final int LEARNING_WINDOWS = 4;

  final SmoothPosterior posterior;
  final GradientTarget target;
  final Metric metric;
  private final Nuts nuts;
  private final int parameters;

  /**
   * The whole point, and the places in it that NUTS moves: all but those whose priors have a spike.
   */
  private final double[] point;

  private final int[] moving;
  private long windows;

  private GradientMove(
      SmoothPosterior posterior, double[] start, int[] held, Mode mode, double acceptance) {
    this.posterior = posterior;
    parameters = mode.point().length;
    point = start;
    moving =
        IntStream.range(0, start.length).filter(k -> Arrays.binarySearch(held, k) < 0).toArray();
    target =
        new GradientTarget(held.length == 0 ? posterior : new Unheld(), Dense.part(start, moving));
    metric =
        new Metric(
            moving.length, mode.of(Arrays.copyOf(moving, parameters - held.length)).covariance());
    nuts = new Nuts(new Metropolis("nuts doubling"), target, metric, acceptance);
  }

  /** Starts at parameters near a mode, to be tuned to an acceptance; empty if no path fits them. */
  static Optional<GradientMove> from(
      SamplingPlan plan, Mode mode, double[] parameters, double acceptance, Rng rng) {
    if (!Double.isFinite(
        plan.prior().logDensity(parameters, plan.prior().space().values(parameters)))) {
      return Optional.empty();
    }
    return PathClimb.at(plan, plan.path(), mode.point(), rng)
        .map(PathClimb::posterior)
        .map(
            posterior -> {
              double[] point = rng.normals(new double[posterior.dimension()]);
              System.arraycopy(parameters, 0, point, 0, parameters.length);
              return new GradientMove(posterior, point, plan.prior().spiked(), mode, acceptance);
            })
        .filter(move -> Double.isFinite(move.target.logDensity()));
  }

  /** Leaves the posterior standing at the new draw. */
  @Override
  public void step(Rng rng, boolean adapting) {
    nuts.step(rng, adapting);
    posterior.logDensity(whole(target.point()));
    if (posterior.redrawRests(rng)) {
      moveTo(posterior.point(point));
    }
    if (adapting && windows < LEARNING_WINDOWS) {
      posterior.observe();
    }
  }

  @Override
  public void endWindow() {
    nuts.endWindow();
    if (windows++ < LEARNING_WINDOWS) {
      refitCoordinates();
    }
  }

  /**
   * The parameters, with the path's coordinates held. A kernel on it must leave before the next
   * step.
   */
  Target parameters() {
    double[] candidate = point.clone();
    return new Target() {
      @Override
      public double[] point() {
        return Arrays.copyOf(whole(target.point()), parameters);
      }

      @Override
      public double logDensity() {
        return target.logDensity();
      }

      @Override
      public double propose(double[] proposed) {
        System.arraycopy(whole(target.point()), 0, candidate, 0, candidate.length);
        System.arraycopy(proposed, 0, candidate, 0, parameters);
        double density = posterior.logDensity(candidate);
        return posterior.admits() ? density : Double.NEGATIVE_INFINITY;
      }

      @Override
      public void accept() {
        moveTo(candidate);
      }
    };
  }

  @Override
  public List<Metropolis> rules() {
    return nuts.rules();
  }

  /** The last iteration's {@code accept_stat__}, and then {@link ChainStart#GRADIENT_COLUMNS}. */
  double[] statistics() {
    return nuts.last().statistics();
  }

  @Override
  public void archive(Archive archive) {
    windows = archive.count(windows);
    archive.numbers(point);
    target.archive(archive);
    posterior.archive(archive);
    nuts.archive(archive);
  }

  /** A value so deep in a spike that it rounds to zero has no place in other coordinates. */
  private void refitCoordinates() {
    byte[] coordinates = Archive.save(posterior);
    double[] before = whole(target.point()).clone();
    posterior.logDensity(before);
    PathDraw here = posterior.draw();
    posterior.refit();
    moveTo(posterior.standAt(here));
    if (!Double.isFinite(target.logDensity())) {
      Archive.restore(posterior, coordinates);
      moveTo(before);
    }
    metric.forgetTheRest();
  }

  private void moveTo(double[] other) {
    System.arraycopy(other, 0, point, 0, point.length);
    target.moveTo(Dense.part(point, moving));
  }

  private double[] whole(double[] moved) {
    for (int k = 0; k < moving.length; k++) {
      point[moving[k]] = moved[k];
    }
    return point;
  }

  /** The density of the coordinates that move. */
  private final class Unheld implements Differentiable {
    private final double[] all = new double[point.length];

    @Override
    public double logDensity(double[] moved, double[] gradient) {
      double density = posterior.logDensity(whole(moved), all);
      Columns.gather(gradient, all, moving);
      return density;
    }

    @Override
    public boolean admits() {
      return posterior.admits();
    }
  }
}
