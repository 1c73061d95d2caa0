package org.tenor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** A command's options and operands as picocli parses and explains them. */
final class Syntax {
  static final Option<Boolean> QUIET = Option.flag("quiet", "Show no progress and no notices.");

  static final Option<Path> PRINT_TO =
      new Option<>("print-to", "FILE", "Print to this new file, not to standard output.", Path::of);

  static final List<Option<?>> EVERYWHERE = List.of(QUIET, Events.OPTION, PRINT_TO);
  private static final String HELP_ALL = "--help-all";

  private final Command command;

  private final CommandLine parser;

  Syntax(Command command) {
    this.command = command;
    parser =
        new CommandLine(spec(command))
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setPosixClusteredShortOptionsAllowed(false);
  }

  static CommandSpec spec(Command command) {

    CommandSpec spec = CommandSpec.create().name("tenor " + command.name());
    command.allOptions().forEach(option -> spec.addOption(spec(option).build()));
    spec.addOption(OptionSpec.builder(HELP_ALL).build());
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addPositional(
        PositionalParamSpec.builder()
            .type(List.class)
            .auxiliaryTypes(String.class)
            .arity("0..*")
            .hidden(true)
            .build());
    return spec;
  }

  static OptionSpec.Builder spec(Option<?> option) {
    OptionSpec.Builder spec =
        OptionSpec.builder("--" + option.name()).description(option.help().replace("%", "%%"));
    if (!choices(option).isEmpty()) {
      spec.completionCandidates(choices(option));
    }
    return option.isFlag()
        ? spec.type(boolean.class)
        : spec.type(String.class).paramLabel(option.label());
  }

  /** The invocation; empty if the user asked for help, which has then been printed. */
  Optional<Invocation> parse(List<String> arguments, Terminal terminal) {
    ParseResult parsed = parse(arguments);
    if (parsed.isUsageHelpRequested() || parsed.hasMatchedOption(HELP_ALL)) {
      terminal.println(Help.of(command, parsed.hasMatchedOption(HELP_ALL)));
      return Optional.empty();
    }
    Options options = Options.NONE;
    for (OptionSpec option : parsed.matchedOptions()) {
      Object value = option.getValue();
      options = options.with(option.longestName().substring(2), value);
    }
    List<String> operands = parsed.matchedPositionalValue(0, new ArrayList<>());
    options.find(Events.OPTION).ifPresent(terminal::logTo);
    checkOperands(command, operands);
    checkValues(options);
    return Optional.of(new Invocation(operands, options, terminal, Optional.empty()));
  }

  /** Before any file is read. A name that several readers share is left to the one that applies. */
  private void checkValues(Options given) {
    Map<String, List<Option<?>>> byName =
        command.options().stream().distinct().collect(Collectors.groupingBy(Option::name));
    List<Option<?>> sole =
        byName.values().stream().filter(all -> all.size() == 1).flatMap(List::stream).toList();
    given.only(sole).check(sole, command.name());
  }

  private ParseResult parse(List<String> arguments) {
    try {
      return parser.parseArgs(arguments.toArray(String[]::new));
    } catch (UnmatchedArgumentException e) {
      List<String> near = e.getSuggestions();
      throw new InputException(
          "unknown option %s for tenor %s; %s",
          e.getUnmatched().get(0),
          command.name(),
          near.isEmpty() ? "see --help" : "did you mean " + Text.list(near, 3) + "?");
    } catch (ParameterException e) {
      throw new InputException(
          "%s; see tenor %s --help", String.valueOf(e.getMessage()), command.name());
    }
  }

  static void checkOperands(Command command, List<String> operands) {
    List<String> wanted =
        command.operands().isEmpty() ? List.of() : List.of(command.operands().split(" "));
    long least = wanted.stream().filter(word -> !word.startsWith("[")).count();
    if (operands.size() < least) {
      throw new InputException(
          "tenor %s needs %s, as in: %s", command.name(), command.operands(), command.example());
    }
    if (operands.size() > wanted.size() && !command.operands().contains("...")) {
      throw new InputException(
          "tenor %s does not know what to do with '%s'",
          command.name(), operands.get(wanted.size()));
    }
  }

  /** The words that an option takes, if it takes nothing else. */
  static List<String> choices(Option<?> option) {
    return option.label().matches("[a-z0-9-]+(\\|[a-z0-9-]+)+")
        ? List.of(option.label().split("\\|", -1))
        : List.of();
  }
}
