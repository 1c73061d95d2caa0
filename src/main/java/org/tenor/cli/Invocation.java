package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tenor.Dataset;
import org.tenor.Task;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;
import org.tenor.model.Model;
import org.tenor.run.OutputFolder;

/**
 * One use of a command.
 *
 * @param given data that a run file made, which stand in for the first operand
 */
record Invocation(
    List<String> operands, Options options, Terminal terminal, Optional<Dataset> given) {

  Path path(int operand) {
    return Path.of(operands.get(operand));
  }

  List<Path> paths() {
    return operands.stream().map(Path::of).toList();
  }

  Model model() {
    return Model.from(options);
  }

  /** Reads the first operand for the model. */
  Dataset dataset(Model model) {
    return given.orElseGet(() -> Dataset.read(path(0), options.only(PanelReader.OPTIONS), model));
  }

  /** Gives a task the common options, those listed, and the terminal. */
  <T extends Task<T>> T configure(T task, List<Option<?>> own) {
    return task.options(options.only(Command.all(Task.COMMON, own))).listener(terminal);
  }

  /** Does work in {@code --out}, or in a new folder named from the words, removed if left empty. */
  <R> R inFolder(String words, Function<Path, R> work) {
    Optional<Path> asked = options.find(Task.OUT);
    Path folder = asked.orElseGet(() -> OutputFolder.fresh(words));
    terminal.workingIn(folder);
    try {
      return work.apply(folder);
    } finally {
      if (asked.isEmpty()) {
        folder.toFile().delete();
      }
    }
  }

  /** The words that name a run's folder: the data's file and the model. */
  static String words(Dataset data, Model model) {
    int factors = model.factors();
    return stem(data.source().file())
        + " "
        + model.family().name()
        + (factors == model.family().defaultFactors() ? "" : factors);
  }

  /** A file's name without its folders and its ending, cut short. */
  static String stem(String file) {
    String name = file.replaceAll("(?s).*[/\\\\]", "").replaceAll("\\.[^.]*$", "");
    return name.substring(0, Math.min(60, name.length()));
  }
}
