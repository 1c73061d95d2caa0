package org.tenor.cli;

import java.util.List;
import org.tenor.Dataset;
import org.tenor.FitTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.data.PanelReader;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;

final class FitCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "fit",
        "DATA",
        "Fit a classical estimate, and write its report.",
        "tenor fit yields.csv --model gaussian --method jsz --bias inverse-bootstrap");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(Model.allOptions(), PanelReader.OPTIONS, own(), Task.COMMON);
  }

  @Override
  public int run(Invocation call) {
    Model model = call.model();
    String method = Estimators.choose(model, call.options().only(Estimators.allOptions())).name();
    Dataset data = call.dataset(model);
    return call.inFolder(
        Invocation.words(data, model) + " " + method,
        folder -> {
          Results.print(
              call.configure(Tenor.fit(model, data), own()).into(folder).run(),
              folder,
              call.terminal());
          return Main.DONE;
        });
  }

  private static List<Option<?>> own() {
    return Command.all(Estimators.allOptions(), List.of(FitTask.DAILY));
  }
}
