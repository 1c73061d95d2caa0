package org.tenor.analysis.compare;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Anchors;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Option;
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
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Resolution;
import org.tenor.model.Scenario;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.LongRunView;
import org.tenor.observe.SurveyReadings;
import org.tenor.observe.Surveys;
import org.tenor.posterior.Laplace;
import org.tenor.prior.Priors;

/**
 * The latest premium under the other choices that a sceptic would ask for. They are Gaussian models
 * with persistent errors and no bound, and their posteriors are Laplace's approximations, so that
 * all take a few seconds.
 */
public final class Rivals {
  /** {@code robustness.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("robustness", Row.class);

  /** The variant that is the run itself. */
  public static final String OWN = "recommended";

  private static final long STREAM = -122;
  private static final int DRAWS = 200;
  private static final int REPLICATES = 40;
  private static final int FEWEST_YEARS = 8;
  private static final double MOST_GAPS = 0.02;
  private static final double WORST_FIT_BP = 15;

  /** One variant's premium on the last date, and its change since the earlier one, in percent. */
  public record Row(
      String variant, Term maturity, double premium, double q5, double q95, double change) {}

  private final PanelModel problem;
  private final Map<String, Function<Job, Ensemble>> variants = new LinkedHashMap<>();

  /** The rivals of a problem's model. */
  public Rivals(PanelModel problem) {
    this.problem = problem;
    YieldPanel panel = problem.panel();
    // Further states would make each rival as slow as the run.
    Options own =
        problem
            .model()
            .options()
            .only(
                Stream.of(
                        new Surveys().options(),
                        new LongRunView().options(),
                        new RiskPrior().options())
                    .<Option<?>>flatMap(List::stream)
                    .toList());
    Options bare = Options.NONE.with(Model.NAME, "gaussian");
    Options base = bare.with(own);
    Options usable =
        problem.readings(SurveyReadings.class).map(surveys -> surveys.ofRates(base)).orElse(base);
    if (!problem.model().family().name().equals("gaussian")
        || problem.states() > problem.model().factors()) {
      posterior(
          problem.states() > problem.model().factors() ? "three factors alone" : "no lower bound",
          usable,
          panel);
    }
    int first = panel.dates().get(0).getYear();
    int years = panel.dates().get(panel.size() - 1).getYear() - first;
    for (int start : new int[] {first + years / 4, first + years / 2}) {
      if (start > first && first + years - start >= FEWEST_YEARS) {
        posterior("from " + start, usable, panel.between(LocalDate.of(start, 1, 1), LocalDate.MAX));
      }
    }
    for (int factors : new int[] {2, 4}) {
      if (factors < panel.maturities().size()) {
        posterior(factors + " factors", usable.with(Model.FACTORS, factors), panel);
      }
    }

    if (!Anchors.names(problem.model()).isEmpty()) {
      posterior("no anchor", bare, panel);
    }
    posterior("wide prior", usable.with(RiskPrior.OPTION, RiskPrior.Kind.FLAT), panel);
    if (!RiskPrior.isAnchor(own)) {
      posterior("shrinkage alone", bare.with(RiskPrior.OPTION, RiskPrior.Kind.SHRINK), panel);
    }
    fit("ACM", "acm", Options.NONE);
    fit("bias-corrected fit", "jsz", Options.NONE.with("bias", "analytic"));
  }

  /**
   * The run's own rows, and then each rival's. A rival that the data do not allow is left out, with
   * a warning.
   */
  public List<Row> rows(
      List<Premia.Row> own, List<Term> terms, LocalDate since, Job job, Consumer<String> warning) {
    List<Row> rows =
        new ArrayList<>(
            rows(OWN, own.stream().filter(row -> terms.contains(row.maturity())).toList(), since));
    List<String> names = List.copyOf(variants.keySet());
    Map<String, String> failures = new ConcurrentSkipListMap<>();
    job.map(
            names.size(),
            k -> {
              Job single = new Job(Rng.derive(job.seed(), STREAM, k), 1, Listener.SILENT);
              try {
                return rows(
                    names.get(k),
                    Premia.of(
                        Objects.requireNonNull(variants.get(names.get(k))).apply(single),
                        terms,
                        single),
                    since);
              } catch (InputException refusal) {
                failures.put(names.get(k), String.valueOf(refusal.getMessage()));
                return List.<Row>of();
              } finally {
                job.listener().progress("rivals", k + 1, names.size());
              }
            })
        .forEach(rows::addAll);
    failures.forEach(
        (name, cause) -> warning.accept("The rival \"" + name + "\" is left out: " + cause + "."));
    return rows;
  }

  /** For each term whose variants' bands do not all meet, the two that lie furthest apart. */
  public static List<String> disagreements(List<Row> rows) {
    List<String> sentences = new ArrayList<>();
    for (Term term : rows.stream().map(Row::maturity).distinct().toList()) {
      List<Row> own = rows.stream().filter(row -> row.maturity.equals(term)).toList();
      List<Row> banded = own.stream().filter(row -> !Double.isNaN(row.q5)).toList();
      Optional<Row> low = banded.stream().min(Comparator.comparingDouble(Row::q95));
      Optional<Row> high = banded.stream().max(Comparator.comparingDouble(Row::q5));
      if (low.isPresent() && high.isPresent() && low.get().q95 < high.get().q5) {
        sentences.add(
            Text.format(
                "The level of the %s premium depends on the choices: it is %.2f%% (%s) or %.2f%% (%s), and their bands do not meet.",
                term,
                low.get().premium,
                low.get().variant,
                high.get().premium,
                high.get().variant));
      }
      double[] changes = own.stream().mapToDouble(row -> Math.rint(100 * row.change)).toArray();
      if (StatUtils.min(changes) < 0 && StatUtils.max(changes) > 0) {
        sentences.add(
            Text.format(
                "The rivals disagree on whether the %s premium rose: its change runs from %+.0f to %+.0f bp.",
                term, StatUtils.min(changes), StatUtils.max(changes)));
      }
    }
    return sentences;
  }

  private void posterior(String name, Options options, YieldPanel panel) {
    variants.put(
        name,
        job -> {
          Model model =
              Model.from(options)
                  .resolvedAs(new Resolution(Options.NONE, problem.resolution().inputs()), panel);
          ModelPrior prior =
              new ModelPrior(
                  Defaults.ofPosterior(model, panel, Options.NONE).on(panel), Priors.NONE);
          List<Scenario> draws = Laplace.draws(prior, DRAWS, job);
          if (draws.size() < DRAWS / 2) {
            throw new InputException("its mode is at the edge of the stationary dynamics");
          }
          return new Ensemble(prior.problem(), Optional.empty(), draws);
        });
  }

  private void fit(String name, String method, Options options) {
    variants.put(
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
          if (fit.account().rmseBp() > WORST_FIT_BP) {
            throw new InputException("it misses the yields by %.0f bp", fit.account().rmseBp());
          }
          return Ensemble.of(fit, REPLICATES, job);
        });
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
