package org.tenor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.data.bonds.BondLadder;
import org.tenor.data.bonds.BondPanel;
import org.tenor.model.Cir;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.run.OutputFolder;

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
  public static final List<Option<?>> OPTIONS =
      Stream.concat(Stream.of(SET, PERIODS, FREQUENCY, MATURITIES), BondLadder.OPTIONS.stream())
          .toList();

  private final Model model;

  SimulateTask(Model model) {
    this.model = model.orElse(Cir.NAME);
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

  /**
   * Draws the panel. A folder gets it as {@code data.csv}, with the table of each further series.
   */
  public YieldPanel run() {
    own().check(OPTIONS, "simulate");
    if (folder().isEmpty() && !model.extras().observables().isEmpty()) {
      throw new InputException(
          "%s makes a second table: give --out a folder for both", model.extras());
    }
    List<Maturity> usual = Stream.of("3m", "1y", "2y", "5y", "10y").map(Maturity::parse).toList();
    PanelModel problem =
        model.on(
            Simulator.placeholder(
                own().get(PERIODS, 520),
                own().get(FREQUENCY, Frequency.WEEKLY),
                own().get(MATURITIES, usual),
                own()));
    Map<String, Double> named =
        own()
            .find(SET)
            .orElseThrow(
                () -> new InputException("--set must give %s", String.join(", ", problem.names())));
    double[] values = Simulator.values(problem, named, "--set");
    job().listener().notice("Simulating the " + model + " model with --seed " + job().seed() + ".");
    Simulator.Drawn drawn = Simulator.drawAll(problem, values, job().rng());
    folder().ifPresent(path -> write(drawn, path));
    return drawn.panel();
  }

  /** What a simulation writes: the bonds, if it drew any, and else the yields. */
  public static Table table(YieldPanel drawn) {
    return drawn.bonds().map(BondPanel::toTableWithMarket).orElseGet(drawn::toTable);
  }

  private void write(Simulator.Drawn drawn, Path path) {
    List<Table> tables = new ArrayList<>(drawn.inputs());
    tables.add(table(drawn.panel()));
    List<String> names = tables.stream().map(table -> table.name() + ".csv").toList();
    try (OutputFolder folder = OutputFolder.claim(path, forced(), names)) {
      tables.forEach(folder::write);
    }
  }
}
