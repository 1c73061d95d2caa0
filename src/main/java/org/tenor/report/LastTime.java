package org.tenor.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.run.Run;

/** A brief beside what the earlier one said: how much is new yields, and how much is revision. */
final class LastTime {
  /** By term, the earlier brief's last premium. */
  private final Map<Term, Premia.Row> said = new LinkedHashMap<>();

  private final List<Premia.Row> now;
  private final Map<Term, List<Revisions.Row>> revisions;

  /** From one brief's premium to the next one's, in percent, which add up as they are printed. */
  record Steps(double said, double news, double revision, double now) {
    /** {@code revised} is by how much the later brief changes the earlier one's last figure. */
    static Steps of(double said, double revised, double now) {
      double news = Split.rounded(now - (said + revised));
      return new Steps(
          said, news, Split.rounded(Split.rounded(now) - Split.rounded(said) - news), now);
    }
  }

  LastTime(Run run, List<Premia.Row> earlier) {
    Premia.latest(earlier).forEach(row -> said.put(row.maturity(), row));
    revisions = Grids.by(run.rows(Revisions.SCHEMA), Revisions.Row::maturity);
    now =
        Premia.latest(run.rows(Premia.SCHEMA)).stream()
            .filter(row -> revisions.containsKey(row.maturity()))
            .toList();
  }

  /** What was said of the leading term and what became of it; empty with no earlier brief. */
  Optional<String> summary() {
    return leading()
        .map(
            row -> {
              Steps steps = steps(row);
              return Text.format(
                  "The last brief put the %s premium at %s on %s. Of the %s from there to %s, new yields account for %s and the revision of the estimate for %s.",
                  Prose.length(row.maturity()),
                  Prose.percent(steps.said),
                  Prose.day(saidOf(row).date()),
                  Prose.bp(steps.news + steps.revision),
                  Prose.percent(steps.now),
                  Prose.bp(steps.news),
                  Prose.bp(steps.revision));
            });
  }

  /** The same for some terms, and how the premium's history was revised. */
  Html section(List<Term> terms) {
    Table table =
        new Table(
            "last time", "premium", "last brief, %", "new yields, bp", "revision, bp", "now, %");
    for (Premia.Row row : now) {
      if (terms.contains(row.maturity())) {
        Steps steps = steps(row);
        table.add(
            Prose.length(row.maturity()),
            Figures.fixed(steps.said, 2),
            Figures.signedBp(steps.news),
            Figures.signedBp(steps.revision),
            Figures.fixed(steps.now, 2));
      }
    }
    return Html.join(Html.table(table), leading().map(this::history).orElse(Html.EMPTY));
  }

  private Html history(Premia.Row row) {
    List<Revisions.Row> past = pastOf(row);
    double noise = past.get(past.size() - 1).noise();
    return Html.aside(
        Text.format(
            "A revision is what estimating the model again does to the last brief's own figure. Over its whole history the %s premium is revised by %.0f bp in root mean square. The estimate is made by simulation, which alone can revise it by up to %.0f bp.",
            Prose.length(row.maturity()),
            100 * Grids.rootMeanSquare(past, Revisions.Row::revision),
            Math.ceil(100 * noise)));
  }

  private Optional<Premia.Row> leading() {
    return now.stream()
        .filter(row -> row.maturity().equals(Term.leading(revisions.keySet())))
        .findFirst();
  }

  /** An unfinished month's date has gone from the later sample, so the one before it stands in. */
  private Steps steps(Premia.Row row) {
    List<Revisions.Row> past = pastOf(row);
    return Steps.of(saidOf(row).premium(), past.get(past.size() - 1).revision(), row.premium());
  }

  private Premia.Row saidOf(Premia.Row row) {
    return Objects.requireNonNull(said.get(row.maturity()));
  }

  private List<Revisions.Row> pastOf(Premia.Row row) {
    return Objects.requireNonNull(revisions.get(row.maturity()));
  }
}
