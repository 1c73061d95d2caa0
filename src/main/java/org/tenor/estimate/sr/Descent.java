package org.tenor.estimate.sr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.tenor.base.Job;
import org.tenor.math.Dense;
import org.tenor.math.LevenbergMarquardt;
import org.tenor.math.LevenbergMarquardt.Damping;
import org.tenor.math.LevenbergMarquardt.Tangent;
import org.tenor.model.Parameter;
import org.tenor.model.ParameterSpace;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * A local minimum of Andreasen and Meldrum's equation 8 or 17 with the factors concentrated out.
 * Each trial starts its regressions from the factors that the last Jacobian predicts.
 *
 * @param moves which parameters are searched over; the rest keep their values
 * @param tolerance it stops when the last few steps together gain less than this share
 * @param firstDamping the smaller, the nearer the start is taken to be
 */
record Descent(Predicate<Parameter> moves, double tolerance, int iterations, double firstDamping) {
  private static final int STEPS_JUDGED = 4;
  private static final double NUDGE = 1e-6;

  /** Coordinates are logarithms or are scaled to be about one, so a longer step is a wild one. */
  private static final double LONGEST_STEP = 1.5;

  private record Place(double[] point, Solution solution) implements LevenbergMarquardt.Point {
    @Override
    public double squares() {
      return solution.squares();
    }
  }

  /**
   * Where a descent ended.
   *
   * @param converged false if it ran out of iterations while it was still gaining
   */
  record End(Solution solution, boolean converged) {}

  /** The coordinates of the parameters that move, with the others held at the given values. */
  ParameterSpace space(List<Parameter> parameters, double[] values) {
    Priors held = Priors.NONE;
    for (int i = 0; i < parameters.size(); i++) {
      if (!moves.test(parameters.get(i))) {
        held = held.with(parameters.get(i).name(), new Prior(Family.FIXED, values[i]));
      }
    }
    return new ParameterSpace(parameters, held);
  }

  End from(DateRegressions sections, Solution start, Job job) {
    return from(sections, start, job, iteration -> {});
  }

  End from(DateRegressions sections, Solution start, Job job, IntConsumer progress) {
    ParameterSpace space = space(sections.model().parameters(), start.values());
    double[] point = space.point(start.values());
    Place first = new Place(point, sections.solve(space.values(point), start.factors(), job));
    double[] scales = new double[point.length];
    LevenbergMarquardt.End<Place> end =
        new LevenbergMarquardt(
                Damping.NIELSEN, tolerance, 0, STEPS_JUDGED, iterations, Integer.MAX_VALUE)
            .minimise(
                first, firstDamping, at -> tangent(sections, space, at, scales, job), progress);
    return new End(end.point().solution(), end.converged());
  }

  private static Tangent<Place> tangent(
      DateRegressions sections, ParameterSpace space, Place at, double[] scales, Job job) {
    Slopes slopes = new Slopes(sections, at.solution(), nudges(space, at.point()), job);
    double[] normal = Dense.flat(slopes.normal());
    rescale(scales, normal);
    return new Tangent<>(
        normal,
        slopes.gradient(),
        scales,
        step -> {
          if (!(Dense.largest(step) < LONGEST_STEP)) {
            return at;
          }
          double[] moved = Dense.plus(at.point(), 1, step);
          double[][] guesses = slopes.follow(at.solution().factors(), step);
          return new Place(moved, sections.solve(space.values(moved), guesses, job));
        });
  }

  private static List<Slopes.Nudge> nudges(ParameterSpace space, double[] point) {
    List<Slopes.Nudge> nudges = new ArrayList<>();
    for (int k = 0; k < point.length; k++) {
      double[] moved = point.clone();
      moved[k] += NUDGE;
      nudges.add(new Slopes.Nudge(space.values(moved), NUDGE));
    }
    return nudges;
  }

  /** Each coordinate is damped by the largest curvature that it has shown (Moré 1978). */
  private static void rescale(double[] scales, double[] normal) {
    int p = scales.length;
    Arrays.setAll(scales, k -> Math.max(scales[k], normal[k * p + k]));
    double floor = 1e-3 * Dense.largest(scales);
    Arrays.setAll(scales, k -> Math.max(scales[k], floor));
  }
}
