package org.tenor.mcmc;

/**
 * The timetable of a chain, apart from what the warm-up learns.
 *
 * @param warmup iterations of tuning, whose draws are not kept
 * @param thin iterations for each kept draw
 */
public record Schedule(int warmup, int thin) {
  /** Windows lengthen, and the last tenth is left for step sizes to settle on the final shape. */
  private static final double[] WINDOW_ENDS = {0.07, 0.18, 0.35, 0.6, 0.9};

  /** The iterations, warm-up included, that so many draws take. */
  public long iterationsFor(int draws) {
    return warmup + (long) draws * thin;
  }

  boolean endsWindow(long iterations) {
    for (double share : WINDOW_ENDS) {
      if (iterations == Math.round(share * warmup)) {
        return true;
      }
    }
    return false;
  }
}
