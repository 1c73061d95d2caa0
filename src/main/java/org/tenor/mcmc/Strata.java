package org.tenor.mcmc;

import java.util.List;
import org.tenor.base.Rng;
import org.tenor.math.Columns;

/**
 * A chain for each of several modes that no move crosses between. Each iteration advances one of
 * them, chosen by its mode's weight, so the draws hold the modes in their shares, and are as right
 * as those weights are. The warm-up advances them all.
 */
public final class Strata<K extends Kernel> implements Kernel {
  private final List<K> chains;
  private final double[] weights;
  private int current;

  /** The kernels save their own chains' states. The weights are in any proportion. */
  public Strata(List<K> chains, double[] weights) {
    this.chains = List.copyOf(chains);
    this.weights = weights.clone();
  }

  /** The chain that made the last draw. */
  public K current() {
    return chains.get(current);
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    if (adapting) {
      chains.forEach(chain -> chain.step(rng, true));
      return;
    }
    double left = rng.uniform() * Columns.sum(weights);
    current = 0;
    while (current + 1 < weights.length && left >= weights[current]) {
      left -= weights[current++];
    }
    current().step(rng, false);
  }

  @Override
  public void endWindow() {
    chains.forEach(Kernel::endWindow);
  }

  @Override
  public List<Metropolis> rules() {
    return chains.stream().flatMap(chain -> chain.rules().stream()).toList();
  }

  @Override
  public void archive(Archive archive) {
    for (int k = 0; k < chains.size(); k++) {
      archive.section("mode " + (k + 1), chains.get(k));
    }
  }
}
