package org.tenor.observe;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.LongRun;
import org.tenor.model.Model;
import org.tenor.model.Parameter;
import org.tenor.model.Period;
import org.tenor.model.Readings;
import org.tenor.model.Simulator;
import org.tenor.model.TermStructure;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.JoinedMeasurement;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Tails;
import org.tenor.statespace.Transition;

/**
 * The surveys at a panel's dates. A forecast belongs to the first date on or after its publication,
 * so nothing is seen before it came out, and its horizon is counted from there.
 */
public final class SurveyReadings implements Readings {
  private static final double USUAL_SD = 0.004;
  private static final double USUAL_MONTHLY_RHO = 0.9;

  /** A survey this many times off the yields' size is in other units. */
  private static final double OTHER_UNITS = 20;

  /** Below this, rates are too near zero for their ratio to mean anything. */
  private static final double TELLING_RATE = 0.003;

  /** No series of inflation is twenty times below this, and no rate twenty times above. */
  private static final double USUAL_RATE = 0.02;

  /** Marks series whose units have been checked, or that are simulated. No user gives it. */
  private static final Option<Boolean> CHECKED = Option.flag("survey-units-checked", "");

  /** The series in their order, which an update keeps. No user gives it either. */
  private static final Option<List<String>> ORDER = Option.list("survey-order", name -> name, "");

  private final YieldPanel panel;
  private final Dating dating;
  private final String files;
  private final boolean persists;
  private final List<String> series;
  private final List<SurveyAnswer> answers = new ArrayList<>();
  private final List<Cell> cells = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** The measurement's rows: for each maturity, and zero for inflation, the distinct periods. */
  private final SortedMap<Double, List<Period>> periods = new TreeMap<>();

  /** The rows after those. */
  private final List<YearOnYear> yearly = new ArrayList<>();

  private record Placed(SurveyAnswer answer, int date, Period period) {}

  SurveyReadings(
      List<SurveyAnswer> all, Options options, YieldPanel panel, Optional<Table> prices) {
    this.panel = panel;
    dating = new Dating(panel, options);
    files = String.join(",", options.get(Surveys.FILES, List.of()));
    persists = options.get(Surveys.ERRORS, PersistentErrors.Kind.AR1) == PersistentErrors.Kind.AR1;
    Map<String, SortedMap<Integer, Placed>> placed = place(all);
    series = choose(placed, options, all);
    List<Placed> used =
        series.stream()
            .flatMap(name -> placed.getOrDefault(name, new TreeMap<>()).values().stream())
            .toList();
    Map<List<?>, Integer> places = new HashMap<>();
    for (Placed one : used) {
      if (one.answer.variable().equals(SurveyAnswer.YOY)) {
        continue;
      }
      List<Period> known =
          periods.computeIfAbsent(one.answer.maturity(), unseen -> new ArrayList<>());
      if (places.putIfAbsent(List.of(one.answer.maturity(), one.period), known.size()) == null) {
        known.add(one.period);
      }
    }
    Optional<Releases> inflation =
        used.stream().anyMatch(one -> one.answer.variable().equals(SurveyAnswer.YOY))
            ? prices.map(table -> Prices.inflation(table, options, panel))
            : Optional.empty();
    for (Placed one : used) {
      double maturity = one.answer.maturity();
      int row =
          periods.headMap(maturity).values().stream().mapToInt(List::size).sum()
              + places.getOrDefault(List.of(maturity, one.period), 0);
      if (one.answer.variable().equals(SurveyAnswer.YOY)) {
        row = places.size() + yearly.size();
        yearly.add(YearOnYear.of(one.answer, dating.close(one.date), panel.frequency(), inflation));
      }
      cells.add(new Cell(one.date, series.indexOf(one.answer.series()), row, one.answer.rate()));
      answers.add(one.answer);
    }
    if (!options.has(CHECKED) && !files.contains("#units=")) {
      IntStream.range(0, series.size()).forEach(this::checkUnits);
    }
  }

  /** The series' names, in the order of {@code survey_sd.j}. */
  public List<String> series() {
    return series;
  }

