package org.tenor.study;

import java.util.Optional;
import java.util.ServiceLoader;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;

/**
 * What {@code --master} connects to. It is found through {@link ServiceLoader}, so that only the
 * build with Spark knows of Spark.
 */
public interface Cluster {
  /** {@code --master}. */
  Option<String> MASTER =
      Option.text(
          "master", "URL", "Run on this Spark master, as in spark://host:7077 (default: threads).");

  /** Workers for a plan. Throws {@link InputException} if the master does not answer. */
  Workers connect(String master, Plan plan);

  /** The master that the options name, or else the one that spark-submit was given. */
  static Optional<String> master(Options options) {
    return options.find(MASTER).or(() -> Optional.ofNullable(System.getProperty("spark.master")));
  }

  /** The one on the class path. */
  static Cluster installed() {
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--master needs the build with Spark: give it on the command line of ./tenor,"
                        + " or use the jar that mvn -Pspark package makes"));
  }
}
