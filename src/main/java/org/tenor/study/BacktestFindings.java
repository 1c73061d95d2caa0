package org.tenor.study;

import java.time.LocalDate;
import java.util.List;
import org.tenor.base.Table;

/**
 * What a backtest found.
 *
 * @param errors by model, horizon and maturity
 * @param summary by model and horizon, as means over the maturities
 * @param gains by date and horizon: the random walk's squared error less the model's, as the mean
 *     over maturities, in squared percentage points
 */
public record BacktestFindings(
    Plan plan,
    String title,
    List<LocalDate> origins,
    Table errors,
    Table summary,
    Table gains,
    Table problems,
    Table costs,
    List<String> warnings)
    implements Findings {
  /** The benchmark's name among the models. */
  public static final String RANDOM_WALK = "random-walk";

  @Override
  public List<Table> tables() {
    return List.of(errors, summary, problems, costs);
  }
}
