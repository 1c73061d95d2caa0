package org.tenor.cli;

import java.util.List;
import org.tenor.Dataset;
import org.tenor.SampleTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.data.PanelReader;
import org.tenor.model.Model;
import org.tenor.posterior.SamplerOptions;

final class SampleCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "sample",
        "DATA",
        "Sample a model's posterior, and write its report.",
        "tenor sample yields.csv --from 1990 --model gaussian --seed 7");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(Model.allOptions(), PanelReader.OPTIONS, own(), Task.COMMON);
  }

  @Override
  public int run(Invocation call) {
    Model model = call.model();
    Dataset data = call.dataset(model);
    SampleTask task = call.configure(Tenor.sample(model, data), own());
    return call.inFolder(
        Invocation.words(data, model),
        folder -> {
          Results.print(task.into(folder).runWithBaseline(), folder, call.terminal());
          return Main.DONE;
        });
  }

  private static List<Option<?>> own() {
    return Command.all(List.of(SampleTask.PRIOR), SamplerOptions.ALL);
  }
}
