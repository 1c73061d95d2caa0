package org.tenor.observe;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.DatedSeries;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.Observable;
import org.tenor.model.Readings;
import org.tenor.model.Refined;
import org.tenor.model.Refinement;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.physical.JointAutoregression;
import org.tenor.model.physical.JointAutoregression.Row;
import org.tenor.model.physical.ScaledShocks;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/**
 * {@code --macro}: series that help to forecast the factors, and that the factors help to forecast,
 * but that no yield loads on. Each is a state, seen exactly at the dates that have a figure.
 */
public final class Macro implements Observable, Refinement {
  /** {@code --macro}. */
  public static final Option<List<String>> FILES =
      Option.files(
          "macro", "Macro series that join the factors' autoregression, such as FRED's files.");

  private static final Option<List<Choice>> TRANSFORM =
      Option.list(
          "transform",
          Choice::parse,
          "What to take of a macro series: NAME=yoy, growth or change (default: its level).");

  /** Each series' centre, spread and persistence as a run resolved them, which no user gives. */
  private static final Option<List<Double>> SCALES =
      Option.list("macro-scales", Option::parseNumber, "");

  /** The series in the order of their states, which an update keeps. No user gives it either. */
  private static final Option<List<String>> ORDER = Option.list("macro-order", name -> name, "");

  private static final int MOST_SERIES = 12;
  private static final int FEWEST_FIGURES = 12;

  /** Samplers need each cell to have a density. This is in sds of the series. */
  private static final double READING_SD = 1e-4;

  /** A normal change is never so many of its sds. */
  private static final double EXTREME = 15;

  private record Choice(String name, Releases.Transform transform) {
    static Choice parse(String text) {
      String[] sides = text.split("=", -1);
      if (sides.length != 2) {
        throw new IllegalArgumentException("expected NAME=yoy, growth or change");
      }
      return new Choice(
          sides[0].strip(),
          Option.choice("", Releases.Transform.class, "").parser().apply(sides[1].strip()));
    }
  }

