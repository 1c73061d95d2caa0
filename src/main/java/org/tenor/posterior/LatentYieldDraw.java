package org.tenor.posterior;

import org.tenor.base.Rng;
import org.tenor.mcmc.Kernel;
import org.tenor.model.PanelModel;
import org.tenor.posterior.path.Grid;

/** Draws the yields at the latent points: Sanford and Martin's equation 51. */
final class LatentYieldDraw implements Kernel {
  private final LatentState state;

  LatentYieldDraw(LatentState state) {
    this.state = state;
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    Grid grid = state.grid();
    PanelModel problem = grid.problem();
    double[] variances = problem.errorVariances(state.values());
    double[] factors = new double[problem.model().factors()];
    for (int site = 0; site < grid.sites(); site++) {
      if (site % grid.spacing() != 0) {
        double[] yields = grid.rows()[site];
        state.model().factors(state.path(), site, factors);
        state.model().pricing().values(factors, yields);
        for (int j = 0; j < yields.length; j++) {
          yields[j] += Math.sqrt(variances[j]) * rng.normal();
        }
      }
    }
    grid.rowsChanged();
    state.moveTo(state.point());
  }
}
