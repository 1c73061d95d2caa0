package org.tenor.observe;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.DatedSeries;
import org.tenor.math.Quantiles;
import org.tenor.math.Range;
import org.tenor.model.Observable;
import org.tenor.model.Parameter;
import org.tenor.model.Readings;
import org.tenor.model.TermStructure;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Tails;

/**
 * {@code --prices}: each period's inflation, as a noisy reading of the inflation that is expected.
 */
public final class Prices implements Observable {
  static final Option<String> FILE =
      Option.text("prices", "FILE", "The price index to which the bonds of --real are tied.");

  private static final double USUAL_SD = 0.02;

  /** The heading of an index that is to keep whatever seasons it has. */
  private static final String ADJUSTED = "adjusted";

  /** In months: an index comes out within four weeks. */
  private static final double SAFE_LAG = 1;

  /**
   * No index falls so far in a period, or rises twice as far in one alone, unless it is rebased.
   */
  private static final double BREAK = 0.05;

  @Override
  public String name() {
    return "prices";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FILE, Releases.LAG);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.has(FILE) || options.has(RealYields.FILE);
  }

  @Override
  public Table read(Options options, Consumer<String> warning) {
    DatedSeries series =
        DatedSeries.read(RealYields.required(options, FILE), options, 1, warning).get(0);
    Releases index = Releases.of(series);
    List<LocalDate> dates = List.copyOf(index.values().keySet());
    List<Double> levels = List.copyOf(index.values().values());
    double[] moves =
        IntStream.range(1, levels.size())
            .mapToDouble(t -> Math.log(levels.get(t) / levels.get(t - 1)))
            .toArray();
    boolean isIndex =
        moves.length > 0
            && Quantiles.of(Arrays.stream(moves).map(Math::abs).toArray(), 0.5) < BREAK / 2;
    for (int t = 0; t < moves.length && isIndex; t++) {
      double beside =
          Math.max(
              moves[Math.max(0, t - 1)] * Math.min(t, 1), t + 1 < moves.length ? moves[t + 1] : 0);
      double periods = Math.max(1, ChronoUnit.DAYS.between(dates.get(t), dates.get(t + 1)) / 92.0);
      if (moves[t] < -BREAK || moves[t] / periods > Math.max(2 * BREAK, 5 * beside)) {
        throw series
            .table()
            .remarks()
            .refusal(
                "the index breaks from %s to %s on %s, as if it was rebased or mistyped; chain its parts, or keep one with --from or --to",
                Text.exact(levels.get(t)), Text.exact(levels.get(t + 1)), dates.get(t + 1));
      }
    }
    return Releases.table(name(), List.of(index));
  }

  @Override
  public Readings on(Table table, Options options, YieldPanel panel) {
    String file = options.get(FILE, "");
    Releases index = Releases.in(table).get(0);
    if (index.months() == 0
        || index.months() > 3
        || index.values().values().stream().anyMatch(level -> level <= 0)) {
      throw new InputException(
          "%s is no monthly or quarterly price index: --prices takes the index, and not its change",
          file);
    }
    List<Cell> cells = new ArrayList<>();
    inflation(table, options, panel)
        .known(new Dating(panel, options), Releases.lag(options, SAFE_LAG))
        .forEach((date, percent) -> cells.add(new Cell(date, 0, 0, percent / 100)));
    if (cells.isEmpty()) {
      throw new InputException(
          "%s has no prices within the yields' dates, %s to %s",
          file, panel.dates().get(0), panel.dates().get(panel.size() - 1));
    }
    if (Quantiles.of(cells.stream().mapToDouble(cell -> Math.abs(cell.value())).toArray(), 0.5)
        > 0.5) {
      throw new InputException(
          "%s moves like a rate of inflation: --prices takes the index itself", file);
    }
    return new Inflation(
        cells, panel, index.months() == 1 ? Frequency.MONTHLY : Frequency.QUARTERLY);
  }

  /**
   * Each period's inflation that is out by the panel's end, in percent a year, less its seasons.
   */
  static Releases inflation(Table table, Options options, YieldPanel panel) {
    Releases growth = Releases.in(table).get(0).transformed(Releases.Transform.GROWTH);
    if (Dating.isFirstRule(options)) {
      return growth;
    }
    LocalDate last = new Dating(panel, options).reach(panel.size() - 1);
    growth
        .values()
        .keySet()
        .removeIf(date -> growth.out(date, Releases.lag(options, SAFE_LAG)).isAfter(last));
    return growth.name().equalsIgnoreCase(ADJUSTED) ? growth : Seasons.removed(growth);
  }

  @Override
  public Table withValues(Table table, Readings readings, double[] values) {
    Inflation inflation = (Inflation) readings;
    NavigableMap<LocalDate, Double> index = new TreeMap<>();
    double level = 100;
    for (int c = 0; c < values.length; c++) {
      LocalDate date = inflation.panel.dates().get(inflation.cells.get(c).date());
      LocalDate before = date.minusMonths(12 / inflation.frequency.perYear());
      if (index.isEmpty()
          || inflation.frequency.periodOf(index.lastKey()) < inflation.frequency.periodOf(before)) {
        index.put(before, level);
      }
      level *= Math.exp(values[c] * inflation.frequency.step());
      index.put(date, level);
    }
    return Releases.table(name(), List.of(new Releases(ADJUSTED, index)));
  }

  private record Inflation(List<Cell> cells, YieldPanel panel, Frequency frequency)
      implements Readings {
    @Override
    public List<Parameter> parameters() {
      return List.of(
          new Parameter("inflation_noise_sd", Parameter.Role.ERROR, Range.POSITIVE),
          new Parameter("inflation_noise_rho", Parameter.Role.ERROR, Range.between(0, 1)));
    }

    @Override
    public double[] start() {
      return new double[] {USUAL_SD, Math.pow(0.3, 12 * panel.frequency().step())};
    }

    @Override
    public Priors defaultPriors() {
      return Priors.NONE
          .with("inflation_noise_sd", new Prior(Family.LOGNORMAL, USUAL_SD, 0.7))
          .with(
              "inflation_noise_rho",
              new Prior(Family.BETA, Math.max(1, panel.frequency().perYear() / 6.0), 4));
    }

    @Override
    public Measurement measurement(TermStructure curve) {
      return curve
          .indexed()
          .orElseThrow()
          .inflation()
          .widened(curve.dynamics().transition().dimension());
    }

    @Override
    public ErrorLaw errors(double[] own) {
      return new ErrorLaw(new double[] {own[0] * own[0]}, new double[] {own[1]}, Tails.NORMAL);
    }
  }
}
