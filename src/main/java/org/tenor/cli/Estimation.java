package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.BacktestTask;
import org.tenor.Dataset;
import org.tenor.FitTask;
import org.tenor.ResumeStudyTask;
import org.tenor.SampleTask;
import org.tenor.StudyTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;
import org.tenor.defaults.Recommendation;
import org.tenor.estimate.Estimators;
import org.tenor.model.Model;
import org.tenor.posterior.SamplerOptions;
import org.tenor.run.Replacement;
import org.tenor.study.Backtest;
import org.tenor.study.Cluster;
import org.tenor.study.Study;
import org.tenor.study.StudyFolder;

/** The commands that estimate, each into a folder of its own, and the one that resumes them. */
final class Estimation {
  static final Command SAMPLE =
      new Command(
          "sample",
          "DATA...",
          "Sample a model's posterior, and write its report.",
          "tenor sample yields.csv --from 1990 --seed 7",
          () -> onData(sampling()),
          Estimation::sample);

  static final Command FIT =
      new Command(
          "fit",
          "DATA...",
          "Fit a classical estimate, and write its report.",
          "tenor fit yields.csv --model gaussian --method jsz --bias inverse-bootstrap",
          () -> onData(fitting()),
          Estimation::fit);

  static final Command BACKTEST =
      new Command(
          "backtest",
          "DATA...",
          "Estimate again at each date, and score the forecasts against the random walk.",
          "tenor backtest yields.csv --model gaussian,vasicek --start 2005-12",
          () -> onData(backtesting()),
          Estimation::backtest);

  static final Command STUDY =
      new Command(
          "study",
          "FILE",
          "Run a Monte Carlo study or a calibration, on threads or on Spark.",
          "tenor study diagnostics/brandt-he-table1.toml --replications 20",
          () -> Command.all(studying(), Task.COMMON),
          Estimation::study);

  static final Command RESUME =
      new Command(
          "resume",
          "RUN",
          "Finish a run that was stopped, or lengthen one.",
          "tenor resume chains/yields-gaussian --draws 10000",
          Estimation::resuming,
          Estimation::resume);

  private Estimation() {}

  private static int sample(Invocation call) {
    Model model = call.estimated();
    Dataset data = call.dataset(model);
    SampleTask task = call.configure(Tenor.sample(model, data), sampling());
    return call.inFolder(
        words(data, model),
        folder -> Results.conclude(task.into(folder).runWithBaseline(), folder, call.terminal()));
  }

  private static int fit(Invocation call) {
    Model model = call.estimated();
    Dataset data = call.dataset(model);
    Options own =
        Recommendation.withMethod(
            model, data.panel(), call.options().only(Estimators.allOptions()));
    String method = Estimators.choose(model, Estimators.forPanel(own, data.panel())).name();
    FitTask task = call.configure(Tenor.fit(model, data), fitting());
    return call.inFolder(
        words(data, model) + " " + method,
        folder -> Results.conclude(task.into(folder).runWithChecks(), folder, call.terminal()));
  }

  private static int backtest(Invocation typed) {
    Options options = Backtest.withListedModels(typed.options());
    Invocation call = new Invocation(typed.operands(), options, typed.terminal(), typed.given());
    Model model = call.estimated();
    Dataset data = call.dataset(model);
    BacktestTask task = call.configure(Tenor.backtest(model, data), backtesting());
    return call.inFolder(
        words(data, model) + " backtest",
        folder -> StudyResults.print(task.into(folder).run(), folder, call.terminal()));
  }

  private static int study(Invocation call) {
    StudyTask task = call.configure(Tenor.study(call.path(0)), studying());
    return call.inFolder(
        stem(call.path(0).toString()) + " study",
        folder -> StudyResults.print(task.into(folder).run(), folder, call.terminal()));
  }

  private static int resume(Invocation call) {
    Path folder = call.path(0);
    Terminal terminal = call.terminal();
    terminal.workingIn(folder);
    if (StudyFolder.holdsOne(Replacement.latest(folder))) {
      StudyResults.print(
          call.configure(Tenor.resumeStudy(folder), resuming()).run(), folder, terminal);
    } else {
      Round.print(call.configure(Tenor.resume(folder), resuming()).run(), folder, terminal);
    }
    return Main.DONE;
  }

  private static List<Option<?>> onData(List<Option<?>> own) {
    return Command.all(Model.allOptions(), PanelReader.OPTIONS, own, Task.COMMON);
  }

  private static List<Option<?>> sampling() {
    return Command.all(List.of(SampleTask.PRIOR), SamplerOptions.ALL);
  }

  private static List<Option<?>> fitting() {
    return Command.all(Estimators.allOptions(), List.of(FitTask.DAILY));
  }

  private static List<Option<?>> backtesting() {
    Option<String> method =
        Option.text(
            "method",
            "NAME",
            "An estimator of `tenor fit`, or posterior (default: posterior for the recommended model, else as for fit).");
    return Command.all(
        Backtest.OPTIONS,
        List.of(method, Cluster.MASTER, SampleTask.PRIOR),
        Estimators.allOptions().stream().filter(o -> !o.name().equals(method.name())).toList(),
        SamplerOptions.ALL);
  }

  private static List<Option<?>> studying() {
    return Command.all(Study.OPTIONS, List.of(Cluster.MASTER));
  }

  private static List<Option<?>> resuming() {
    return Command.all(List.of(SamplerOptions.DRAWS, Task.THREADS), ResumeStudyTask.OPTIONS);
  }

  /** The words that name a run's folder: the data's file and the model. */
  private static String words(Dataset data, Model model) {
    int factors = model.factors();
    return stem(data.source().file())
        + " "
        + model.family().name()
        + (factors == model.family().defaultFactors() ? "" : factors);
  }

  /** A file's name without its folders and its ending, cut short. */
  static String stem(String file) {
    String name = file.replaceAll("(?s).*[/\\\\]", "").replaceAll("\\.[^.]*$", "");
    return name.substring(0, Math.min(60, name.length()));
  }
}
