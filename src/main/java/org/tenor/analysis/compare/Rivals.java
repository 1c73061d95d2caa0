package org.tenor.analysis.compare;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Anchors;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.defaults.Tenors;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.math.Quantiles;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.physical.RiskPrior;
import org.tenor.posterior.Laplace;
import org.tenor.prior.Priors;

/**
 * The latest premium under the other choices that a sceptic would ask for. Each differs from the
 * run in just what its name says. Their posteriors are Laplace's approximations, so that all take a
 * few seconds.
 */
public final class Rivals {
  /** {@code robustness.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("robustness", Row.class);

  /** The variant that is the run itself. */
  public static final String OWN = "recommended";

  /** The variant that drops every anchor. */
  public static final String UNANCHORED = "no anchor";

  /** The variant that is our estimate by the method of Adrian, Crump and Moench (2013). */
  public static final String ACM = "ACM";

  /** The variant whose prior does not hold the level near a random walk. */
  public static final String WIDE = "wide prior";

  /** The variant that is a classical fit, with its dynamics corrected for bias. */
  public static final String CORRECTED = "bias-corrected fit";

  private static final long STREAM = -122;
  private static final int DRAWS = 200;
  private static final int REPLICATES = 40;
  private static final int FEWEST_YEARS = 8;
  private static final double MOST_GAPS = 0.02;

  /**
   * The data reject a rival that misses the yields by twice as much as the run, and by this more.
   */
  private static final double HARMLESS_MISS_BP = 5;

  /** A band has exploded if it is wider than this, in percent, and several times the run's. */
  private static final double WIDEST_BAND = 6;

  private static final double MOST_WIDENING = 2;

  /** One variant's premium on the last date, and its change since the earlier one, in percent. */
  public record Row(
      String variant, Term maturity, double premium, double q5, double q95, double change) {}

  /** A rival that is not shown, and why, in words that follow "it". */
  public record LeftOut(String variant, String cause) {}

  /** The run's own rows and then each sound rival's, and the rivals that are not sound. */
  public record Field(List<Row> rows, List<LeftOut> leftOut) {}

  private record Rival(String name, Function<Job, Ensemble> estimate) {}

  private final Result result;
  private final PanelModel problem;
  private final List<Rival> rivals = new ArrayList<>();

  /** The rivals of a result, among them one for each of the years in which a sample may start. */
  public Rivals(Result result, List<Integer> starts) {
    this.result = result;
    this.problem = result.problem();
    Model model = problem.model();
    Variation own = Variation.of(problem).without(model.extras().notNormal());
    starts.forEach(year -> ofDynamics("from " + year, own.from(year)));
    if (!Anchors.names(model).isEmpty()) {
      ofDynamics(UNANCHORED, own.unanchored());
    }
    if (model.options().has(RiskPrior.OPTION)) {
      otherPrior(WIDE, own, RiskPrior.Kind.FLAT);
      otherPrior("small prices of risk", own, RiskPrior.Kind.SHRINK);
    }
    if (own.isBounded()) {
      anew("no lower bound", own.unbounded());
    }
    for (int factors : new int[] {model.factors() - 1, model.factors() + 1}) {
      // Under a bound, the search for other factors would take as long as the run.
      if (!own.isBounded() && factors > 1 && factors < problem.panel().maturities().size()) {
        anew(factors + " factors", own.with(Model.FACTORS, factors));
      }
    }
    if (model.factors() >= 3) {
      fit(ACM, "acm", Options.NONE);
      fit(CORRECTED, "jsz", Options.NONE.with("bias", "analytic"));
    }
  }

  /** The years a quarter and half of the way through a sample, where enough of it follows them. */
  public static List<Integer> starts(YieldPanel panel) {
    int first = panel.dates().get(0).getYear();
    int last = panel.dates().get(panel.size() - 1).getYear();
    return Stream.of(first + (last - first) / 4, first + (last - first) / 2)
        .filter(start -> start > first && last - start >= FEWEST_YEARS)
        .distinct()
        .toList();
  }

  /** Whether the rivals of a problem estimate its dynamics again, and keep its pricing. */
  public static boolean keepPricing(PanelModel problem) {
    return Variation.of(problem).isBounded() || problem.states() > problem.model().factors();
  }

  /** Estimates them all, for the terms of the run's own premia. */
  public Field against(List<Premia.Row> premia, LocalDate since, Job job) {
    List<Row> own = rows(OWN, premia, since);
    double missBp = missBp(Ensemble.of(result, DRAWS, job));
    List<Field> each =
        job.map(
            rivals.size(),
            k -> {
              Job single = new Job(Rng.derive(job.seed(), STREAM, k), 1, Listener.SILENT);
              Field one = judged(rivals.get(k), own, missBp, since, single);
              job.listener().progress("rivals", k + 1, rivals.size());
              return one;
            });
    return new Field(
        Stream.concat(own.stream(), each.stream().flatMap(one -> one.rows.stream())).toList(),
        each.stream().flatMap(one -> one.leftOut.stream()).toList());
  }

