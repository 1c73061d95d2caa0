package org.tenor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;
import org.tenor.defaults.Defaults;
import org.tenor.defaults.Recommendation;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.Sampler;
import org.tenor.posterior.SamplerChoice;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.Sampling;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;
import org.tenor.run.OutputFolder;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;
import org.tenor.workflow.RunAssembly;
import org.tenor.workflow.Setup;

/** {@code tenor sample}. */
public final class SampleTask extends Task<SampleTask> {
  /** {@code --prior}. */
  public static final Option<String> PRIOR =
      Option.text(
          "prior", "NAME|FILE", "A prior file, or sanford-martin (default: see `tenor prior`).");

  private static final int MANY_DAYS = 2500;

  private final Model model;
  private final Dataset data;
  private Priors priors = Priors.NONE;

  SampleTask(Model model, Dataset data) {
    this.model = model;
    this.data = data;
  }

  /** The priors that differ from the model's default. */
  public SampleTask prior(Priors changes) {
    priors = changes;
    return this;
  }

  /** The sampler; by default {@link Sampler#JOINT}, or another where that fails. */
  public SampleTask sampler(Sampler sampler) {
    return option(SamplerOptions.SAMPLER.name(), sampler);
  }

  /** Uses the Euler scheme, with so many latent points between observations. */
  public SampleTask augment(int latent) {
    return option(SamplerOptions.AUGMENT.name(), latent);
  }

  /** The number of chains; four by default. */
  public SampleTask chains(int chains) {
    return option(SamplerOptions.CHAINS.name(), chains);
  }

  /** The iterations of tuning a chain. */
  public SampleTask warmup(int iterations) {
    return option(SamplerOptions.WARMUP.name(), iterations);
  }

  /** The draws kept a chain; by default the run goes on until it has converged. */
  public SampleTask draws(int draws) {
    return option(SamplerOptions.DRAWS.name(), draws);
  }

  /** The iterations for each kept draw; one by default. */
  public SampleTask thin(int iterations) {
    return option(SamplerOptions.THIN.name(), iterations);
  }

  /** Samples. Check {@link Posterior#verdict} before you rely on the result. */
  public Posterior run() {
    if (folder().isPresent()) {
      return (Posterior) runWithBaseline().result();
    }
    Design design = design();
    announce(design.data, job());
    return Sampling.run(design.plan, job());
  }

  /** Samples, and fits the classical estimate that the report shows beside the posterior. */
  public Run runWithBaseline() {
    Design design = design();
    Source source = design.data.source();
    Job job = job();
    if (folder().isEmpty()) {
      announce(design.data, job);
      return RunAssembly.of(Sampling.run(design.plan, job), source, job);
    }
    OutputFolder.check(folder().get(), forced(), RunFolder.NAMES);
    OutputFolder.checkIdle(folder().get());
    announce(design.data, job);
    SamplingPlan plan = SamplerChoice.settled(design.plan, job);
    try (RunFolder folder =
        RunFolder.create(folder().get(), forced(), plan, source, job.listener(), begun -> {})) {
      return RunAssembly.sampleInto(
          folder, plan, source, posterior -> RunAssembly.of(posterior, source, job), job);
    }
  }

  /** The priors that {@code --prior} names: a file if there is one, else a packaged prior. */
  public static Priors priors(String nameOrFile) {
    Path file = Path.of(nameOrFile);
    if (Files.isRegularFile(file) && file.toFile().length() == 0) {
      throw new InputException("%s is empty: leave out --prior for the default", file);
    }
    return Files.isRegularFile(file)
        ? Priors.read(file)
        : Priors.named(nameOrFile)
            .orElseThrow(
                () -> new InputException("--prior %s: no such file or named prior", nameOrFile));
  }

  private record Design(SamplingPlan plan, Dataset data) {}

  private Design design() {
    Priors given = own().find(PRIOR).map(SampleTask::priors).orElse(priors);
    Options sampler = own().without(List.of(PRIOR));
    Setup setup =
        Setup.thinned(
            Recommendation.respecting(model, sampler, given), data.panel(), data.source(), sampler);
    SamplingPlan plan = Defaults.plan(setup.model(), setup.panel(), given, sampler, job().seed());
    RunAssembly.checkMemory(plan);
    return new Design(plan, new Dataset(setup.panel(), setup.source()));
  }

  private static void announce(Dataset data, Job job) {
    data.announce(job.listener());
    boolean chosen = data.source().options().has(PanelReader.FREQUENCY);
    if (data.panel().frequency().isDaily() && data.panel().size() > MANY_DAYS && !chosen) {
      job.listener()
          .notice("So many daily dates make a slow run; --frequency monthly is far quicker.");
    }
  }
}