  /** A model's options with only those of these series that forecast rates, or with no surveys. */
  public Options ofRates(Options model) {
    List<String> rates =
        answers.stream()
            .filter(answer -> !answer.isInflation())
            .map(SurveyAnswer::series)
            .distinct()
            .toList();
    return rates.isEmpty()
        ? model.without(new Surveys().options())
        : model.with(Surveys.SERIES, rates);
  }

  /** The forecast behind each of the cells. */
  public List<SurveyAnswer> answers() {
    return answers;
  }

  @Override
  public List<Cell> cells() {
    return cells;
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    for (int j = 1; j <= series.size(); j++) {
      all.add(new Parameter("survey_sd." + j, Parameter.Role.ERROR, Range.POSITIVE));
    }
    for (int j = 1; j <= series.size() && persists; j++) {
      all.add(new Parameter("survey_rho." + j, Parameter.Role.ERROR, Range.between(0, 1)));
    }
    return all;
  }

  @Override
  public double[] start() {
    double rho = Math.pow(USUAL_MONTHLY_RHO, 12 * panel.frequency().step());
    return Dense.flatten(
        Dense.filled(series.size(), USUAL_SD), Dense.filled(persists ? series.size() : 0, rho));
  }

  /**
   * An error's half-life is between about four months and a year. One that may last for years
   * becomes a hidden factor, and its survey then anchors nothing.
   */
  @Override
  public Priors defaultPriors() {
    return Priors.NONE
        .with("survey_sd", new Prior(Family.LOGNORMAL, USUAL_SD, 0.7))
        .with("survey_rho", new Prior(Family.BETA, 7.5 * panel.frequency().perYear(), 10));
  }

  @Override
  public Measurement measurement(TermStructure curve) {
    Transition transition = curve.dynamics().transition();
    LinearTransition law = LinearTransition.at(transition, new double[transition.dimension()]);
    List<Measurement> parts = new ArrayList<>();
    periods.forEach((maturity, own) -> parts.add(forecasts(curve, law, maturity, own)));
    if (!yearly.isEmpty()) {
      parts.add(YearOnYear.means(law, curve.indexed().orElseThrow().inflation(), yearly));
    }
    return JoinedMeasurement.of(parts, law.dimension());
  }

  @Override
  public ErrorLaw errors(double[] own) {
    double[] variances = Arrays.stream(own, 0, series.size()).map(sd -> sd * sd).toArray();
    return new ErrorLaw(
        variances, Arrays.copyOfRange(own, series.size(), own.length), Tails.NORMAL);
  }

  @Override
  public Options lasting() {
    return Options.NONE.with(ORDER, series);
  }

