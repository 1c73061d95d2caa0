package org.tenor.cli;

import java.util.Arrays;
import java.util.List;
import org.tenor.base.Option;

/** One of tenor's commands. {@link Commands} lists them. */
interface Command {
  /**
   * What the help says of a command.
   *
   * @param operands as in {@code DATA}; {@code RUN...} for one or more, {@code [DATA]} for optional
   */
  record Help(String name, String operands, String summary, String example) {}

  Help help();

  /** Asked for only when the command is used, as listing models and estimators loads them. */
  List<Option<?>> options();

  /** Does the work, and returns the exit status. */
  int run(Invocation call);

  @SafeVarargs
  @SuppressWarnings("varargs")
  static List<Option<?>> all(List<Option<?>>... groups) {
    return Arrays.stream(groups).flatMap(List::stream).toList();
  }
}
