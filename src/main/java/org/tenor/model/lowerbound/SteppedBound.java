package org.tenor.model.lowerbound;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.data.yields.DatedSeries;
import org.tenor.model.Extras;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.Model;
import org.tenor.model.Observable;
import org.tenor.model.Readings;
import org.tenor.model.Refined;
import org.tenor.model.Refinement;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.physical.GaussianStep;
import org.tenor.prior.Priors;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/**
 * {@code --bound FILE}: a lower bound that moved, as the euro area's did. It is one more state,
 * which is read all but exactly at each date, and which prices take to stay where it is.
 */
public final class SteppedBound implements Observable, Refinement {
  private static final String NAME = "bound";

  /** Samplers need each state to have a density. These are far below any quote's precision. */
  private static final double YEARLY_SD = 5e-5;

  private static final double READING_SD = 2e-8;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Bound.OPTION);
  }

  @Override
  public boolean isChosen(Options options) {
    return Bound.isFile(file(options));
  }

  @Override
  public Table read(Options options, Consumer<String> warning) {
    List<DatedSeries> all = DatedSeries.read(Path.of(file(options)));
    if (all.size() > 1) {
      throw new InputException(
          "%s has %d series: a bound's file has the columns date,bound", file(options), all.size());
    }
    all.get(0).warnings().forEach(warning);
    Table table = new Table(NAME, "date", NAME);
    all.get(0)
        .values()
        .forEach(
            (date, percent) -> {
              if (Math.abs(percent) > 5) {
                throw new InputException(
                    "%s: the bound on %s is %s: write it in percent",
                    file(options), date, Text.exact(percent));
              }
              table.add(date, percent);
            });
    return table;
  }

  @Override
  public Readings on(Table table, Options options, YieldPanel panel) {
    NavigableMap<LocalDate, Double> steps = new TreeMap<>();
    for (int row = 0; row < table.size(); row++) {
      steps.put(LocalDate.parse(table.text(row, "date")), table.number(row, NAME) / 100);
    }
    List<Cell> cells = new ArrayList<>();
    for (LocalDate date : panel.dates()) {
      Map.Entry<LocalDate, Double> step = steps.floorEntry(date);
      if (step == null) {
        throw new InputException(
            "%s gives no bound for %s, the yields' first date: add a row on or before it",
            file(options), date);
      }
      cells.add(new Cell(cells.size(), 0, 0, step.getValue()));
    }
    return new Steps(cells, panel);
  }

  @Override
  public Table withValues(Table table, Readings readings, double[] values) {
    throw new InputException("a bound from a file cannot be simulated: give --bound one number");
  }

  @Override
  public Refined apply(Specification base, Model model, YieldPanel panel) {
    if (!(base instanceof ShadowSpecification shadow)) {
      throw new InputException(
          "a bound from a file does not apply to a %s model: use --model shadow", model);
    }
    List<Cell> cells = Extras.readings(model, panel, Steps.class).cells;
    double sd = YEARLY_SD * Math.sqrt(panel.frequency().step());
    return new Refined(base, List.of()) {
      @Override
      public TermStructure at(double[] values) {
        BoundedCurve curve = shadow.at(values);
        LinearTransition law =
            GaussianStep.widened(
                (LinearTransition) curve.dynamics().transition(), 1, sd, cells.get(0).value(), sd);
        return SteppedCurve.of(
            curve, new GaussianDynamics(law), cells.get(cells.size() - 1).value());
      }

      @Override
      protected Priors defaultPriors(Priors ofBase) {
        return ofBase;
      }

      @Override
      protected int addedStates() {
        return 1;
      }
    };
  }

  private static String file(Options options) {
    return options.typed().getOrDefault(NAME, "");
  }

  private record Steps(List<Cell> cells, YieldPanel panel) implements Readings {
    @Override
    public Measurement measurement(TermStructure curve) {
      return LinearMeasurement.ofStates(
          curve.dynamics().transition().dimension(), curve.placeOf(NAME));
    }

    @Override
    public ErrorLaw errors(double[] own) {
      return ErrorLaw.independent(READING_SD * READING_SD);
    }

    @Override
    public List<String> warnings() {
      List<LocalDate> below =
          cells.stream()
              .filter(
                  cell ->
                      IntStream.range(0, panel.maturities().size())
                          .anyMatch(
                              j -> panel.yieldAt(cell.date(), j) < cell.value() - Bound.WELL_BELOW))
              .map(cell -> panel.dates().get(cell.date()))
              .toList();
      return below.isEmpty()
          ? List.of()
          : List.of(
              Text.format(
                  "On %d dates, from %s on, a yield lies more than 10 bp below the file's bound, where the model cannot reach it. Lower the bound there.",
                  below.size(), below.get(0)));
    }
  }
}