  @Override
  public Options guesses() {
    return Options.NONE.with(Surveys.SERIES, series).with(CHECKED, true);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String label(int parameter) {
    return series.get(parameter % series.size());
  }

  @Override
  public void require(Model model, TermStructure curve) {
    if (answers.stream().anyMatch(SurveyAnswer::isInflation) && curve.indexed().isEmpty()) {
      throw new InputException(
          "%s: forecasts of inflation need a model of it: add --real and --prices, or leave them out",
          files);
    }
    LongRun.requireLinear(model, curve, "--surveys");
  }

  private static Measurement forecasts(
      TermStructure curve, LinearTransition law, double maturity, List<Period> periods) {
    if (maturity == 0) {
      return Period.means(law, curve.indexed().orElseThrow().inflation(), periods);
    }
    return curve.floored().isPresent()
        ? curve.floored().get().forecasts(law, maturity, periods)
        : Period.means(law, (LinearMeasurement) curve.yields(new double[] {maturity}), periods);
  }

  /** By series and date, the latest forecast of which at least half still lies ahead. */
  private Map<String, SortedMap<Integer, Placed>> place(List<SurveyAnswer> all) {
    Map<String, SortedMap<Integer, Placed>> placed = new LinkedHashMap<>();
    for (SurveyAnswer answer : all) {
      SortedMap<Integer, Placed> own =
          placed.computeIfAbsent(answer.series(), name -> new TreeMap<>());
      OptionalInt date = dating.ofNews(answer.date());
      if (date.isPresent()) {
        Period period = answer.period(dating.close(date.getAsInt()), panel.frequency());
        int back = answer.variable().equals(SurveyAnswer.YOY) ? panel.frequency().perYear() : 0;
        if (period.from() + period.to() >= back) {
          own.merge(
              date.getAsInt(),
              new Placed(answer, date.getAsInt(), period),
              (one, other) -> one.answer.date().isAfter(other.answer.date()) ? one : other);
        }
      }
    }
    return placed;
  }

  private List<String> choose(
      Map<String, SortedMap<Integer, Placed>> placed, Options options, List<SurveyAnswer> all) {
    List<String> wanted =
        options
            .find(Surveys.SERIES)
            .orElseGet(
                () ->
                    all.stream()
                        .filter(SurveyAnswer::isUsual)
                        .map(SurveyAnswer::series)
                        .distinct()
                        .sorted(Readings.inOrder(options.get(ORDER, List.of())))
                        .toList());
    for (String name : wanted) {
      if (!placed.containsKey(name)) {
        throw new InputException(
            "--survey-series: there is no %s in %s, only %s",
            name, files, Text.list(placed.keySet(), 20));
      }
    }
    Predicate<String> isEmpty = name -> placed.getOrDefault(name, new TreeMap<>()).isEmpty();
    List<String> kept = wanted.stream().distinct().filter(isEmpty.negate()).toList();
    if (kept.isEmpty()) {
      List<LocalDate> dates = all.stream().map(SurveyAnswer::date).sorted().toList();
      throw new InputException(
          "%s: no forecast falls within the yields' dates, %s to %s; the surveys run from %s to %s",
          files,
          panel.dates().get(0),
          panel.dates().get(panel.size() - 1),
          dates.get(0),
          dates.get(dates.size() - 1));
    }
    // Once a run has settled its series, only the table still knows of those that were empty.
    List<String> left =
        Stream.concat(
                wanted.stream(),
                all.stream().filter(SurveyAnswer::isUsual).map(SurveyAnswer::series))
            .distinct()
            .filter(isEmpty)
            .toList();
    if (!left.isEmpty()) {
      warnings.add(
          Text.format(
              "The surveys' %s are left out: none of their forecasts falls within the yields' dates with at least half of its time ahead.",
              Text.list(left, 8)));
    }
    return kept;
  }

  /**
   * Sets a series beside the yields of its dates and its horizon, which no forecast is far from.
   */
  private void checkUnits(int number) {
    int[] own =
        IntStream.range(0, cells.size()).filter(c -> cells.get(c).series() == number).toArray();
    SurveyAnswer first = answers.get(own[0]);
    double reach =
        first.to().end(first.date()) - Horizon.monthsTo(first.date()) + 12 * first.maturity();
    int column =
        (int) Math.max(0, panel.maturities().stream().filter(m -> m.months() <= reach).count() - 1);
    double stated =
        IntStream.of(own).mapToDouble(c -> Math.abs(cells.get(c).value())).max().orElse(0);
    double seen =
        IntStream.of(own)
            .mapToDouble(c -> Math.abs(panel.yieldAt(cells.get(c).date(), column)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    boolean placeholder = Simulator.isPlaceholder(panel.yields());
    double usual = first.isInflation() && own.length > 2 ? USUAL_RATE : seen;
    boolean small = usual > TELLING_RATE && stated * OTHER_UNITS < usual;
    if (!placeholder && (small || !(stated < OTHER_UNITS * Math.max(seen, USUAL_RATE)))) {
      double quoted =
          IntStream.of(own).mapToDouble(c -> Math.abs(answers.get(c).value())).max().orElse(0);
      throw new InputException(
          "%s: %s reaches %s where the %s yield reaches %.2f, so it seems to be in %s: write it in percent, or put #units=%s after the file's name",
          files,
          series.get(number),
          Text.rounded(quoted, 3),
          panel.maturities().get(column),
          100 * seen,
          small ? "decimals" : "basis points",
          small ? "decimal" : "bp");
    }
  }
}
