package org.tenor.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondLadder;
import org.tenor.data.bonds.BondOptions;
import org.tenor.model.Dynamics;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.model.diffusion.Diffusion;

/**
 * The {@code [design]} of a study of a model: its dates and maturities, and how its errors depart
 * from independence. The errors are those of Andreasen and Meldrum (2014, appendix D): error_sd ·
 * √v(t) · u(t, j), where the shocks to u are autoregressive across maturities and u over time.
 */
final class PanelDesign {
  static final Option<Integer> PERIODS = Option.integer("periods", 2, 200_000, "");
  static final Option<Integer> EULER_STEPS = Option.integer("euler-steps", 1, 1000, "");
  static final Option<Integer> BURN_IN = Option.integer("burn-in", 0, 200_000, "");
  private static final Option<Frequency> FREQUENCY =
      Option.choice("frequency", Frequency.class, "");
  private static final Option<List<Maturity>> MATURITIES =
      Option.list("maturities", Maturity::parse, "");
  private static final Option<List<Maturity>> EXACT = Option.list("exact", Maturity::parse, "");
  private static final Option<Double> OVER_TIME = correlation("error-autocorrelation");
  private static final Option<Double> ACROSS = correlation("error-cross-correlation");
  private static final Option<Double> VARIANCE_MEMORY = correlation("variance-autocorrelation");
  private static final Option<Double> VARIANCE_SHOCK = Option.number("variance-shock", "");
  private static final Option<Double> VARIANCE_FLOOR = Option.number("variance-floor", "");
  static final Option<Double> LARGEST_YIELD = Option.number("largest-yield", "");
  private static final List<Option<?>> OPTIONS =
      List.of(
          PERIODS,
          FREQUENCY,
          MATURITIES,
          EXACT,
          EULER_STEPS,
          BURN_IN,
          OVER_TIME,
          ACROSS,
          VARIANCE_MEMORY,
          VARIANCE_SHOCK,
          VARIANCE_FLOOR,
          LARGEST_YIELD,
          BondLadder.BONDS,
          BondOptions.LONGEST,
          ForwardRates.OPTION);

  /** Dates that the errors run before the panel begins, to forget their start. */
  private static final int RUN_IN = 500;

  private final Options options;
  private final PanelModel problem;
  private final int[] exact;

  PanelDesign(Model model, Options options) {
    options.check(OPTIONS, "[design]");
    if (!options.has(PERIODS) || !options.has(FREQUENCY) || !options.has(MATURITIES)) {
      throw new InputException("[design] needs periods, frequency and maturities");
    }
    if (options.get(VARIANCE_FLOOR, 0.0) < 0) {
      throw new InputException("[design]: variance-floor cannot be negative");
    }
    Options ofErrors =
        options.only(List.of(EXACT, OVER_TIME, ACROSS, VARIANCE_MEMORY, VARIANCE_SHOCK));
    if (!model.extras().errorModels().isEmpty() && !ofErrors.typed().isEmpty()) {
      throw new InputException(
          "[design] cannot shape the errors of a [model] with %s: move that to the estimator",
          model.extras());
    }
    if (options.has(BondLadder.BONDS) && !ofErrors.typed().isEmpty()) {
      throw new InputException(
          "[design] cannot shape the errors of bonds: give the [model] error-dynamics");
    }
    this.options = options;
    YieldPanel dates =
        Simulator.placeholder(
            options.find(PERIODS).orElseThrow(),
            options.find(FREQUENCY).orElseThrow(),
            options.find(MATURITIES).orElseThrow(),
            options);
    problem = model.on(dates);
    exact = options.get(EXACT, List.of()).stream().mapToInt(dates::indexOf).toArray();
  }

  /** The true model, on a panel of placeholders. */
  PanelModel problem() {
    return problem;
  }

  Optional<ForwardRates> forward() {
    return options.find(ForwardRates.OPTION);
  }

  /** A path of the factors; empty if an Euler step took a square-root factor below zero. */
  Optional<double[][]> tryPath(double[] values, Rng rng) {
    int unseen = options.get(BURN_IN, 0);
    return tryPath(values, unseen + problem.panel().size(), rng)
        .map(path -> Arrays.copyOfRange(path, unseen, path.length));
  }

  private Optional<double[][]> tryPath(double[] values, int dates, Rng rng) {
    Dynamics dynamics = problem.specification().at(values).dynamics();
    if (!options.has(EULER_STEPS)) {
      return Optional.of(dynamics.drawPath(dates, rng));
    }
    if (!(dynamics instanceof Diffusion law)) {
      throw new InputException("euler-steps does not apply to %s", problem.model());
    }
    int steps = options.get(EULER_STEPS, 1);
    double[][] path = new double[dates][];
    double[] x = law.drawFirst(rng);
    path[0] = x.clone();
    for (int t = 1; t < dates; t++) {
      for (int step = 0; step < steps; step++) {
        law.eulerStep(x, law.step() / steps, rng.normals(new double[x.length]));
        if (Arrays.stream(x, 0, law.volatilityFactors()).anyMatch(value -> !(value > 0))) {
          return Optional.empty();
        }
      }
      path[t] = x.clone();
    }
    return Optional.of(path);
  }

  YieldPanel observe(Scenario truth, Rng rng) {
    if (options.has(BondLadder.BONDS) || !problem.model().extras().errorModels().isEmpty()) {
      return Simulator.observe(problem, truth, rng);
    }
    double[][] yields = problem.fitted(truth);
    double[] sds = Arrays.stream(problem.errorVariances(truth.values())).map(Math::sqrt).toArray();
    Arrays.stream(exact).forEach(column -> sds[column] = 0);
    double overTime = options.get(OVER_TIME, 0.0);
    double across = options.get(ACROSS, 0.0);
    double memory = options.get(VARIANCE_MEMORY, 0.0);
    double varianceShock = options.get(VARIANCE_SHOCK, 0.0);
    double floor = options.get(VARIANCE_FLOOR, 0.25);
    double[] errors = new double[sds.length];
    double variance = 1;
    for (int t = overTime == 0 && memory == 0 ? 0 : -RUN_IN; t < yields.length; t++) {
      if (varianceShock != 0) {
        variance = Math.max(floor, 1 - memory + memory * variance + varianceShock * rng.normal());
      }
      double shock = 0;
      for (int j = 0; j < errors.length; j++) {
        shock = across * shock + rng.normal();
        errors[j] = overTime * errors[j] + shock;
        if (t >= 0) {
          yields[t][j] += sds[j] * Math.sqrt(variance) * errors[j];
          if (!Double.isFinite(yields[t][j])) {
            throw new InputException("the true values give no finite yields: the model explodes");
          }
        }
      }
    }
    return YieldPanel.of(problem.panel().dates(), problem.panel().maturities(), yields);
  }

  /** Whether no yield is further from zero than {@code largest-yield}, which is in percent. */
  boolean admits(YieldPanel panel) {
    double limit = options.get(LARGEST_YIELD, Double.POSITIVE_INFINITY) / 100;
    return Arrays.stream(panel.yields())
        .flatMapToDouble(Arrays::stream)
        .noneMatch(y -> Math.abs(y) > limit);
  }

  private static Option<Double> correlation(String name) {
    return new Option<>(
        name,
        "X",
        "",
        text -> {
          double value = Option.parseNumber(text);
          if (Math.abs(value) >= 1) {
            throw new IllegalArgumentException("expected a number between -1 and 1");
          }
          return value;
        });
  }
}
