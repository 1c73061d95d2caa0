package org.tenor.cli;

import java.util.List;
import org.tenor.Dataset;
import org.tenor.SampleTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.data.PanelReader;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;
import org.tenor.posterior.SamplerOptions;
import org.tenor.study.Backtest;
import org.tenor.study.Cluster;

final class BacktestCommand implements Command {
  private static final Option<String> METHOD =
      Option.text(
          "method", "NAME", "An estimator of `tenor fit`, or posterior (default: as for fit).");

  @Override
  public Help help() {
    return new Help(
        "backtest",
        "DATA",
        "Estimate again at each date, and score the forecasts against the random walk.",
        "tenor backtest yields.csv --model gaussian --method jsz --start 2005-12");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(Model.allOptions(), PanelReader.OPTIONS, own(), Task.COMMON);
  }

  @Override
  public int run(Invocation call) {
    Model model = call.model();
    Dataset data = call.dataset(model);
    return call.inFolder(
        Invocation.words(data, model) + " backtest",
        folder -> {
          StudyResults.print(
              call.configure(Tenor.backtest(model, data), own()).into(folder).run(),
              folder,
              call.terminal());
          return Main.DONE;
        });
  }

  private static List<Option<?>> own() {
    return Command.all(
        Backtest.OPTIONS,
        List.of(METHOD, Cluster.MASTER, SampleTask.PRIOR),
        Estimators.allOptions().stream().filter(o -> !o.name().equals(METHOD.name())).toList(),
        SamplerOptions.ALL);
  }
}
