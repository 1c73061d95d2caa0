package org.tenor.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/** The registered estimators, and the one way to run them. */
public final class Estimators {
  /** {@code --method}. */
  public static final Option<String> METHOD =
      Option.text(
          "method",
          "NAME",
          "The estimator (default: kalman; jsz for gaussian; sr for the lower-bound models). Bonds take kalman, and so does the recommended model unless it has a bound.");

  private static final List<Estimator> ALL =
      ServiceLoader.load(Estimator.class).stream().map(ServiceLoader.Provider::get).toList();

  private static final double WILD_MISS = 0.1;

  private Estimators() {}

  /** Their names. */
  public static List<String> names() {
    return ALL.stream().map(Estimator::name).toList();
  }

  /** {@code --method}, and the options of every estimator. */
  public static List<Option<?>> allOptions() {
    List<Option<?>> all = new ArrayList<>();
    all.add(Option.text(METHOD.name(), String.join("|", names()), METHOD.help()));
    ALL.forEach(estimator -> all.addAll(estimator.options()));
    return all;
  }

  /** The estimator with a name. */
  public static Estimator named(String name) {
    return ALL.stream()
        .filter(estimator -> estimator.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--method %s: expected one of %s", name, String.join(", ", names())));
  }

  /** The estimator that the options name, checked against the model and the other options. */
  public static Estimator choose(Model model, Options options) {
    Estimator usual = named(model.family().defaultMethod());
    Estimator estimator =
        named(options.get(METHOD, usual.reads(model.extras()) ? usual.name() : "kalman"));
    check(estimator, model, options.without(List.of(METHOD)));
    return estimator;
  }

  /**
   * The options with the method that observes a panel's bonds, unless they name or need another.
   */
  public static Options forPanel(Options options, YieldPanel panel) {
    Estimator kalman = named("kalman");
    boolean open = options.only(allOptions()).without(kalman.options()).typed().isEmpty();
    return open && panel.bonds().isPresent() ? options.with(METHOD, kalman.name()) : options;
  }

  /** Runs the estimator that the options name. */
  public static Fit fit(Model model, YieldPanel panel, Options options, Job job) {
    return fit(choose(model, options), model, panel, options, job, Optional.empty());
  }

  /** Runs an estimator, and adds to its fit the time taken and the model's warnings. */
  public static Fit fit(
      Estimator estimator,
      Model model,
      YieldPanel panel,
      Options options,
      Job job,
      Optional<double[]> start) {
    Options own = options.without(List.of(METHOD));
    check(estimator, model, own);
    long began = System.nanoTime();
    PanelModel problem =
        estimator.prepare(model, estimator.readsBonds() ? panel : panel.withoutBonds(), own);
    problem.model().requireIdentified(problem.panel());
    Fit fit = estimator.fit(new FitRequest(problem, own, job, start));
    refuseWildPrices(fit);
    List<String> warnings = new ArrayList<>(problem.warnings());
    if (panel.bonds().isPresent() && !estimator.readsBonds()) {
      warnings.add(
          Text.format(
              "%s takes each date's fitted curve as data. --method kalman and tenor sample observe the bonds themselves.",
              estimator.name()));
    }
    if (problem.explodesAt(fit.centre())) {
      warnings.add(
          "The estimate is explosive, so it has no premia, forecasts or distant responses. Use more dates, or tenor sample, whose prior keeps it stationary.");
    }
    return fit.finished(warnings, (System.nanoTime() - began) / 1e9);
  }

  /**
   * A method that never looks at the yields' fit can end with prices that explode along the curve.
   */
  private static void refuseWildPrices(Fit fit) {
    PanelModel problem = fit.problem();
    int last = problem.panel().size() - 1;
    Scenario end = new Scenario(fit.centre().values(), new double[][] {fit.centre().path()[last]});
    double[] fitted = problem.fitted(end)[0];
    for (int j = 0; j < fitted.length; j++) {
      double observed = problem.yields()[last][j];
      if (Math.abs(fitted[j] - observed) > WILD_MISS + Math.abs(observed)) {
        throw new InputException(
            "the prices that %s gives explode, and miss the last %s yield by over ten points: use more dates, fewer --factors or another --method",
            fit.method(), problem.panel().maturities().get(j));
      }
    }
  }

  private static void check(Estimator estimator, Model model, Options options) {
    if (!estimator.suits(model) || !estimator.reads(model.extras())) {
      List<String> suited =
          ALL.stream()
              .filter(other -> other.suits(model) && other.reads(model.extras()))
              .map(Estimator::name)
              .toList();
      throw new InputException(
          "--method %s does not suit a %s model with %s; %s",
          estimator.name(),
          model,
          estimator.suits(model) ? model.extras() : "--errors " + Text.word(model.errors()),
          suited.isEmpty() ? "use tenor sample" : "these do: " + String.join(", ", suited));
    }
    options.check(estimator.options(), "--method " + estimator.name());
  }
}
