package org.tenor.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tenor.Dataset;
import org.tenor.Task;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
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
    try {
      return Path.of(operands.get(operand));
    } catch (InvalidPathException e) {
      throw new InputException("%s: not a usable file name here", operands.get(operand));
    }
  }

  Model model() {
    return Model.from(options);
  }

  /** Reads the first operand for the model, and says what was understood. */
  Dataset dataset(Model model) {
    Dataset data = given.orElseGet(() -> Dataset.read(path(0), options, model));
    data.source().notices().forEach(terminal::notice);
    data.source().warnings().forEach(terminal::warn);
    return data;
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
    String file = data.source().file().replaceAll(".*[/\\\\]", "").replaceAll("\\.[^.]*$", "");
    int factors = model.factors();
    return file.substring(0, Math.min(60, file.length()))
        + " "
        + model.family().name()
        + (factors == model.family().defaultFactors() ? "" : factors);
  }
}
