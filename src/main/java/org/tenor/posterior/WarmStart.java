package org.tenor.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.math.ImportanceWeights;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Scenario;

/**
 * The beginning of a run from an earlier one on nearly the same data. It takes over that run's
 * modes and tuning. If that run converged, its kept draws are also weighted by the new data and
 * resampled, in their order, to be the first draws of the new chains; these then go on, thinned as
 * those draws were, only if the verdict asks for more.
 */
public final class WarmStart {
  private static final long STREAM = -120;

  /** Under this share of effective weights, the new posterior is another one. */
  private static final double ALIKE = 0.15;

  /** From this share on, the old draws are worth keeping. */
  private static final double WORTH_KEEPING = 0.5;

  private static final int SETTLING = 100;
  private static final int SETTLING_AFTER_DRAWS = 10;

  private final Posterior earlier;
  private final SamplingPlan earlierPlan;
  private final SamplingPlan fresh;
  private final List<Mode> modes;
  private final ChainFactory before;
  private final List<List<Transport.Carried>> carried;
  private final Job job;

  private WarmStart(Posterior earlier, SamplingPlan earlierPlan, SamplingPlan fresh, Job job) {
    this.earlier = earlier;
    this.earlierPlan = earlierPlan;
    this.fresh = fresh;
    this.job = job;
    ParameterSpace old = earlierPlan.prior().space();
    List<Mode> found = earlier.provenance().modes(job);
    modes =
        found.stream()
            .map(
                m ->
                    new Mode(
                        fresh.prior().space().point(old.values(m.point())),
                        m.covariance(),
                        m.logMass()))
            .toList();
    before = new ChainFactory(earlierPlan, found);
    ChainFactory after = new ChainFactory(fresh, modes);
    carried =
        job.map(
            earlier.chains().size(),
            k -> {
              Transport transport = new Transport(earlierPlan, before, fresh, after);
              Rng rng = job.rng(STREAM, k);
              return earlier.chains().get(k).paths().values().stream()
                  .map(draw -> transport.carry(draw, rng))
                  .toList();
            });
  }

  /**
   * The start, unless other kernels made the earlier posterior, or the new one is too unlike it.
   *
   * @param fresh the plan of an ordinary run on the new data, with the earlier run's options
   */
  public static Optional<WarmStart> of(Posterior earlier, SamplingPlan fresh, Job job) {
    if (!earlier.provenance().hasTodaysKernels()) {
      return Optional.empty();
    }
    SamplingPlan old = earlier.provenance().plan();
    boolean alike =
        old.columns().equals(fresh.columns())
            && old.prior().space().dimension() == fresh.prior().space().dimension()
            && old.problem().states() == fresh.problem().states()
            && old.problem().panel().size() <= fresh.problem().panel().size()
            && old.linearGaussian() == fresh.linearGaussian()
            && !old.path().latentYields();
    if (!alike) {
      return Optional.empty();
    }
    job.listener().progress("weighing the earlier draws", 0, 1);
    WarmStart start = new WarmStart(earlier, old, fresh, job);
    job.listener().progress("weighing the earlier draws", 1, 1);
    return Optional.of(start).filter(found -> found.overlap() >= ALIKE);
  }

  /** The share of the earlier draws that their weights are worth, in the worst chain. */
  public double overlap() {
    return IntStream.range(0, carried.size())
        .mapToDouble(k -> weights(k).effective() / carried.get(k).size())
        .map(share -> Double.isNaN(share) ? 0 : share)
        .min()
        .orElse(0);
  }

  /** The earlier draws that each new chain begins with; perhaps none. */
  public int keptDraws() {
    int count = carried.get(0).size();
    boolean enough = count * carried.size() > fresh.sampler().wantedEss(fresh);
    return count > 1 && enough && overlap() >= WORTH_KEEPING && earlier.converged() ? count : 0;
  }

  /** The plan of the new run. */
  public SamplingPlan plan() {
    Options options =
        takesTuning() ? fresh.options().with(SamplerOptions.WARMUP, 0) : fresh.options();
    if (takesTuning() || keptDraws() > 0) {
      options = options.with(SamplerOptions.CARRIED, keptDraws());
    }
    if (keptDraws() > 0) {
      int stride = List.copyOf(earlier.chains().get(0).paths().keySet()).get(1);
      options =
          options
              .without(List.of(SamplerOptions.DRAWS))
              .with(SamplerOptions.THIN, stride * earlierPlan.schedule().thin());
    }
    return new SamplingPlan(
        fresh.prior(), options, fresh.seed(), fresh.path(), fresh.linearGaussian());
  }

  /**
   * Makes the new chains, and returns what saves them for {@link Sampling} to go on from.
   *
   * @param states the last checkpoint of each earlier chain
   */
  public Consumer<Journal> prepare(List<byte[]> states) {
    SamplingPlan plan = plan();
    ChainFactory after = new ChainFactory(plan, modes);
    List<PosteriorChain> chains =
        job.map(
            takesTuning() || keptDraws() > 0 ? plan.chains() : 0,
            k -> chain(k, states.get(k), after));
    return journal -> {
      journal.saveModes(modes);
      IntStream.range(0, chains.size()).forEach(k -> journal.checkpoint(k, chains.get(k), false));
    };
  }

  private boolean takesTuning() {
    return fresh.sampler().tuningOutlivesData();
  }

  private ImportanceWeights weights(int chain) {
    return ImportanceWeights.of(
        carried.get(chain).stream().mapToDouble(Transport.Carried::logWeight).toArray());
  }

  private PosteriorChain chain(int number, byte[] state, ChainFactory after) {

    Rng rng = job.rng(STREAM, number, 1);
    List<Transport.Carried> own = carried.get(number);
    List<double[]> oldRows =
        earlier.chains().get(number).paths().keySet().stream()
            .map(earlier.chains().get(number).rows()::get)
            .toList();
    int[] picks = weights(number).resample(own.size(), rng.uniform());
    int[] kept = Arrays.copyOf(picks, keptDraws());
    List<double[]> rows =
        IntStream.of(kept).mapToObj(s -> row(oldRows.get(s), own.get(s))).toList();
    PosteriorChain chain = after.newChain(number);
    if (takesTuning()) {
      PosteriorChain old = before.newChain(number);
      old.restore(state, List.of(), new TreeMap<>());
      chain.succeed(
          old,
          new Transport(earlierPlan, before, fresh, after)
              .stateAt(own.get(picks[picks.length - 1]).scenario(), rng),
          kept.length > 0 ? SETTLING_AFTER_DRAWS : SETTLING,
          kept.length);
    }
    int stride = KeptPaths.stride(fresh.problem(), kept.length);
    SortedMap<Integer, Scenario> paths = new TreeMap<>();
    for (int draw = 0; draw < kept.length; draw += stride) {
      paths.put(draw, own.get(kept[draw]).scenario());
    }
    chain.inherit(rows, paths);
    return chain;
  }

  /** The sampler's own figures stay those of the iteration that made the draw. */
  private double[] row(double[] old, Transport.Carried draw) {
    double[] row = old.clone();
    double[] variables = fresh.problem().withDerived(draw.scenario().values());
    row[0] = draw.logDensity();
    System.arraycopy(variables, 0, row, 2, variables.length);
    return row;
  }
}
