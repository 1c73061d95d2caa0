package org.tenor.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.Forecast;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.table.Span;
import org.tenor.defaults.Recommendation;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;
import org.tenor.posterior.SamplerOptions;
import org.tenor.prior.Priors;

/**
 * Recursive forecasts, as in Andreasen and Meldrum (2014, section 5.4): at each origin the model is
 * estimated again on the dates up to it, and on nothing later. A unit is one model's stretch of
 * origins. Its first searches widely, and each of the others starts from the estimate before it.
 */
public final class Backtest extends Work {
  static final String COMMAND = "backtest";
  static final String DATA = "data.csv";
  static final String BONDS = "inputs/bonds.csv";
  static final String PRIOR = "prior.toml";

  /** {@code --start}. */
  public static final Option<String> START =
      new Option<>(
          "start", "DATE", "The first forecast origin, as in 2005-12.", PanelReader.FROM.parser());

  /** {@code --end}. */
  public static final Option<String> END =
      new Option<>(
          "end",
          "DATE",
          "The last forecast origin (default: the last with an outcome).",
          PanelReader.TO.parser());

  /** {@code --horizons}. */
  public static final Option<List<Term>> HORIZONS =
      Option.list(
          "horizons", Term::parseLength, "How far ahead to forecast (default: 1m,3m,6m,12m).");

  private static final Option<Integer> SEARCH_EVERY =
      Option.integer(
          "search-every",
          1,
          1_000_000,
          "Search afresh at every Nth origin, and from the last estimate between (default: 12).");

  private static final Option<Integer> ESTIMATE_EVERY =
      Option.integer(
          "estimate-every",
          1,
          1_000_000,
          "Estimate at every Nth origin, and only filter the factors between (default: 1; a year's origins for the recommended model).");

  /** {@code --against}. */
  public static final Option<List<Options>> AGAINST =
      new Option<>(
          "against",
          "RIVALS",
          "Further models, each as its changes: 'shocks=stochastic; model=vasicek factors=2'.",
          Contender::parseRivals);

  /** The command's own options, besides those of the model and of the method. */
  public static final List<Option<?>> OPTIONS =
      List.of(START, END, HORIZONS, SEARCH_EVERY, ESTIMATE_EVERY, AGAINST);

  private static final Limit SIZE =
      new Limit(
          "models × origins × horizons × maturities",
          3_000_000,
          "give a later --start, or fewer --horizons or --maturities");

  private final Plan plan;
  private final YieldPanel panel;
  private final List<Contender> contenders;
  private final List<Forecaster> forecasters = new ArrayList<>();
  private final List<Term> horizons;
  private final int[] steps;
  private final int[] origins;
  private final int estimateEvery;
  private final int stretch;

  Backtest(Plan plan) {
    this.plan = plan;
    Options options = plan.options();
    YieldPanel yields = YieldPanel.fromTable(plan.table(DATA, "data"));
    YieldPanel stored =
        plan.file(BONDS).isEmpty()
            ? yields
            : yields.showing(BondPanel.fromStored(plan.table(BONDS, BondPanel.STORED)));
    panel = options.find(PanelReader.FREQUENCY).map(stored::at).orElse(stored);
    contenders = Contender.all(options);
    List<Term> usual = Term.horizons(panel.frequency(), "1m", "3m", "6m", "12m");
    horizons = options.get(HORIZONS, usual).stream().distinct().toList();
    steps = horizons.stream().mapToInt(horizon -> horizon.steps(panel.frequency())).toArray();
    estimateEvery = options.get(ESTIMATE_EVERY, 1);
    stretch = estimateEvery * (1 + (options.get(SEARCH_EVERY, 12) - 1) / estimateEvery);
    origins = origins(options);
    Forecast.SIZE.check(steps.length, panel.maturities().size());
    SIZE.check(contenders.size(), origins.length, steps.length, panel.maturities().size());
    Priors priors = Priors.parse(PRIOR, plan.file(PRIOR));
    if (!priors.entries().isEmpty() && contenders.stream().noneMatch(Contender::isSampled)) {
      throw new InputException("--prior needs --method posterior");
    }
    YieldPanel first = known(origins[0]);
    String place = "up to the first origin, " + panel.dates().get(origins[0]);
    for (Contender one : contenders) {
      Refusals.check(place, () -> one.model().requireIdentified(first));
      KnownInputs inputs = KnownInputs.in(plan, forecasters.size());
      forecasters.add(
          new Forecaster(one.with(plan.stated(one.model())), inputs, priors, first, steps));
    }
  }

