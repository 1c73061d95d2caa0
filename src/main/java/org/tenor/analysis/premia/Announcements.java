package org.tenor.analysis.premia;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.model.Scenario;

/**
 * What some days did to the curve, each from the close before it to its own, and all of them
 * together. The sum is taken within each draw, so its band holds the doubt that the days share.
 */
public final class Announcements {
  /** {@code announcements.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("announcements", Row.class);

  /** The date of the rows that sum the others. */
  public static final String ALL = "all";

  /** Markets close for so many days at most. A longer gap is one in the data. */
  private static final int LONGEST_CLOSURE = 11;

  private static final int MOST_COSTLY_DRAWS = 300;
  private static final Limit SIZE =
      new Limit("announcements × rates", 10_000, "give fewer dates or --maturities");

  /** One part of one term's change on one day, in percentage points. */
  public record Row(
      String date, Term maturity, Changes.Part part, double mean, double q5, double q95) {}

  /** A day, and the places of the closes before and after it. */
  private record Window(LocalDate date, int before, int after) {}

  private final Ensemble ensemble;
  private final Optional<YieldPanel> frequent;
  private final YieldPanel daily;
  private final List<Term> terms;
  private final Rates rates;

  /** Those of a daily run or, given daily yields, of one that is less frequent. */
  public Announcements(Ensemble ensemble, Optional<YieldPanel> frequent, List<Term> terms) {
    boolean linear = Ensemble.isLinear(ensemble.curve(ensemble.spread().get(0)));
    this.ensemble = linear ? ensemble : ensemble.thinned(MOST_COSTLY_DRAWS);
    this.frequent = frequent;
    this.daily = frequent.orElse(ensemble.panel());
    this.terms = terms;
    this.rates = new Rates(terms);
  }

  /** The rows of each of the ascending days, and then those of their sum. */
  public List<Row> on(List<LocalDate> days, Job job, Consumer<String> warning) {
    SIZE.check(days.size(), terms.size());
    List<Window> windows = windows(days, warning);
    List<double[][]> draws =
        job
            .map(
                ensemble.draws().size(),
                s -> moves(ensemble.draws().get(s), OptionalInt.of(s), windows, job))
            .stream()
            .filter(moves -> Double.isFinite(StatUtils.sum(moves[windows.size()])))
            .toList();
    Optional<double[][]> estimate =
        ensemble.estimate().map(own -> moves(own, OptionalInt.empty(), windows, job));
    double[][] observed = withSum(windows.stream().map(this::observed).toList());
    int n = terms.size();
    List<Row> rows = new ArrayList<>();
    for (int w = 0; w <= windows.size(); w++) {
      String date = w < windows.size() ? windows.get(w).date.toString() : ALL;
      for (int k = 0; k < n; k++) {
        for (Changes.Part part : Changes.Part.values()) {
          int day = w;
          int term = k;
          ToDoubleFunction<double[][]> figure =
              moves -> part.of(moves[day], term, observed[day][term]);
          double[] sample = draws.stream().mapToDouble(figure).toArray();
          double mean =
              part == Changes.Part.OBSERVED
                  ? observed[w][k]
                  : estimate.map(figure::applyAsDouble).orElseGet(() -> StatUtils.mean(sample));
          boolean banded = sample.length >= PathBands.FEWEST_FOR_BANDS && !Double.isNaN(mean);
          rows.add(
              new Row(
                  date,
                  terms.get(k),
                  part,
                  mean,
                  banded ? Quantiles.of(sample, 0.05) : Double.NaN,
                  banded ? Quantiles.of(sample, 0.95) : Double.NaN));
        }
      }
    }
    return rows;
  }

  private List<Window> windows(List<LocalDate> days, Consumer<String> warning) {
    List<Window> windows = new ArrayList<>();
    List<LocalDate> moved = new ArrayList<>();
    for (LocalDate day : days) {
      Window window = window(day);
      LocalDate close = daily.dates().get(window.after);
      if (!windows.isEmpty() && windows.get(windows.size() - 1).after == window.after) {
        throw new InputException(
            "--on: %s and %s both fall to the close of %s, which would count twice: leave one out",
            windows.get(windows.size() - 1).date, day, close);
      }
      windows.add(window);
      if (!close.equals(day)) {
        moved.add(day);
      }
    }
    if (!moved.isEmpty()) {
      warning.accept(
          "There are no yields on "
              + Text.list(moved, 8)
              + ", so the change is taken to the next close.");
    }
    return windows;
  }

  private Window window(LocalDate day) {
    int before = daily.lastOnOrBefore(day.minusDays(1));
    int after = before + 1;
    while (before >= 0 && !daily.isObserved(before)) {
      before--;
    }
    while (after < daily.size() && !daily.isObserved(after)) {
      after++;
    }
    LocalDate first =
        Collections.max(List.of(daily.dates().get(0), ensemble.panel().dates().get(0)));
    if (before < 0 || after == daily.size() || daily.dates().get(before).isBefore(first)) {
      throw new InputException(
          "--on %s: the run and its daily yields cover %s to %s, and a date needs a close before it and one on or after it",
          day, first, daily.dates().get(daily.size() - 1));
    }
    if (daily.dates().get(before).plusDays(LONGEST_CLOSURE).isBefore(daily.dates().get(after))) {
      throw new InputException(
          "--on %s: there are no yields between %s and %s",
          day, daily.dates().get(before), daily.dates().get(after));
    }
    return new Window(day, before, after);
  }

  /** Each window's change in {@link Premia#split}, and last their sum. */
  private double[][] moves(Scenario scenario, OptionalInt draw, List<Window> windows, Job job) {
    UnaryOperator<double[]> split = Premia.split(ensemble.curve(scenario), rates);
    Function<int[], double[][]> states =
        frequent.isPresent()
            ? LaterData.states(ensemble.problem(), scenario, draw, daily, job)
            : places ->
                IntStream.of(places).mapToObj(t -> scenario.path()[t]).toArray(double[][]::new);
    return withSum(
        windows.stream()
            .map(window -> states.apply(new int[] {window.before, window.after}))
            .map(ends -> Dense.plus(split.apply(ends[1]), -1, split.apply(ends[0])))
            .toList());
  }

  private double[] observed(Window window) {
    double[] change =
        Dense.plus(rates.observed(daily, window.after), -1, rates.observed(daily, window.before));
    // Rounding gives back the file's own digits.
    return Arrays.stream(change).map(rate -> Math.rint(1e12 * rate) / 1e10).toArray();
  }

  private static double[][] withSum(List<double[]> rows) {
    double[] sum = rows.stream().reduce((a, b) -> Dense.plus(a, 1, b)).orElseThrow();
    return Stream.concat(rows.stream(), Stream.of(sum)).toArray(double[][]::new);
  }
}
