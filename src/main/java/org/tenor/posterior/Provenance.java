package org.tenor.posterior;

import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.model.ModelPrior;

/**
 * Where a posterior's draws came from: chains that have just run, or a run folder. Only {@link
 * #plan} and {@link #modes} need a sampler, and a posterior is summarised without them.
 */
public interface Provenance {
  /** The prior, in the model's own coordinates. */
  ModelPrior prior();

  /** The sampler's options, with their defaults filled in. */
  Options options();

  /** The seed. */
  long seed();

  /** The names of a draw's numbers: every sampler's two, the variables, the sampler's own. */
  List<String> columns();

  /** The modes that the search found, heaviest first. */
  List<Peak> peaks(List<ChainOutput> chains);

  /** What the sampler has to say of how its chains did. */
  List<String> remarks(Posterior posterior);

  /** How today's engine samples this posterior. */
  SamplingPlan plan();

  /** The modes in that plan's coordinates, heaviest first. */
  List<Mode> modes(Job job);

  /** Whether today's kernels made the chains, so that their tuning can be taken over. */
  boolean hasTodaysKernels();
}
