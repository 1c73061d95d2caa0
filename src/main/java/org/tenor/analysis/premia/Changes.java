package org.tenor.analysis.premia;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.model.Scenario;

/**
 * What has moved between two dates, and why. Each draw's change is taken before any summary: the
 * doubt about the level of expectations is shared by both dates, and mostly cancels.
 */
public final class Changes {
  /** {@code changes.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("changes", Row.class);

  /** The observed change, and the three parts that add up to it. */
  public enum Part {
    OBSERVED,
    EXPECTED,
    PREMIUM,
    RESIDUAL;

    /** Reads a part as tables write it. */
    public static Part parse(String text) {
      return valueOf(text.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
      return Text.word(this);
    }

    /** Its share of a change in {@link Premia#split}, for the term at a place. */
    double of(double[] move, int term, double observed) {
      int terms = move.length / 3;
      return switch (this) {
        case OBSERVED -> observed;
        case EXPECTED -> move[2 * terms + term];
        case PREMIUM -> move[term];
        case RESIDUAL -> observed - move[terms + term];
      };
    }

    private double of(Premia.Row row) {
      return switch (this) {
        case OBSERVED -> row.observed();
        case EXPECTED -> row.expected();
        case PREMIUM -> row.premium();
        case RESIDUAL -> row.residual();
      };
    }
  }

  /** One part of one term's change, in percentage points. */
  public record Row(
      LocalDate from,
      LocalDate to,
      Term maturity,
      Part part,
      double mean,
      double q5,
      double q95,
      double probabilityUp) {}

  private Changes() {}

  /** The last date with yields that is no later than the given one, or a refusal. */
  public static LocalDate start(YieldPanel panel, LocalDate since) {
    int place = panel.lastOnOrBefore(since);
    if (place < 0 || place == panel.size() - 1) {
      throw new InputException(
          "--since %s: the yields run from %s to %s, and it must lie within them, before the last",
          since, panel.dates().get(0), panel.dates().get(panel.size() - 1));
    }
    while (!panel.isObserved(place)) {
      place--;
    }
    return panel.dates().get(place);
  }

  /** The changes from one of the premia's dates to their last. The means are their differences. */
  public static List<Row> of(Ensemble ensemble, List<Premia.Row> premia, LocalDate from, Job job) {
    List<Premia.Row> before = premia.stream().filter(row -> row.date().equals(from)).toList();
    List<Premia.Row> after = Premia.latest(premia);
    List<double[]> moves =
        moves(ensemble, after.stream().map(Premia.Row::maturity).toList(), from, job);
    int n = after.size();
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      int term = k;
      double observed =
          Math.rint(1e12 * (after.get(k).observed() - before.get(k).observed())) / 1e12;
      for (Part part : Part.values()) {
        double mean =
            part == Part.OBSERVED ? observed : part.of(after.get(k)) - part.of(before.get(k));
        double[] draws =
            part == Part.OBSERVED
                ? new double[] {observed}
                : moves.size() < PathBands.FEWEST_FOR_BANDS
                    ? new double[0]
                    : moves.stream().mapToDouble(move -> part.of(move, term, observed)).toArray();
        double up =
            Arrays.stream(draws)
                .map(change -> Math.max(0, Math.signum(change)))
                .average()
                .orElse(Double.NaN);
        rows.add(
            new Row(
                from,
                after.get(k).date(),
                after.get(k).maturity(),
                part,
                mean,
                Quantiles.of(draws, 0.05),
                Quantiles.of(draws, 0.95),
                up));
      }
    }
    return rows;
  }

  /** One part of one term's change, among the rows that hold it. */
  public static Row find(List<Row> rows, Term term, Part part) {
    return rows.stream()
        .filter(row -> row.maturity.equals(term) && row.part == part)
        .findFirst()
        .orElseThrow();
  }

  /** Each draw's change in {@link Premia#split}, where that is finite. */
  private static List<double[]> moves(
      Ensemble ensemble, List<Term> terms, LocalDate from, Job job) {
    Rates rates = new Rates(terms);
    int first = ensemble.panel().lastOnOrBefore(from);
    return job
        .map(
            ensemble.draws().size(),
            s -> {
              Scenario draw = ensemble.draws().get(s);
              UnaryOperator<double[]> split = Premia.split(ensemble.curve(draw), rates);
              return Dense.plus(
                  split.apply(draw.path()[draw.path().length - 1]),
                  -1,
                  split.apply(draw.path()[first]));
            })
        .stream()
        .filter(move -> Double.isFinite(StatUtils.sum(move)))
        .toList();
  }
}
