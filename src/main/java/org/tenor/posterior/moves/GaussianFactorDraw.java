package org.tenor.posterior.moves;

import java.util.Arrays;
import java.util.List;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.path.PathNormal;
import org.tenor.path.terms.BandedPath;

/**
 * Draws the Gaussian factors given the volatility factors: Sanford and Martin's section 7. Under an
 * affine drift and normal errors the draw is exact, and is always accepted.
 */
public final class GaussianFactorDraw implements Kernel {
  private final Metropolis rule;
  private final LatentState state;
  private final double[] normals;

  public GaussianFactorDraw(Metropolis rule, LatentState state) {
    this.rule = rule;
    this.state = state;
    normals = new double[state.path().length];
  }

  /** Whether the model has factors of both kinds. */
  public static boolean suits(LatentState state) {
    int roots = state.model().curve().dynamics().volatilityFactors();
    return roots > 0 && roots < state.prior().problem().states();
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    double[] path = state.path();
    double[] drawn = state.scratch();
    System.arraycopy(path, 0, drawn, 0, path.length);
    PathNormal law = ((BandedPath) state.model()).givenRoots(path);
    double before = logWeight(law, path);
    law.colour(rng.normals(normals), drawn);
    if (rule.accept(logWeight(law, drawn) - before, rng)) {
      System.arraycopy(drawn, 0, path, 0, path.length);
    }
    state.pathChanged();
  }

  @Override
  public List<Metropolis> rules() {
    return List.of(rule);
  }

  private double logWeight(PathNormal law, double[] path) {
    Arrays.fill(normals, 0);
    law.whiten(path, normals);
    return state.model().logDensity(path, 0, state.sites().count() - 1)
        + Columns.dot(normals, normals) / 2;
  }
}
