package org.tenor.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.tenor.base.Option;

/**
 * One of tenor's commands.
 *
 * @param operands as in {@code DATA}; {@code RUN...} for one or more, {@code [DATA]} for optional
 * @param declared its options, asked for only when it is used: listing models loads them
 * @param action does the work, and returns the exit status
 */
record Command(
    String name,
    String operands,
    String summary,
    String example,
    Supplier<List<Option<?>>> declared,
    ToIntFunction<Invocation> action) {
  /** The commands, in the order that the help shows them. */
  static List<Command> list() {
    return List.of(
        Round.BRIEF,
        Estimation.SAMPLE,
        Estimation.FIT,
        CurveCommand.CURVE,
        SeveralCountries.COUNTRIES,
        Estimation.RESUME,
        Round.UPDATE,
        Analyses.DIAGNOSE,
        Analyses.COMPARE,
        Analyses.PREMIA,
        Analyses.FORECAST,
        Analyses.RESPONSES,
        Round.EXPORT,
        Listings.PRIOR,
        Listings.SIMULATE,
        Listings.DATA,
        Estimation.STUDY,
        Estimation.BACKTEST,
        RunFile.RUN,
        Description.DESCRIBE,
        Listings.COMPLETION);
  }

  static Optional<Command> named(String name) {
    return list().stream().filter(command -> command.name.equals(name)).findFirst();
  }

  List<Option<?>> options() {
    return declared.get();
  }

  /** Its own options, once each, and those that every command takes. */
  List<Option<?>> allOptions() {
    Map<String, Option<?>> byName = new LinkedHashMap<>();
    all(options(), Syntax.EVERYWHERE).forEach(option -> byName.putIfAbsent(option.name(), option));
    return List.copyOf(byName.values());
  }

  int run(Invocation call) {
    if (call.options().get(Syntax.QUIET, false)) {
      call.terminal().beQuiet();
    }
    call.options().find(Events.OPTION).ifPresent(call.terminal()::logTo);
    call.options().find(Syntax.PRINT_TO).ifPresent(call.terminal()::printTo);
    return SeveralCountries.isGiven(this, call)
        ? SeveralCountries.run(this, call)
        : action.applyAsInt(call);
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  static List<Option<?>> all(List<Option<?>>... groups) {
    return Arrays.stream(groups).flatMap(List::stream).toList();
  }
}
