package org.tenor.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Changes.Part;
import org.tenor.analysis.premia.Changes.Row;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.Table;
import org.tenor.report.Chart.Size;

/** What has moved since an earlier date, and why. */
public final class ChangeSection {
  private ChangeSection() {}

  /** A row for each term, in basis points. */
  public static Table table(List<Row> changes) {
    return table(changes, "premium rose", premium -> Figures.chance(premium.probabilityUp()));
  }

  /** The same, with a last column that judges each premium's change. */
  static Table table(List<Row> changes, String heading, Function<Row, String> verdict) {
    Table table =
        new Table(
            "changes", "maturity", "yield", "expectations", "premium", "unexplained", heading);
    for (Term term : Grids.by(changes, Row::maturity).keySet()) {
      Row premium = Changes.find(changes, term, Part.PREMIUM);
      Split split = Split.of(changes, term);
      boolean observed = !Double.isNaN(Changes.find(changes, term, Part.OBSERVED).mean());
      table.add(
          term,
          observed ? Figures.signedBp(split.whole()) : "",
          withBand(Changes.find(changes, term, Part.EXPECTED)),
          withBand(premium),
          observed ? Figures.signedBp(split.rest()) : "",
          verdict.apply(premium));
    }
    return table;
  }

  static Html of(List<Row> changes) {
    if (changes.isEmpty()) {
      return Html.EMPTY;
    }
    return Html.join(
        chart(changes, Size.WIDE).draw(),
        Html.table(table(changes)),
        Html.aside(
            "Basis points, with 90% bands. Each draw's own change is taken, so a change is known far better than a level."
                + " The last column is the chance that the premium rose, if this model is right."));
  }

  static Html revisions(List<Revisions.Row> rows) {
    if (rows.isEmpty()) {
      return Html.EMPTY;
    }
    Map<Term, List<Revisions.Row>> terms = Grids.by(rows, Revisions.Row::maturity);
    Term term = Term.leading(terms.keySet());
    List<Revisions.Row> own = terms.getOrDefault(term, List.of());
    double[] dates = Grids.dates(own, Revisions.Row::date);
    double[] noise = Grids.numbers(own, row -> row.noise() > 0 ? 100 * row.noise() : Double.NaN);
    return Html.join(
        Html.paragraph(Revisions.describe(rows)),
        Html.pairs(
            List.of(
                new Chart("The " + term + " premium, before and after", "percent a year", Size.HALF)
                    .overTime()
                    .line("before", Colour.ORANGE, dates, Grids.numbers(own, Revisions.Row::before))
                    .line("after", Colour.BLUE, dates, Grids.numbers(own, Revisions.Row::after))
                    .draw(),
                new Chart("Revision of the " + term + " premium", "basis points", Size.HALF)
                    .overTime()
                    .band(
                        "within Monte Carlo error",
                        Colour.GREY,
                        dates,
                        Grids.scaled(noise, -1),
                        noise)
                    .line(
                        "after less before",
                        Colour.BLUE,
                        dates,
                        Grids.numbers(own, row -> 100 * row.revision()))
                    .draw())));
  }

  static Chart chart(List<Row> changes, Size size) {
    List<String> names = changes.stream().map(row -> row.maturity().name()).distinct().toList();
    Map<Part, List<Row>> parts = Grids.by(changes, Row::part);
    Function<Part, double[]> bp =
        part -> Grids.numbers(parts.getOrDefault(part, List.of()), row -> 100 * row.mean());
    int last = names.size() - 1;
    return new Chart("Change since " + Figures.date(changes.get(0).from()), "basis points", size)
        .categories(names)
        .bars(
            "expectations",
            Colour.GREEN,
            Grids.even(-0.19, last - 0.19, names.size()),
            bp.apply(Part.EXPECTED),
            0.34)
        .bars(
            "premium",
            Colour.BLUE,
            Grids.even(0.19, last + 0.19, names.size()),
            bp.apply(Part.PREMIUM),
            0.34)
        .dots("observed", Colour.INK, Grids.even(0, last, names.size()), bp.apply(Part.OBSERVED));
  }

  private static String withBand(Row row) {
    return Figures.signedBp(row.mean(), row.q5(), row.q95());
  }
}
