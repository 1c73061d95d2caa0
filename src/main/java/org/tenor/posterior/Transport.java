package org.tenor.posterior;

import java.util.Arrays;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.mcmc.Archive;
import org.tenor.model.Scenario;
import org.tenor.posterior.moves.LatentState;

/**
 * Carries a posterior's draws to the posterior on a longer or revised sample, and weighs them. A
 * draw keeps its parameters and its path's normals, and gets fresh normals for the new dates; its
 * weight is the ratio of the two joint densities. Where the Kalman filter integrates the path out,
 * that is the ratio of the likelihoods. Use one a thread.
 */
final class Transport {
  private final SamplingPlan before;
  private final SamplingPlan after;
  private final LatentState from;
  private final LatentState to;

  /** A draw under the new posterior, its log density there, and its log weight. */
  record Carried(Scenario scenario, double logDensity, double logWeight) {}

  Transport(SamplingPlan before, ChainFactory earlier, SamplingPlan after, ChainFactory later) {
    this.before = before;
    this.after = after;
    from = earlier.newState(ModeFinder.AMPLE_PASSES);
    to = later.newState(ModeFinder.AMPLE_PASSES);
  }

  /** The weight is −∞ if the new posterior rules the draw out. */
  Carried carry(Scenario draw, Rng rng) {
    Job.stopIfInterrupted();
    double[] old = before.prior().space().point(draw.values());
    double[] point = after.prior().space().point(draw.values());
    double[] values = new double[draw.values().length];
    // The coordinates lean on the data, so the densities are compared as those of the values.
    double jacobians =
        before.prior().space().fill(old, values) - after.prior().space().fill(point, values);
    Carried carried =
        after.linearGaussian() ? integrated(old, point, values, rng) : withPath(draw, point, rng);
    double logWeight = carried.logWeight + jacobians;
    return new Carried(
        carried.scenario,
        carried.logDensity,
        Double.isFinite(logWeight) ? logWeight : Double.NEGATIVE_INFINITY);
  }

  /** A chain's state at a carried draw; empty where a chain holds no path, and mixes at once. */
  Optional<Archive.Part> stateAt(Scenario carried, Rng rng) {
    if (after.linearGaussian()) {
      return Optional.empty();
    }
    KeptDraws.place(to, carried, rng);
    return Optional.of(to);
  }

  private Carried integrated(double[] old, double[] point, double[] values, Rng rng) {
    double logDensity = ModeFinder.kalmanPosterior(after.prior()).applyAsDouble(point);
    double[][] path =
        Double.isFinite(logDensity)
            ? after.problem().filter(values).smoother().draw(rng)
            : new double[0][];
    return new Carried(
        new Scenario(values, path),
        logDensity,
        logDensity - ModeFinder.kalmanPosterior(before.prior()).applyAsDouble(old));
  }

  private Carried withPath(Scenario draw, double[] point, Rng rng) {
    KeptDraws.place(from, draw, rng);
    if (!after.path().isScalar(draw.values())) {
      return extended(draw, point, rng);
    }
    int known = from.normals().length;
    double[] fresh = rng.normals(new double[to.path().length - known]);
    if (!to.startAt(point, Dense.flatten(from.normals(), fresh))) {
      return new Carried(draw, Double.NaN, Double.NaN);
    }
    double logWeight =
        to.logJoint() - from.logJoint() + 0.5 * Dense.dot(fresh, 0, fresh, fresh.length);
    return new Carried(
        new Scenario(to.values().clone(), to.factors()), to.logPosterior(), logWeight);
  }

  /**
   * A banded path's map is settled on random draws, so its normals mean little on another panel. It
   * keeps the path itself.
   */
  private Carried extended(Scenario draw, double[] point, Rng rng) {
    int known = from.path().length;
    double[] normals = rng.normals(new double[to.path().length]);
    Arrays.fill(normals, 0, known, 0);
    System.arraycopy(from.path(), 0, to.path(), 0, known);
    if (!to.moveTo(point)) {
      return new Carried(draw, Double.NaN, Double.NaN);
    }
    double logJacobian =
        known == normals.length
            ? 0
            : to.model()
                .approximation(to.path(), from.sites().count(), to.sites().count() - 1)
                .colour(normals, to.path());
    double logWeight =
        to.logPosterior() - from.logPosterior() + logJacobian + Columns.dot(normals, normals) / 2;
    return new Carried(
        new Scenario(to.values().clone(), to.factors()), to.logPosterior(), logWeight);
  }
}
