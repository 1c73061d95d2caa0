package org.tenor.study;

import java.util.function.BiFunction;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import tools.jackson.databind.JsonNode;

/**
 * A truth that data sets are drawn from, and the estimators that can be tried on them.
 *
 * @param <D> a data set, with the truth behind it
 */
interface Experiment<D> {
  D draw(Rng rng);

  /** The estimator that an {@code [[estimator]]} table describes, after checking the table. */
  BiFunction<D, Job, Outcome<Estimate>> estimator(Options options, JsonNode prior);
}
