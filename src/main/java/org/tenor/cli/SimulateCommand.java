package org.tenor.cli;

import java.util.List;
import org.tenor.SimulateTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;

final class SimulateCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "simulate",
        "",
        "Draw a panel from a model, and print it as CSV.",
        "tenor simulate --set mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(Model.allOptions(), SimulateTask.OPTIONS, List.of(Task.SEED));
  }

  @Override
  public int run(Invocation call) {
    YieldPanel panel = call.configure(Tenor.simulate(call.model()), SimulateTask.OPTIONS).run();
    call.terminal().printCsv(panel.toTable());
    return Main.DONE;
  }
}
