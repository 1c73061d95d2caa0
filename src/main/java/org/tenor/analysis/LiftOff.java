package org.tenor.analysis;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.YieldPanel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;

/**
 * The time until the shadow rate first stands above the bound, simulated under the physical law.
 */
public final class LiftOff {
  /** The name of the table {@code date,months,chance}: the chance of lift-off by each date. */
  public static final String TABLE = "liftoff";

  private static final int YEARS = 10;
  private static final int PATHS = 10_000;

  private LiftOff() {}

  /**
   * The table, if the model has a shadow rate. Its first row is the chance that it is above now.
   */
  public static Optional<Table> of(Ensemble ensemble, Job job) {
    List<Scenario> scenarios = ensemble.spread();
    Scenario first = scenarios.get(0);
    if (ensemble.curve(first).shadowRate(first.path()[0]).isEmpty()) {
      return Optional.empty();
    }
    YieldPanel panel = ensemble.problem().panel();
    Frequency frequency = panel.frequency();
    int steps = YEARS * frequency.perYear();
    int each = 1 + (PATHS - 1) / scenarios.size();
    int[] counts = new int[steps + 2];
    for (int[] times :
        job.map(
            scenarios.size(),
            s -> times(ensemble, scenarios.get(s), each, steps, job.rng(Streams.LIFT_OFF, s)))) {
      for (int time : times) {
        counts[time]++;
      }
    }
    Table table = new Table(TABLE, "date", "months", "chance");
    LocalDate origin = panel.dates().get(panel.size() - 1);
    double lifted = 0;
    for (int step = 0; step <= steps; step++) {
      lifted += counts[step];
      table.add(
          step == 0 ? origin : frequency.after(origin, step),
          12.0 * step / frequency.perYear(),
          lifted / (each * scenarios.size()));
    }
    return Optional.of(table);
  }

  /** The table in a sentence. */
  public static String describe(Table table) {
    if (!isPending(table)) {
      return Text.format("The shadow rate is above the bound on %s.", table.text(0, "date"));
    }
    return Text.format(
        "On %s the short rate is at its bound with a chance of %.0f%%. If it is, the median time"
            + " to lift-off is %s, and the 90%% range %s to %s.",
        table.text(0, "date"),
        100 * (1 - table.number(0, "chance")),
        time(table, 0.5),
        time(table, 0.05),
        time(table, 0.95));
  }

  /** Whether there is a chance of 5% or more that the short rate is at the bound now. */
  public static boolean isPending(Table table) {
    return table.number(0, "chance") <= 0.95;
  }

  /** A quantile of the time, given that the rate is at the bound now. */
  private static String time(Table table, double share) {
    double chance = share + (1 - share) * table.number(0, "chance");
    for (int row = 0; row < table.size(); row++) {
      if (table.number(row, "chance") >= chance) {
        long months = Math.round(table.number(row, "months"));
        return months + (months == 1 ? " month" : " months");
      }
    }
    return "over " + YEARS + " years";
  }

  /** Each path's first step above the bound; one more than the most if there is none. */
  private static int[] times(Ensemble ensemble, Scenario scenario, int paths, int most, Rng rng) {
    TermStructure curve = ensemble.curve(scenario);
    double bound = curve.lowerBound().orElse(0);
    int[] times = new int[paths];
    for (int path = 0; path < paths; path++) {
      double[] factors = Ensemble.last(scenario, curve);
      while (times[path] <= most && curve.shadowRate(factors).orElseThrow() <= bound) {
        factors = curve.dynamics().drawNext(factors, rng);
        times[path]++;
      }
    }
    return times;
  }
}
