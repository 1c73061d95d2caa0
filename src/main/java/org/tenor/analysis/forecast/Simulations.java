package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.LongTable;
import org.tenor.base.Rng;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.math.ImportanceWeights;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/**
 * Simulated curves with their discount factors, made a few paths at a time. A posterior's paths are
 * shared out among its draws, and a fit's all come from its estimate.
 */
public final class Simulations {
  /** {@code path,horizon,discount}, and a column for each maturity in percent. */
  public static final String TABLE = "simulations";

  /** {@code discounts.csv}. */
  public static final Schema<Discount> DISCOUNTS = new Schema<>("discounts", Discount.class);

  /** How many cells the table may have. */
  public static final Limit SIZE =
      new Limit(
          "paths × horizons × columns",
          1_000_000_000,
          "give fewer --paths, --horizons or --maturities");

  private static final int PATHS_A_PART = 100;
  private static final int MOST_TRIES = 30;

  /** A mean discount factor with its Monte Carlo error, and the model's price of that bond. */
  public record Discount(Term horizon, double mean, double se, double price) {
    /** The yield of the mean less that of the price, in basis points. */
    public double gapBp() {
      return 1e4 * Math.log(price / mean) / horizon.end().years();
    }
  }

  /** What is to be simulated. */
  public record Request(
      int paths,
      Measure measure,
      List<Term> horizons,
      List<Term> maturities,
      List<Condition> conditions) {}

  private final PanelModel problem;
  private final List<Scenario> scenarios;
  private final Request request;
  private final Job job;
  private final int[] asked;
  private final int[] steps;
  private final List<Maturity> maturities;
  private final Optional<ConditionalForecast> given;

  /** The scenario of each path. */
  private final int[] sources;

  /**
   * For each part and horizon, the sums of the price, of the discount less it, and of its square.
   */
  private final double[][][] sums;

  private record Path(double[][] states, double[][] yields) {}

  /** Refuses what cannot be simulated. No path is drawn until {@link #table} is written. */
  public Simulations(Ensemble ensemble, Request request, Job job) {
    this.request = request;
    this.job = job;
    problem = ensemble.problem();
    scenarios = ensemble.estimate().map(List::of).orElse(ensemble.draws());
    request.measure.lawOf(ensemble.curve(scenarios.get(0)), problem.model());
    asked = Outlook.steps(request.horizons, ensemble.panel());
    maturities = request.maturities.stream().map(Term::end).distinct().sorted().toList();
    given =
        Optional.of(request.conditions)
            .filter(all -> !all.isEmpty())
            .map(
                all ->
                    new ConditionalForecast(
                        new Ensemble(problem, Optional.empty(), scenarios),
                        all,
                        asked,
                        maturities,
                        request.measure,
                        job));
    steps =
        given
            .map(ConditionalForecast::steps)
            .orElse(IntStream.of(asked).distinct().sorted().toArray());
    sources =
        given
            .map(forecast -> forecast.scenarioWeights(scenarios.size()))
            .orElse(ImportanceWeights.of(new double[scenarios.size()]))
            .resample(request.paths, 0.5);
    sums = new double[1 + (request.paths - 1) / PATHS_A_PART][][];
  }

  /** The paths. */
  public LongTable table() {
    return new LongTable(TABLE, sums.length, this::part);
  }

  /** The test of the pricing measure, once {@link #table} is written. */
  public List<Discount> discounts() {
    int count = request.paths;
    List<Discount> rows = new ArrayList<>();
    for (int h = 0; h < asked.length; h++) {
      double[] means = new double[3];
      for (double[][] part : sums) {
        means = Dense.plus(means, 1.0 / count, part[h]);
      }
      double se = Math.sqrt(Math.max(0, means[2] - means[1] * means[1]) / (count - 1));
      rows.add(new Discount(request.horizons.get(h), means[0] + means[1], se, means[0]));
    }
    return rows;
  }

