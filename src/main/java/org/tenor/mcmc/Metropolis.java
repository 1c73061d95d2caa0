package org.tenor.mcmc;

import org.tenor.base.Rng;

/** The Metropolis-Hastings accept rule, with its counts. Every kernel decides through it. */
public class Metropolis implements Archive.Part {
  private final String name;
  private long proposed;
  private long accepted;
  private double lastProbability;

  /** A rule for the move with this name. */
  public Metropolis(String name) {
    this.name = name;
  }

  /** Decides on a proposal. A ratio that is NaN or infinite is a rejection. */
  public boolean accept(double logRatio, Rng rng) {
    lastProbability = Double.isFinite(logRatio) ? logRatio >= 0 ? 1 : Math.exp(logRatio) : 0;
    boolean accept = rng.uniform() < lastProbability;
    proposed++;
    accepted += accept ? 1 : 0;
    return accept;
  }

  /** The move's name. */
  public final String name() {
    return name;
  }

  /** The chance with which the last proposal was accepted. */
  public final double lastProbability() {
    return lastProbability;
  }

  /** The share accepted since the warm-up; NaN if none was proposed. */
  public final double rate() {
    return (double) accepted / proposed;
  }

  final void forgetCounts() {
    proposed = 0;
    accepted = 0;
  }

  @Override
  public final void archive(Archive archive) {
    proposed = archive.count(proposed);
    accepted = archive.count(accepted);
    lastProbability = archive.number(lastProbability);
  }
}
