package org.tenor.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.tenor.AnalysisTask.Outcome;
import org.tenor.CompareTask;
import org.tenor.DiagnoseTask;
import org.tenor.ForecastTask;
import org.tenor.PremiaTask;
import org.tenor.ResponsesTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.analysis.Comparison;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.forecast.Simulations;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.analysis.premia.Anchors;
import org.tenor.analysis.premia.Announcements;
import org.tenor.analysis.premia.Breakeven;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Responses;
import org.tenor.base.Option;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.report.AnnouncementSection;
import org.tenor.report.ChangeSection;
import org.tenor.report.ResponseSection;
import org.tenor.report.Tables;
import org.tenor.run.Run;

/** The commands that read finished runs. */
final class Analyses {
  private static final int NAMES_SHOWN = 8;
  private static final Option<Boolean> STRICT =
      Option.flag("strict", "Exit with status 3 unless the chains have converged.");
  private static final Option<String> SUMMARY_FOLDER =
      Option.text("out", "DIR", "Folder for summary.csv (default: none).");

  static final Command DIAGNOSE =
      new Command(
          "diagnose",
          "RUN|CSV...",
          "Judge a run, or anyone's draws given a file a chain.",
          "tenor diagnose output-1.csv output-2.csv --strict",
          () ->
              Command.all(
                  List.of(STRICT),
                  DiagnoseTask.OPTIONS,
                  List.of(SUMMARY_FOLDER, Task.THREADS, Task.FORCE)),
          Analyses::diagnose);

  static final Command COMPARE =
      new Command(
          "compare",
          "RUN...",
          "Set posteriors and fits side by side, with Bayes factors and tests.",
          "tenor compare chains/yields-cir chains/yields-cir-kalman chains/yields-cir2",
          () -> Command.all(CompareTask.OPTIONS, Task.COMMON),
          Analyses::compare);

  static final Command PREMIA =
      new Command(
          "premia",
          "RUN",
          "Split yields or forward rates into expected short rates and term premia.",
          "tenor premia chains/yields-gaussian --maturities 2y,10y --forward 5y:10y",
          () -> Command.all(PremiaTask.OPTIONS, List.of(Task.SEED, Task.THREADS)),
          Analyses::premia);

  static final Command FORECAST =
      new Command(
          "forecast",
          "RUN",
          "Forecast yields from a run, with fan charts.",
          "tenor forecast chains/yields-gaussian --horizons 3m,1y --maturities 2y,10y",
          () -> Command.all(ForecastTask.OPTIONS, List.of(Task.SEED, Task.THREADS)),
          Analyses::forecast);

  static final Command RESPONSES =
      new Command(
          "responses",
          "RUN",
          "Trace each shock through yields, premia and macro series.",
          "tenor responses chains/yields-gaussian --horizons 0m,1y,5y",
          () -> Command.all(ResponsesTask.OPTIONS, List.of(Task.SEED, Task.THREADS)),
          Analyses::responses);

  private Analyses() {}

  private static int responses(Invocation call) {
    Outcome outcome = call.configure(Tenor.responses(call.path(0)), ResponsesTask.OPTIONS).run();
    List<Responses.Row> rows = outcome.run().rows(Responses.SCHEMA);
    Terminal terminal = call.terminal();
    terminal.println(
        Text.oneLine(Responses.describe(rows)) + "\n\n" + ResponseSection.sharesTitle(rows) + "\n");
    terminal.print(ResponseSection.shares(rows));
    terminal.finish(outcome.warnings(), call.path(0), Responses.SCHEMA.name());
    return Main.DONE;
  }

  private static int diagnose(Invocation call) {
    DiagnoseTask.Diagnosis found =
        call.configure(Tenor.diagnose(call.paths()), DiagnoseTask.OPTIONS).run();
    Results.print(found.summaries(), Optional.empty(), call.terminal());
    found.summaries().stream()
        .filter(summary -> !summary.remark().isEmpty())
        .collect(
            groupingBy(Summary::remark, LinkedHashMap::new, mapping(Summary::variable, toList())))
        .forEach(
            (remark, names) ->
                call.terminal().notice(Text.list(names, NAMES_SHOWN) + ": " + remark));
    Results.print(found.verdict(), call.terminal());
    boolean fails = call.options().get(STRICT, false) && !found.verdict().converged();
    return fails ? Main.NOT_CONVERGED : Main.DONE;
  }

