package org.tenor.mcmc;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Rng;

/** Moves nothing: in the warm-up it watches a target, and refits a mixture after each window. */
public final class MixtureLearner implements Kernel {
  private static final int MOST_POINTS = 8000;

  private final Target target;
  private final Mixture mixture;
  private final List<double[]> points = new ArrayList<>();
  private long seen;
  private long stride = 1;

  /** Learns the target's shape into the mixture. */
  public MixtureLearner(Target target, Mixture mixture) {
    this.target = target;
    this.mixture = mixture;
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    if (!adapting) {
      points.clear();
    } else if (seen++ % stride == 0) {
      points.add(target.point().clone());
      if (points.size() == MOST_POINTS) {
        for (int s = 0; 2 * s < MOST_POINTS; s++) {
          points.set(s, points.get(2 * s));
        }
        points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
        stride *= 2;
      }
    }
  }

  /** The earliest fifth is passed over, as it still remembers the start. */
  @Override
  public void endWindow() {
    mixture.refit(points.subList(points.size() / 5, points.size()));
  }

  @Override
  public void archive(Archive archive) {
    mixture.archive(archive);
    seen = archive.count(seen);
    stride = archive.count(stride);
    for (long count = archive.count(points.size()); points.size() < count; ) {
      points.add(new double[target.point().length]);
    }
    points.forEach(archive::numbers);
  }
}
