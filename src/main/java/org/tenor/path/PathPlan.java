package org.tenor.path;

import org.tenor.model.PanelModel;
import org.tenor.model.Stepping;
import org.tenor.path.terms.BandedPath;

/**
 * How a path is held, which is the same for all of a run's chains.
 *
 * @param latentYields whether the latent points have yields too, which the chain samples
 */
public record PathPlan(PanelModel problem, Stepping stepping, boolean latentYields) {
  /**
   * The same with at most so many latent points, and no yields there: close enough for a search.
   */
  public PathPlan coarse(int most) {
    return new PathPlan(problem, latent() > most ? Stepping.augmented(most) : stepping, false);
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

  /**
   * Whether the path is one square-root factor under plain yields, which has a quicker form of its
   * own.
   */
  public boolean isScalar(double[] values) {
    return problem.isPlain()
        && problem.states() == 1
        && problem.specification().at(values).dynamics().volatilityFactors() == 1;
  }

  /** A workspace whose approximation takes so many passes. */
  public PathModel newModel(Sites sites, int passes, double[][] guide, double[] values) {
    return isScalar(values)
        ? new OneFactorPath(sites, passes, values)
        : new BandedPath(sites, passes, guide, values);
  }
}
