package org.tenor.estimate.sr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.tenor.base.Job;
import org.tenor.math.Dense;
import org.tenor.model.Parameter;
import org.tenor.model.ParameterSpace;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * A local minimum of Andreasen and Meldrum's equation 8 or 17 by Levenberg-Marquardt steps, with
 * the factors concentrated out. It is written here because each trial starts its regressions from
 * the factors that the last Jacobian predicts, which a library's optimiser has no way to pass on.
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

  private static final double MOST_DAMPING = 1e8;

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

  End from(CrossSections sections, Solution start, Job job) {
    return from(sections, start, job, iteration -> {});
  }

  End from(CrossSections sections, Solution start, Job job, IntConsumer progress) {
    ParameterSpace space = space(sections.model().parameters(), start.values());
    double[] point = space.point(start.values());
    Solution best = sections.solve(space.values(point), start.factors(), job);
    double[] scales = new double[point.length];
    double damping = firstDamping;
    List<Double> history = new ArrayList<>(List.of(best.squares()));
    for (int iteration = 1; iteration <= iterations; iteration++) {
      if (!Double.isFinite(best.squares())) {
        break;
      }
      Slopes slopes = new Slopes(sections, best, nudges(space, point), job);
      double[] normal = slopes.normal().getDDRM().getData();
      double[] gradient = slopes.gradient();
      rescale(scales, normal);
      for (double growth = 2; ; growth *= 2) {
        double[] step = step(normal, gradient, scales, damping);
        double promised = promised(normal, gradient, step);
        if (damping > MOST_DAMPING || !(promised > 1e-3 * tolerance * best.squares())) {
          return new End(best, true);
        }
        if (Arrays.stream(step).allMatch(length -> Math.abs(length) < LONGEST_STEP)) {
          double[] moved = sum(point, step);
          Solution tried =
              sections.solve(space.values(moved), slopes.follow(best.factors(), step), job);
          if (tried.squares() < best.squares()) {
            // Nielsen's rule: the better the promise was kept, the more the damping falls.
            double kept = (best.squares() - tried.squares()) / promised;
            damping = Math.max(1e-14, damping * Math.max(0.2, 1 - Math.pow(2 * kept - 1, 3)));
            best = tried;
            point = moved;
            break;
          }
        }
        damping *= growth;
      }
      progress.accept(iteration);
      history.add(best.squares());
      if (iteration >= STEPS_JUDGED
          && history.get(iteration - STEPS_JUDGED) < (1 + tolerance) * best.squares()) {
        return new End(best, true);
      }
    }
    return new End(best, false);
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
    double floor = 1e-3 * Arrays.stream(scales).max().orElse(0);
    Arrays.setAll(scales, k -> Math.max(scales[k], floor));
  }

  private static double[] step(
      double[] normal, double[] gradient, double[] scales, double damping) {
    int p = gradient.length;
    double[] damped = normal.clone();
    for (int k = 0; k < p; k++) {
      damped[k * p + k] += damping * scales[k];
    }
    double[] root = Dense.cholesky(damped, p);
    double[] step = gradient.clone();
    Dense.solveLower(root, step, p);
    Dense.solveTransposed(root, step, p);
    return step;
  }

  private static double promised(double[] normal, double[] gradient, double[] step) {
    int p = step.length;
    double gain = 0;
    for (int k = 0; k < p; k++) {
      gain += step[k] * (2 * gradient[k] - Dense.dot(normal, k * p, step, p));
    }
    return gain;
  }

  private static double[] sum(double[] point, double[] step) {
    double[] sum = new double[point.length];
    Arrays.setAll(sum, k -> point[k] + step[k]);
    return sum;
  }
}
