package org.tenor.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.tenor.DiagnoseTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.posterior.SamplerOptions;

final class DiagnoseCommand implements Command {
  private static final int NAMES_SHOWN = 8;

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
        .collect(
            groupingBy(Summary::remark, LinkedHashMap::new, mapping(Summary::variable, toList())))
        .forEach(
            (remark, names) ->
                call.terminal().notice(Text.list(names, NAMES_SHOWN) + ": " + remark));
    Results.print(found.verdict(), call.terminal());
    boolean fails = call.options().get(strict(), false) && !found.verdict().converged();
    return fails ? Main.NOT_CONVERGED : Main.DONE;
  }

  private static Option<Boolean> strict() {
    return Option.flag("strict", "Exit with status 3 unless the chains have converged.");
  }
}
