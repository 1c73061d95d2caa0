package org.tenor.path.terms;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tenor.math.Dense;
import org.tenor.model.ModelPrior;
import org.tenor.model.Stepping;
import org.tenor.model.TermStructure;
import org.tenor.statespace.CellLaw;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/**
 * Carries the terms' derivatives to the parameters, through the model's own code.
 *
 * <p>That map alone is differenced, not differentiated by hand: its cost does not grow with the
 * dates, and a model stays written once. An error in a gradient could slow a chain but not bias it.
 */
final class ParameterSlopes {
  private static final double NUDGE = 1e-7;

  /** A move that is long enough to show what a coordinate changes. */
  private static final double PROBE = 0.01;

  private final ModelPrior prior;
  private final Terms terms;
  private final Coordinates coordinates;
  private final StepLaw moved;
  private final double[] values;

  /** By coordinate: the groups whose prices it changes, and those whose errors. */
  private final int[][] repriced;

  private final int[][] rescaled;

  /** The point is any at which the model has a law. */
  ParameterSlopes(
      ModelPrior prior, Stepping stepping, Terms terms, Coordinates coordinates, double[] point) {
    this.prior = prior;
    this.terms = terms;
    this.coordinates = coordinates;
    moved = new StepLaw(terms.n, terms.m, stepping);
    values = prior.space().values(point);
    repriced = new int[point.length][];
    rescaled = new int[point.length][];
    CellLaw usual = cellLaw(values);
    double[] state = Dense.filled(terms.n, PROBE);
    for (int k = 0; k < point.length; k++) {
      double[] probe = point.clone();
      probe[k] += PROBE;
      CellLaw other = cellLaw(prior.space().values(probe));
      repriced[k] =
          differing(
              group -> usual.measurements().get(group).values(state),
              group -> other.measurements().get(group).values(state));
      rescaled[k] =
          differing(
              group -> traits(usual.errors().get(group)),
              group -> traits(other.errors().get(group)));
    }
  }

  /**
   * Adds to the gradient at a point, where the terms have their derivatives and the prior has this
   * log density.
   */
  void addTo(double[] gradient, double[] point, double logPrior) {
    terms.groups.forEach(group -> group.strands.forEach(Strand::setBack));
    double[] nudged = Arrays.copyOf(point, repriced.length);
    for (int k = 0; k < nudged.length; k++) {
      double slope = Double.NaN;
      for (double nudge = NUDGE; nudge >= -NUDGE && !Double.isFinite(slope); nudge -= 2 * NUDGE) {
        nudged[k] = point[k] + nudge;
        slope = change(nudged, k, logPrior) / (nudged[k] - point[k]);
      }
      nudged[k] = point[k];
      gradient[k] += slope;
    }
  }

  private double change(double[] point, int k, double logPrior) {
    double sum = prior.logUncut(point, values) - logPrior;
    if (Double.isFinite(sum) && prior.space().indexOf(k) < terms.problem.firstError()) {
      TermStructure curve = terms.problem.specification().at(values);
      sum += moved.set(curve.dynamics()) ? terms.steps.change(moved) : Double.NaN;
      for (int group : repriced[k]) {
        Measurement pricing = terms.problem.measurement(group, curve);
        sum += terms.groups.get(group).change(pricing) + coordinates.change(group, pricing);
      }
    }
    for (int group : rescaled[k]) {
      sum += terms.groups.get(group).change(terms.problem.errors(group, values));
    }
    return sum;
  }

  private CellLaw cellLaw(double[] at) {
    return terms.problem.cellLaw(terms.problem.specification().at(at), at);
  }

  private int[] differing(IntFunction<double[]> one, IntFunction<double[]> other) {
    return IntStream.range(0, terms.groups.size())
        .filter(
            group ->
                !Arrays.stream(Dense.plus(one.apply(group), -1, other.apply(group)))
                    .allMatch(gap -> Math.abs(gap) < 1e-14))
        .toArray();
  }

  private static double[] traits(ErrorLaw errors) {
    return Dense.flatten(
        Arrays.stream(errors.variances()).map(Math::log).toArray(),
        errors.persistence(),
        new double[] {errors.tails().logDensity(new double[] {1}, 1)});
  }
}