  private static Field judged(
      Rival rival, List<Row> own, double ownMissBp, LocalDate since, Job job) {
    String cause;
    try {
      Ensemble ensemble = rival.estimate.apply(job);
      List<Term> terms = own.stream().map(Row::maturity).toList();
      List<Row> rows = rows(rival.name, Premia.of(ensemble, terms, job), since);
      double missBp = missBp(ensemble);
      if (!(missBp < ownMissBp + Math.max(ownMissBp, HARMLESS_MISS_BP))) {
        cause = Text.format("misses the yields by %.0f bp", missBp);
      } else if (explodes(rows, own)) {
        cause = "has expectations that run away";
      } else {
        return new Field(rows, List.of());
      }
    } catch (InputException refusal) {
      cause = "cannot be estimated on these yields";
    }
    return new Field(List.of(), List.of(new LeftOut(rival.name, cause)));
  }

  /** Whether a rival's figures are beyond belief, beside the run's own of the same terms. */
  static boolean explodes(List<Row> rival, List<Row> own) {
    double widest =
        own.stream().mapToDouble(row -> row.q95 - row.q5).filter(Double::isFinite).max().orElse(0);
    double reach = Math.max(WIDEST_BAND, MOST_WIDENING * widest);
    return IntStream.range(0, own.size())
        .anyMatch(
            k -> {
              Row row = rival.get(k);
              return row.q95 - row.q5 > reach
                  || !(Math.abs(row.premium - own.get(k).premium) < reach);
            });
  }

  /** That of a typical scenario: the median of a few. */
  private static double missBp(Ensemble ensemble) {
    PanelModel problem = ensemble.problem();
    List<Scenario> few = ensemble.estimate().map(List::of).orElse(ensemble.thinned(9).draws());
    return Quantiles.of(
        few.stream().mapToDouble(one -> problem.rmseBp(problem.fitted(one))).toArray(), 0.5);
  }

  private void otherPrior(String name, Variation own, RiskPrior.Kind kind) {
    if (own.options().get(RiskPrior.OPTION, kind) != kind) {
      ofDynamics(name, own.with(RiskPrior.OPTION, kind));
    }
  }

  /** A choice that bears on the expectations, and hardly on the cross-section. */
  private void ofDynamics(String name, Variation variation) {
    if (!keepPricing(problem)) {
      anew(name, variation);
      return;
    }
    rivals.add(
        new Rival(
            name,
            job -> {
              ModelPrior prior = prior(variation.withOriginalFactors(), variation.panel());
              double[] values =
                  prior.valuesFrom(result.account().prior(), result.centre().values());
              return ensemble(prior, Laplace.ofDynamics(prior, values, DRAWS, job));
            }));
  }

  private void anew(String name, Variation variation) {
    rivals.add(
        new Rival(
            name,
            job -> {
              ModelPrior prior = prior(variation.model(), variation.panel());
              return ensemble(prior, Laplace.draws(prior, DRAWS, job));
            }));
  }

  private static ModelPrior prior(Model model, YieldPanel panel) {
    model.requireIdentified(panel);
    return new ModelPrior(model.on(panel), Priors.NONE);
  }

  private static Ensemble ensemble(ModelPrior prior, List<Scenario> draws) {
    if (draws.size() < DRAWS / 2) {
      throw new InputException("its mode is at the edge of the stationary dynamics");
    }
    return new Ensemble(prior.problem(), Optional.empty(), draws);
  }

  private void fit(String name, String method, Options options) {
    rivals.add(
        new Rival(
            name,
            job -> {
              Fit fit =
                  Defaults.fit(
                      Estimators.named(method),
                      Model.named("gaussian"),
                      withFewGaps(problem.panel()),
                      options,
                      job,
                      Optional.empty());
              if (!fit.converged()) {
                throw new InputException("its search stopped early");
              }
              return Ensemble.of(fit, REPLICATES, job);
            }));
  }

  /** The regressions need whole curves. */
  private static YieldPanel withFewGaps(YieldPanel panel) {
    List<Maturity> whole =
        panel.maturities().stream()
            .filter(own -> Tenors.shareMissing(panel, own) <= MOST_GAPS)
            .toList();
    return whole.isEmpty() ? panel : panel.select(whole);
  }

  private static List<Row> rows(String variant, List<Premia.Row> premia, LocalDate since) {
    return Premia.latest(premia).stream()
        .map(
            now ->
                new Row(
                    variant,
                    now.maturity(),
                    now.premium(),
                    now.premiumQ5(),
                    now.premiumQ95(),
                    premia.stream()
                        .filter(
                            then ->
                                then.date().equals(since) && then.maturity().equals(now.maturity()))
                        .mapToDouble(then -> now.premium() - then.premium())
                        .findFirst()
                        .orElse(Double.NaN)))
        .toList();
  }
}
