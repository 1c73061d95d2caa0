package org.tenor.diagnostics;

import java.util.List;

/**
 * How well the chains of one variable mix: the rank-normalised split R-hat and the bulk and tail
 * effective sample sizes of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), section 4.
 *
 * @param status whether the three figures exist; they are NaN if not
 * @param chains how many chains were compared, copies left out
 * @param length the draws used of each: the last ones, as many as the shortest chain has
 * @param frozen the chains, numbered from 1, that never move although the variable is not fixed
 * @param copies the chains that repeat an earlier one draw for draw
 */
public record Mixing(
    double rhat,
    double essBulk,
    double essTail,
    Status status,
    int chains,
    int length,
    List<Integer> frozen,
    List<Integer> copies) {

  /** R-hat must stay under this. */
  public static final double RHAT_LIMIT = 1.01;

  /** Both effective sample sizes must exceed this. */
  public static final double LEAST_ESS = 400;

  /** Whether a variable's mixing could be measured. */
  public enum Status {
    /** It could. */
    MEASURED,
    /** Every draw is the same number, as for a fixed parameter. */
    CONSTANT,
    /** Every draw is NaN, or the same infinity: the model does not define the quantity. */
    UNDEFINED,
    /** Some draws are NaN or infinite. */
    NOT_FINITE,
    /** A chain has fewer than four draws. */
    TOO_SHORT
  }

  /** Copies the lists. */
  public Mixing {
    frozen = List.copyOf(frozen);
    copies = List.copyOf(copies);
  }

  /** Measures draws laid out as {@code [chain][draw]}. */
  public static Mixing of(double[][] chains) {
    Screening screening = Screening.of(chains);
    return screening.status() == Status.MEASURED
        ? of(screening, screening.ranked())
        : of(screening, Double.NaN, Double.NaN, Double.NaN);
  }

  static Mixing of(Screening screening, RankedDraws ranked) {
    HalfChains bulk = ranked.bulk();
    // A variable of two values can have constant distances or tails, whose figures are then NaN.
    double rhat = bulk.rhat();
    double folded = ranked.folded().rhat();
    double lower = ranked.tail(0.05).effectiveSize();
    double upper = ranked.tail(0.95).effectiveSize();
    double tail = Double.isNaN(lower) || upper < lower ? upper : lower;
    return of(screening, folded > rhat ? folded : rhat, bulk.effectiveSize(), tail);
  }

  static Mixing of(Screening screening, double rhat, double essBulk, double essTail) {
    return new Mixing(
        rhat,
        essBulk,
        essTail,
        screening.status(),
        screening.chains().size(),
        screening.length(),
        screening.frozen(),
        screening.copies());
  }

  /** The smaller of the two effective sample sizes. */
  public double leastEss() {
    return essTail < essBulk ? essTail : essBulk;
  }

  /** Whether a parameter with these figures meets the rule. A fixed one does. */
  public boolean passes() {
    return status == Status.CONSTANT
        || status == Status.UNDEFINED
        || (rhat < RHAT_LIMIT && leastEss() > LEAST_ESS && frozen.isEmpty() && copies.isEmpty());
  }
}
