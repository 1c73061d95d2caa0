package org.tenor.countries;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Rng;
import org.tenor.mcmc.Archive;
import org.tenor.mcmc.Chain;
import org.tenor.mcmc.Kernel;
import org.tenor.mcmc.Metropolis;
import org.tenor.mcmc.Schedule;
import org.tenor.mcmc.Sweep;
import org.tenor.posterior.SamplerOptions;

/**
 * Runs the joint model's chains, in rounds that are each a third longer until they have converged.
 * An iteration is a {@link CoefficientDraw}, a {@link CountryMove} of each country and a {@link
 * CorrelationMove}.
 */
public final class CountrySampling {
  private static final int FEWEST_DRAWS = 1000;
  private static final int MOST_DRAWS = 8000;

  /** {@code --draws}. */
  public static final Option<Integer> DRAWS =
      Option.integer(
          SamplerOptions.DRAWS.name(),
          1,
          100_000,
          "Draws kept a chain (default: at least 1,000, and on until converged, up to 8,000).");

  /** The sampler's options. */
  public static final List<Option<?>> OPTIONS =
      List.of(SamplerOptions.CHAINS, SamplerOptions.WARMUP, DRAWS, SamplerOptions.THIN);

  /** The most of a chain's own running time that a crash can cost. */
  private static final double CHECKPOINT_SECONDS = 10;

  private static final Limit SIZE =
      new Limit("chains × draws × variables", 100_000_000, "lower --draws, and use --thin");

  private final Countries model;
  private final Options options;
  private final Schedule schedule;

  /** Refuses more draws than can be held. */
  public CountrySampling(Countries model, Options given) {
    this.model = model;
    options =
        Options.NONE
            .with(SamplerOptions.CHAINS, 4)
            .with(SamplerOptions.WARMUP, 600)
            .with(SamplerOptions.THIN, 1)
            .with(given.only(OPTIONS));
    schedule =
        new Schedule(options.get(SamplerOptions.WARMUP, 0), options.get(SamplerOptions.THIN, 1));
    long draws = (long) chains() * options.get(DRAWS, FEWEST_DRAWS);
    SIZE.check(draws, model.variables().size());
    SIZE.checkHeap(2 * CountryDraws.bytes(model, draws));
  }

  /** The options with their defaults filled in. */
  public Options options() {
    return options;
  }

  /** The number of chains. */
  public int chains() {
    return options.get(SamplerOptions.CHAINS, 1);
  }

  /** Runs in memory. */
  public JointPosterior run(Job job) {
    return run(job, number -> new CountryDraws(model, chains()), (draws, number) -> {});
  }

  /** Goes on from each chain's saved draws, which may be none, and saves them now and then. */
  public JointPosterior run(
      Job job, IntFunction<CountryDraws> saved, ObjIntConsumer<CountryDraws> save) {
    List<CountryDraws> kept = job.map(chains(), saved);
    List<CountryModes> modes = new ArrayList<>();
    for (Country country : model.all()) {
      job.listener().progress("searching for modes", modes.size(), model.all().size());
      modes.add(Refusals.within(country.name(), () -> new CountryModes(country, job)));
    }
    AtomicLong done = new AtomicLong();
    List<Runner> runners =
        job.map(
            chains(), k -> new Runner(modes, job.rng(k), kept.get(k), own -> save.accept(own, k)));
    runners.forEach(runner -> done.addAndGet(runner.chain.iterations()));
    int reached = kept.stream().mapToInt(own -> own.rows().size()).max().orElse(0);
    JointPosterior posterior = new JointPosterior(model, kept);
    for (int draws = options.get(DRAWS, FEWEST_DRAWS); ; draws = (draws * 4 / 3 + 99) / 100 * 100) {
      boolean last = options.has(DRAWS) || draws >= MOST_DRAWS;
      if (draws >= reached || last) {
        int goal = last && !options.has(DRAWS) ? MOST_DRAWS : draws;
        long total = chains() * schedule.iterationsFor(goal);
        Runnable tick = () -> job.listener().progress("sampling", done.incrementAndGet(), total);
        job.map(chains(), k -> runners.get(k).runTo(goal, tick));
        if (last || posterior.hasMixed()) {
          return posterior;
        }
      }
    }
  }

  private final class Runner {
    private final JointState state = new JointState(model);
    private final Chain chain;
    private final CountryDraws kept;
    private final Consumer<CountryDraws> save;
    private double savedAt;

    Runner(List<CountryModes> modes, Rng rng, CountryDraws kept, Consumer<CountryDraws> save) {
      this.kept = kept;
      this.save = save;
      List<Kernel> kernels = new ArrayList<>();
      // It comes first, so that no country is moved under a law that is far from its yields.
      kernels.add(new CoefficientDraw(state, new Metropolis("coefficients")));
      for (int c = 0; c < modes.size(); c++) {
        state.own[c] = modes.get(c).start(rng);
        kernels.add(new CountryMove(state, c, modes.get(c).shape(), Metropolis::new));
      }
      if (!model.isSeparate()) {
        kernels.add(new CorrelationMove(state, new Metropolis("correlations")));
      }
      chain = new Chain(state, Sweep.of(kernels), schedule, rng);
      if (kept.checkpoint().length > 0) {
        Archive.restore(chain, kept.checkpoint());
      }
    }

    Runner runTo(int draws, Runnable tick) {
      try {
        chain.runTo(
            draws,
            number -> kept.keep(state),
            moved -> {
              tick.run();
              if (seconds() - savedAt > CHECKPOINT_SECONDS) {
                save();
              }
            });
      } catch (CancellationException stopped) {
        save();
        throw stopped;
      }
      save();
      return this;
    }

    private double seconds() {
      return chain.warmupSeconds() + chain.samplingSeconds();
    }

    private void save() {
      kept.checkpoint(Archive.save(chain));
      save.accept(kept);
      savedAt = seconds();
    }
  }
}