  private static int compare(Invocation call) {
    CompareTask task = call.configure(Tenor.compare(call.paths()), CompareTask.OPTIONS);
    return call.inFolder("compare", dir -> print(task.into(dir).run(), dir, call.terminal()));
  }

  private static void print(Comparison comparison, Path folder, Terminal terminal) {
    terminal.print(Tables.rounded(comparison.runs(), "aic", "log_marginal_error"));
    terminal.println("\nEstimates, with sds in brackets; a distance is in posterior sds\n");
    terminal.print(comparison.sideBySide());
    if (!comparison.findings().isEmpty()) {
      terminal.println("");
      comparison.findings().forEach(finding -> terminal.println(Text.oneLine(finding)));
    }
    terminal.finish(comparison.warnings(), folder, comparison.estimates().name());
  }

  private static int premia(Invocation call) {
    Path folder = call.path(0);
    Outcome outcome = call.configure(Tenor.premia(folder), PremiaTask.OPTIONS).run();
    List<Premia.Row> last = Premia.latest(outcome.run().rows(Premia.SCHEMA));
    Terminal terminal = call.terminal();
    terminal.println("Term premia on " + last.get(0).date() + ", in percent a year\n");
    terminal.print(
        Tables.rounded(Premia.SCHEMA.table(last), "date", "expected_q5", "expected_q95"));
    printChanges(outcome.run(), terminal);
    List<Announcements.Row> days = outcome.run().rows(Announcements.SCHEMA);
    if (!days.isEmpty()) {
      terminal.println("\nThe announcements, in basis points, with 90% bands\n");
      terminal.print(AnnouncementSection.byDay(days));
      terminal.println("");
      terminal.print(AnnouncementSection.inAll(days));
    }
    List<Breakeven.Row> breakeven =
        outcome.run().rows(Breakeven.SCHEMA).stream()
            .filter(row -> row.date().equals(last.get(0).date()))
            .toList();
    if (!breakeven.isEmpty()) {
      terminal.println("\nBreakeven inflation\n");
      Table table = Breakeven.SCHEMA.table(breakeven);
      terminal.print(
          Tables.rounded(
              table,
              table.columns().stream()
                  .filter(c -> c.matches("date|.*_q\\d+"))
                  .toArray(String[]::new)));
    }
    outcome
        .run()
        .analysis(Anchors.SCHEMA.name())
        .ifPresent(
            anchors -> {
              terminal.println("\nWhat each anchor removes of the 90% band\n");
              terminal.print(Tables.rounded(anchors));
            });
    terminal.finish(
        outcome.warnings(), folder, (days.isEmpty() ? Premia.SCHEMA : Announcements.SCHEMA).name());
    return Main.DONE;
  }

  static void printChanges(Run run, Terminal terminal) {
    List<Changes.Row> changes = run.rows(Changes.SCHEMA);
    if (!changes.isEmpty()) {
      terminal.println(
          "\nChanges since " + changes.get(0).from() + ", in basis points, with 90% bands\n");
      terminal.print(ChangeSection.table(changes));
    }
  }

  private static int forecast(Invocation call) {
    Path folder = call.path(0);
    Outcome outcome = call.configure(Tenor.forecast(folder), ForecastTask.OPTIONS).run();
    Outlook outlook = Outlook.in(outcome.run()).orElseThrow();
    Terminal terminal = call.terminal();
    terminal.println("Forecasts from " + outlook.origin() + ", in percent a year\n");
    terminal.print(Tables.rounded(Outlook.SCHEMA.table(outlook.rows())));
    outlook.liftOff().ifPresent(times -> terminal.println("\n" + times.describe()));
    terminal.println("\nThe short rate, expected and priced\n");
    terminal.print(Tables.rounded(outcome.table(Policy.SCHEMA.name())));
    Optional<WhatIf> scenario = WhatIf.in(outcome.run());
    if (scenario.isPresent()) {
      terminal.println("\nGiven " + Text.oneLine(scenario.get().conditions()) + "\n");
      terminal.print(Tables.rounded(WhatIf.SCHEMA.table(scenario.get().rows())));
      terminal.println("\n" + scenario.get().describe());
    }
    if (call.options().has(ForecastTask.PATHS)) {
      terminal.println(
          "\nPaths:  " + Text.oneLine(folder.resolve(Simulations.TABLE + ".csv").toString()));
    }
    terminal.finish(
        outcome.warnings(), folder, (scenario.isPresent() ? WhatIf.SCHEMA : Outlook.SCHEMA).name());
    return Main.DONE;
  }
}
