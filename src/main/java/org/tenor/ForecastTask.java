package org.tenor;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.Condition;
import org.tenor.analysis.forecast.Forecast;
import org.tenor.analysis.forecast.KeptScenario;
import org.tenor.analysis.forecast.LiftOffTimes;
import org.tenor.analysis.forecast.Measure;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.forecast.Simulations;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.run.Recipe;
import org.tenor.workflow.Additions;

/** {@code tenor forecast}: the baseline, the policy path, a scenario and simulated curves. */
public final class ForecastTask extends AnalysisTask<ForecastTask> {
  static final String COMMAND = "forecast";

  /** {@code --horizons}. */
  public static final Option<List<Term>> HORIZONS =
      Option.list("horizons", Term::parseLength, "How far ahead (default: 1m,3m,6m,1y,2y,5y).");

  static final Option<String> GIVEN =
      Option.text(
          "given",
          "LIST|FILE",
          "A scenario's conditions, as in 3m@1y=2.5,10y@1y=4~0.2, where ~ gives a soft one's sd. A state's name may stand for the maturity.");

  private static final Option<String> NAME =
      new Option<>(
          "name",
          "NAME",
          "Keep the scenario under this name, beside those of later forecasts.",
          KeptScenario::parseName);

  /** {@code --paths}. */
  public static final Option<Integer> PATHS =
      Option.integer(
          "paths",
          2,
          5_000_000,
          "Also write so many simulated curves, with their discount factors.");

  private static final Option<Measure> MEASURE =
      Option.choice("measure", Measure.class, "The law of those paths (default: physical).");

  /** The options of the command. */
  public static final List<Option<?>> OPTIONS = withShared(HORIZONS, GIVEN, NAME, PATHS, MEASURE);

  static final List<String> TABLES =
      List.of(
          Outlook.SCHEMA.name(),
          Outlook.FANS.name(),
          LiftOffTimes.SCHEMA.name(),
          Policy.SCHEMA.name(),
          WhatIf.SCHEMA.name(),
          WhatIf.FANS.name(),
          WhatIf.GIVEN.name(),
          Simulations.TABLE,
          Simulations.DISCOUNTS.name());

  /** A gap between simulation and pricing, in Monte Carlo errors, that chance does not explain. */
  private static final double BEYOND_CHANCE = 4;

  private List<Condition> conditions = List.of();

  ForecastTask(Subject subject) {
    super(subject);
  }

  /** The horizons, written as on the command line: {@code "3m", "1y"}. */
  public ForecastTask horizons(String... typed) {
    return option(HORIZONS.name(), List.of(typed));
  }

  /** A scenario's conditions, written as on the command line: {@code "3m@1y=2.5"}. */
  public ForecastTask given(String... typed) {
    return option(GIVEN.name(), List.of(typed));
  }

  /** Keeps the scenario under a name, beside those of later forecasts. */
  public ForecastTask name(String name) {
    return option(NAME.name(), name);
  }

  @Override
  String command() {
    return COMMAND;
  }

  /**
   * They hold the conditions themselves, since their file may be gone when they are next needed.
   */
  @Override
  List<Recipe> recipes(Options asked) {
    Options typed = conditions.isEmpty() ? asked : asked.with(GIVEN.name(), conditions);
    Stream<Recipe> kept =
        own().find(NAME).stream()
            .map(
                name ->
                    new Recipe(
                        COMMAND + KeptScenario.suffix(name),
                        typed.without(List.of(PATHS, MEASURE)),
                        KeptScenario.tableNames(name)));
    return Stream.concat(kept, super.recipes(typed.without(List.of(NAME))).stream()).toList();
  }

  @Override
  List<Option<?>> known() {
    return OPTIONS;
  }

