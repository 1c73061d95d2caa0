package org.tenor.analysis.premia;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.math.Normal;

/** How an update has changed the premia of dates that the earlier run had too. */
public final class Revisions {
  /** {@code revisions.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("revisions", Row.class);

  /** A converged run's draws are worth this many independent ones at least. */
  private static final int EFFECTIVE_DRAWS = 400;

  /**
   * One premium, in percent.
   *
   * @param noise what a revision can come to from the choice of draws alone: two Monte Carlo errors
   *     of the gap between independent runs. It is zero for a fit
   */
  public record Row(
      LocalDate date, Term maturity, double before, double after, double revision, double noise) {}

  private Revisions() {}

  /** A row for each term at each date that both have; {@code later} made the second. */
  public static List<Row> of(List<Premia.Row> before, List<Premia.Row> after, Ensemble later) {
    Map<LocalDate, List<Premia.Row>> known =
        before.stream().collect(Collectors.groupingBy(Premia.Row::date));
    double errors =
        later.estimate().isPresent()
            ? 0
            : 2 * Math.sqrt(2.0 / Math.min(EFFECTIVE_DRAWS, later.draws().size()));
    List<Row> rows = new ArrayList<>();
    for (Premia.Row now : after) {
      double sd = (now.premiumQ95() - now.premiumQ5()) / (2 * Normal.quantile(0.95));
      for (Premia.Row then : known.getOrDefault(now.date(), List.of())) {
        if (then.maturity().equals(now.maturity())) {
          rows.add(
              new Row(
                  now.date(),
                  now.maturity(),
                  then.premium(),
                  now.premium(),
                  now.premium() - then.premium(),
                  errors == 0 ? 0 : errors * sd));
        }
      }
    }
    return rows;
  }

  /** The revisions of the leading term, in a sentence or two. */
  public static String describe(List<Row> rows) {
    Term term = Term.leading(rows.stream().map(Row::maturity).distinct().toList());
    List<Row> own = rows.stream().filter(row -> row.maturity.equals(term)).toList();
    Row last = own.get(own.size() - 1);
    Row largest = Collections.max(own, Comparator.comparingDouble(row -> Math.abs(row.revision)));
    return Text.format(
            "This run revises the %s premium of %s from %.2f%% to %.2f%%, and no past one by more than %.0f bp.",
            term, last.date, last.before, last.after, Math.ceil(100 * Math.abs(largest.revision)))
        + (last.noise > 0
            ? Text.format(
                " Up to %.0f bp can come from the choice of draws alone.",
                Math.ceil(100 * last.noise))
            : "");
  }
}
