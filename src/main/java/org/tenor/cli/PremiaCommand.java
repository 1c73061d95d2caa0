package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.AnalysisTask.Outcome;
import org.tenor.PremiaTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.analysis.Premia;
import org.tenor.base.Option;
import org.tenor.base.Table;

final class PremiaCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "premia",
        "RUN",
        "Split yields or forward rates into expected short rates and term premia.",
        "tenor premia chains/yields-gaussian --maturities 2y,10y --forward 5y:10y");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(PremiaTask.OPTIONS, List.of(Task.SEED, Task.THREADS));
  }

  @Override
  public int run(Invocation call) {
    Path folder = call.path(0);
    Outcome outcome = call.configure(Tenor.premia(folder), PremiaTask.OPTIONS).run();
    Table premia = outcome.table(Premia.TABLE);
    String date = premia.text(premia.size() - 1, "date");
    Terminal terminal = call.terminal();
    terminal.println("Term premia on " + date + ", in percent a year\n");
    terminal.print(Analyses.rounded(premia.where("date", date), "date"));
    Analyses.finish(outcome.warnings(), folder, Premia.TABLE, terminal);
    return Main.DONE;
  }
}
