package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.study.Cluster;
import org.tenor.study.Study;

final class StudyCommand implements Command {
  private static final List<Option<?>> OWN = Command.all(Study.OPTIONS, List.of(Cluster.MASTER));

  @Override
  public Help help() {
    return new Help(
        "study",
        "FILE",
        "Run a Monte Carlo study or a calibration, on threads or on Spark.",
        "tenor study diagnostics/brandt-he-table1.toml --replications 20");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(OWN, Task.COMMON);
  }

  @Override
  public int run(Invocation call) {
    Path file = call.path(0);
    return call.inFolder(
        Invocation.stem(file.toString()) + " study",
        folder -> {
          StudyResults.print(
              call.configure(Tenor.study(file), OWN).into(folder).run(), folder, call.terminal());
          return Main.DONE;
        });
  }
}
