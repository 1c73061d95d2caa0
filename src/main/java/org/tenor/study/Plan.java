package org.tenor.study;

import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.defaults.Defaults;
import org.tenor.model.Model;

/**
 * All that decides the results of a study or a backtest, as plain text. A folder keeps it, and a
 * cluster sends it to each machine, so that every unit of work is the same wherever it runs.
 *
 * @param command {@code study} or {@code backtest}
 * @param typed the command's options
 * @param files the content of each input, by the name that it has in the folder
 * @param source the file that the user named, for messages
 * @param takesDefaults false in a folder of the first release, whose options said all of each model
 */
public record Plan(
    String command,
    Map<String, String> typed,
    long seed,
    Map<String, String> files,
    String source,
    boolean takesDefaults)
    implements Serializable {
  /** The options. */
  public Options options() {
    return new Options(typed);
  }

  /** The same plan with further options. */
  public Plan with(Options more) {
    return new Plan(command, options().with(more).typed(), seed, files, source, takesDefaults);
  }

  /** One of its models, as it is handed to {@link Defaults}. */
  Model stated(Model model) {
    return takesDefaults ? model : Defaults.spelledOut(model);
  }

  /** Reads and checks the plan. */
  public Work open() {
    return command.equals(Backtest.COMMAND) ? new Backtest(this) : new Study(this);
  }

  /** One of the files as a table with a name. */
  Table table(String file, String name) {
    try {
      return Table.read(name, new StringReader(file(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String file(String name) {
    return files.getOrDefault(name, "");
  }
}
