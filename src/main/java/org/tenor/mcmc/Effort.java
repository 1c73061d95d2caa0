package org.tenor.mcmc;

import org.tenor.base.Rng;

/**
 * Moves nothing: in the warm-up it watches how often an independence move is accepted, and so
 * learns how much help that needs from other moves. It must come first in its sweep.
 */
public final class Effort implements Kernel {
  /** The acceptance rate is remembered over about a hundred iterations. */
  private static final double GAIN = 0.01;

  private final Metropolis independence;
  private double rate = 0.5;
  private boolean warmingUp;

  /** Watches the rule of an independence move. */
  public Effort(Metropolis independence) {
    this.independence = independence;
  }

  /** From one, where every proposal is accepted, upwards. It is constant after the warm-up. */
  public double need() {
    return 1 / (rate * rate);
  }

  /** Whether the current iteration belongs to the warm-up. */
  public boolean isWarmingUp() {
    return warmingUp;
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    warmingUp = adapting;
    if (adapting) {
      rate += GAIN * (independence.lastProbability() - rate);
    }
  }

  @Override
  public void archive(Archive archive) {
    rate = archive.number(rate);
  }
}
