package org.tenor.posterior;

import java.util.List;
import java.util.Optional;

/** Where a run is saved as it goes, and from where it resumes. By default, nowhere. */
public interface Journal {
  /** Keeps nothing. */
  Journal NONE = new Journal() {};

  /** The modes, if an earlier search saved them. */
  default Optional<List<Mode>> modes() {
    return Optional.empty();
  }

  /** Saves the modes. */
  default void saveModes(List<Mode> modes) {}

  /** What a chain had given under the kernels of another release, whose state is of no use. */
  default Optional<ChainOutput> inherited(int number) {
    return Optional.empty();
  }

  /** Returns each new chain to its last checkpoint, if it has one. */
  default void restore(List<PosteriorChain> chains) {}

  /** Saves a chain, numbered from zero, that stands still. Chains may be saved at once. */
  default void checkpoint(int number, PosteriorChain chain, boolean finished) {}
}
