package org.tenor.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.math.Optimum;
import org.tenor.math.QuasiNewton;
import org.tenor.path.PathPlan;
import org.tenor.path.terms.PathDraw;
import org.tenor.path.terms.SmoothPosterior;

/**
 * Climbs the parameters' posterior with the path's coordinates held at one typical draw. Unlike the
 * Kalman filter's, that path stays above zero, so the climb finds modes in which a factor rests
 * there. At the middle of the path's law, it would gain without end by shrinking a factor away.
 */
final class PathClimb {
  /**
   * The rounds in which the path's coordinates are first settled, from the Kalman filter's path.
   */
  private static final int FIRST_FITS = 3;

  private static final int HELD_ROUNDS = 2;
  private static final int FREE_ROUNDS = 12;

  /** In log units. Heights are rough, and only have to tell which modes deserve a closer look. */
  private static final double SETTLED = 3;

  /** The seed of the draw that is held. All climbs share it, so that their heights compare. */
  private static final long TYPICAL_PATH = 1;

  private static final double NUDGE = 1e-4;

  private final SmoothPosterior posterior;
  private final Rng rng;
  private final double[] point;
  private final double[] gradient;
  private double[] parameters;

  private PathClimb(SmoothPosterior posterior, double[] parameters, Rng rng) {
    this.posterior = posterior;
    this.parameters = parameters;
    this.rng = rng;
    point = Rng.of(TYPICAL_PATH).normals(new double[posterior.dimension()]);
    gradient = new double[point.length];
  }

  /** Stands at the parameters, with the path's coordinates fitted there; empty if it has no law. */
  static Optional<PathClimb> at(SamplingPlan plan, PathPlan layout, double[] parameters, Rng rng) {
    if (!Double.isFinite(
        ModeFinder.withFilter(plan.problem(), plan.prior()::logUncut).applyAsDouble(parameters))) {
      return Optional.empty();
    }
    double[] values = plan.prior().space().values(parameters);
    SmoothPosterior posterior = new SmoothPosterior(plan.prior(), layout.newSites(), parameters);
    posterior.fit(List.of(PathDraw.through(values, layout.guide(values), layout.latent() + 1)));
    posterior.settle(parameters, FIRST_FITS, rng);
    return Optional.of(new PathClimb(posterior, parameters, rng));
  }

  /** The density, in the coordinates that were fitted last. */
  SmoothPosterior posterior() {
    return posterior;
  }

  /**
   * Climbs with some coordinates held, so that it comes into their basin, and then with none.
   *
   * @param shape the inverse curvature of a like hill, or zeros
   */
  Optimum toTheTop(double[] shape, int[] held) {
    climb(shape, held, held.length == 0 ? 0 : HELD_ROUNDS);
    return climb(shape, new int[0], FREE_ROUNDS);
  }

  /** After each round the path's coordinates are fitted anew. */
  private Optimum climb(double[] shape, int[] held, int rounds) {
    int[] moving =
        IntStream.range(0, parameters.length)
            .filter(k -> Arrays.stream(held).noneMatch(other -> other == k))
            .toArray();
    UnaryOperator<double[]> whole =
        part -> {
          double[] all = parameters.clone();
          IntStream.range(0, moving.length).forEach(k -> all[moving[k]] = part[k]);
          return all;
        };
    double[] metric = Dense.part(shape, parameters.length, moving, moving);
    double gain = Double.POSITIVE_INFINITY;
    boolean fresh = false;
    for (int round = 0; round < rounds && (gain > SETTLED || !fresh); round++) {
      // A metric that was learnt elsewhere can stall a climb.
      fresh = gain <= SETTLED;
      if (fresh) {
        Arrays.fill(metric, 0);
      }
      double before = height(parameters);
      Optimum top =
          new QuasiNewton(SETTLED, 2 * moving.length)
              .maximise(
                  part -> height(whole.apply(part)),
                  part -> Dense.part(slopes(whole.apply(part)), moving),
                  Dense.part(parameters, moving),
                  metric);
      gain = top.value() - before;
      parameters = whole.apply(top.point());
      posterior.settle(parameters, 1, rng);
    }
    return new Optimum(parameters, height(parameters), gain <= SETTLED);
  }

  /** The inverse curvature where it stands. A ridge keeps a flat direction within a unit. */
  double[] covariance() {
    int n = parameters.length;
    SimpleMatrix curvature = SimpleMatrix.identity(n);
    double[] here = slopes(parameters);
    for (int k = 0; k < n; k++) {
      double[] moved = parameters.clone();
      moved[k] += NUDGE;
      double[] there = slopes(moved);
      for (int i = 0; i < n; i++) {
        curvature.set(i, k, curvature.get(i, k) + (here[i] - there[i]) / NUDGE);
      }
    }
    return Dense.flat(Derivatives.inversePositive(curvature, 1e-6));
  }

  private double height(double[] at) {
    System.arraycopy(at, 0, point, 0, at.length);
    return posterior.logDensity(point);
  }

  /** Zero where the density is not finite, which stops a climb. */
  private double[] slopes(double[] at) {
    System.arraycopy(at, 0, point, 0, at.length);
    double sum = posterior.logDensity(point, gradient);
    double[] slopes = Arrays.copyOf(gradient, at.length);
    return Double.isFinite(sum + Arrays.stream(slopes).sum()) ? slopes : new double[at.length];
  }
}
