package org.tenor.observe;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.Dating;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Input;
import org.tenor.data.table.Limits;
import org.tenor.data.yields.Preparation;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.ErrorForm;
import org.tenor.model.Model;
import org.tenor.model.Observable;
import org.tenor.model.Parameter;
import org.tenor.model.Readings;
import org.tenor.model.Refined;
import org.tenor.model.Refinement;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.physical.RealBonds;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Tails;

/** {@code --real}: the zero yields of indexed bonds, which {@link RealBonds} prices. */
public final class RealYields implements Observable, Refinement {
  /** {@code --real}. */
  public static final Option<String> FILE =
      Option.text(
          "real", "FILE", "Real zero yields, to be priced with the nominal ones; needs --prices.");

  private static final double USUAL_SD = 0.001;
  private static final int MOST_MATURITIES = 100;

  /** In percent. Nominal and real yields are on average further apart than this. */
  private static final double SAME_CURVE = 0.02;

  /** The two options come together. */
  static String required(Options options, Option<String> file) {
    return options
        .find(file)
        .orElseThrow(
            () ->
                new InputException(
                    "--real and --prices need each other: add --%s FILE", file.name()));
  }

  @Override
  public String name() {
    return "real";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FILE);
  }

  @Override
  public boolean isChosen(Options options) {
    return options.has(FILE) || options.has(Prices.FILE);
  }

  @Override
  public Table read(Options options, Consumer<String> warning) {
    List<Input> files = Input.further(required(options, FILE), options, PanelReader.OPTIONS);
    Reading reading = Preparation.read(files, /* real= */ true);
    YieldPanel real = reading.panel();
    Limits.check(real.size(), Limits.FIGURES, "dates", files.get(0).remarks());
    Limits.check(real.maturities().size(), MOST_MATURITIES, "maturities", files.get(0).remarks());
    reading.warnings().forEach(warning);
    return real.dated(new Dating(real, Options.NONE)::close).toTable().named(name());
  }

  @Override
  public Series on(Table table, Options options, YieldPanel panel) {
    YieldPanel real = YieldPanel.fromTable(table);
    Dating dating = new Dating(panel, options);
    boolean current = !Dating.isFirstRule(options);
    if (current && panel.gaps(real).average().orElse(1) < SAME_CURVE) {
      throw new InputException(
          "%s holds the nominal yields again, and no real ones", options.get(FILE, ""));
    }
    // A price is of use only within its own period, unless it is all that a longer period has.
    boolean coarser =
        current
            && real.frequency().isCoarse()
            && real.frequency().perYear() < panel.frequency().perYear();
    Map<Integer, Integer> latest = new HashMap<>();
    for (int t : IntStream.range(0, real.size()).filter(real::isObserved).toArray()) {
      LocalDate day = real.dates().get(t);
      OptionalInt known =
          current && real.frequency().isCoarse() ? dating.ofFigure(day, 1) : dating.ofNews(day);
      OptionalInt date = coarser ? known : dating.inPeriodOf(day);
      if (date.isPresent() && (date.equals(known) || real.frequency() == panel.frequency())) {
        latest.put(date.getAsInt(), t);
      }
    }
    List<Cell> cells = new ArrayList<>();
    for (int t = 0; t < panel.size(); t++) {
      Integer own = latest.get(t);
      for (int j = 0; own != null && j < real.maturities().size(); j++) {
        if (!Double.isNaN(real.yieldAt(own, j))) {
          cells.add(new Cell(t, j, j, real.yieldAt(own, j)));
        }
      }
    }
    if (cells.isEmpty() || real.maturities().size() < 3) {
      throw new InputException(
          "%s needs real yields of three maturities or more between %s and %s",
          options.get(FILE, ""), panel.dates().get(0), panel.dates().get(panel.size() - 1));
    }
    return new Series(cells, real.maturities(), panel, new PersistentErrors().isChosen(options));
  }

  @Override
  public Table withValues(Table table, Readings readings, double[] values) {
    Series series = (Series) readings;
    double[][] yields = new double[series.panel.size()][];
    Arrays.setAll(yields, t -> Dense.filled(series.maturities.size(), Double.NaN));
    for (int c = 0; c < values.length; c++) {
      yields[series.cells.get(c).date()][series.cells.get(c).series()] = values[c];
    }
    return YieldPanel.of(series.panel.dates(), series.maturities, yields).toTable().named(name());
  }

  @Override
  public Refined apply(Specification base, Model model, YieldPanel panel) {
    return RealBonds.of(base, model, panel);
  }

  /**
   * The real yields at the nominal panel's dates. Their errors share one sd.
   *
   * @param persists whether their errors do, as the nominal ones
   */
  public record Series(
      List<Cell> cells, List<Maturity> maturities, YieldPanel panel, boolean persists)
      implements Readings {
    @Override
    public List<Parameter> parameters() {
      return List.of(
              new Parameter("real_error_sd", Parameter.Role.ERROR, Range.POSITIVE),
              new Parameter("real_error_rho", Parameter.Role.ERROR, Range.between(0, 1)))
          .subList(0, persists ? 2 : 1);
    }

    @Override
    public double[] start() {
      return Arrays.copyOf(
          new double[] {USUAL_SD, new PersistentErrors().start(ErrorForm.COMMON, panel)[0]},
          persists ? 2 : 1);
    }

    @Override
    public Priors defaultPriors() {
      return Priors.NONE
          .with("real_error_sd", new Prior(Family.LOGNORMAL, USUAL_SD, 1))
          .with(
              "real_error_rho",
              new PersistentErrors().defaultPriors(panel).find("error_rho").orElseThrow());
    }

    @Override
    public Measurement measurement(TermStructure curve) {
      return curve
          .indexed()
          .orElseThrow()
          .yields(Maturity.years(maturities))
          .widened(curve.dynamics().transition().dimension());
    }

    @Override
    public ErrorLaw errors(double[] own) {
      return new ErrorLaw(
          Dense.filled(maturities.size(), own[0] * own[0]),
          persists ? Dense.filled(maturities.size(), own[1]) : new double[0],
          Tails.NORMAL);
    }
  }
}
