package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.Dataset;
import org.tenor.SampleTask;
import org.tenor.Task;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;
import org.tenor.defaults.Recommendation;
import org.tenor.model.Model;
import org.tenor.prior.Priors;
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

  /** The operands as one name, since the reader joins the files that commas set apart. */
  Path data() {
    return Path.of(String.join(",", operands));
  }

  Model model() {
    return Model.from(options);
  }

  /** The model with what the sampler's or the method's options, and the prior, imply of it. */
  Model estimated() {
    Priors priors = options.find(SampleTask.PRIOR).map(SampleTask::priors).orElse(Priors.NONE);
    return Recommendation.respecting(model(), options, priors);
  }

  /** Reads the operands for the model. */
  Dataset dataset(Model model) {
    return given.orElseGet(() -> Dataset.read(data(), options.only(PanelReader.OPTIONS), model));
  }

  /** Gives a task the common options, those listed, and the terminal. */
  <T extends Task<T>> T configure(T task, List<Option<?>> own) {
    return task.options(options.only(Command.all(Task.COMMON, own))).listener(terminal);
  }

  /** Does work in {@code --out}, or in a new folder named from the words, removed if left empty. */
  int inFolder(String words, Consumer<Path> work) {
    Optional<Path> asked = options.find(Task.OUT);
    Path folder = asked.orElseGet(() -> OutputFolder.fresh(words));
    terminal.workingIn(folder);
    try {
      work.accept(folder);
      return Main.DONE;
    } finally {
      if (asked.isEmpty()) {
        folder.toFile().delete();
      }
    }
  }
}
