package org.tenor.posterior;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.model.ModelPrior;

/** The provenance of draws that have just been made. */
record FreshChains(SamplingPlan plan, List<Mode> found) implements Provenance {
  @Override
  public ModelPrior prior() {
    return plan.prior().unstraightened();
  }

  @Override
  public Options options() {
    return plan.resolved();
  }

  @Override
  public long seed() {
    return plan.seed();
  }

  @Override
  public List<String> columns() {
    return plan.columns();
  }

  @Override
  public List<Peak> peaks(List<ChainOutput> chains) {
    return ModeTable.peaks(plan, found, chains);
  }

  @Override
  public List<String> remarks(Posterior posterior) {
    List<String> all = new ArrayList<>(ModeTable.warnings(plan, posterior.peaks()));
    if (!posterior.converged()) {
      all.addAll(plan.sampler().advice(plan, posterior.acceptanceRates()));
    }
    return all;
  }

  @Override
  public List<Mode> modes(Job job) {
    return found;
  }

  @Override
  public boolean hasTodaysKernels() {
    return true;
  }
}
