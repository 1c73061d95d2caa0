package org.tenor.posterior;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.diagnostics.Mixing;

/**
 * Runs a posterior: finds the modes, then runs the chains in rounds, each half as long again as the
 * last, until they have converged. The rule reads the draws, never the clock.
 */
public final class Sampling {
  private static final int FEWEST_DRAWS = 1000;
  private static final int MOST_DRAWS = 40_000;

  /** Draws of one factor are cheap, so such a run goes on to three times the verdict's ESS. */
  private static final double ONE_FACTOR_ESS = 1200;

  private static final long CHECKPOINT_NANOS = 3_000_000_000L;
  private static final long PROGRESS_NANOS = 100_000_000L;

  private final Design design;
  private final Job job;
  private final Journal journal;
  private final AtomicLongArray iterations;

  private Sampling(Design design, Job job, Journal journal) {
    this.design = design;
    this.job = job;
    this.journal = journal;
    iterations = new AtomicLongArray(design.chains());
  }

  /** Runs in memory. */
  public static Posterior run(Design design, Job job) {
    return run(design, job, Journal.NONE);
  }

  /** Runs, from where the journal left off. */
  public static Posterior run(Design design, Job job, Journal journal) {
    return new Sampling(design, job, journal).run();
  }

  private Posterior run() {
    List<Mode> modes = journal.modes().orElseGet(this::findModes);
    ChainFactory factory = new ChainFactory(design, modes);
    List<PosteriorChain> chains = job.map(design.chains(), factory::newChain);
    int reached = 0;
    for (int number = 0; number < chains.size(); number++) {
      journal.restore(number, chains.get(number));
      iterations.set(number, chains.get(number).iterations());
      reached = Math.max(reached, chains.get(number).output().rows().size());
    }
    Optional<Integer> asked = design.options().find(SamplerOptions.DRAWS);
    int draws = asked.orElse(FEWEST_DRAWS);
    while (draws < reached) {
      draws = nextRound(draws);
    }
    while (true) {
      int goal = draws;
      List<ChainOutput> outputs = job.map(chains.size(), k -> advance(k, chains.get(k), goal));
      Posterior posterior = new Posterior(design, modes, outputs, job.threads());
      if (asked.isPresent() || draws >= MOST_DRAWS || isEnough(posterior)) {
        return posterior;
      }
      draws = nextRound(draws);
    }
  }

  private List<Mode> findModes() {
    job.listener().progress("searching for modes", 0, 1);
    List<Mode> modes = new ModeFinder(design, job).find();
    job.listener().progress("searching for modes", 1, 1);
    journal.saveModes(modes);
    return modes;
  }

  private static int nextRound(int draws) {
    return draws >= MOST_DRAWS ? 2 * draws : Math.min(MOST_DRAWS, (draws * 3 / 2 + 99) / 100 * 100);
  }

  private boolean isEnough(Posterior posterior) {
    boolean cheap = design.problem().model().factors() == 1 && design.sampler() == Sampler.JOINT;
    double wanted = cheap ? ONE_FACTOR_ESS : Mixing.LEAST_ESS;
    return posterior.summaries().stream()
            .allMatch(s -> s.mixing().passes() && !(s.mixing().leastEss() <= wanted))
        && posterior.converged();
  }

  private ChainOutput advance(int number, PosteriorChain chain, int draws) {
    long[] due = {System.nanoTime() + CHECKPOINT_NANOS, 0};
    try {
      chain.runTo(
          draws,
          moved -> {
            long now = System.nanoTime();
            if (now - due[1] > 0 || due[1] == 0) {
              report(number, chain, draws);
              due[1] = now + PROGRESS_NANOS;
            }
            if (now - due[0] > 0) {
              journal.checkpoint(number, chain);
              due[0] = System.nanoTime() + CHECKPOINT_NANOS;
            }
          });
    } catch (CancellationException stopped) {
      journal.checkpoint(number, chain);
      throw stopped;
    }
    journal.checkpoint(number, chain);
    report(number, chain, draws);
    return chain.output();
  }

  private void report(int number, PosteriorChain chain, int draws) {
    iterations.set(number, chain.iterations());
    long done = IntStream.range(0, design.chains()).mapToLong(iterations::get).sum();
    job.listener()
        .progress("sampling", done, design.chains() * design.schedule().iterationsFor(draws));
  }
}
