package org.tenor.cli;

import java.util.List;
import java.util.Optional;

/** The commands, in the order that the help shows them. */
final class Commands {
  private Commands() {}

  static List<Command> all() {
    return List.of(
        new SampleCommand(),
        new FitCommand(),
        new ResumeCommand(),
        new DiagnoseCommand(),
        new CompareCommand(),
        new PremiaCommand(),
        new ForecastCommand(),
        new PriorCommand(),
        new SimulateCommand(),
        new DataCommand(),
        new StudyCommand(),
        new BacktestCommand(),
        new RunCommand(),
        new CompletionCommand());
  }

  static Optional<Command> named(String name) {
    return all().stream().filter(command -> command.help().name().equals(name)).findFirst();
  }
}