  /** The plan of a backtest. The options are its own, and the method's or the sampler's. */
  public static Plan plan(
      Model model, YieldPanel panel, String source, Options options, Priors priors, long seed) {
    Map<String, String> files = new LinkedHashMap<>(Map.of(DATA, panel.toTable().toCsv()));
    panel.bonds().ifPresent(bonds -> files.put(BONDS, bonds.toStored().toCsv()));
    if (!priors.entries().isEmpty()) {
      files.put(PRIOR, priors.toToml());
    }
    Options all = model.options().with(ESTIMATE_EVERY, 1).with(options);
    if (panel.frequency().isLongWeek()) {
      all = all.with(PanelReader.FREQUENCY, panel.frequency());
    }
    List<Contender> contenders = Contender.all(all);
    for (int place = 0; place < contenders.size(); place++) {
      files.putAll(KnownInputs.files(contenders.get(place).model(), panel, place));
    }
    return new Plan(COMMAND, all.typed(), seed, files, source, true);
  }

  /**
   * The recommended model includes its prior, so it is tested by its posterior, taken once a year,
   * unless the options are an estimator's.
   */
  public static Options withUsualMethod(Model asked, Frequency frequency, Options given) {
    Options own = given.without(OPTIONS).without(SamplerOptions.ALL);
    if (asked.isNamed() || given.has(Estimators.METHOD)) {
      return given;
    }
    return own.typed().isEmpty()
        ? Options.NONE
            .with(Estimators.METHOD, PanelExperiment.POSTERIOR)
            .with(ESTIMATE_EVERY, frequency.perYear())
            .with(given)
        : given.with(Recommendation.withMethod(asked, own));
  }

  /** A floor that yields reach only after the first origin must not choose the model. */
  public static Model asKnownAtFirst(Model asked, YieldPanel panel, Options options) {
    LocalDate first =
        options.find(START).map(start -> Span.parse(start).first()).orElse(LocalDate.MIN);
    boolean rested =
        first.isAfter(panel.dates().get(0))
            && Recommendation.hasRested(panel.between(LocalDate.MIN, first));
    return rested
        ? Recommendation.forMethod(options.get(Estimators.METHOD, ""), asked)
        : Recommendation.unbounded(asked);
  }

  /** Whether every one of its models is estimated by a method that is made for any maturities. */
  public static boolean takesWholeCurves(Model model, Options options) {
    return Contender.all(model.orElse(model.family().name()).options().with(options)).stream()
        .allMatch(one -> !one.isSampled() && Estimators.named(one.method()).takesWholeCurves());
  }

  /**
   * Turns {@code --model a,b} into the first model and {@code --against} the others. Each takes
   * those of the models' options that its family has.
   */
  public static Options withListedModels(Options given) {
    List<String> listed = List.of(given.get(Model.NAME, "").split("\\s*,\\s*", -1));
    if (listed.size() == 1) {
      return given;
    }
    List<Option<?>> taken = new ArrayList<>();
    List<Options> models = new ArrayList<>();
    for (String name : listed) {
      List<Option<?>> own = new ArrayList<>(List.of(Model.FACTORS, Model.ERRORS));
      own.addAll(Model.named(name).family().options());
      taken.addAll(own);
      models.add(Options.NONE.with(Model.NAME, name).with(given.only(own)));
    }
    String rivals =
        Stream.concat(models.stream().skip(1), given.get(AGAINST, List.of()).stream())
            .map(Contender::written)
            .collect(Collectors.joining("; "));
    return given.without(taken).with(models.get(0)).with(AGAINST.name(), rivals);
  }

