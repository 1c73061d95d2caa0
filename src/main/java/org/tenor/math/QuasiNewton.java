package org.tenor.math;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.tenor.base.Job;

/**
 * BFGS ascent with numerical gradients, for functions on the scale of a log-likelihood. NaN and −∞
 * mark points to avoid. commons-math has no quasi-Newton method.
 *
 * @param tolerance it stops when a fresh start gains less than this
 * @param iterations the most gradients to take
 */
public record QuasiNewton(double tolerance, int iterations) {
  /** Good for estimates and their standard errors. */
  public static final QuasiNewton PRECISE = new QuasiNewton(1e-6, 3000);

  /** Good for telling modes apart. */
  public static final QuasiNewton ROUGH = new QuasiNewton(1e-2, 600);

  private static final double LONGEST_STEP = 2;

  /** Climbs from the start. */
  public Optimum maximise(ToDoubleFunction<double[]> function, double[] start) {
    return maximise(function, start, Job.ONE_THREAD);
  }

  /** The same, with the differences taken on a job's threads, which must all be able to call it. */
  public Optimum maximise(ToDoubleFunction<double[]> function, double[] start, Job job) {
    return new Climb(function, Optional.empty(), start, job).toTheTop();
  }

  /** Climbs with a gradient that is known. */
  public Optimum maximise(
      ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient, double[] start) {
    return new Climb(function, Optional.of(gradient), start, Job.ONE_THREAD).toTheTop();
  }

  /**
   * One run of BFGS with a gradient that is known.
   *
   * @param metric the flat inverse curvature, which it begins from and leaves as it has learnt it;
   *     if zero, it is measured
   */
  public Optimum maximise(
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      double[] start,
      double[] metric) {
    Climb climb = new Climb(function, Optional.of(gradient), start, Job.ONE_THREAD);
    if (Double.isFinite(climb.value)) {
      climb.untilStalled(metric);
    }
    return new Optimum(climb.point, climb.value, climb.taken < iterations);
  }

  private final class Climb {
    private final ToDoubleFunction<double[]> function;
    private final Optional<UnaryOperator<double[]>> known;
    private final int n;
    private final Job job;
    private double[] point;
    private double value;
    private int taken;

    Climb(
        ToDoubleFunction<double[]> function,
        Optional<UnaryOperator<double[]>> known,
        double[] start,
        Job job) {
      this.job = job;
      this.known = known;
      this.function = function;
      this.n = start.length;
      this.point = start.clone();
      this.value = function.applyAsDouble(start);
    }

    Optimum toTheTop() {
      if (!Double.isFinite(value)) {
        return new Optimum(point, Double.NEGATIVE_INFINITY, false);
      }
      while (taken < iterations) {
        double before = value;
        untilStalled(new double[n * n]);
        if (value - before < tolerance) {
          return new Optimum(point, value, true);
        }
      }
      return new Optimum(point, value, false);
    }

    /** One run of BFGS. A metric of zero is measured afresh, with the steps of the differences. */
    private void untilStalled(double[] metric) {
      double[] widths =
          Dense.largest(metric) == 0 ? Derivatives.widths(function, point) : new double[0];
      double[] steps = Arrays.stream(widths).map(width -> Math.min(width, 1) / 500).toArray();
      for (int i = 0; i < widths.length; i++) {
        metric[i * n + i] = widths[i] * widths[i];
      }
      double[] gradient = gradient(steps);
      for (int smallGains = 0; smallGains < 3 && taken++ < iterations; ) {
        Job.stopIfInterrupted();
        double[] direction = Dense.affine(new double[n], metric, gradient);
        double[] from = point;
        double before = value;
        if (!lineSearch(direction, Dense.dot(direction, 0, gradient, n))) {
          return;
        }
        smallGains = value - before < tolerance / 10 ? smallGains + 1 : 0;
        double[] next = gradient(steps);
        update(metric, Dense.plus(point, -1, from), Dense.plus(gradient, -1, next));
        gradient = next;
      }
    }

    private double[] gradient(double[] steps) {
      return known.isPresent()
          ? known.get().apply(point)
          : Derivatives.gradient(function, point, value, steps, job);
    }

    private boolean lineSearch(double[] direction, double slope) {
      double most = LONGEST_STEP / Dense.largest(direction);
      double[] from = point;
      double base = value;
      double length = Math.min(1, most);
      for (int trial = 0; trial < 25 && slope > 0; trial++, length *= 0.4) {
        if (tryPoint(from, direction, length, base + 1e-4 * length * slope)) {
          // Where the function has hardly bent, the metric is too cautious: go on along the line.
          while (trial == 0
              && value - base > 0.8 * length * slope
              && 3 * length <= most
              && tryPoint(from, direction, 3 * length, value)) {
            length *= 3;
          }
          return true;
        }
      }
      return false;
    }

    private boolean tryPoint(double[] from, double[] direction, double length, double needed) {
      double[] trial = Dense.plus(from, length, direction);
      double reached = function.applyAsDouble(trial);
      if (reached > needed && Double.isFinite(reached)) {
        point = trial;
        value = reached;
        return true;
      }
      return false;
    }

    private void update(double[] metric, double[] step, double[] change) {
      double bend = Dense.dot(step, 0, change, n);
      if (!(bend > 0)) {
        return;
      }
      double[] image = Dense.affine(new double[n], metric, change);
      double weight = 1 + Dense.dot(change, 0, image, n) / bend;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          metric[i * n + j] +=
              (weight * step[i] * step[j] - image[i] * step[j] - step[i] * image[j]) / bend;
        }
      }
    }
  }
}