  private Table part(int number) {
    Stream<String> columns =
        Stream.concat(
            Stream.of("path", "horizon", "discount"), request.maturities.stream().map(Term::name));
    Table table = new Table(TABLE, columns.toArray(String[]::new));
    Rng rng = job.rng(Streams.SIMULATIONS, number);
    sums[number] = new double[asked.length][3];
    int end = Math.min(request.paths, (number + 1) * PATHS_A_PART);
    for (int first = number * PATHS_A_PART, next = first; first < end; first = next) {
      while (next < end && sources[next] == sources[first]) {
        next++;
      }
      Continuation from = new Continuation(problem, scenarios.get(sources[first]), request.measure);
      int count = next - first;
      List<Supplier<Path>> paths =
          given
              .map(forecast -> steered(forecast, from, count, rng))
              .orElseGet(() -> free(from, count, rng));
      add(table, first, from, paths, sums[number]);
    }
    return table;
  }

  private List<Supplier<Path>> free(Continuation from, int count, Rng rng) {
    Futures futures = new Futures(from, steps, maturities, List.of());
    return Collections.nCopies(
        count,
        () -> {
          double[][] states = from.new Walk(rng).upTo(steps[steps.length - 1]);
          return new Path(
              states, futures.yields(h -> states[h], column -> from.errors(column, steps, rng)));
        });
  }

  /** Each path is the one that its weight picks from a few that meet the conditions. */
  private static List<Supplier<Path>> steered(
      ConditionalForecast forecast, Continuation from, int count, Rng rng) {
    ConditionedFutures steering = forecast.steering(from);
    int tries = (int) Math.min(MOST_TRIES, forecast.triesEach());
    return Collections.nCopies(count, () -> picked(steering, tries, rng));
  }

  private static Path picked(ConditionedFutures steering, int tries, Rng rng) {
    Path best = null;
    double bestKey = Double.NEGATIVE_INFINITY;
    for (int tried = 0; tried < tries || best == null; tried++) {
      if (tried > 1000 * tries) {
        throw new InputException("too few paths meet --given: soften its conditions with ~SD");
      }
      Optional<ConditionedFutures.Solution> drawn =
          steering.likeliest(rng).flatMap(guide -> steering.draw(rng));
      // The largest log weight plus a Gumbel draw is a draw by weight.
      double key =
          drawn.map(s -> s.logWeight() - Math.log(rng.gamma(1))).orElse(Double.NEGATIVE_INFINITY);
      if (key > bestKey) {
        double[] normals = drawn.orElseThrow().normals();
        best = new Path(steering.futures().states(normals), steering.futures().yields(normals));
        bestKey = key;
      }
    }
    return best;
  }

  private void add(
      Table table, int first, Continuation from, List<Supplier<Path>> paths, double[][] totals) {
    ToDoubleBiFunction<double[], double[]> accrual = from.accrual();
    double[] years =
        IntStream.of(steps).mapToDouble(h -> h * problem.panel().frequency().step()).toArray();
    double[] today = from.curve().yields(years).values(from.last());
    int[] columns =
        request.maturities.stream().mapToInt(term -> maturities.indexOf(term.end())).toArray();
    for (int p = 0; p < paths.size(); p++) {
      Path path = paths.get(p).get();
      double[] accrued = new double[path.states.length];
      for (int t = 1; t < accrued.length; t++) {
        accrued[t] = accrued[t - 1] + accrual.applyAsDouble(path.states[t - 1], path.states[t]);
      }
      for (int k = 0; k < asked.length; k++) {
        int h = Arrays.binarySearch(steps, asked[k]);
        double discount = Math.exp(-accrued[asked[k]]);
        double price = Math.exp(-years[h] * today[h]);
        totals[k] =
            Dense.plus(
                totals[k],
                1,
                new double[] {price, discount - price, Math.pow(discount - price, 2)});
        List<Object> row =
            new ArrayList<>(List.of(first + p + 1, request.horizons.get(k), discount));
        IntStream.of(columns).forEach(j -> row.add(100 * path.yields[h][j]));
        table.add(row.toArray());
      }
    }
  }
}
