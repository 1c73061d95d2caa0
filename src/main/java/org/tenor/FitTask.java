package org.tenor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.defaults.Recommendation;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.prior.Priors;
import org.tenor.run.OutputFolder;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.workflow.RunAssembly;
import org.tenor.workflow.Setup;

/** {@code tenor fit}. */
public final class FitTask extends Task<FitTask> {
  /** {@code --daily}. */
  public static final Option<Path> DAILY =
      new Option<>(
          "daily",
          "FILE",
          "Daily yields, whose rolling volatility the report sets against the model's.",
          Path::of);

  private final Model model;
  private final Dataset given;
  private @Nullable Estimator estimator;

  FitTask(Model model, Dataset data) {
    this.model = model;
    this.given = data;
  }

  /** A registered estimator; by default the model's usual one. */
  public FitTask method(String name) {
    return option(Estimators.METHOD.name(), name);
  }

  /** An estimator of your own, registered or not. */
  public FitTask method(Estimator own) {
    estimator = own;
    return this;
  }

  /** Estimates. Check {@link Fit#warnings} before you rely on the result. */
  public Fit run() {
    return (Fit) estimate(false).result();
  }

  /** Estimates, and adds the checks that the report shows, such as the table {@code model_fit}. */
  public Run runWithChecks() {
    return estimate(true);
  }

  private Run estimate(boolean checked) {
    Model asked = Recommendation.respecting(model, own(), Priors.NONE);
    Options options =
        Recommendation.withMethod(asked, given.panel(), own().without(List.of(DAILY)));
    options = estimator == null ? Estimators.forPanel(options, given.panel()) : options;
    Estimator chosen = estimator == null ? Estimators.choose(asked, options) : estimator;
    Setup setup = Setup.forMethod(chosen, asked, given.panel(), given.source(), options);
    Dataset data = new Dataset(setup.panel(), setup.source());
    Optional<YieldPanel> daily = own().find(DAILY).map(YieldPanel::read);
    folder().ifPresent(path -> OutputFolder.check(path, forced(), RunFolder.NAMES));
    Job job = job();
    data.announce(job.listener());
    folder().ifPresent(path -> RunAssembly.prepareReport(job));
    Fit fit = Defaults.fit(chosen, setup.model(), data.panel(), options, job, Optional.empty());
    if (folder().isEmpty()) {
      return checked ? RunAssembly.of(fit, data.source(), daily, job) : Run.of(fit);
    }
    Supplier<RunFolder> taken =
        () -> RunFolder.create(folder().get(), forced(), fit, data.source(), job.listener());
    return RunAssembly.fitInto(taken, fit, data.source(), daily, job);
  }
}
