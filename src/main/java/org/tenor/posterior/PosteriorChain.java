package org.tenor.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.tenor.mcmc.Archive;
import org.tenor.mcmc.Chain;
import org.tenor.model.Scenario;

/** One chain of a posterior run, with the draws and paths that it has kept. */
public final class PosteriorChain {
  private final SamplingPlan plan;
  private final Chain chain;
  private final Supplier<double[]> values;
  private final DoubleSupplier logDensity;
  private final IntFunction<Scenario> scenario;
  private final Supplier<double[]> statistics;
  private final List<double[]> rows = new ArrayList<>();
  private final SortedMap<Integer, Scenario> paths = new TreeMap<>();
  private int inherited;

  PosteriorChain(
      SamplingPlan plan,
      Chain chain,
      Supplier<double[]> values,
      DoubleSupplier logDensity,
      IntFunction<Scenario> scenario) {
    this(plan, chain, values, logDensity, scenario, () -> new double[] {chain.lastAcceptance()});
  }

  /** The statistics are {@code accept_stat__}, and then the sampler's own columns. */
  PosteriorChain(
      SamplingPlan plan,
      Chain chain,
      Supplier<double[]> values,
      DoubleSupplier logDensity,
      IntFunction<Scenario> scenario,
      Supplier<double[]> statistics) {
    this.statistics = statistics;
    this.plan = plan;
    this.chain = chain;
    this.values = values;
    this.logDensity = logDensity;
    this.scenario = scenario;
  }

  /** What it has given so far. The lists are live: read them while the chain stands still. */
  public ChainOutput output() {
    return new ChainOutput(
        rows,
        paths,
        inherited,
        chain.acceptanceRates(),
        chain.warmupSeconds(),
        chain.samplingSeconds());
  }

  /** The generator, the adaptation and the state. */
  public byte[] save() {
    return Archive.save(chain);
  }

  /** Returns a new chain to a saved state, and gives it back what it had kept by then. */
  public void restore(byte[] state, List<double[]> keptRows, SortedMap<Integer, Scenario> kept) {
    Archive.restore(chain, state);
    inherit(keptRows, kept);
  }

  /** Gives it draws. Those that its own iterations do not account for come before its warm-up. */
  void inherit(List<double[]> keptRows, SortedMap<Integer, Scenario> kept) {
    rows.addAll(keptRows);
    paths.putAll(kept);
    inherited = rows.size() - chain.draws();
  }

  /** See {@link Chain#succeed}. */
  void succeed(PosteriorChain earlier, Optional<Archive.Part> start, int settling, int draws) {
    chain.succeed(earlier.chain, start, settling, draws);
  }

  double seconds() {
    return chain.warmupSeconds() + chain.samplingSeconds();
  }

  long iterations() {
    return chain.iterations() + (long) inherited * plan.schedule().thin();
  }

  void runTo(int draws, Consumer<Chain> afterIteration) {
    int stride = KeptPaths.stride(plan.problem(), draws);
    int first = rows.size();
    if (draws <= inherited) {
      return;
    }
    chain.runTo(
        draws - inherited,
        own -> {
          int draw = inherited + own;
          // Not sooner: a run stopped before this draw is judged again as it stood.
          if (draw == first) {
            paths.keySet().removeIf(kept -> kept % stride != 0);
          }
          keep(draw, stride);
        },
        afterIteration);
  }

  private void keep(int draw, int stride) {
    double[] variables = plan.problem().withDerived(values.get());
    double[] own = statistics.get();
    double[] row = new double[1 + variables.length + own.length];
    row[0] = logDensity.getAsDouble();
    row[1] = own[0];
    System.arraycopy(variables, 0, row, 2, variables.length);
    System.arraycopy(own, 1, row, 2 + variables.length, own.length - 1);
    rows.add(row);
    if (draw % stride == 0) {
      paths.put(draw, scenario.apply(draw));
    }
  }
}
