package org.tenor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.Dataset;
import org.tenor.SampleTask;
import org.tenor.SimulateTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.base.Toml;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.run.Source;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

final class RunCommand implements Command {
  private static final String DATA = "data";
  private static final String SIMULATE = "simulate";

  @Override
  public Help help() {
    return new Help(
        "run",
        "FILE [DATA...]",
        "Run the command in a TOML run file; options given here override it.",
        "tenor run chains/sanford-martin-table1.toml --augment 0");
  }

  @Override
  public List<Option<?>> options() {
    return Commands.all().stream()
        .filter(command -> !(command instanceof RunCommand))
        .flatMap(command -> command.options().stream())
        .toList();
  }

  @Override
  public int run(Invocation call) {
    Path file = call.path(0);
    ObjectNode table = Toml.read(file).asObject();
    String name = table.path("command").isString() ? table.remove("command").asString() : "";
    Command command =
        Commands.named(name)
            .filter(found -> !(found instanceof RunCommand))
            .orElseThrow(
                () -> new InputException("%s: needs a line such as command = \"sample\"", file));
    List<String> operands = new ArrayList<>(call.operands().subList(1, call.operands().size()));
    JsonNode data = table.remove(DATA);
    if (data != null && operands.isEmpty()) {
      (data.isArray() ? data.valueStream() : Stream.of(data))
          .forEach(named -> operands.add(file.resolveSibling(named.asString("")).toString()));
    }
    JsonNode simulation = table.remove(SIMULATE);
    Options written = besideFile(Toml.options(table), file);
    List<Option<?>> known = Command.all(command.options(), List.of(Syntax.QUIET));
    within(file, () -> written.check(known, "tenor " + name));
    call.options().check(known, "tenor " + name);
    Options options = written.with(call.options());
    Optional<Dataset> given = Optional.empty();
    if (simulation != null && operands.isEmpty()) {
      given = Optional.of(simulate(file, Model.from(options), Toml.options(simulation)));
    } else if (operands.isEmpty() && command.help().operands().equals("DATA")) {
      throw new InputException(
          "%s names no data: give the file, as in tenor run %s DATA", file, file);
    } else {
      Syntax.checkOperands(command.help(), operands);
    }
    return Main.invoke(command, new Invocation(operands, options, call.terminal(), given));
  }

  /** A prior file that a run file names is looked for beside it. */
  private static Options besideFile(Options options, Path file) {
    return options
        .find(SampleTask.PRIOR)
        .map(file::resolveSibling)
        .filter(Files::isRegularFile)
        .map(prior -> options.with(SampleTask.PRIOR, prior.toString()))
        .orElse(options);
  }

  private static Dataset simulate(Path file, Model model, Options design) {
    within(
        file,
        () -> design.check(Command.all(SimulateTask.OPTIONS, List.of(Task.SEED)), "[simulate]"));
    YieldPanel panel = Tenor.simulate(model).options(design).run();
    String notice = Text.format("Simulated %d dates, as %s says.", panel.size(), file);
    return new Dataset(panel, new Source(file.toString(), design, List.of(notice), List.of()));
  }

  private static void within(Path file, Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      throw new InputException("%s: %s", file, String.valueOf(e.getMessage()));
    }
  }
}
