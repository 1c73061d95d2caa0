package org.tenor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.tenor.Dataset;
import org.tenor.SimulateTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Text;
import org.tenor.base.Toml;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.model.Cir;
import org.tenor.model.Model;
import org.tenor.run.Source;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The command that takes another, and its options, from a TOML file. */
final class RunFile {
  static final Command RUN =
      new Command(
          "run",
          "FILE [DATA...]",
          "Run the command in a TOML run file; options given here override it.",
          "tenor run chains/brw-table-1-ols.toml yields.csv --to 2019",
          RunFile::options,
          RunFile::run);

  private static final String SIMULATE = "simulate";

  private RunFile() {}

  private static List<Option<?>> options() {
    return Command.list().stream()
        .filter(command -> !command.equals(RUN))
        .flatMap(command -> command.options().stream())
        .toList();
  }

  private static int run(Invocation call) {
    Path file = call.path(0);
    ObjectNode table = Toml.read(file).asObject();
    String name = table.path("command").isString() ? table.remove("command").asString() : "";
    Command command =
        Command.named(name)
            .filter(found -> !found.equals(RUN))
            .orElseThrow(
                () ->
                    name.isEmpty()
                        ? new InputException("%s: needs a line such as command = \"sample\"", file)
                        : new InputException("%s: a run file has no command %s", file, name));
    String key = command.operands().replaceAll("\\W.*", "").toLowerCase(Locale.ROOT);
    List<String> named = files(file, key, table.remove(key));
    List<String> operands =
        call.operands().size() > 1 ? call.operands().subList(1, call.operands().size()) : named;
    JsonNode simulation = key.equals("data") ? table.remove(SIMULATE) : null;
    if (simulation != null && (!simulation.isObject() || !named.isEmpty())) {
      throw new InputException("%s: give either data = \"FILE\" or a [simulate] table", file);
    }
    Options written = Toml.options(table).beside(file, command.options());
    List<Option<?>> known = Command.all(command.options(), Syntax.EVERYWHERE);
    Refusals.check(file, () -> written.check(known, "tenor " + name));
    call.options().check(known, "tenor " + name);
    Options options = written.with(call.options());
    Optional<Dataset> given = Optional.empty();
    if (simulation != null && operands.isEmpty() && !command.equals(Listings.DATA)) {
      // The model that is estimated is the one that is simulated.
      options = Options.NONE.with(Model.NAME, Cir.NAME).with(options);
      given = Optional.of(simulate(file, options, Toml.options(simulation)));
    } else if (operands.isEmpty() && !key.isEmpty()) {
      throw new InputException(
          "%s names no %s: add %s = \"...\" to it, or give it as in tenor run %s %s",
          file, key, key, file, key.toUpperCase(Locale.ROOT));
    } else {
      Syntax.checkOperands(command, operands);
    }
    return command.run(new Invocation(operands, options, call.terminal(), given));
  }

  /** The operands that a run file gives, which lie beside it unless their paths are absolute. */
  private static List<String> files(Path file, String key, @Nullable JsonNode node) {
    List<String> files = new ArrayList<>();
    if (node != null) {
      for (JsonNode name : node.isArray() ? node.values() : List.of(node)) {
        if (!name.isString() || name.asString().isBlank()) {
          throw new InputException("%s: %s must be a path in quotes", file, key);
        }
        files.add(file.resolveSibling(name.asString()).toString());
      }
    }
    return files;
  }

  /** Without a seed of its own the panel takes the run's, so that one seed repeats everything. */
  private static Dataset simulate(Path file, Options options, Options table) {
    Refusals.check(
        file,
        () -> table.check(Command.all(SimulateTask.OPTIONS, List.of(Task.SEED)), "[simulate]"));
    for (String name : options.only(PanelReader.OPTIONS).typed().keySet()) {
      throw new InputException("%s: --%s applies to a data file, not to [simulate]", file, name);
    }
    long seed =
        table
            .find(Task.SEED)
            .or(() -> options.find(Task.SEED))
            .orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 31));
    Options design = table.with(Task.SEED, seed);
    YieldPanel panel = Tenor.simulate(Model.from(options)).options(design).run();
    String notice =
        Text.format("Simulated %d dates with seed %d, as %s says.", panel.size(), seed, file);
    return new Dataset(panel, new Source(file.toString(), design, List.of(notice), List.of()));
  }
}
