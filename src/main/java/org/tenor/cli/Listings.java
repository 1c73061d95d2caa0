package org.tenor.cli;

import java.util.List;
import org.tenor.SampleTask;
import org.tenor.SimulateTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.prior.Priors;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands that print a file to standard output, and write no folder. */
final class Listings {
  private static final Option<Frequency> STEP =
      Option.choice(
          "frequency", Frequency.class, "The step of a discrete-time model (default: monthly).");

  static final Command PRIOR =
      new Command(
          "prior",
          "",
          "Print a model's default prior, as a file to edit.",
          "tenor prior --model cir --factors 2 > prior.toml",
          () -> Command.all(Model.allOptions(), List.of(STEP, SampleTask.PRIOR)),
          Listings::prior);

  static final Command SIMULATE =
      new Command(
          "simulate",
          "",
          "Draw a panel from a model, and print it as CSV or write it to --out.",
          "tenor simulate --set mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.005",
          () ->
              Command.all(
                  Model.allOptions(),
                  SimulateTask.OPTIONS,
                  List.of(Task.SEED, Task.OUT, Task.FORCE)),
          Listings::simulate);

  static final Command DATA =
      new Command(
          "data",
          "DATA...",
          "Print a file of yields or bonds as it was understood, as clean CSV.",
          "tenor data FRB_H15.csv --from 1990 --frequency monthly",
          () -> Command.all(PanelReader.OPTIONS, List.of(PanelReader.AS_QUOTED)),
          Listings::data);

  static final Command COMPLETION =
      new Command(
          "completion",
          "",
          "Print a script that completes commands in bash and zsh.",
          "source <(tenor completion)",
          List::of,
          Listings::completion);

  private Listings() {}

  private static int prior(Invocation call) {
    Priors changes =
        call.options().find(SampleTask.PRIOR).map(SampleTask::priors).orElse(Priors.NONE);
    Frequency frequency = call.options().get(STEP, Frequency.MONTHLY);
    call.terminal().println(Tenor.prior(call.model(), frequency, changes).stripTrailing());
    return Main.DONE;
  }

  private static int simulate(Invocation call) {
    YieldPanel panel = call.configure(Tenor.simulate(call.model()), SimulateTask.OPTIONS).run();
    if (!call.options().has(Task.OUT)) {
      call.terminal().printCsv(SimulateTask.table(panel));
    }
    return Main.DONE;
  }

  private static int data(Invocation call) {
    return PanelReader.read(
        call.paths(),
        call.options().only(DATA.options()),
        read -> print(read.panel().toTable(), read.notices(), read.warnings(), call.terminal()),
        Options.NONE,
        read -> print(read.bonds().toTable(), read.notices(), read.warnings(), call.terminal()));
  }

  private static int print(
      Table data, List<String> notices, List<String> warnings, Terminal terminal) {
    notices.forEach(terminal::notice);
    warnings.forEach(terminal::warning);
    terminal.printCsv(data);
    return Main.DONE;
  }

  private static int completion(Invocation call) {
    CommandLine root = new CommandLine(CommandSpec.create().name("tenor"));
    for (Command command : Command.list()) {
      root.addSubcommand(command.name(), Syntax.spec(command).name(command.name()));
    }
    call.terminal().println(AutoComplete.bash("tenor", root));
    return Main.DONE;
  }
}
