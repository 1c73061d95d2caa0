package org.tenor.analysis.compare;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Changes;

/**
 * What a run and its rivals say together of one term's premium.
 *
 * @param move the run's own change in the premium, with its band
 */
public record Consensus(Rivals.Row own, Changes.Row move, List<Rivals.Row> others) {
  /** A premium is little changed if no estimate has it move by more, in basis points. */
  private static final int SLIGHT_BP = 2;

  /** What can be said of the direction of the premium's change. */
  public enum Direction {
    ROSE,
    FELL,
    /** Every estimate has it all but unchanged. */
    FLAT,
    /** The run's own band holds zero. */
    UNCLEAR,
    /** A rival has it move the other way. */
    DISPUTED
  }

  /** That of a term which both tables hold. */
  public static Consensus of(Term term, List<Rivals.Row> rivals, List<Changes.Row> changes) {
    List<Rivals.Row> all = rivals.stream().filter(row -> row.maturity().equals(term)).toList();
    return new Consensus(
        all.get(0), Changes.find(changes, term, Changes.Part.PREMIUM), all.subList(1, all.size()));
  }

  /** As far as all the evidence goes. */
  public Direction direction() {
    long own = bp(move.mean());
    if (Math.abs(own) <= SLIGHT_BP
        && others.stream().allMatch(row -> Math.abs(bp(row.change())) <= SLIGHT_BP)) {
      return Direction.FLAT;
    }
    if (opposed() > 0) {
      return Direction.DISPUTED;
    }
    if (own > 0 && move.q5() > 0) {
      return Direction.ROSE;
    }
    return own < 0 && move.q95() < 0 ? Direction.FELL : Direction.UNCLEAR;
  }

  /** The rivals in which the premium moved the other way, by a basis point that shows. */
  public long opposed() {
    return others.stream().filter(row -> bp(row.change()) * bp(move.mean()) < 0).count();
  }

  /** The rivals whose premium lies outside the run's band. */
  public long outside() {
    return others.stream()
        .filter(row -> row.premium() < own.q5() || row.premium() > own.q95())
        .count();
  }

  /** The range of the rivals' premia. */
  public DoubleSummaryStatistics levels() {
    return others.stream().mapToDouble(Rivals.Row::premium).summaryStatistics();
  }

  /** The range of their changes. */
  public DoubleSummaryStatistics changes() {
    return others.stream().mapToDouble(Rivals.Row::change).summaryStatistics();
  }

  /** Whether the run's band, or a rival, leaves it open that the premium has the other sign. */
  public boolean signIsOpen() {
    return Math.min(own.q5(), levels().getMin()) < 0 && Math.max(own.q95(), levels().getMax()) > 0;
  }

  private static long bp(double points) {
    return (long) Math.rint(100 * points);
  }
}
