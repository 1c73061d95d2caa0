package org.tenor.mcmc;

import org.tenor.base.Rng;

/**
 * Moves nothing: says how many moves an iteration should make. In the warm-up, which needs many
 * points to learn from, that is the most. After it, the more often an independence move was
 * accepted, the fewer.
 */
public final class Effort implements Kernel {
  /** The acceptance rate is remembered over about a hundred iterations. */
  private static final double GAIN = 0.01;

  private final Metropolis independence;
  private final double most;
  private double rate;
  private boolean warming;

  /** Watches the rule of an independence move. It must come first in its sweep. */
  public Effort(Metropolis independence, double most) {
    this.independence = independence;
    this.most = most;
  }

  /** The number of moves. */
  public double moves() {
    return warming ? most : Math.min(most, 1 / (rate * rate));
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    warming = adapting;
    if (adapting) {
      rate += GAIN * (independence.lastProbability() - rate);
    }
  }

  @Override
  public void archive(Archive archive) {
    rate = archive.number(rate);
  }
}
