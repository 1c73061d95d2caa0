package org.tenor.posterior;

import java.util.Arrays;
import org.tenor.base.Rng;
import org.tenor.mcmc.Metropolis;
import org.tenor.model.Scenario;
import org.tenor.path.terms.PathDraw;
import org.tenor.posterior.moves.BlockMove;
import org.tenor.posterior.moves.LatentState;

/** Puts a chain's state back at a draw that was kept. */
final class KeptDraws {
  /** Only the dates' factors are kept with a draw, so its latent points are sampled again. */
  private static final int MOVES_A_GAP = 6;

  private KeptDraws() {}

  static void place(LatentState state, Scenario draw, Rng rng) {
    state.moveTo(state.prior().space().point(draw.values()));
    interpolate(state, draw);
    BlockMove gaps = new BlockMove(new Metropolis("gaps"), state);
    int spacing = state.sites().spacing();
    for (int site = 0; spacing > 1 && site + spacing < state.sites().count(); site += spacing) {
      for (int move = 0; move < MOVES_A_GAP; move++) {
        gaps.move(site + 1, site + spacing - 1, rng);
      }
    }
  }

  /** The draw with its latent points. */
  static PathDraw whole(LatentState state, Scenario draw, Rng rng) {
    place(state, draw, rng);
    double[] path = state.path().clone();
    int roots = state.model().curve().dynamics().volatilityFactors();
    Arrays.setAll(path, k -> k % draw.path()[0].length < roots ? path[k] * path[k] : path[k]);
    return new PathDraw(draw.values(), path);
  }

  private static void interpolate(LatentState state, Scenario draw) {
    int n = draw.path()[0].length;
    int roots = state.model().curve().dynamics().volatilityFactors();
    double[] flat = PathDraw.through(draw.values(), draw.path(), state.sites().spacing()).path();
    Arrays.setAll(state.path(), k -> k % n < roots ? Math.sqrt(flat[k]) : flat[k]);
    state.pathChanged();
  }
}
