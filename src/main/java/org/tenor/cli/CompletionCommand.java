package org.tenor.cli;

import java.util.List;
import org.tenor.base.Option;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

final class CompletionCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "completion",
        "",
        "Print a script that completes commands in bash and zsh.",
        "source <(tenor completion)");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public int run(Invocation call) {
    CommandLine root = new CommandLine(CommandSpec.create().name("tenor"));
    for (Command command : Commands.all()) {
      root.addSubcommand(command.help().name(), Syntax.spec(command).name(command.help().name()));
    }
    call.terminal().println(AutoComplete.bash("tenor", root));
    return Main.DONE;
  }
}
