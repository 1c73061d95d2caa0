package org.tenor.posterior;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.tenor.base.Option;
import org.tenor.base.Options;

/** The options of a posterior run, besides its model, data and prior. */
public final class SamplerOptions {
  private static final List<SamplingMethod> SAMPLERS =
      ServiceLoader.load(SamplingMethod.class).stream().map(ServiceLoader.Provider::get).toList();

  /** {@code --sampler}. */
  public static final Option<String> SAMPLER =
      new Option<>(
          "sampler",
          samplerNames("|"),
          "How the posterior is sampled (default: nuts, or joint where that has a quick form for the model).",
          name -> sampler(name).name());

  /** {@code --augment}. */
  public static final Option<Integer> AUGMENT =
      Option.integer(
          "augment",
          0,
          255,
          "Use the Euler scheme, with N latent points between observations (default: the exact"
              + " law where one is known, else steps of a week or less).");

  /** {@code --augment-yields}. */
  public static final Option<Boolean> AUGMENT_YIELDS =
      Option.flag(
          "augment-yields",
          "Sample yields at the latent points too, as Sanford and Martin do. The posterior is the"
              + " same, and the chain slower.");

  /** {@code --chains}. */
  public static final Option<Integer> CHAINS =
      Option.integer("chains", 1, 64, "Number of chains (default: 4).");

  /** {@code --warmup}. */
  public static final Option<Integer> WARMUP =
      Option.integer(
          "warmup", 0, 100_000_000, "Iterations of tuning a chain (default: by the model's size).");

  /** {@code --draws}. */
  public static final Option<Integer> DRAWS =
      Option.integer(
          "draws",
          1,
          5_000_000,
          "Draws kept a chain (default: until the chains have converged, or a limit is reached).");

  /** {@code --thin}. */
  public static final Option<Integer> THIN =
      Option.integer("thin", 1, 1_000_000, "Iterations for each kept draw (default: 1).");

  /** {@code --bandwidth}. */
  public static final Option<Integer> BANDWIDTH =
      Option.integer(
          "bandwidth", 2, 10_000_000, "Lags in Parzen's inefficiency factor (default: automatic).");

  /** All of them. */
  public static final List<Option<?>> ALL =
      List.of(SAMPLER, AUGMENT, AUGMENT_YIELDS, CHAINS, WARMUP, DRAWS, THIN, BANDWIDTH);

  /** The draws a chain that an update took over with an earlier run's tuning. No user gives it. */
  static final Option<Integer> CARRIED = Option.integer("carried-draws", 0, 5_000_000, "");

  private SamplerOptions() {}

  /** The options of a fresh run on the same posterior, without what a warm start has set. */
  public static Options ofFreshRun(Options given) {
    Options options = withoutRetired(given);
    Options thinned = options.get(CARRIED, 0) > 0 ? options.without(List.of(THIN)) : options;
    return options.has(CARRIED) ? thinned.without(List.of(WARMUP, CARRIED)) : options;
  }

  /** The options with which today's kernels go on with chains that others began. */
  public static Options ofTakeover(Options given) {
    Options options = withoutRetired(given);
    // An update skipped its warm-up, for a tuning that is now lost.
    return options.has(CARRIED) ? options.without(List.of(WARMUP)) : options;
  }

  /** A sampler that this release lacks gives way to the default, with its own warm-up. */
  private static Options withoutRetired(Options options) {
    String name = options.typed().get(SAMPLER.name());
    boolean known =
        name == null || SAMPLERS.stream().anyMatch(sampler -> sampler.name().equals(name));
    return known ? options : options.without(List.of(SAMPLER, WARMUP));
  }

  static SamplingMethod sampler(String name) {
    return SAMPLERS.stream()
        .filter(sampler -> sampler.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name.equals("tempered")
                        ? "nuts has taken its place"
                        : "expected one of " + samplerNames(", ")));
  }

  private static String samplerNames(String between) {
    return SAMPLERS.stream().map(SamplingMethod::name).collect(Collectors.joining(between));
  }
}
