package org.tenor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.defaults.Recommendation;
import org.tenor.defaults.Tenors;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Simulator;
import org.tenor.model.physical.PersistentPrior;
import org.tenor.posterior.Posterior;
import org.tenor.prior.Priors;
import org.tenor.report.Report;
import org.tenor.run.Run;
import org.tenor.run.Source;
import org.tenor.run.StoredRun;

/**
 * The entry class: each command's workflow as a library call. Bad input is refused with an {@link
 * org.tenor.base.InputException}.
 */
public final class Tenor {
  /** The panel that a prior is printed for. */
  private static final List<Maturity> PRIOR_MATURITIES =
      Stream.of("3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y").map(Maturity::parse).toList();

  private static final int PRIOR_DATES = 50;

  private Tenor() {}

  /** Samples the posterior of the {@link Model#recommended recommended model}. */
  public static SampleTask sample(YieldPanel panel) {
    return sample(Model.recommended(), panel);
  }

  /** Samples the model's posterior. */
  public static SampleTask sample(Model model, YieldPanel panel) {
    return sample(model, new Dataset(panel, Source.MEMORY));
  }

  /** Samples the model's posterior, and records where the data came from. */
  public static SampleTask sample(Model model, Dataset data) {
    return new SampleTask(model, data);
  }

  /** Fits the {@link Model#recommended recommended model} by maximum likelihood. */
  public static FitTask fit(YieldPanel panel) {
    return fit(Model.recommended(), panel);
  }

  /** Fits a classical estimate. */
  public static FitTask fit(Model model, YieldPanel panel) {
    return fit(model, new Dataset(panel, Source.MEMORY));
  }

  /** Fits a classical estimate, and records where the data came from. */
  public static FitTask fit(Model model, Dataset data) {
    return new FitTask(model, data);
  }

  /** Fits each date's zero, forward and par curve to a file of bonds. */
  public static CurveTask curve(Path file) {
    return new CurveTask(file);
  }

  /** Draws a panel from the model. */
  public static SimulateTask simulate(Model model) {
    return new SimulateTask(model);
  }

  /** Finishes or lengthens the run in a folder. */
  public static ResumeTask resume(Path folder) {
    return new ResumeTask(folder);
  }

  /** Estimates the run in a folder again on a longer sample, beginning from its draws. */
  public static UpdateTask update(Path folder) {
    return new UpdateTask(folder);
  }

  /** Runs the Monte Carlo study or the calibration that a file describes. */
  public static StudyTask study(Path file) {
    return new StudyTask(file);
  }

  /** Scores the recursive forecasts of the {@link Model#recommended recommended model}. */
  public static BacktestTask backtest(YieldPanel panel) {
    return backtest(Model.recommended(), panel);
  }

  /** Scores the model's recursive forecasts. */
  public static BacktestTask backtest(Model model, YieldPanel panel) {
    return backtest(model, new Dataset(panel, Source.MEMORY));
  }

  /** Scores the model's recursive forecasts, and records where the data came from. */
  public static BacktestTask backtest(Model model, Dataset data) {
    return new BacktestTask(model, data);
  }

  /** Finishes the study or the backtest in a folder, or lengthens a study. */
  public static ResumeStudyTask resumeStudy(Path folder) {
    return new ResumeStudyTask(folder);
  }

  /** Diagnoses a run folder, or files of draws with one chain in each. */
  public static DiagnoseTask diagnose(List<Path> paths) {
    return new DiagnoseTask(paths);
  }

  /** Adds term premia to the run in a folder. */
  public static PremiaTask premia(Path folder) {
    return new PremiaTask(new AnalysisTask.Stored(folder));
  }

  /** The term premia of a posterior or a fit. */
  public static PremiaTask premia(Result result) {
    return new PremiaTask(new AnalysisTask.InMemory(Run.of(result)));
  }

  /** Adds forecasts to the run in a folder. */
  public static ForecastTask forecast(Path folder) {
    return new ForecastTask(new AnalysisTask.Stored(folder));
  }

  /** Forecasts from a posterior or a fit. */
  public static ForecastTask forecast(Result result) {
    return new ForecastTask(new AnalysisTask.InMemory(Run.of(result)));
  }

  /** Adds impulse responses and variance shares to the run in a folder. */
  public static ResponsesTask responses(Path folder) {
    return new ResponsesTask(new AnalysisTask.Stored(folder));
  }

  /** Writes the tables and charts of the run in a folder for other programs. */
  public static ExportTask export(Path folder) {
    return new ExportTask(folder);
  }

  /** Estimates the recommended model and its rivals on a file of yields, and writes one page. */
  public static BriefTask brief(Path file) {
    return new BriefTask(file);
  }

  /** Estimates one model of several countries, each given as {@code NAME=FILE}. */
  public static CountriesTask countries(List<String> files) {
    return new CountriesTask(files);
  }

  /** Works on the run of several countries in a folder. */
  public static CountriesRunTask countries(Path folder) {
    return new CountriesRunTask(folder);
  }

  /** Sets the runs in some folders side by side. */
  public static CompareTask compare(List<Path> folders) {
    return CompareTask.ofFolders(folders);
  }

  /** Sets posteriors and fits side by side. */
  public static CompareTask compare(Result... results) {
    return CompareTask.of(List.of(results));
  }

  /** The report of a posterior or a fit. */
  public static Report report(Result result) {
    return report(Run.of(result));
  }

  /** The report of a run, with whatever premia and forecasts it holds. */
  public static Report report(Run run) {
    return Report.of(run);
  }

  /** The report of a posterior, with a classical estimate beside it. */
  public static Report report(Posterior posterior, Fit baseline) {
    return Report.of(new Run(posterior, Optional.of(baseline), Source.MEMORY, List.of()));
  }

  /** Opens the finished run in a folder. */
  public static Run open(Path folder) {
    return new StoredRun(folder).open(Runtime.getRuntime().availableProcessors());
  }

  /** The model's default prior for data of a frequency, after the changes, as a prior file. */
  public static String prior(Model model, Frequency frequency, Priors changes) {
    Model asked = Recommendation.respecting(model, Options.NONE, changes);
    YieldPanel panel = Simulator.placeholder(PRIOR_DATES, frequency, PRIOR_MATURITIES);
    panel = panel.select(Tenors.of(panel, asked));
    Model settled =
        Defaults.ofPosterior(Recommendation.of(asked, panel).model(), panel, Options.NONE);
    PanelModel problem = settled.on(panel);
    String scales =
        problem.resolution().guesses().has(PersistentPrior.SAMPLE)
            ? "# A run scales drift and phi to its own sample's shocks, and keeps them in its prior.toml.\n"
            : "";
    return Text.format(
        "# The prior of the %s model. Keep only the lines that you change.\n"
            + "# A name without indices stands for all its entries; \"name.2\" for one.\n%s%s",
        settled, scales, new ModelPrior(problem, changes).priors().merged().toToml());
  }
}
