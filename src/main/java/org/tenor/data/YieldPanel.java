package org.tenor.data;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.bonds.BondPanel;

/**
 * Continuously compounded zero yields by date and maturity. It is immutable.
 *
 * <p>The dates are one step apart: a period that the source skipped stands as a date whose yields
 * are all missing. The first and last dates, and every maturity, have at least one yield.
 */
public final class YieldPanel {
  private final List<LocalDate> dates;
  private final List<Maturity> maturities;
  private final Frequency frequency;

  /** As files hold it, so that a panel written and read again is the same to the last bit. */
  private final double[][] percent;

  private final @Nullable BondPanel bonds;

  private YieldPanel(
      List<LocalDate> dates,
      List<Maturity> maturities,
      Frequency frequency,
      double[][] percent,
      @Nullable BondPanel bonds) {
    this.bonds = bonds;
    this.dates = List.copyOf(dates);
    this.maturities = List.copyOf(maturities);
    this.frequency = frequency;
    this.percent = percent;
  }

  /**
   * A panel from values in memory.
   *
   * @param dates ascending
   * @param maturities ascending
   * @param yields decimals per year, {@code yields[date][maturity]}; NaN where missing
   */
  public static YieldPanel of(List<LocalDate> dates, List<Maturity> maturities, double[][] yields) {
    double[][] percent = new double[yields.length][];
    for (int t = 0; t < yields.length; t++) {
      // Rounding far below any quote's precision keeps 0.07 from becoming 7.000000000000001.
      percent[t] = Arrays.stream(yields[t]).map(y -> Math.rint(y * 1e14) / 1e12).toArray();
    }
    return ofPercent(dates, maturities, percent);
  }

  /** Reads a file as it was published. {@link PanelReader} takes options, and tells its guesses. */
  public static YieldPanel read(Path file) {
    return PanelReader.read(file, Options.NONE).panel();
  }

  /** As {@link #of}, but from yields in percent, which are kept to the last bit. */
  public static YieldPanel ofPercent(
      List<LocalDate> dates, List<Maturity> maturities, double[][] percent) {
    return build(dates, maturities, percent, Frequency::of);
  }

