package org.tenor.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.tenor.base.Options;

/**
 * How a command that adds to a run was asked for, so that its outputs can be made again.
 *
 * @param command such as {@code premia} or {@code brief}. A run keeps the latest recipe of each, so
 *     one that must outlast the next has a suffix, as in {@code forecast-recession}
 * @param options with the seed
 * @param tables all that it can make
 * @param notes what it says that cannot be worked out from the run
 */
public record Recipe(
    String command,
    Options options,
    List<String> tables,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<String> notes) {
  /** One with no notes. */
  public Recipe(String command, Options options, List<String> tables) {
    this(command, options, tables, List.of());
  }

  /** The command without any suffix. */
  public String task() {
    return command.replaceFirst("-.*", "");
  }

  /** The name of the folder's copy of the table that it was given, if it was given one. */
  String input() {
    return SavedProblem.FOLDER + "/for-" + command;
  }
}
