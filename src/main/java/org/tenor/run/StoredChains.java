package org.tenor.run;

import java.util.List;
import java.util.function.Supplier;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.model.ModelPrior;
import org.tenor.posterior.ChainOutput;
import org.tenor.posterior.Mode;
import org.tenor.posterior.Peak;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.Provenance;
import org.tenor.posterior.Sampling;
import org.tenor.posterior.SamplingPlan;

/**
 * The provenance of a stored run's draws.
 *
 * @param design builds the sampler, which most uses of a run never ask for
 */
record StoredChains(
    ModelPrior prior,
    Options options,
    long seed,
    List<String> columns,
    Manifest.Engine engine,
    Supplier<SamplingPlan> design,
    FolderReader reader)
    implements Provenance {
  @Override
  public List<Peak> peaks(List<ChainOutput> chains) {
    int parameters = prior.problem().parameters().size();
    return engine.modes().stream().filter(peak -> peak.values().length == parameters).toList();
  }

  @Override
  public List<String> remarks(Posterior posterior) {
    return engine.remarks();
  }

  @Override
  public SamplingPlan plan() {
    return design.get();
  }

  /** Other kernels' modes are in coordinates that today's do not know, so they are sought again. */
  @Override
  public List<Mode> modes(Job job) {
    SamplingPlan plan = plan();
    return hasTodaysKernels()
        ? ChainFiles.readModes(reader, plan)
        : plan.sampler().modes(plan, new Job(seed, job.threads(), job.listener()));
  }

  @Override
  public boolean hasTodaysKernels() {
    return engine.kernels() == Sampling.KERNELS;
  }
}
