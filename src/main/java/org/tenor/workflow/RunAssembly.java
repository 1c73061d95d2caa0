package org.tenor.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tenor.analysis.checks.Discounted;
import org.tenor.analysis.checks.ModelChecks;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.checks.PricingGap;
import org.tenor.analysis.checks.RealFit;
import org.tenor.analysis.checks.SurveyFit;
import org.tenor.analysis.compare.Baseline;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.data.curves.BondFit;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.posterior.Journal;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.Sampling;
import org.tenor.posterior.SamplingPlan;
import org.tenor.report.Report;
import org.tenor.run.FitCheck;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;

/**
 * Makes a run of a result: adds its baseline and its checks, and writes its tables and its report.
 *
 * <p>An addition that the data do not allow is left out, with a warning. Any other fault in one is
 * a bug, and is thrown; a folder then gets the bare result first, so that the work is not lost.
 */
public final class RunAssembly {
  private RunAssembly() {}

  /**
   * Samples into a folder, from its checkpoints if it has any.
   *
   * @param whole adds to the posterior all else that the command makes
   */
  public static Run sampleInto(
      RunFolder folder, SamplingPlan plan, Source source, Function<Posterior, Run> whole, Job job) {
    prepareReport(job);
    Posterior posterior = Sampling.run(plan, job, folder.journal(plan));
    return saved(
        posterior, source, () -> whole.apply(posterior), run -> write(folder, run, job), job);
  }

  /**
   * Samples into a new folder.
   *
   * @param start saves the chains that the run begins from, before {@code run.json} lets it be
   *     resumed
   */
  static Run sampleInto(
      Path path,
      boolean force,
      SamplingPlan plan,
      Source source,
      Sequel sequel,
      Optional<Consumer<Journal>> start,
      Job job) {
    Consumer<RunFolder> beginning =
        folder -> {
          sequel.recordIn(folder, plan.seed());
          start.ifPresent(save -> save.accept(folder.journal(plan)));
        };
    try (RunFolder folder =
        RunFolder.create(path, force, plan, source, job.listener(), beginning)) {
      return sampleInto(
          folder, plan, source, posterior -> sequel.completed(posterior, source, folder, job), job);
    }
  }

  /** Checks a fit, and only then takes its folder. */
  public static Run fitInto(
      Supplier<RunFolder> taken, Fit fit, Source source, Optional<YieldPanel> daily, Job job) {
    Consumer<Run> save =
        run -> {
          try (RunFolder folder = taken.get()) {
            write(folder, run, job);
          }
        };
    return saved(fit, source, () -> of(fit, source, daily, job), save, job);
  }

  /** A fit with its checks. Daily yields serve that of volatility. */
  public static Run of(Fit fit, Source source, Optional<YieldPanel> daily, Job job) {
    return new Run(fit, Optional.empty(), source, checks(fit, daily, job));
  }

  /** A posterior with its baseline and its checks. */
  public static Run of(Posterior posterior, Source source, Job job) {
    Job seeded = new Job(posterior.seed(), job.threads(), job.listener());
    Optional<Fit> baseline =
        unlessRefused(
            "No classical estimate stands beside the posterior",
            job,
            () -> Baseline.of(posterior, seeded));
    return new Run(posterior, baseline, source, checks(posterior, Optional.empty(), job));
  }

  /** Refuses draws that cannot fit the heap: each is held by row, and again by column. */
  public static void checkMemory(SamplingPlan plan) {
    long draws = (long) plan.chains() * plan.options().get(SamplerOptions.DRAWS, 0);
    long needed = (2 * draws * plan.columns().size() * Double.BYTES) >> 20;
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (needed > heap) {
      throw new InputException(
          "--draws and --chains need over %,d MB, and the Java heap has %,d: use --thin, or raise"
              + " the heap (-Xmx)",
          needed, heap);
    }
  }

  /** Loading the drawing code takes longer than drawing, so it is done while the run waits. */
  public static void prepareReport(Job job) {
    if (job.threads() > 1) {
      Thread loader = new Thread(Report::warmUp, "report loader");
      loader.setDaemon(true);
      loader.start();
    }
  }

  /** Writes all of a run's tables and its report. */
  public static void write(RunFolder folder, Run run, Job job) {
    folder.writeTables(run);
    folder.finish(run, Report.asItIs(run, job.threads()).html());
  }

  /** Saves the whole run or, if a fault stops the making of that, the bare result. */
  public static Run saved(
      Result result, Source source, Supplier<Run> whole, Consumer<Run> save, Job job) {
    Run run;
    try {
      run = whole.get();
    } catch (CancellationException stop) {
      throw stop;
    } catch (RuntimeException fault) {
      save.accept(new Run(result, Optional.empty(), source, List.of()));
      job.listener().warning("The result is saved, but a fault stopped its checks.");
      throw fault;
    }
    save.accept(run);
    return run;
  }

  /** The tables of a result's checks. */
  public static List<Table> checks(Result result, Optional<YieldPanel> daily, Job job) {
    PanelModel problem = result.problem();
    Scenario centre = result.centre();
    List<Table> tables = new ArrayList<>();
    unlessRefused(
            "The model's checks are left out", job, () -> ModelChecks.of(problem, centre, daily))
        .ifPresent(checks -> tables.addAll(checks.tables()));
    unlessRefused(
            "The check of the pricing is left out", job, () -> PricingGap.of(problem, centre, job))
        .filter(gaps -> !gaps.isEmpty())
        .ifPresent(gaps -> tables.add(PricingGap.SCHEMA.table(gaps)));
    unlessRefused("The verdict on the model's fit is left out", job, () -> ModelFit.of(result, job))
        .ifPresent(verdict -> tables.add(FitCheck.SCHEMA.table(verdict.checks())));
    SurveyFit.of(result).ifPresent(rows -> tables.add(SurveyFit.SCHEMA.table(rows)));
    RealFit.of(result).ifPresent(rows -> tables.add(RealFit.SCHEMA.table(rows)));
    if (result.problem().panel().bonds().isPresent()) {
      tables.add(BondFit.SCHEMA.table(result.account().bonds()));
    }
    Discounted.of(result).ifPresent(cells -> tables.add(Discounted.SCHEMA.table(cells)));
    return tables;
  }

  private static <T> Optional<T> unlessRefused(String loss, Job job, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException refusal) {
      job.listener().warning(loss + ": " + refusal.getMessage());
      return Optional.empty();
    }
  }
}
