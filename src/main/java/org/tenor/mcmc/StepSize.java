package org.tenor.mcmc;

/** A scale that the warm-up tunes to an acceptance rate, by Robbins and Monro's recursion. */
public final class StepSize implements Archive.Part {
  /** So that a warm-up of rejections leaves a step that can still move. */
  private static final double SMALLEST = 1e-6;

  /** The gain stops falling, so that the step can follow a proposal that is refitted. */
  private static final double LEAST_GAIN = 0.03;

  private final double wantedRate;
  private final double largest;
  private double value;
  private long updates;

  /** Starts at {@code first}, and never exceeds {@code largest}. */
  public StepSize(double first, double largest, double wantedRate) {
    this.value = Math.min(first, largest);
    this.largest = largest;
    this.wantedRate = wantedRate;
  }

  /** The current scale. */
  public double value() {
    return value;
  }

  /** Grows after a likely proposal, and shrinks after an unlikely one. */
  public void adapt(double probability) {
    double gain = Math.max(LEAST_GAIN, 1 / Math.sqrt(4.0 + updates++));
    value *= Math.exp(gain * (probability - wantedRate));
    value = Math.max(SMALLEST, Math.min(largest, value));
  }

  @Override
  public void archive(Archive archive) {
    value = archive.number(value);
    updates = archive.count(updates);
  }
}
