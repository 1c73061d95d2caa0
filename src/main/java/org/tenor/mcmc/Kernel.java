package org.tenor.mcmc;

import java.util.List;
import org.tenor.base.Rng;

/** A move of one chain's state that leaves the target invariant. It owns its tuning and counts. */
public interface Kernel extends Archive.Part {
  /** Moves once. It may tune itself only while {@code adapting}. */
  void step(Rng rng, boolean adapting);

  /** A window of the warm-up has ended: the time to refit to what it showed. */
  default void endWindow() {}

  /** The accept rules that it uses, for their counts. The chain saves them. */
  default List<Metropolis> rules() {
    return List.of();
  }

  @Override
  default void archive(Archive archive) {}
}
