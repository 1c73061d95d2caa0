package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.Job;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Normal;
import org.tenor.run.Run;

/** What {@code tenor forecast --given} finds. Yields are in percent. */
public record WhatIf(List<Row> rows, List<Outlook.Fan> fans, List<Given> given) {
  /** {@code scenario.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("scenario", Row.class);

  /** {@code scenario_fan.csv}. */
  public static final Schema<Outlook.Fan> FANS = new Schema<>("scenario_fan", Outlook.Fan.class);

  /** {@code conditions.csv}. */
  public static final Schema<Given> GIVEN = new Schema<>("conditions", Given.class);

  /** Beyond this many sds, a scenario is outside what the model was estimated on. */
  private static final double FAR = 3;

  /** The law of one yield at one horizon under the conditions, and its mean without them. */
  public record Row(
      Term horizon,
      Term maturity,
      double mean,
      double sd,
      double q5,
      double q50,
      double q95,
      double chanceNegative,
      double baseline) {
    static Row of(Outlook.Row usual, Predictive law) {
      Outlook.Row row = Outlook.Row.of(usual.horizon(), usual.maturity(), law);
      return new Row(
          row.horizon(),
          row.maturity(),
          row.mean(),
          row.sd(),
          row.q5(),
          row.q50(),
          row.q95(),
          row.chanceNegative(),
          usual.mean());
    }
  }

  /**
   * A condition, and how unlikely all of them are together.
   *
   * @param chance of shocks at least as large as they need
   * @param surprise the sds from its mean, on either side, beyond which a normal has that chance
   */
  public record Given(Condition condition, double chance, double surprise) {}

  /** The forecast of the baseline's horizons and maturities, under the conditions. */
  public static WhatIf of(
      Ensemble ensemble,
      List<Condition> conditions,
      Outlook baseline,
      Job job,
      Consumer<String> warnings) {
    YieldPanel panel = ensemble.panel();
    List<Term> horizons = baseline.rows().stream().map(Outlook.Row::horizon).distinct().toList();
    List<Term> maturities = baseline.rows().stream().map(Outlook.Row::maturity).distinct().toList();
    int[] asked = Outlook.steps(horizons, panel);
    int[] grid = Outlook.fanSteps(asked);
    ConditionalForecast forecast =
        new ConditionalForecast(
            ensemble,
            conditions,
            IntStream.concat(IntStream.of(grid), IntStream.of(asked)).toArray(),
            maturities.stream().map(Term::end).toList(),
            Measure.PHYSICAL,
            job);
    List<Row> rows = new ArrayList<>();
    for (Outlook.Row usual : baseline.rows()) {
      int step = usual.horizon().steps(panel.frequency());
      rows.add(Row.of(usual, forecast.law(step, usual.maturity().end())));
    }
    List<Given> given =
        judged(conditions, forecast.chance(), forecast.isRough(), forecast.effective(), warnings);
    int[] drawn =
        IntStream.of(forecast.steps()).filter(step -> step <= grid[grid.length - 1]).toArray();
    return new WhatIf(rows, Outlook.fans(forecast::law, panel, drawn, maturities), given);
  }

  /** The conditions with their chance. It warns if they strain the model or leave few draws. */
  static List<Given> judged(
      List<Condition> conditions,
      double chance,
      boolean rough,
      double effective,
      Consumer<String> warnings) {
    double surprise = Math.abs(Normal.quantile(Math.max(1e-300, Math.min(1, chance) / 2)));
    if (surprise > FAR) {
      warnings.accept(
          "The scenario is far from anything that the model expects, so its other yields are an extrapolation.");
    }
    if (rough) {
      warnings.accept(
          Text.format(
              "The scenario's figures are rough: they rest on the equal of %.0f draws. Soften its conditions with ~SD, or give fewer.",
              effective));
    }
    return conditions.stream().map(condition -> new Given(condition, chance, surprise)).toList();
  }

  /** The scenario that a run holds, if any. */
  public static Optional<WhatIf> in(Run run) {
    return Optional.of(new WhatIf(run.rows(SCHEMA), run.rows(FANS), run.rows(GIVEN)))
        .filter(found -> !found.given.isEmpty());
  }

  /** Its tables. */
  public List<Table> tables() {
    return List.of(SCHEMA.table(rows), FANS.table(fans), GIVEN.table(given));
  }

  /** The conditions as they are typed. */
  public String conditions() {
    return Text.list(given.stream().map(Given::condition).toList(), 12);
  }

  /** How unlikely it is, in a sentence. */
  public String describe() {
    double chance = given.get(0).chance;
    return Text.format(
        "The model gives shocks as large as this scenario needs a chance of %s, like a surprise of %.1f standard deviations.",
        chance < 0.001
            ? "under 0.1%"
            : Text.format(chance < 0.1 ? "%.1f%%" : "%.0f%%", 100 * chance),
        given.get(0).surprise);
  }
}
