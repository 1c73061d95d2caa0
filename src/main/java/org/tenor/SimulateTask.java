package org.tenor;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;

/** {@code tenor simulate}. */
public final class SimulateTask extends Task<SimulateTask> {
  private static final Option<Map<String, Double>> SET =
      new Option<>(
          "set",
          "NAME=X,...",
          "Every parameter's value. error_sd sets that of all maturities.",
          Simulator::assignments);

  private static final Option<Integer> PERIODS =
      Option.integer("periods", 2, 200_000, "Number of dates (default: 520).");

  private static final Option<Frequency> FREQUENCY =
      Option.choice("frequency", Frequency.class, "How often yields are seen (default: weekly).");

  private static final Option<List<Maturity>> MATURITIES =
      Option.list("maturities", Maturity::parse, "Maturities (default: 3m,1y,2y,5y,10y).");

  /** The command's own options. */
  public static final List<Option<?>> OPTIONS = List.of(SET, PERIODS, FREQUENCY, MATURITIES);

  private final Model model;

  SimulateTask(Model model) {
    this.model = model;
  }

  /** The parameters' values, as in {@code mu=0.024,kappa=0.8}. */
  public SimulateTask set(String values) {
    return option(SET.name(), values);
  }

  /** The number of dates, and how far apart they are. */
  public SimulateTask periods(int periods, Frequency frequency) {
    return option(PERIODS.name(), periods).option(FREQUENCY.name(), frequency);
  }

  /** The maturities, as in {@code 3m,1y}. */
  public SimulateTask maturities(String maturities) {
    return option(MATURITIES.name(), maturities);
  }

  /** Draws the panel. */
  public YieldPanel run() {
    own().check(OPTIONS, "simulate");
    refuse("a simulation gives a panel, and writes nothing", OUT);
    List<Maturity> usual = Stream.of("3m", "1y", "2y", "5y", "10y").map(Maturity::parse).toList();
    PanelModel problem =
        model.on(
            Simulator.placeholder(
                own().get(PERIODS, 520),
                own().get(FREQUENCY, Frequency.WEEKLY),
                own().get(MATURITIES, usual)));
    Map<String, Double> named =
        own()
            .find(SET)
            .orElseThrow(
                () -> new InputException("--set must give %s", String.join(", ", problem.names())));
    double[] values = Simulator.values(problem, named, "--set");
    job().listener().notice("Simulating the " + model + " model with --seed " + job().seed() + ".");
    return Simulator.draw(problem, values, job().rng());
  }
}
