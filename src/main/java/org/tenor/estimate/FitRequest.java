package org.tenor.estimate;

import java.util.Optional;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.model.PanelModel;

/**
 * What an estimator is given.
 *
 * @param options only those that the estimator declares
 * @param start values from which one local search will do, such as a backtest's previous fit;
 *     without them the estimator searches widely
 */
public record FitRequest(PanelModel problem, Options options, Job job, Optional<double[]> start) {}