  private static YieldPanel build(
      List<LocalDate> dates,
      List<Maturity> maturities,
      double[][] percent,
      Function<List<LocalDate>, Frequency> frequencyOf) {
    check(dates, maturities, percent);
    int[] rows = IntStream.range(0, dates.size()).filter(t -> anyYield(percent[t])).toArray();
    int[] columns =
        IntStream.range(0, maturities.size())
            .filter(j -> Arrays.stream(percent).anyMatch(row -> !Double.isNaN(row[j])))
            .toArray();
    if (rows.length == 0) {
      throw new InputException("the panel holds no yields");
    }
    Frequency frequency = frequencyOf.apply(Arrays.stream(rows).mapToObj(dates::get).toList());
    double[] blank = new double[columns.length];
    Arrays.fill(blank, Double.NaN);
    List<LocalDate> grid = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int t : rows) {
      if (!grid.isEmpty()) {
        LocalDate last = grid.get(grid.size() - 1);
        int steps = frequency.stepsBetween(last, dates.get(t));
        for (int skipped = 1; skipped < steps; skipped++) {
          grid.add(frequency.after(last, skipped));
          values.add(blank);
        }
      }
      grid.add(dates.get(t));
      values.add(Arrays.stream(columns).mapToDouble(j -> percent[t][j]).toArray());
    }
    List<Maturity> kept = Arrays.stream(columns).mapToObj(maturities::get).toList();
    return new YieldPanel(grid, kept, frequency, values.toArray(double[][]::new), null);
  }

  /**
   * The bonds whose curves these yields are, if it was made from bonds. On a date that has some, a
   * model observes them in place of the yields.
   */
  public Optional<BondPanel> bonds() {
    return Optional.ofNullable(bonds);
  }

  /** The same yields as the curves of some bonds, of which it keeps those on its own dates. */
  public YieldPanel showing(BondPanel quoted) {
    Set<LocalDate> own = Set.copyOf(dates);
    BondPanel kept = quoted.where(quote -> own.contains(quote.date()));
    return new YieldPanel(
        dates, maturities, frequency, percent, kept.dates().isEmpty() ? null : kept);
  }

  /**
   * The same yields with the bonds of some panels. Where two quote a date, the later one counts.
   */
  public YieldPanel withBondsOf(YieldPanel... panels) {
    return Stream.of(panels)
        .flatMap(panel -> panel.bonds().stream())
        .reduce(BondPanel::updatedBy)
        .map(this::showing)
        .orElse(this);
  }

  /** The yields alone, which a model then takes as data. */
  public YieldPanel withoutBonds() {
    return bonds == null ? this : new YieldPanel(dates, maturities, frequency, percent, null);
  }

  /** The number of dates, skipped periods included. */
  public int size() {
    return dates.size();
  }

  /** The dates, ascending and one step apart. */
  public List<LocalDate> dates() {
    return dates;
  }

  /** The maturities, ascending. */
  public List<Maturity> maturities() {
    return maturities;
  }

  /** How often the panel is observed. */
  public Frequency frequency() {
    return frequency;
  }

  /** One yield in decimals per year; NaN if it is missing. */
  public double yieldAt(int date, int maturity) {
    return percent[date][maturity] / 100;
  }

  /** A copy of all yields in decimals per year, {@code [date][maturity]}; NaN where missing. */
  public double[][] yields() {
    return Arrays.stream(percent)
        .map(row -> Arrays.stream(row).map(value -> value / 100).toArray())
        .toArray(double[][]::new);
  }

  /** How far apart two panels are in each yield that both have, in percent. */
  public DoubleStream gaps(YieldPanel other) {
    return new Grid(dates, maturities, percent)
        .gaps(new Grid(other.dates, other.maturities, other.percent));
  }

  /** Whether a date has any yield. */
  public boolean isObserved(int date) {
    return anyYield(percent[date]);
  }

  /** The place of the last date that is no later than the given one; −1 if all are later. */
  public int lastOnOrBefore(LocalDate date) {
    int place = Collections.binarySearch(dates, date);
    return place < 0 ? -place - 2 : place;
  }

  /** The part from one date to another, both included. */
  public YieldPanel between(LocalDate from, LocalDate to) {
    int[] rows =
        IntStream.range(0, size())
            .filter(t -> !dates.get(t).isBefore(from) && !dates.get(t).isAfter(to))
            .toArray();
    return part(
        Arrays.stream(rows).mapToObj(dates::get).toList(),
        maturities,
        Arrays.stream(rows).mapToObj(t -> percent[t]).toArray(double[][]::new));
  }

  /** The part with the given maturities, all of which the panel must have. */
  public YieldPanel select(List<Maturity> wanted) {
    List<Maturity> kept = wanted.stream().distinct().sorted().toList();
    int[] columns = kept.stream().mapToInt(this::indexOf).toArray();
    return part(
        dates,
        kept,
        Arrays.stream(percent)
            .map(row -> Arrays.stream(columns).mapToDouble(j -> row[j]).toArray())
            .toArray(double[][]::new));
  }

  /**
   * The same yields at a frequency that the dates cannot show: that of a single date, or another
   * length of week.
   */
  public YieldPanel at(Frequency declared) {
    return declared == frequency
        ? this
        : build(dates, maturities, percent, kept -> declared).withBondsOf(this);
  }

  /** The same yields with each date replaced. */
  public YieldPanel dated(IntFunction<LocalDate> date) {
    return part(IntStream.range(0, size()).mapToObj(date).toList(), maturities, percent);
  }

  /** A part keeps the whole's length of week, and one date the whole's frequency. */
  private YieldPanel part(List<LocalDate> days, List<Maturity> kept, double[][] values) {
    return build(
            days,
            kept,
            values,
            observed -> {
              Frequency own = Frequency.of(observed);
              return observed.size() < 2 || (own.isDaily() && frequency.isDaily())
                  ? frequency
                  : own;
            })
        .withBondsOf(this);
  }

  /** The column of a maturity, or a refusal that lists those that there are. */
  public int indexOf(Maturity maturity) {
    int column = maturities.indexOf(maturity);
    if (column < 0) {
      throw new InputException(
          "the data have no %s yield, only %s", maturity, Text.list(maturities, 20));
    }
    return column;
  }

  /** The clean form, {@code date,3m,1y,…} in percent, without the skipped periods. */
  public Table toTable() {
    List<String> header = new ArrayList<>(List.of("date"));
    maturities.forEach(maturity -> header.add(maturity.toString()));
    Table table = new Table("data", header.toArray(String[]::new));
    for (int t = 0; t < size(); t++) {
      if (isObserved(t)) {
        List<Object> row = new ArrayList<>(List.of(dates.get(t)));
        Arrays.stream(percent[t]).forEach(row::add);
        table.add(row.toArray());
      }
    }
    return table;
  }

  /**
   * The inverse of {@link #toTable}, to the last bit. Daily dates are trading days, unless {@link
   * #at} then says otherwise.
   */
  public static YieldPanel fromTable(Table table) {
    List<String> columns = table.columns().subList(1, table.columns().size());
    List<LocalDate> dates = new ArrayList<>();
    double[][] percent = new double[table.size()][];
    for (int t = 0; t < percent.length; t++) {
      int row = t;
      dates.add(LocalDate.parse(table.text(row, "date")));
      percent[t] = columns.stream().mapToDouble(column -> table.number(row, column)).toArray();
    }
    YieldPanel panel = ofPercent(dates, columns.stream().map(Maturity::parse).toList(), percent);
    return panel.frequency.isLongWeek() ? panel.at(Frequency.DAILY) : panel;
  }

  private static boolean anyYield(double[] row) {
    return Arrays.stream(row).anyMatch(value -> !Double.isNaN(value));
  }

  private static void check(List<LocalDate> dates, List<Maturity> maturities, double[][] percent) {
    if (percent.length != dates.size()) {
      throw new InputException("%d dates for %d rows of yields", dates.size(), percent.length);
    }
    for (int j = 1; j < maturities.size(); j++) {
      if (maturities.get(j).compareTo(maturities.get(j - 1)) <= 0) {
        throw new InputException("maturity %s is out of order or repeated", maturities.get(j));
      }
    }
    for (int t = 0; t < percent.length; t++) {
      if (t > 0 && !dates.get(t).isAfter(dates.get(t - 1))) {
        throw new InputException("date %s is out of order or repeated", dates.get(t));
      }
      if (percent[t].length != maturities.size()
          || Arrays.stream(percent[t]).anyMatch(Double::isInfinite)) {
        throw new InputException("%s needs one finite yield or NaN a maturity", dates.get(t));
      }
    }
  }
}
