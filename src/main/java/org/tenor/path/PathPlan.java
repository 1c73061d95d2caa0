package org.tenor.path;

import org.tenor.math.Three;
import org.tenor.model.PanelModel;
import org.tenor.model.Stepping;
import org.tenor.model.TermStructure;

/**
 * How a path is held, which is the same for all of a run's chains.
 *
 * @param latentYields whether the latent points have yields too, which the chain samples
 * @param guided whether it is a {@link GuidedPath}, which needs two or three factors with an affine
 *     drift, and yields alone, linear in them
 */
public record PathPlan(
    PanelModel problem, Stepping stepping, boolean latentYields, boolean guided) {
  /** A plan whose approximations start from the path at one mode. */
  public PathPlan(PanelModel problem, Stepping stepping, boolean latentYields) {
    this(problem, stepping, latentYields, false);
  }

  /** The same with at most one latent point, and no yields there: close enough for a search. */
  public PathPlan coarse() {
    return new PathPlan(problem, latent() > 1 ? Stepping.augmented(1) : stepping, false, guided);
  }

  /** The same sites on a {@link GuidedPath}, unless the factors are too many for one. */
  public PathPlan withGuidance() {
    return new PathPlan(problem, stepping, latentYields, problem.states() <= Three.N);
  }

  /** The latent points between two dates. */
  public int latent() {
    return stepping.pieces() - 1;
  }

  /** The sites of one chain. */
  public Sites newSites() {
    return new Sites(problem, stepping, latentYields);
  }

  /** A fixed path near the posterior's at the given values, from which approximations start. */
  public double[][] guide(double[] values) {
    return problem.filter(values).smoother().means();
  }

  /** A workspace whose approximation takes so many passes; a guided one, at most two. */
  public PathModel newModel(Sites sites, int passes, double[][] guide, double[] values) {
    int n = problem.states();
    int roots = problem.specification().at(values).dynamics().volatilityFactors();
    if (guided) {
      Steering steering =
          stepping.euler()
              ? new EulerSteering(sites.count(), n, roots)
              : new ExactSteering(sites.count(), n);
      return new GuidedPath(sites, steering, passes > 1, values);
    }
    boolean scalar = problem.isPlain() && n == 1 && roots == 1;
    return scalar
        ? new OneFactorPath(sites, passes, values)
        : new MultiFactorPath(sites, passes, guide, values);
  }

  /**
   * Whether the approximation keeps the slopes that it settled on, and prices anew only its anchor.
   * That is quicker, and smooth in the parameters where a bound puts kinks in the yields.
   */
  public static boolean keepsTangents(TermStructure curve) {
    return curve.lowerBound().isPresent();
  }
}
