package org.tenor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Option;
import org.tenor.base.Options;

/**
 * The settings that all workflows share. A task works in memory unless it is given a folder, and an
 * interrupt stops it with a {@link java.util.concurrent.CancellationException}.
 *
 * @param <T> the task's own type, for chaining
 */
public abstract class Task<T extends Task<T>> {
  /** {@code --seed}. */
  public static final Option<Long> SEED =
      new Option<>(
          "seed", "N", "Seed of all random streams (default: drawn, and recorded).", Task::seed);

  /** {@code --threads}. */
  public static final Option<Integer> THREADS =
      Option.integer("threads", 1, 1024, "Most threads to use (default: one for each core).");

  /** {@code --out}. */
  public static final Option<Path> OUT =
      new Option<>(
          "out", "DIR", "Folder for the results (default: a new one in ./chains).", Path::of);

  /** {@code --force}. */
  public static final Option<Boolean> FORCE =
      Option.flag("force", "Replace the results in --out. Other files there are kept.");

  /** The four of them. */
  public static final List<Option<?>> COMMON = List.of(OUT, SEED, THREADS, FORCE);

  private final long drawnSeed = ThreadLocalRandom.current().nextLong(1L << 31);
  private Options options = Options.NONE;
  private Listener listener = Listener.SILENT;

  Task() {}

  /** Sets any option of the command, named and written as on the command line. */
  public T option(String name, Object value) {
    return options(Options.NONE.with(name, value));
  }

  /** Sets several options. */
  @SuppressWarnings("unchecked") // Every subclass is in this package, and names itself as T.
  public T options(Options more) {
    options = options.with(more);
    return (T) this;
  }

  /** The same seed gives the same result, on any number of threads. */
  public T seed(long seed) {
    return option(SEED.name(), seed);
  }

  private static Long seed(String text) {
    try {
      return Long.valueOf(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("expected a whole number that fits 64 bits", e);
    }
  }

  /** The most threads to use. */
  public T threads(int threads) {
    return option(THREADS.name(), threads);
  }

  /** Writes the results to a folder, which must be new or empty. */
  public T into(Path folder) {
    return option(OUT.name(), folder);
  }

  /** Lets the results replace those that the folder holds. Other files there are kept. */
  public T force() {
    return option(FORCE.name(), true);
  }

  /** Reports progress, notices and warnings. */
  public T listener(Listener hearer) {
    listener = hearer;
    return options(Options.NONE);
  }

  /** The options that are not common ones. */
  Options own() {
    return options.without(COMMON);
  }

  Job job() {
    int threads = options.get(THREADS, Runtime.getRuntime().availableProcessors());
    return new Job(options.get(SEED, drawnSeed), threads, listener);
  }

  /** The job of work on an earlier result, whose seed stands unless another was set. */
  Job job(long inherited) {
    return new Job(givenSeed().orElse(inherited), job().threads(), listener);
  }

  Optional<Long> givenSeed() {
    return options.find(SEED);
  }

  /** Refuses common options that the task would otherwise pass over. */
  void refuse(String reason, Option<?>... unusable) {
    for (Option<?> option : unusable) {
      if (options.has(option)) {
        throw new InputException("--%s does not apply: %s", option.name(), reason);
      }
    }
  }

  /** Refuses to write where the task reads, and says what that folder is. */
  void refuseAsOut(Path read, String role) {
    for (Path path : folder().filter(Files::exists).stream().toList()) {
      try {
        if (Files.isSameFile(path, read)) {
          throw new InputException("%s is %s: choose another --out", path, role);
        }
      } catch (IOException e) {
        throw new InputException("%s: cannot be read (%s)", path, e);
      }
    }
  }

  Optional<Path> folder() {
    return options.find(OUT);
  }

  boolean forced() {
    return options.get(FORCE, false);
  }
}
