package org.tenor.analysis.compare;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tenor.analysis.Comparison;
import org.tenor.analysis.Comparison.Entry;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.PricingErrors;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Job;
import org.tenor.base.Schema;
import org.tenor.data.Maturity;
import org.tenor.estimate.Result;

/** Makes the API's {@link Comparison}. */
public final class Comparisons {
  /** {@code compare_fit.csv}. */
  public static final Schema<Errors> FIT = new Schema<>("compare_fit", Errors.class);

  /** {@code compare_premia.csv}. */
  public static final Schema<Premium> PREMIA = new Schema<>("compare_premia", Premium.class);

  private static final Maturity USUAL_MATURITY = Maturity.ofYears(10);

  /** One run's pricing errors at one maturity. */
  public record Errors(String run, Maturity maturity, double meanBp, double rmseBp) {}

  /** One run's premium at one date. Only a posterior's has a band. */
  public record Premium(
      String run,
      LocalDate date,
      Term maturity,
      double premium,
      double premiumQ5,
      double premiumQ95) {}

  private Comparisons() {}

  /**
   * Compares. With no terms, the premia are of ten years, or the longest that all runs reach.
   *
   * @param doubts the runs' own warnings
   */
  public static Comparison of(List<Entry> entries, List<Term> named, List<String> doubts, Job job) {
    Ranking ranking = new Ranking(entries, job);
    List<Term> terms =
        named.isEmpty() ? List.of(usualTerm(entries)) : named.stream().distinct().toList();
    List<String> warnings = new ArrayList<>(ranking.warnings);
    warnings.addAll(doubts);
    List<Errors> errors = new ArrayList<>();
    List<Premium> premia = new ArrayList<>();
    for (Entry entry : entries) {
      String run = entry.name();
      Result result = entry.result();
      for (PricingErrors e : PricingErrors.of(result)) {
        errors.add(new Errors(run, e.maturity(), e.meanBp(), e.rmseBp()));
      }
      boolean sampled = result.account().draws().isPresent();
      Ensemble ensemble = sampled ? Ensemble.of(result, job) : Ensemble.of(result, 0, job);
      if (Ensemble.isExplosive(result)) {
        warnings.add(run + " is explosive, so it has no premia.");
        continue;
      }
      for (Premia.Row p : Premia.of(ensemble, terms, job)) {
        premia.add(
            new Premium(run, p.date(), p.maturity(), p.premium(), p.premiumQ5(), p.premiumQ95()));
      }
    }
    return new Comparison(
        List.copyOf(entries),
        Estimates.SCHEMA.table(Estimates.of(entries, ranking)),
        Ranking.RUNS.table(entries.stream().map(ranking::standing).toList()),
        Ranking.TESTS.table(ranking.tests),
        FIT.table(errors),
        PREMIA.table(premia),
        List.copyOf(ranking.findings),
        warnings);
  }

  private static Term usualTerm(List<Entry> entries) {
    return Term.of(
        entries.stream()
            .map(entry -> entry.result().problem().panel().maturities())
            .map(all -> all.get(all.size() - 1))
            .filter(longest -> longest.years() >= 1 && longest.compareTo(USUAL_MATURITY) < 0)
            .min(Comparator.naturalOrder())
            .orElse(USUAL_MATURITY));
  }
}
