package org.tenor.posterior;

import java.util.function.ToDoubleFunction;
import org.tenor.base.Job;
import org.tenor.math.Optimum;
import org.tenor.math.QuasiNewton;
import org.tenor.model.ModelPrior;
import org.tenor.model.Parameter;

/**
 * The wall at which a prior ends, as at a unit root. A climb that meets it jams there, however far
 * the top is, and a mode that lies against it has no curvature to measure. The filter's likelihood
 * goes on smoothly beyond it, so both are done as if it were not there.
 */
final class PriorCut {
  private static final int STEPS_BACK = 50;

  private final ModelPrior prior;
  private final ToDoubleFunction<double[]> cut;
  private final ToDoubleFunction<double[]> uncut;

  PriorCut(ModelPrior prior) {
    this.prior = prior;
    cut = ModeFinder.quasiPosterior(prior);
    uncut = ModeFinder.guarded(prior, ModeFinder.withFilter(prior.problem(), prior::logUncut));
  }

  /** A rough top that the prior admits, from a start that it admits. */
  Optimum climb(double[] start, Job job) {
    Optimum free = QuasiNewton.ROUGH.maximise(uncut, start, job);
    return Double.isFinite(cut.applyAsDouble(free.point()))
        ? free
        : QuasiNewton.ROUGH.maximise(cut, backInside(prior, free.point(), start), job);
  }

  /** The mode near a rough top, with the curvature that it would have without the cut. */
  Mode refine(double[] top, Job job) {
    return ModeFinder.refine(top, cut, uncut, job);
  }

  /** The same mass, at the top to which a mode's hill rises beyond the cut. */
  Mode beyond(Mode mode) {
    Mode free = ModeFinder.refine(mode.point(), uncut, Job.ONE_THREAD);
    return Double.isFinite(free.logMass())
        ? new Mode(free.point(), free.covariance(), mode.logMass())
        : mode;
  }

  /** Only the physical drift goes back, so that what the climb learnt of prices is kept. */
  static double[] backInside(ModelPrior prior, double[] top, double[] start) {
    double[] point = top.clone();
    double[] values = prior.space().values(point);
    for (int step = 0; step <= STEPS_BACK; step++) {
      for (int k = 0; k < point.length; k++) {
        if (prior.space().parameter(k).role() == Parameter.Role.PHYSICAL) {
          point[k] = top[k] + (start[k] - top[k]) * step / STEPS_BACK;
        }
      }
      if (Double.isFinite(prior.logDensity(point, values))) {
        return point;
      }
    }
    return start;
  }
}
