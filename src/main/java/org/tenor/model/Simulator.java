package org.tenor.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondLadder;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.curves.CurveMethod;
import org.tenor.data.curves.Curves;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/** Draws panels from a model. */
public final class Simulator {
  private static final LocalDate FIRST_DATE = LocalDate.of(2000, 1, 31);

  private Simulator() {}

  /** A panel of zeros that fixes dates and maturities, for a model that has no data yet. */
  public static YieldPanel placeholder(
      int periods, Frequency frequency, List<Maturity> maturities) {
    new Limit("the maturities", 2000, "give fewer").check(maturities.size());
    new Limit("periods × maturities", 5_000_000, "give fewer of either")
        .check(periods, maturities.size());
    List<LocalDate> dates =
        IntStream.range(0, periods).mapToObj(t -> frequency.after(FIRST_DATE, t)).toList();
    List<Maturity> ascending = maturities.stream().distinct().sorted().toList();
    return YieldPanel.of(dates, ascending, new double[periods][ascending.size()]);
  }

  /** The same, with the bonds that the options of a {@link BondLadder} ask for. */
  public static YieldPanel placeholder(
      int periods, Frequency frequency, List<Maturity> maturities, Options ladder) {
    YieldPanel panel = placeholder(periods, frequency, maturities);
    return BondLadder.of(panel.dates(), ladder).map(panel::showing).orElse(panel);
  }

  /** Whether yields are those of a {@link #placeholder}. */
  public static boolean isPlaceholder(double[][] yields) {
    return Arrays.stream(yields).flatMapToDouble(Arrays::stream).allMatch(y -> y == 0);
  }

  /** Reads {@code mu=0.02,kappa=0.8}, or throws {@link IllegalArgumentException}. */
  public static Map<String, Double> assignments(String text) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String assignment : text.split(",", -1)) {
      List<String> sides = List.of(assignment.split("=", -1));
      if (sides.size() != 2) {
        throw new IllegalArgumentException("expected name=value, not '" + assignment + "'");
      }
      if (values.put(sides.get(0).strip(), Option.parseNumber(sides.get(1).strip())) != null) {
        throw new IllegalArgumentException(sides.get(0) + " is given twice");
      }
    }
    return values;
  }

  /**
   * All values from their names. {@code error_sd} sets every {@code error_sd.j} that is not named
   * itself, and so for any vector or matrix.
   */
  public static double[] values(PanelModel problem, Map<String, Double> named, String source) {
    List<String> names = problem.names();
    for (String key : named.keySet()) {
      if (names.stream().noneMatch(name -> name.equals(key) || stem(name).equals(key))) {
        throw new InputException(
            "%s: no parameter %s; this model has %s", source, key, String.join(", ", names));
      }
    }
    List<String> missing =
        names.stream().filter(n -> !named.containsKey(n) && !named.containsKey(stem(n))).toList();
    if (!missing.isEmpty()) {
      throw new InputException("%s: no value for %s", source, String.join(", ", missing));
    }
    double[] values =
        names.stream()
            .mapToDouble(name -> named.getOrDefault(name, named.getOrDefault(stem(name), 0.0)))
            .toArray();
    new ParameterSpace(problem.parameters()).check(values, source);
    return values;
  }

  /**
   * All that a problem observes, drawn anew.
   *
   * @param inputs each observable's table, at the dates that it had
   * @param guesses what the design's tables settled, which new numbers must not change
   */
  public record Drawn(YieldPanel panel, List<Table> inputs, Options guesses) {
    /** A panel, and the further series that the path behind it leads to. */
    public static Drawn of(PanelModel problem, YieldPanel panel, Scenario truth, Rng rng) {
      return new Drawn(
          panel, Simulator.inputs(problem, truth, rng), problem.model().resolution().guesses());
    }

    /** The same with further guesses that an estimate is not to make again. */
    public Drawn guessing(Options more) {
      return new Drawn(panel, inputs, guesses.with(more));
    }

    /** A model that reads these tables in place of its files. */
    public Model readBy(Model model) {
      return model.resolvedAs(new Resolution(guesses, inputs), panel);
    }
  }

  /** A panel with the problem's dates and maturities: a path of the factors, then its errors. */
  public static YieldPanel draw(PanelModel problem, double[] values, Rng rng) {
    return drawAll(problem, values, rng).panel();
  }

  /** The same, with the further series. */
  public static Drawn drawAll(PanelModel problem, double[] values, Rng rng) {
    Dynamics dynamics = problem.specification().at(values).dynamics();
    Scenario truth = new Scenario(values, dynamics.drawPath(problem.panel().size(), rng));
    return Drawn.of(problem, observe(problem, truth, rng), truth, rng);
  }

  /** The panel that a given path leads to, with errors drawn. */
  public static YieldPanel observe(PanelModel problem, Scenario truth, Rng rng) {
    ErrorLaw law = problem.pricingErrors(truth.values());
    Optional<BondReadings> bonds = problem.readings(BondReadings.class);
    if (bonds.isPresent()) {
      BondPanel drawn =
          bonds.get().drawn(problem.specification().at(truth.values()), truth.path(), law, rng);
      return Curves.of(drawn, CurveMethod.SVENSSON, Job.ONE_THREAD)
          .at(problem.panel().maturities())
          .panel()
          .showing(drawn);
    }
    double[][] yields = problem.fitted(truth);
    double[] errors = new double[problem.maturities().length];
    for (int t = 0; t < yields.length; t++) {
      for (int j = 0; j < errors.length; j++) {
        errors[j] = law.draw(j, errors[j], t == 0 ? ErrorLaw.FIRST : 1, rng);
        yields[t][j] += errors[j];
        if (!Double.isFinite(yields[t][j])) {
          throw new InputException("these values give no finite yields: the model explodes");
        }
      }
    }
    return YieldPanel.of(problem.panel().dates(), problem.panel().maturities(), yields);
  }

  /** The observables' tables that a given path leads to, with errors drawn. */
  private static List<Table> inputs(PanelModel problem, Scenario truth, Rng rng) {
    TermStructure curve = problem.specification().at(truth.values());
    List<Table> tables = new ArrayList<>();
    for (Observable kind : problem.model().extras().observables()) {
      Readings readings = problem.readings().get(tables.size() + 1);
      Measurement measurement = readings.measurement(curve);
      ErrorLaw law = problem.errors(tables.size() + 1, truth.values());
      List<Cell> cells = readings.cells();
      double[] values = errors(cells, law, rng);
      for (int c = 0; c < values.length; c++) {
        values[c] += measurement.values(truth.path()[cells.get(c).date()])[cells.get(c).row()];
      }
      Table given = problem.resolution().inputs().get(tables.size());
      tables.add(kind.withValues(given, readings, values));
    }
    return tables;
  }

  /** Draws the error of each cell. */
  static double[] errors(List<Cell> cells, ErrorLaw law, Rng rng) {
    double[] latest = new double[law.variances().length];
    int[] dates = new int[latest.length];
    Arrays.fill(dates, -1);
    DoubleStream.Builder errors = DoubleStream.builder();
    for (Cell cell : cells) {
      int j = cell.series();
      int gap = dates[j] < 0 || cell.fresh() ? ErrorLaw.FIRST : cell.date() - dates[j];
      latest[j] = law.draw(j, latest[j], gap, rng);
      dates[j] = cell.date();
      errors.add(latest[j]);
    }
    return errors.build().toArray();
  }

  private static String stem(String name) {
    return name.replaceAll("\\..*", "");
  }
}
