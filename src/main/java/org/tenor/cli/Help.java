package org.tenor.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tenor.Task;
import org.tenor.base.Option;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.model.Model;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command's help: the options that most users need, in groups, and the rest on request. */
final class Help {
  private static final int WIDTH = 100;

  /** A command with no more options than this explains them all. */
  private static final int FEW = 13;

  private static final Set<String> FIRST =
      Set.of(
          "from",
          "to",
          "maturities",
          "frequency",
          "model",
          "factors",
          "error-dynamics",
          "surveys",
          "long-run-rate",
          "method",
          "prior",
          "draws",
          "data",
          "since",
          "forward",
          "horizons",
          "given",
          "paths",
          "ordering",
          "start",
          "set",
          "periods",
          "out",
          "seed");

  private Help() {}

  /** The groups, in the order in which they are shown. */
  enum Group {
    DATA,
    MODEL,
    ANCHORS,
    COMMAND,
    OUTPUT;

    static Group of(Option<?> option) {
      if (PanelReader.OPTIONS.contains(option)) {
        return DATA;
      }
      if (Command.all(Task.COMMON, Syntax.EVERYWHERE).contains(option)) {
        return OUTPUT;
      }
      if (Model.anchorOptions().contains(option) && !option.name().equals("shocks")) {
        return ANCHORS;
      }
      return Model.allOptions().stream().anyMatch(own -> own.name().equals(option.name()))
          ? MODEL
          : COMMAND;
    }

    private String heading() {
      return switch (this) {
        case DATA -> "Reading the yields:";
        case MODEL -> "The model:";
        case ANCHORS -> "Anchors and further series:";
        case COMMAND -> "This command:";
        case OUTPUT -> "Output:";
      };
    }
  }

  static String of(Command command, boolean whole) {
    StringBuilder text =
        new StringBuilder(
            Text.format("Usage: tenor %s %s [OPTIONS]", command.name(), command.operands())
                .replace("  ", " "));
    text.append('\n').append(command.summary()).append('\n');
    // `tenor run` takes every command's options, which would bury its help.
    List<Option<?>> options =
        command.equals(RunFile.RUN) ? Syntax.EVERYWHERE : command.allOptions();
    Map<Boolean, List<Option<?>>> shown =
        options.stream()
            .collect(
                Collectors.partitioningBy(
                    option -> whole || options.size() <= FEW || FIRST.contains(option.name())));
    shown.getOrDefault(true, List.of()).stream()
        .collect(Collectors.groupingBy(Group::of, TreeMap::new, Collectors.toList()))
        .forEach(
            (group, own) ->
                text.append('\n').append(group.heading()).append('\n').append(list(own)));
    List<Option<?>> rest = shown.getOrDefault(false, List.of());
    if (!rest.isEmpty()) {
      text.append("\n--help-all also explains:\n ");
      for (Option<?> option : rest) {
        boolean full = text.length() - text.lastIndexOf("\n") + option.name().length() + 3 > WIDTH;
        text.append(full ? "\n  --" : " --").append(option.name());
      }
      text.append('\n');
    }
    return text.append(
            "\n  --help        Show the options that most users need.\n  --help-all    Show them all.\n\nExample:\n  ")
        .append(command.example())
        .toString();
  }

  private static String list(List<Option<?>> options) {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage().width(WIDTH).longOptionsMaxWidth(24).sortOptions(false);
    options.forEach(option -> spec.addOption(Syntax.spec(option).build()));
    return new CommandLine.Help(
            spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .optionList()
        .replaceAll("(?m)^ {4}", "");
  }
}
