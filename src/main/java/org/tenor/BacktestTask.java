package org.tenor;

import java.util.List;
import org.tenor.base.Options;
import org.tenor.data.table.Input;
import org.tenor.defaults.Recommendation;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;
import org.tenor.observe.Macro;
import org.tenor.prior.Priors;
import org.tenor.study.Backtest;
import org.tenor.study.BacktestFindings;
import org.tenor.study.Plan;
import org.tenor.workflow.Setup;

/** {@code tenor backtest}. */
public final class BacktestTask extends BatchTask<BacktestTask> {
  private final Model model;
  private final Dataset data;
  private Priors priors = Priors.NONE;

  BacktestTask(Model model, Dataset data) {
    this.model = model;
    this.data = data;
  }

  /** A registered estimator, or {@code posterior}, which is the recommended model's default. */
  public BacktestTask method(String name) {
    return option(Estimators.METHOD.name(), name);
  }

  /** The first forecast origin: a year, a month or a day. */
  public BacktestTask start(String date) {
    return option(Backtest.START.name(), date);
  }

  /** The last forecast origin. */
  public BacktestTask end(String date) {
    return option(Backtest.END.name(), date);
  }

  /** The horizons, as in {@code 1m,12m}. */
  public BacktestTask horizons(String horizons) {
    return option(Backtest.HORIZONS.name(), horizons);
  }

  /** Further models, each as its changes: {@code shocks=stochastic; model=vasicek factors=2}. */
  public BacktestTask against(String rivals) {
    return option(Backtest.AGAINST.name(), rivals);
  }

  /** For a posterior, the priors that differ from the model's default. */
  public BacktestTask prior(Priors changes) {
    priors = changes;
    return this;
  }

  /** Runs the backtest. Check {@link BacktestFindings#warnings} for origins that failed. */
  public BacktestFindings run() {
    Priors given = own().find(SampleTask.PRIOR).map(SampleTask::priors).orElse(priors);
    Options options = planned().without(List.of(SampleTask.PRIOR));
    Model asked = Recommendation.respecting(model, options, given);
    options = Backtest.withUsualMethod(asked, data.panel().frequency(), options);
    options = Estimators.forPanel(options, data.panel());
    asked = Backtest.asKnownAtFirst(asked, data.panel(), options);
    Setup setup =
        Backtest.takesWholeCurves(asked, options)
            ? Setup.whole(asked, data.panel(), data.source())
            : Setup.thinned(asked, data.panel(), data.source(), options);
    Dataset used = new Dataset(setup.panel(), setup.source());
    // A rival may have files where the first model has none.
    Options reading =
        options.has(Backtest.AGAINST) ? data.source().options().only(Input.SHARED) : Options.NONE;
    Plan plan =
        Backtest.plan(
            setup.model(),
            used.panel(),
            used.source().file(),
            reading.with(options),
            given,
            job().seed());
    return (BacktestFindings) begin(plan, () -> announce(used, setup.model()));
  }

  private void announce(Dataset used, Model asked) {
    used.announce(job().listener());
    asked.read().resolution().warnings().forEach(job().listener()::warning);
    Macro.assumedLags(asked.options()).ifPresent(job().listener()::notice);
  }
}
