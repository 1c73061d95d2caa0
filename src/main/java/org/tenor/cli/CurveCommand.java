package org.tenor.cli;

import java.util.List;
import org.tenor.CurveTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.data.curves.Curves;
import org.tenor.report.CurvePage;

/** The command that fits each date's curve to bonds. */
final class CurveCommand {
  static final Command CURVE =
      new Command(
          "curve",
          "BONDS...",
          "Fit each date's zero, forward and par curve to bonds, with bands.",
          "tenor curve gilts.csv --method svensson --maturities 1y,2y,5y,10y",
          () -> Command.all(CurveTask.OPTIONS, List.of(Task.OUT, Task.THREADS, Task.FORCE)),
          CurveCommand::curve);

  private CurveCommand() {}

  private static int curve(Invocation call) {
    CurveTask task = call.configure(Tenor.curve(call.data()), CurveTask.OPTIONS);
    return call.inFolder(
        Estimation.stem(call.operands().get(0)) + " curve",
        folder -> {
          Curves curves = task.into(folder).run();
          Terminal terminal = call.terminal();
          CurvePage.gist(curves).forEach(terminal::println);
          terminal.println("");
          terminal.print(CurvePage.lastRates(curves));
          terminal.showReport(folder);
        });
  }
}
