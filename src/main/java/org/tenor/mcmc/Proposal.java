package org.tenor.mcmc;

import org.tenor.base.Rng;

/** Suggests where a block of coordinates might go next. */
public interface Proposal extends Archive.Part {
  /** Writes a candidate, and returns log q(from | to) − log q(to | from). */
  double propose(double[] from, double[] to, Rng rng);

  /** Hears, in the warm-up only, with what chance its last candidate was accepted. */
  default void adapt(double probability) {}

  @Override
  default void archive(Archive archive) {}
}
