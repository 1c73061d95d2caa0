package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.BriefTask;
import org.tenor.ExportTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.UpdateTask;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.Text;
import org.tenor.report.Headline;
import org.tenor.report.RivalSection;
import org.tenor.report.SmallPrint;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;

/** The commands of a monthly round that make something new of a run or of a file. */
final class Round {
  static final Command UPDATE =
      new Command(
          "update",
          "RUN",
          "Estimate a run or a brief again on newer data, beginning from its draws.",
          "tenor update chains/may --data june.csv --out chains/june",
          () -> Command.all(UpdateTask.options(), Task.COMMON),
          Round::update);

  static final Command BRIEF =
      new Command(
          "brief",
          "DATA...",
          "Estimate the recommended model and its rivals, and write one page.",
          "tenor brief yields.csv --surveys spf-mean-tbill.xlsx --since 2024-06",
          () -> Command.all(BriefTask.options(), Task.COMMON),
          Round::brief);

  static final Command EXPORT =
      new Command(
          "export",
          "RUN",
          "Write a run's tables as one workbook, and its charts as files.",
          "tenor export chains/june --format xlsx,png --out june",
          () -> Command.all(ExportTask.OPTIONS, List.of(Task.OUT, Task.THREADS, Task.FORCE)),
          Round::export);

  private Round() {}

  private static int brief(Invocation call) {
    BriefTask task = call.configure(Tenor.brief(call.data()), BriefTask.options());
    return call.inFolder(
        Estimation.stem(call.operands().get(0)) + " brief",
        folder -> printBrief(task.into(folder).run().run(), folder, call.terminal()));
  }

  private static void printBrief(Run run, Path folder, Terminal terminal) {
    Headline.of(run).forEach(terminal::println);
    printRevisions(run, terminal);
    terminal.println("");
    terminal.print(RivalSection.table(run.rows(Rivals.SCHEMA)));
    terminal.println("\n" + run.result().account().convergence() + "\nWhat not to trust:");
    SmallPrint.doubts(run).forEach(doubt -> terminal.println("- " + Text.oneLine(doubt)));
    if (!run.result().converged()) {
      terminal.warning("The chains have not converged.");
    }
    showBrief(folder, terminal);
    terminal.showReport(folder);
    ModelFit.in(run).ifPresent(found -> found.warnings().forEach(terminal::warnFrontEnds));
    Results.requireConverged(run, folder);
  }

  private static void printRevisions(Run run, Terminal terminal) {
    List<Revisions.Row> revisions = run.rows(Revisions.SCHEMA);
    if (!revisions.isEmpty()) {
      terminal.println("\n" + Revisions.describe(revisions));
    }
  }

  private static int export(Invocation call) {
    ExportTask task = call.configure(Tenor.export(call.path(0)), ExportTask.OPTIONS);
    return call.inFolder(
        nameOf(call.path(0)) + " export",
        folder -> {
          int files = task.into(folder).run().size();
          call.terminal()
              .println(
                  Text.oneLine(
                      Text.format("Wrote %d file%s to %s", files, files == 1 ? "" : "s", folder)));
        });
  }

  private static int update(Invocation call) {
    UpdateTask task = call.configure(Tenor.update(call.path(0)), UpdateTask.options());
    return call.inFolder(
        nameOf(call.path(0)).replaceAll("-update(-\\d+)?$", "") + " update",
        folder -> {
          Run run = task.into(folder).run();
          if (run.analysis(Rivals.SCHEMA.name()).isPresent()) {
            printBrief(run, folder, call.terminal());
          } else {
            print(run, folder, call.terminal());
          }
        });
  }

  /** Prints a run, with what an update or a brief has added to it. */
  static void print(Run run, Path folder, Terminal terminal) {
    Results.print(run, folder, terminal);
    if (run.analysis(Revisions.SCHEMA.name()).isPresent()) {
      Analyses.printChanges(run, terminal);
    }
    printRevisions(run, terminal);
    if (run.analysis(Rivals.SCHEMA.name()).isPresent()) {
      showBrief(folder, terminal);
    }
    Results.requireConverged(run, folder);
  }

  private static void showBrief(Path folder, Terminal terminal) {
    terminal.println("Brief:  " + Text.oneLine(folder.resolve(RunFolder.BRIEF).toString()));
  }

  private static String nameOf(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }
}
