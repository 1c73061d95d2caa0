package org.tenor.posterior;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.diagnostics.Mixing;
import org.tenor.diagnostics.Summary;

/**
 * Runs a posterior: finds the modes, then runs the chains in rounds, each a third longer than the
 * last, until they have converged. The rule reads the draws, never the clock.
 */
public final class Sampling {
  /**
   * Numbers the kernels, their coordinates and the layout of their checkpoints. A release that
   * changes any of them raises it, and so goes on from stored chains' draws, not from their state.
   */
  public static final int KERNELS = 2;

  /** A run is not given up before it has so many times its first draws. */
  private static final int PATIENCE = 3;

  /** An R-hat that chains reach only if they have not met at all. */
  private static final double APART = 1.5;

  /** The most of a chain's own running time that a crash can cost. */
  private static final double CHECKPOINT_SECONDS = 2;

  private static final long PROGRESS_NANOS = 100_000_000L;

  private final SamplingPlan plan;
  private final Job job;
  private final Journal journal;
  private final AtomicLongArray iterations;
  private final double[] savedAt;
  private final int carried;
  private final int fewest;
  private final int most;
  private Optional<String> laggard = Optional.empty();

  private Sampling(SamplingPlan plan, Job job, Journal journal) {
    this.plan = plan;
    this.job = job;
    this.journal = journal;
    iterations = new AtomicLongArray(plan.chains());
    savedAt = new double[plan.chains()];
    carried = plan.options().get(SamplerOptions.CARRIED, 0);
    int limit = plan.sampler().mostDraws();
    fewest = carried > 0 ? carried : plan.sampler().fewestDraws(plan);
    most = carried > 0 ? Math.max(2 * carried, limit / plan.schedule().thin()) : limit;
  }

  /** Runs in memory, with the sampler that suits unless the plan names one. */
  public static Posterior run(SamplingPlan plan, Job job) {
    return run(SamplerChoice.settled(plan, job), job, Journal.NONE);
  }

  /** Runs, from where the journal left off. */
  public static Posterior run(SamplingPlan plan, Job job, Journal journal) {
    return new Sampling(plan, job, journal).run();
  }

  private Posterior run() {
    List<Optional<ChainOutput>> inherited = job.map(plan.chains(), journal::inherited);
    List<Mode> modes = journal.modes().orElseGet(this::findModes);
    ChainFactory factory = new ChainFactory(plan, modes);
    List<PosteriorChain> chains =
        job.map(
            plan.chains(),
            k ->
                inherited
                    .get(k)
                    .map(old -> factory.heirTo(old, k))
                    .orElseGet(() -> factory.newChain(k)));
    journal.restore(chains);
    try {
      Posterior posterior = runRounds(modes, chains);
      job.map(chains.size(), number -> save(number, chains.get(number), true));
      return posterior;
    } catch (CancellationException stopped) {
      IntStream.range(0, chains.size()).forEach(k -> save(k, chains.get(k), false));
      throw stopped;
    }
  }

  private Posterior runRounds(List<Mode> modes, List<PosteriorChain> chains) {
    int reached = chains.stream().mapToInt(chain -> chain.output().rows().size()).max().orElse(0);
    Optional<Integer> asked = plan.options().find(SamplerOptions.DRAWS);
    int draws = asked.orElse(fewest);
    while (draws < reached) {
      draws = asked.isPresent() || draws == most ? reached : nextRound(draws);
    }
    IntStream.range(0, chains.size()).forEach(k -> iterations.set(k, chains.get(k).iterations()));
    while (true) {
      int goal = draws;
      List<ChainOutput> outputs = job.map(chains.size(), k -> advance(k, chains.get(k), goal));
      Posterior posterior = new Posterior(new FreshChains(plan, modes), outputs, job.threads());
      if (asked.isPresent()
          || draws >= most
          || isEnough(posterior)
          || isHopeless(posterior, draws)) {
        return posterior;
      }
      draws = nextRound(draws);
    }
  }

  private List<Mode> findModes() {
    job.listener().progress("searching for modes", 0, 1);
    List<Mode> modes = plan.sampler().modes(plan, job);
    job.listener().progress("searching for modes", 1, 1);
    journal.saveModes(modes);
    return modes;
  }

  /** Draws that were carried over are thinned, and lack little if anything. */
  private int nextRound(int draws) {
    return Math.min(most, carried > 0 ? draws + 1 + draws / 20 : (draws * 4 / 3 + 99) / 100 * 100);
  }

  private boolean isEnough(Posterior posterior) {
    double wanted = plan.sampler().wantedEss(plan);
    Predicate<Mixing> enough = mixing -> mixing.passes() && !(mixing.leastEss() <= wanted);
    // Most rounds fail where the last one did, and that is far quicker to see than all summaries.
    if (laggard.isPresent() && !enough.test(Mixing.of(posterior.draws().of(laggard.get())))) {
      return false;
    }
    laggard =
        posterior.judged().stream()
            .filter(summary -> !enough.test(summary.mixing()))
            .filter(summary -> plan.problem().names().contains(summary.variable()))
            .min(Comparator.comparingDouble(summary -> summary.mixing().leastEss()))
            .map(Summary::variable);
    return posterior.judged().stream().map(Summary::mixing).allMatch(enough)
        && posterior.converged();
  }

  /**
   * Whether the slowest parameter would have under half its effective draws even at the limit, or
   * the chains' paths lie in different modes.
   */
  private boolean isHopeless(Posterior posterior, int draws) {
    return draws >= PATIENCE * plan.sampler().fewestDraws(plan)
        && laggard
            .map(
                name ->
                    Mixing.of(posterior.draws().of(name)).leastEss() * most / draws
                        < Mixing.LEAST_ESS / 2)
            .orElseGet(
                () ->
                    posterior.stateSummary().mixing().stream()
                        .anyMatch(state -> state.mixing().rhat() > APART));
  }

  private ChainOutput advance(int number, PosteriorChain chain, int draws) {
    long[] reported = {System.nanoTime()};
    chain.runTo(
        draws,
        moved -> {
          if (System.nanoTime() - reported[0] > PROGRESS_NANOS) {
            report(number, chain, draws);
            if (chain.seconds() - savedAt[number] > CHECKPOINT_SECONDS) {
              save(number, chain, false);
            }
            reported[0] = System.nanoTime();
          }
        });
    report(number, chain, draws);
    return chain.output();
  }

  private PosteriorChain save(int number, PosteriorChain chain, boolean finished) {
    journal.checkpoint(number, chain, finished);
    savedAt[number] = chain.seconds();
    return chain;
  }

  private void report(int number, PosteriorChain chain, int draws) {
    iterations.set(number, chain.iterations());
    long done = IntStream.range(0, plan.chains()).mapToLong(iterations::get).sum();
    job.listener().progress("sampling", done, plan.chains() * plan.schedule().iterationsFor(draws));
  }
}
