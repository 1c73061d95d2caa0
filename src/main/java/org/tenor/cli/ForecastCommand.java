package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.AnalysisTask.Outcome;
import org.tenor.ForecastTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.analysis.ForecastTables;
import org.tenor.analysis.LiftOff;
import org.tenor.base.Option;

final class ForecastCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "forecast",
        "RUN",
        "Forecast yields from a run, with fan charts.",
        "tenor forecast chains/yields-gaussian --horizons 3m,1y --maturities 2y,10y");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(ForecastTask.OPTIONS, List.of(Task.SEED, Task.THREADS));
  }

  @Override
  public int run(Invocation call) {
    Path folder = call.path(0);
    Outcome outcome = call.configure(Tenor.forecast(folder), ForecastTask.OPTIONS).run();
    String origin = ForecastTables.origin(outcome.table(ForecastTables.FAN));
    Terminal terminal = call.terminal();
    terminal.println("Forecasts from " + origin + ", in percent a year\n");
    terminal.print(Analyses.rounded(outcome.table(ForecastTables.FORECAST)));
    outcome
        .run()
        .analysis(LiftOff.TABLE)
        .ifPresent(table -> terminal.println("\n" + LiftOff.describe(table)));
    Analyses.finish(outcome.warnings(), folder, ForecastTables.FORECAST, terminal);
    return Main.DONE;
  }
}