  /** What tells a model's costs and problems from the others'. */
  static String label(Contender one, List<Contender> all) {
    return all.size() == 1 ? "" : one.name();
  }

  @Override
  public int units() {
    return contenders.size() * (1 + (origins.length - 1) / stretch);
  }

  @Override
  Table emptyTable() {
    String columns =
        "origin,horizon,maturity,observed,forecast,random_walk,q5,q95,log_score,status,message,model";
    return new Table("forecasts", columns.split(",", -1));
  }

  @Override
  void run(int unit, Table rows, Costs costs) {
    Contender one = contenders.get(unit % contenders.size());
    Forecaster.Sequence sequence = forecasters.get(unit % contenders.size()).sequence();
    int first = unit / contenders.size() * stretch;
    for (int k = first; k < Math.min(origins.length, first + stretch); k++) {
      Job.stopIfInterrupted();
      int origin = origins[k];
      boolean again = k % estimateEvery == 0;
      Job job = Job.quiet(Rng.derive(plan.seed(), panel.dates().get(origin).toEpochDay()));
      Outcome<Forecaster.Outlook> outcome =
          costs.charge(
              label(one, contenders),
              one.method(),
              () -> Outcome.attempt(() -> sequence.next(known(origin), again, job)));
      write(origin, one, outcome, rows);
    }
  }

  @Override
  Findings summarise(LedgerRows rows, Costs costs) {
    BacktestSummary summary = new BacktestSummary(contenders, panel, horizons, steps);
    rows.forEach(summary::add);
    return summary.findings(plan, costs.table());
  }

  private void write(int origin, Contender one, Outcome<Forecaster.Outlook> outcome, Table rows) {
    LocalDate date = panel.dates().get(origin);
    String status = Text.word(outcome.status());
    String message = outcome.message();
    double none = Double.NaN;
    if (outcome.values().isEmpty()) {
      rows.add(date, "", "", none, none, none, none, none, none, status, message, one.name());
      return;
    }
    for (int h = 0; h < steps.length; h++) {
      for (int j = 0; j < panel.maturities().size(); j++) {
        long target = (long) origin + steps[h];
        double observed = target < panel.size() ? panel.yieldAt((int) target, j) : none;
        Forecaster.Cell cell = outcome.values().get(0).at(h, panel.maturities().get(j), observed);
        boolean first = h == 0 && j == 0;
        rows.add(
            date,
            horizons.get(h),
            panel.maturities().get(j),
            percent(observed),
            100 * cell.mean(),
            percent(panel.yieldAt(origin, j)),
            100 * cell.low(),
            100 * cell.high(),
            cell.logScore(),
            first ? status : "",
            first ? message : "",
            one.name());
      }
    }
  }

  /** The file's own digits, without the noise of dividing by a hundred and multiplying again. */
  private static double percent(double yield) {
    return Math.rint(1e14 * yield) / 1e12;
  }

  private YieldPanel known(int origin) {
    return panel.between(LocalDate.MIN, panel.dates().get(origin));
  }

  private int[] origins(Options options) {
    String start =
        options
            .find(START)
            .orElseThrow(() -> new InputException("--start must give the first forecast origin"));
    LocalDate first = Span.parse(start).first();
    LocalDate last = options.find(END).map(end -> Span.parse(end).last()).orElse(LocalDate.MAX);
    int shortest = IntStream.of(steps).min().orElseThrow();
    int[] found =
        IntStream.range(0, panel.size() - shortest)
            .filter(
                t -> !panel.dates().get(t).isBefore(first) && !panel.dates().get(t).isAfter(last))
            .filter(panel::isObserved)
            .toArray();
    if (found.length == 0) {
      throw new InputException(
          "no forecast from --start %s%s has an outcome: the data run from %s to %s",
          start,
          options.find(END).map(end -> " to --end " + end).orElse(""),
          panel.dates().get(0),
          panel.dates().get(panel.size() - 1));
    }
    return found;
  }
}
