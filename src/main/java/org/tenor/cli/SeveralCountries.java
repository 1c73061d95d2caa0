package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.CountriesRunTask;
import org.tenor.CountriesTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.analysis.countries.ByCountry;
import org.tenor.analysis.countries.Spillovers;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.InputException;
import org.tenor.base.NotConvergedException;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.report.CountriesPage;
import org.tenor.report.Tables;
import org.tenor.run.CountriesFolder;
import org.tenor.run.CountriesRun;
import org.tenor.run.Replacement;

/** {@code tenor countries}, and what the other commands do with its runs. */
final class SeveralCountries {
  static final Command COUNTRIES =
      new Command(
          CountriesRun.COMMAND,
          "NAME=DATA...",
          "Estimate several countries together, and say how much of each premium is shared.",
          "tenor countries us=us.csv de=de.csv uk=uk.csv --from 1990",
          () -> Command.all(CountriesTask.OPTIONS, Task.COMMON),
          SeveralCountries::estimate);

  private SeveralCountries() {}

  /**
   * Whether a command that reads runs has been given one of several countries. Export takes any.
   */
  static boolean isGiven(Command command, Invocation call) {
    return !command.equals(Round.EXPORT)
        && command.operands().startsWith("RUN")
        && call.paths().stream()
            .map(path -> command.equals(Estimation.RESUME) ? Replacement.latest(path) : path)
            .anyMatch(CountriesFolder::holdsOne);
  }

  /** Does such a command. */
  static int run(Command command, Invocation call) {
    Path folder = call.path(0);
    Terminal terminal = call.terminal();
    CountriesRunTask task = call.configure(Tenor.countries(folder), command.options());
    switch (command.name()) {
      case "resume" -> {
        terminal.workingIn(folder);
        conclude(task.resume(), folder, terminal);
      }
      case "update" ->
          call.inFolder(
              nameOf(folder).replaceAll("-update(-\\d+)?$", "") + " update",
              out -> conclude(task.into(out).update(), out, terminal));
      case "premia" -> show(latest(task.premia()), folder, terminal);
      case "responses" -> {
        print(task.responses(), terminal);
        terminal.finish(List.of(), folder, Spillovers.SHARES.name());
      }
      case "forecast" -> {
        CountriesRun run = task.forecast();
        boolean given = run.tables().containsKey(WhatIf.SCHEMA.name());
        String origin =
            "Forecasts from " + run.model().timeline().lastDate() + ", in percent a year.";
        terminal.println(
            Text.oneLine(origin + (given ? " " + new CountriesPage(run).scenario() : "")) + "\n");
        show(run.table((given ? WhatIf.SCHEMA : Outlook.SCHEMA).name()), folder, terminal);
      }
      default ->
          throw new InputException(
              "tenor %s does not work on a run of several countries; resume, update, premia, responses, forecast and export do",
              command.name());
    }
    return Main.DONE;
  }

  private static int estimate(Invocation call) {
    CountriesTask task = call.configure(Tenor.countries(call.operands()), CountriesTask.OPTIONS);
    return call.inFolder(
        CountriesRun.COMMAND, out -> conclude(task.into(out).run(), out, call.terminal()));
  }

  private static void conclude(CountriesRun run, Path folder, Terminal terminal) {
    print(run, terminal);
    Results.print(run.verdict(), terminal);
    terminal.finish(List.of(), folder, Spillovers.SHARES.name());
    if (run.settings().hasFailed()) {
      throw new NotConvergedException(
          "not converged, so do not rely on the estimates in %s; tenor resume --draws N takes more",
          folder);
    }
  }

  private static void print(CountriesRun run, Terminal terminal) {
    CountriesPage page = new CountriesPage(run);
    page.opening().forEach(terminal::println);
    terminal.println("");
    terminal.print(page.overview());
  }

  private static Table latest(CountriesRun run) {
    Table all = run.table(Premia.SCHEMA.name());
    return ByCountry.stacked(
        run.model(),
        c ->
            Premia.SCHEMA.table(
                Premia.latest(ByCountry.rows(Premia.SCHEMA, all, run.model().names().get(c)))));
  }

  private static void show(Table table, Path folder, Terminal terminal) {
    terminal.print(Tables.rounded(table, "expected_q5", "expected_q95"));
    terminal.finish(List.of(), folder, table.name());
  }

  private static String nameOf(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }
}
