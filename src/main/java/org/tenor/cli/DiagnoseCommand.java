package org.tenor.cli;

import java.util.List;
import java.util.Optional;
import org.tenor.DiagnoseTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.posterior.SamplerOptions;

final class DiagnoseCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "diagnose",
        "RUN|CSV...",
        "Judge a run, or anyone's draws given a file a chain.",
        "tenor diagnose output-1.csv output-2.csv --strict");
  }

  @Override
  public List<Option<?>> options() {
    Option<String> out = Option.text("out", "DIR", "Folder for summary.csv (default: none).");
    return List.of(strict(), SamplerOptions.BANDWIDTH, out, Task.THREADS, Task.FORCE);
  }

  @Override
  public int run(Invocation call) {
    DiagnoseTask.Diagnosis found =
        call.configure(Tenor.diagnose(call.paths()), List.of(SamplerOptions.BANDWIDTH)).run();
    call.terminal().print(Results.table(found.summaries(), Optional.empty()));
    found.summaries().stream()
        .filter(summary -> !summary.remark().isEmpty())
        .forEach(summary -> call.terminal().notice(summary.variable() + ": " + summary.remark()));
    Results.print(found.verdict(), call.terminal());
    boolean fails = call.options().get(strict(), false) && !found.verdict().converged();
    return fails ? Main.NOT_CONVERGED : Main.DONE;
  }

  private static Option<Boolean> strict() {
    return Option.flag("strict", "Exit with status 3 unless the chains have converged.");
  }
}
