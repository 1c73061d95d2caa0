package org.tenor.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Text;

/**
 * A yield, or its change, and its parts, in percent. Each is rounded to a basis point and the rest
 * takes up the rounding, so that they add up as they are printed.
 */
record Split(double whole, double expected, double premium) {
  Split {
    whole = rounded(whole);
    expected = rounded(expected);
    premium = rounded(premium);
  }

  /** The model's yield stands in for one that was not observed. */
  static Split of(Premia.Row row) {
    return new Split(
        Double.isNaN(row.observed()) ? row.fitted() : row.observed(),
        row.expected(),
        row.premium());
  }

  static Split of(List<Changes.Row> changes, Term term) {
    return of(part -> Changes.find(changes, term, part).mean());
  }

  static Split of(ToDoubleFunction<Changes.Part> change) {
    double observed = change.applyAsDouble(Changes.Part.OBSERVED);
    double expected = change.applyAsDouble(Changes.Part.EXPECTED);
    double premium = change.applyAsDouble(Changes.Part.PREMIUM);
    return new Split(Double.isNaN(observed) ? expected + premium : observed, expected, premium);
  }

  /** To a basis point, as {@link Figures#fixed} prints it. */
  static double rounded(double percent) {
    return Double.isFinite(percent) ? Double.parseDouble(Figures.fixed(percent, 2)) : percent;
  }

  /** What the model leaves unexplained. */
  double rest() {
    return rounded(whole - expected - premium);
  }

  /** As in "fell by 16 bp". */
  String move() {
    return whole == 0
        ? "was unchanged"
        : (whole < 0 ? "fell by " : "rose by ") + Figures.fixed(100 * Math.abs(whole), 0) + " bp";
  }

  /** The parts of a change, in a sentence. */
  String partsOfChange() {
    return Text.format(
        "Expected short rates account for %s and the term premium for %s%s.",
        Prose.bp(expected),
        Prose.bp(premium),
        rest() == 0 ? "" : ", which leaves " + Prose.bp(rest()) + " unexplained");
  }

  /** The parts of a level, as a clause. */
  String partsOfLevel() {
    return Text.format(
        "%s of expected short rates and a term premium of %s%s",
        Prose.percent(expected),
        Prose.percent(premium),
        rest() == 0 ? "" : ", with " + Prose.bp(rest()) + " unexplained");
  }
}
