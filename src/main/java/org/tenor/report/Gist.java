package org.tenor.report;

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
  /** In percent: a reader who adds the parts up would wonder at a larger one. */
  private static final double NOTABLE_GAP = 0.1;

  private static final int DRAWS = 200;

  private Gist() {}

  /**
   * The latest yield and its parts, what has changed, and where the short rate is expected to go.
   */
  public static List<String> of(Run run) {
    List<String> sentences = new ArrayList<>();
    Optional<Premia.Row> latest = latest(run);
    latest.ifPresent(row -> sentences.add(level(row)));
    List<Changes.Row> changes = run.rows(Changes.SCHEMA);
    if (!changes.isEmpty()) {
      sentences.add(change(changes));
    }
    run.rows(Policy.SCHEMA).stream()
        .min(Comparator.comparingDouble(row -> Math.abs(row.horizon().end().years() - 1)))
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
                        + " listed below"));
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
    return Text.format(
        "On %s the %s was %s: the model puts %s down to expected short rates and %s to a term premium%s.%s",
        Figures.date(row.date()),
        row.maturity().describe(),
        percent(Double.isNaN(row.observed()) ? row.fitted() : row.observed()),
        percent(row.expected()),
        percent(row.premium()),
        Double.isNaN(row.premiumQ5())
            ? ""
            : ", which lies between "
                + percent(row.premiumQ5())
                + " and "
                + percent(row.premiumQ95())
                + " with 90% probability",
        missed(row));
  }

  private static String missed(Premia.Row row) {
    double gap = row.observed() - row.fitted();
    return Math.abs(gap) > NOTABLE_GAP
        ? Text.format(" Their sum misses that yield by %.0f bp.", 100 * Math.abs(gap))
        : "";
  }

  private static String change(List<Changes.Row> changes) {
    Term term = Term.leading(Grids.by(changes, Changes.Row::maturity).keySet());
    Changes.Row premium = Changes.find(changes, term, Changes.Part.PREMIUM);
    double expected = Changes.find(changes, term, Changes.Part.EXPECTED).mean();
    double observed = Changes.find(changes, term, Changes.Part.OBSERVED).mean();
    double whole = Double.isNaN(observed) ? expected + premium.mean() : observed;
    return Text.format(
        "Since %s it has %s by %s bp, with %s bp from expectations and %s bp from the premium%s.",
        Figures.date(premium.from()),
        whole < 0 ? "fallen" : "risen",
        Figures.fixed(100 * Math.abs(whole), 0),
        Figures.minus(Figures.signedBp(expected)),
        Figures.minus(Figures.signedBp(premium.mean())),
        Double.isNaN(premium.probabilityUp())
            ? ""
            : "; the chance that the premium rose is "
                + Figures.chance(premium.probabilityUp())
                    .replace("<", "under ")
                    .replace(">", "over "));
  }

  private static String percent(double rate) {
    return Figures.minus(Figures.fixed(rate, 2)) + "%";
  }
}
