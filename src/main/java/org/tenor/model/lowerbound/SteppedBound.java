package org.tenor.model.lowerbound;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.Units;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.DatedSeries;
import org.tenor.data.table.Input;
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

  /** The sizes in percent that a bound has had, other than zero. */
  private static final double SMALLEST = 0.01;

  private static final double LARGEST = 5;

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
    DatedSeries steps = DatedSeries.read(file(options), options, 1, warning).get(0);
    double largest = steps.values().values().stream().mapToDouble(Math::abs).max().orElse(0);
    Units units = steps.table().input().units(largest, SMALLEST, LARGEST);
    Table table = new Table(NAME, "date", NAME);
    steps
        .values()
        .forEach(
            (date, value) -> {
              double size = Math.abs(units.toPercent(value));
              if (size > LARGEST
                  || (size > 0 && size < SMALLEST && !steps.table().options().has(Input.UNITS))) {
                throw steps
                    .table()
                    .remarks()
                    .refusal(
                        "the bound on %s is %s, so it seems to be in %s: write it in percent, or give --units",
                        date, Text.exact(value), size > LARGEST ? "basis points" : "decimals");
              }
              table.add(date, units.toPercent(value));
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
    Dating dating = new Dating(panel, options);
    for (LocalDate date : panel.dates()) {
      Map.Entry<LocalDate, Double> step = steps.floorEntry(dating.close(cells.size()));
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
    Steps steps = Extras.readings(model, panel, Steps.class);
    List<Cell> cells = steps.cells;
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
      public Optional<String> objection() {
        List<LocalDate> below = steps.datesBelow();
        return Floor.tolerates(below.size(), panel.size())
            ? Optional.empty()
            : Optional.of(
                Text.format(
                    "on %d dates, from %s on, yields lie more than 10 bp below the file's bound, where the model cannot reach them: lower it there, or use --model gaussian, which has none",
                    below.size(), below.get(0)));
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

    private List<LocalDate> datesBelow() {
      return cells.stream()
          .filter(
              cell ->
                  IntStream.range(0, panel.maturities().size())
                      .anyMatch(
                          j -> panel.yieldAt(cell.date(), j) < cell.value() - Bound.WELL_BELOW))
          .map(cell -> panel.dates().get(cell.date()))
          .toList();
    }

    @Override
    public List<String> warnings() {
      List<LocalDate> below = datesBelow();
      return below.isEmpty()
          ? List.of()
          : List.of(
              Text.format(
                  "On %d dates, from %s on, a yield lies more than 10 bp below the file's bound, where the model cannot reach it. Lower the bound there.",
                  below.size(), below.get(0)));
    }
  }
}
