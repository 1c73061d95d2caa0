package org.tenor;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Job;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.run.OutputFolder;
import org.tenor.run.RunFolder;

/** {@code tenor fit}. */
public final class FitTask extends Task<FitTask> {
  private final Model model;
  private final Dataset data;
  private @Nullable Estimator estimator;

  FitTask(Model model, Dataset data) {
    this.model = model;
    this.data = data;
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
    Estimator chosen = estimator == null ? Estimators.choose(model, own()) : estimator;
    folder().ifPresent(path -> OutputFolder.check(path, forced(), RunFolder.NAMES));
    Job job = job();
    Fit fit = Estimators.fit(chosen, model, data.panel(), own(), job, Optional.empty());
    if (folder().isPresent()) {
      try (RunFolder folder = RunFolder.create(folder().get(), forced(), fit, data.source())) {
        Completion.write(folder, Completion.of(fit, data.source(), job), job);
      }
    }
    return fit;
  }
}
