package org.tenor.mcmc;

import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Rng;

/** A Metropolis-Hastings move of some or all of a target's coordinates. */
public final class MetropolisHastings implements Kernel {
  private final Metropolis rule;
  private final Target target;
  private final Proposal proposal;
  private final int[] block;
  private final double[] from;
  private final double[] to;
  private final double[] candidate;

  /** A move of all coordinates. */
  public MetropolisHastings(Metropolis rule, Target target, Proposal proposal) {
    this(rule, target, proposal, IntStream.range(0, target.point().length).toArray());
  }

  /** A move of the coordinates in the block, which are all that the proposal sees. */
  public MetropolisHastings(Metropolis rule, Target target, Proposal proposal, int[] block) {
    this.rule = rule;
    this.target = target;
    this.proposal = proposal;
    this.block = block.clone();
    from = new double[block.length];
    to = new double[block.length];
    candidate = new double[target.point().length];
  }

  @Override
  public void step(Rng rng, boolean adapting) {
    System.arraycopy(target.point(), 0, candidate, 0, candidate.length);
    for (int k = 0; k < block.length; k++) {
      from[k] = candidate[block[k]];
    }
    double correction = proposal.propose(from, to, rng);
    for (int k = 0; k < block.length; k++) {
      candidate[block[k]] = to[k];
    }
    double current = target.logDensity();
    if (rule.accept(target.propose(candidate) - current + correction, rng)) {
      target.accept();
    }
    if (adapting) {
      proposal.adapt(rule.lastProbability());
    }
  }

  @Override
  public List<Metropolis> rules() {
    return List.of(rule);
  }

  @Override
  public void archive(Archive archive) {
    proposal.archive(archive);
  }
}