  @Override
  public String name() {
    return "macro";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FILES, TRANSFORM, Releases.LAG);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.has(FILES)
        || options.has(TRANSFORM)
        || (options.has(Releases.LAG) && !options.has(Prices.FILE));
  }

  @Override
  public Table read(Options options, Consumer<String> warning) {
    List<String> files =
        options
            .find(FILES)
            .orElseThrow(
                () -> new InputException("--transform and --publication-lag need --macro"));
    List<DatedSeries> all =
        DatedSeries.read(String.join(",", files), options, MOST_SERIES, warning);
    Table table = Releases.table(name(), all.stream().map(Releases::of).toList());
    for (String name : table.columns()) {
      if (name.matches(
          "short_rate|shadow_rate|volatility|endpoint|expected_inflation|liquidity|bound|factor.*|[\\d.]+[dwmy]")) {
        throw new InputException(
            "--macro: %s is the name of something else in a model: give the series another heading",
            name);
      }
    }
    return table;
  }

  @Override
  public Series on(Table table, Options options, YieldPanel panel) {
    List<Releases> all = Releases.in(table);
    all.sort(Comparator.comparing(Releases::name, Readings.inOrder(options.get(ORDER, List.of()))));
    Dating dating = new Dating(panel, options);
    Map<String, Releases.Transform> transforms = new HashMap<>();
    for (Choice choice : options.get(TRANSFORM, List.of())) {
      Releases named =
          all.stream()
              .filter(series -> series.name().equalsIgnoreCase(choice.name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "--transform: there is no series %s, only %s",
                          choice.name, Text.list(all.stream().map(Releases::name).toList(), 12)));
      transforms.put(named.name(), choice.transform);
    }
    List<Double> scales = options.get(SCALES, List.of());
    Series series =
        new Series(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            panel.dates(),
            options.only(List.of(TRANSFORM, Releases.LAG)).typed().isEmpty());
    for (Releases given : all) {
      NavigableMap<Integer, Double> known =
          given
              .transformed(transforms.getOrDefault(given.name(), Releases.Transform.LEVEL))
              .known(dating, Releases.lag(options, safeLag(given.months())));
      int j = series.rows.size();
      Row row =
          scales.isEmpty()
              ? measured(given.name(), known, panel)
              : new Row(
                  given.name(), scales.get(3 * j), scales.get(3 * j + 1), scales.get(3 * j + 2));
      series.rows.add(row);
      known.forEach(
          (date, value) -> series.cells.add(new Cell(date, j, j, (value - row.centre()) / 100)));
      trend(given.name(), known).ifPresent(series.warnings::add);
      if (!new ScaledShocks().isChosen(options)) {
        outlier(given.name(), known, panel).ifPresent(series.warnings::add);
      }
    }
    return series;
  }

  @Override
  public Table withValues(Table table, Readings readings, double[] values) {
    Series series = (Series) readings;
    if (!series.asGiven) {
      throw new InputException(
          "macro series are simulated as they enter: leave out --transform and --publication-lag");
    }
    List<Releases> drawn =
        series.rows.stream().map(row -> new Releases(row.name(), new TreeMap<>())).toList();
    for (int c = 0; c < values.length; c++) {
      Cell cell = series.cells.get(c);
      drawn
          .get(cell.series())
          .values()
          .put(
              series.dates.get(cell.date()),
              series.rows.get(cell.series()).centre() + 100 * values[c]);
    }
    return Releases.table(name(), drawn);
  }

  @Override
  public Refined apply(Specification base, Model model, YieldPanel panel) {
    return JointAutoregression.of(
        base,
        model,
        "--macro",
        Extras.readings(model, panel, Series.class).rows,
        panel.frequency());
  }

  /** In months. Monthly output can take six weeks to come out, and a quarter's accounts twelve. */
  private static double safeLag(int months) {
    return months == 0 ? 0.5 : Math.min(6, Math.max(2, months));
  }

  /** What a backtest with these options assumes of publication, unless they say. */
  public static Optional<String> assumedLags(Options options) {
    return Optional.of(
            "Figures count as out 2m after their month, 3m after their quarter and 6m after their year, and a price index 1m after; --publication-lag sets another lag.")
        .filter(
            text -> !options.has(Releases.LAG) && (options.has(FILES) || options.has(Prices.FILE)));
  }

  private static Row measured(String name, NavigableMap<Integer, Double> known, YieldPanel panel) {
    double[] values = known.values().stream().mapToDouble(value -> value).toArray();
    if (values.length < FEWEST_FIGURES || StatUtils.variance(values) == 0) {
      throw new InputException(
          "--macro: %s has %d figures from %s to %s, and needs %d that are not all the same",
          name,
          values.length,
          panel.dates().get(0),
          panel.dates().get(panel.size() - 1),
          FEWEST_FIGURES);
    }
    double variance = StatUtils.variance(values);
    double gap = (known.lastKey() - known.firstKey()) / (values.length - 1.0);
    double correlation =
        1 - StatUtils.sumSq(changes(values)) / (values.length - 1) / (2 * variance);
    double persistence = Math.pow(Math.max(correlation, 0), 1 / gap);
    double highest = Math.pow(0.995, 12 * panel.frequency().step());
    return new Row(
        name,
        rounded(StatUtils.mean(values)),
        rounded(Math.sqrt(variance)),
        rounded(Math.min(persistence, highest)));
  }

  private static Optional<String> trend(String name, NavigableMap<Integer, Double> known) {
    double[] changes = changes(known.values().stream().mapToDouble(value -> value).toArray());
    boolean trends =
        Math.abs(StatUtils.mean(changes)) * Math.sqrt(changes.length / StatUtils.variance(changes))
            > 3;
    return trends
        ? Optional.of(
            Text.format(
                "%s has a trend, which a stationary model cannot follow. Use --transform %s=yoy.",
                name, name))
        : Optional.empty();
  }

  private static Optional<String> outlier(
      String name, NavigableMap<Integer, Double> known, YieldPanel panel) {
    double[] sizes =
        Arrays.stream(changes(known.values().stream().mapToDouble(value -> value).toArray()))
            .map(Math::abs)
            .toArray();
    // Two thirds of normal changes lie within one sd.
    double usual = sizes.length == 0 ? 0 : Quantiles.of(sizes, 0.683);
    double largest = Dense.largest(sizes);
    if (usual == 0 || largest < EXTREME * usual) {
      return Optional.empty();
    }
    int place = Arrays.stream(sizes).boxed().toList().indexOf(largest) + 1;
    return Optional.of(
        Text.format(
            "On %s, %s moves by %.0f of its usual changes. Under normal shocks that one date decides its dynamics. Use --shocks student, or end the sample before it.",
            panel.dates().get(List.copyOf(known.keySet()).get(place)), name, largest / usual));
  }

  private static double[] changes(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(t -> values[t] - values[t - 1]).toArray();
  }

  private static double rounded(double value) {
    return Double.parseDouble(Text.rounded(value, 6));
  }

  /**
   * The macro series at a panel's dates.
   *
   * @param asGiven whether each enters as its file has it
   */
  public record Series(
      List<Row> rows,
      List<Cell> cells,
      List<String> warnings,
      List<LocalDate> dates,
      boolean asGiven)
      implements Readings {
    /** The series' names, in the order of their states. */
    public List<String> names() {
      return rows.stream().map(Row::name).toList();
    }

    @Override
    public Measurement measurement(TermStructure curve) {
      int first = curve.placeOf(rows.get(0).name());
      return LinearMeasurement.ofStates(
          curve.dynamics().transition().dimension(),
          IntStream.range(first, first + rows.size()).toArray());
    }

    @Override
    public ErrorLaw errors(double[] own) {
      return ErrorLaw.independent(
          rows.stream().mapToDouble(row -> Math.pow(READING_SD * row.spread() / 100, 2)).toArray());
    }

    @Override
    public Options lasting() {
      return Options.NONE.with(ORDER, names());
    }

    @Override
    public Options guesses() {
      return lasting()
          .with(
              SCALES,
              rows.stream()
                  .flatMap(row -> Stream.of(row.centre(), row.spread(), row.persistence()))
                  .toList());
    }
  }
}