  @Override
  List<Term> terms(YieldPanel panel) {
    if (own().has(MEASURE) && !own().has(PATHS)) {
      throw new InputException("--measure is the law of simulated paths: give --paths too");
    }
    if (own().has(NAME) && !own().has(GIVEN)) {
      throw new InputException("--name is the name of a scenario: give --given too");
    }
    conditions =
        own()
            .find(GIVEN)
            .map(given -> Condition.read(given, own(), job().listener()::warning))
            .orElse(List.of());
    Frequency frequency = panel.frequency();
    for (Term horizon : including(ahead(frequency), conditions.stream().map(Condition::horizon))) {
      int steps = horizon.steps(frequency);
      if (Math.abs(steps - horizon.end().years() * frequency.perYear()) > 0.01) {
        job()
            .listener()
            .notice(
                Text.format(
                    "The horizon %s is taken as %d %s steps.",
                    horizon, steps, Text.word(frequency)));
      }
    }
    List<Term> terms =
        own()
            .get(
                MATURITIES,
                including(
                    Term.maturitiesOf(panel),
                    conditions.stream().flatMap(c -> c.maturity().stream())));
    int horizons = ahead(frequency).size();
    Forecast.SIZE.check(horizons, terms.size());
    Simulations.SIZE.check(own().get(PATHS, 0), horizons, terms.size() + 3L);
    return terms;
  }

  @Override
  double yearsAhead(List<Term> terms, YieldPanel panel) {
    return super.yearsAhead(ahead(panel.frequency()), panel);
  }

  @Override
  List<String> tableNames() {
    return TABLES;
  }

  @Override
  void analyse(Ensemble ensemble, Optional<YieldPanel> frequent, List<Term> terms, Additions into) {
    Job job = into.job();
    List<Term> horizons = ahead(ensemble.panel().frequency());
    Outlook baseline = Outlook.of(ensemble, horizons, terms, job);
    List<Policy.Row> policy = Policy.of(ensemble, horizons, job);
    // Without replicates, a band would hold the shocks and none of the doubt about the estimate.
    boolean banded = !ensemble.draws().isEmpty();
    if (!banded && (!conditions.isEmpty() || own().has(PATHS))) {
      throw new InputException(
          "--given and --paths need bands, and this fit has none: use tenor sample");
    }
    into.add((banded ? baseline : baseline.withoutBands()).tables());
    into.add(
        Policy.SCHEMA, banded ? policy : policy.stream().map(Policy.Row::withoutBand).toList());
    if (!conditions.isEmpty()) {
      WhatIf scenario = WhatIf.of(ensemble, conditions, baseline, job, into::warn);
      into.add(scenario.tables());
      own().find(NAME).ifPresent(name -> into.add(new KeptScenario(name, scenario).tables()));
    }
    if (own().has(PATHS)) {
      Measure measure = own().get(MEASURE, Measure.PHYSICAL);
      Simulations simulations =
          new Simulations(
              ensemble,
              new Simulations.Request(own().get(PATHS, 0), measure, horizons, terms, conditions),
              job);
      into.write(simulations.table());
      if (measure == Measure.RISK_NEUTRAL && conditions.isEmpty()) {
        check(simulations.discounts(), into);
      }
    }
  }

  private static void check(List<Simulations.Discount> discounts, Additions into) {
    into.add(Simulations.DISCOUNTS, discounts);
    discounts.stream()
        .filter(
            row ->
                Math.abs(row.mean() - row.price()) > BEYOND_CHANCE * row.se()
                    && Math.abs(row.gapBp()) > 0.05)
        .max(Comparator.comparingDouble(row -> Math.abs(row.gapBp())))
        .ifPresent(
            row ->
                into.warn(
                    Text.format(
                        "The mean discount factor at %s misses the model's bond price by %.2f bp of yield, which is more than chance."
                            + " The run's prices are an approximation; for shadow, --pricing second-order or monte-carlo is closer.",
                        row.horizon(), Math.abs(row.gapBp()))));
  }

  private List<Term> ahead(Frequency frequency) {
    List<Term> usual = Term.horizons(frequency, "1m", "3m", "6m", "1y", "2y", "5y");
    return own()
        .get(HORIZONS, including(usual, conditions.stream().map(Condition::horizon)))
        .stream()
        .distinct()
        .toList();
  }

  /** The terms and those of the others that differ from them in length, ascending. */
  private static List<Term> including(List<Term> terms, Stream<Term> others) {
    Map<Maturity, Term> all = new TreeMap<>();
    Stream.concat(terms.stream(), others).forEach(term -> all.putIfAbsent(term.end(), term));
    return List.copyOf(all.values());
  }
}
