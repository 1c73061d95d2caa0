package org.tenor.report;

import static org.tenor.report.Prose.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.math.Quantiles;
import org.tenor.model.Scenario;
import org.tenor.run.Run;

/** A run in a few sentences, for a reader who will go no further. */
public final class Gist {

  private static final int DRAWS = 200;

  private Gist() {}

  /**
   * The latest yield and its parts, what has changed, and where the short rate is expected to go.
   */
  private static List<String> of(Run run) {
    List<String> sentences = new ArrayList<>();
    Optional<Premia.Row> latest = latest(run);
    latest.ifPresent(row -> sentences.add(level(row)));
    List<Changes.Row> changes = run.rows(Changes.SCHEMA);
    if (!changes.isEmpty()) {
      sentences.add(change(changes));
    }
    yearAhead(run)
        .ifPresent(
            row ->
                sentences.add(
                    Text.format(
                        "In %s the short rate is expected at %s, where the forward rate is %s%s.",
                        row.horizon(),
                        percent(row.expected()),
                        percent(row.forward()),
                        Double.isNaN(row.q5())
                            ? ""
                            : "; nine outcomes in ten lie between "
                                + percent(row.q5())
                                + " and "
                                + percent(row.q95()))));
    return sentences;
  }

  static Optional<Policy.Row> yearAhead(Run run) {
    return run.rows(Policy.SCHEMA).stream()
        .min(Comparator.comparingDouble(row -> Math.abs(row.horizon().end().years() - 1)));
  }

  /**
   * The short rate that a posterior expects in ten years. Near a unit root that says what the
   * long-run rate cannot.
   */
  public static Optional<String> inTenYears(Result result) {
    if (result.account().estimate().isPresent()) {
      return Optional.empty();
    }
    Ensemble draws =
        new Ensemble(result.problem(), Optional.empty(), result.account().atHand(DRAWS));
    double[] rates = Policy.expected(draws, Term.parseLength("10y"));
    return Optional.of(
        Text.format(
            "The short rate is expected at %s in ten years, and that expectation lies between %s and %s with 90%% probability.",
            percent(StatUtils.mean(rates)),
            percent(Quantiles.of(rates, 0.05)),
            percent(Quantiles.of(rates, 0.95))));
  }

  /** The gist, and how far to trust it. */
  static Html opening(Run run) {
    List<String> sentences = of(run);
    inTenYears(run.result()).ifPresent(sentences::add);
    int findings = ModelFit.in(run).map(verdict -> verdict.findings().size()).orElse(0);
    sentences.add(
        !run.result().converged()
            ? "The estimation did not finish its work, so do not quote these figures."
            : Text.format(
                "The model misses a yield by %s bp on a typical date%s.",
                Figures.fixed(run.result().account().rmseBp(), 1),
                findings == 0
                    ? ""
                    : ", and the data are at odds with it or leave it loose in the "
                        + (findings == 1 ? "way" : "ways")
                        + " listed under Estimation"));
    return Html.opening(sentences);
  }

  private static Optional<Premia.Row> latest(Run run) {
    List<Premia.Row> rows = run.rows(Premia.SCHEMA);
    Result result = run.result();
    if (Ensemble.isExplosive(result)) {
      return Optional.empty();
    }
    try {
      Optional<Scenario> estimate = result.account().estimate();
      List<Premia.Row> last =
          !rows.isEmpty()
              ? Premia.latest(rows)
              : Premia.latest(
                  new Ensemble(
                      result.problem(),
                      estimate,
                      estimate.isPresent() ? List.of() : result.account().atHand(DRAWS)),
                  List.of(Term.leading(Term.maturitiesOf(result.problem().panel()))),
                  Job.quiet(result.seed()));
      return last.stream()
          .min(Comparator.comparingDouble(row -> Math.abs(row.maturity().end().years() - 10)));
    } catch (InputException noFiniteRate) {
      return Optional.empty();
    }
  }

  private static String level(Premia.Row row) {
    Split split = Split.of(row);
    return Text.format(
        "On %s the %s was %s, which the model splits into %s.%s",
        Figures.date(row.date()),
        row.maturity().describe(),
        percent(split.whole()),
        split.partsOfLevel(),
        Double.isNaN(row.premiumQ5())
            ? ""
            : Text.format(
                " Within this model, the premium's 90%% band is %s to %s.",
                percent(row.premiumQ5()), percent(row.premiumQ95())));
  }

  private static String change(List<Changes.Row> changes) {
    Term term = Term.leading(Grids.by(changes, Changes.Row::maturity).keySet());
    Split split = Split.of(changes, term);
    return Text.format(
        "The %s %s after %s. %s",
        term.describe(), split.move(), Figures.date(changes.get(0).from()), split.partsOfChange());
  }
}
