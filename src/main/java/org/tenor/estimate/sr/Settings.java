package org.tenor.estimate.sr;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.estimate.StandardErrors;
import org.tenor.timeseries.BiasCorrection;

/**
 * The options of {@code --method sr}. The defaults are the paper's.
 *
 * @param maturityLags the paper's w_D
 * @param timeLags the paper's w_T; empty if the errors' own memory is to decide
 * @param momentLags the Newey-West bandwidth of equation 13
 * @param bootstrapLags the order p of the residuals' autoregression across maturities
 */
record Settings(
    BiasCorrection bias,
    Scaling scaling,
    int maturityLags,
    Optional<Integer> timeLags,
    int momentLags,
    int bootstrapDraws,
    int bootstrapLags,
    int restarts) {

  private static final Option<Scaling> SCALING =
      Option.choice(
          "stationarity",
          Scaling.class,
          "How sr shrinks a bias-adjusted estimate that is explosive (default: scale-all).");
  private static final Option<Integer> MATURITY_LAGS =
      Option.integer(
          "maturity-lags",
          0,
          1000,
          "Neighbouring maturities over which sr lets errors be correlated (default: a fifth of"
              + " them, up to 5).");
  private static final Option<Integer> TIME_LAGS =
      Option.integer(
          "time-lags",
          0,
          10_000,
          "Dates over which sr lets errors be correlated (default: 10, or as long as they last).");
  private static final Option<Integer> MOMENT_LAGS =
      Option.integer(
          "moment-lags", 0, 10_000, "Newey-West lags for sr's physical dynamics (default: 5).");
  private static final Option<Integer> BOOTSTRAP =
      Option.integer(
          "bootstrap",
          20,
          100_000,
          "Take sr's risk-neutral standard errors from so many bootstrap samples (default:"
              + " asymptotic errors).");
  private static final Option<Integer> BOOTSTRAP_LAGS =
      Option.integer(
          "bootstrap-lags",
          0,
          5,
          "Order of the autoregression across maturities in sr's bootstrap (default: 1).");
  private static final Option<Integer> RESTARTS =
      Option.integer(
          "restarts", 0, 10_000, "Random restarts of sr's search in step 1 (default: 16).");

  static final List<Option<?>> OPTIONS =
      Stream.concat(
              BiasCorrection.OPTIONS.stream(),
              Stream.of(
                  SCALING,
                  MATURITY_LAGS,
                  TIME_LAGS,
                  MOMENT_LAGS,
                  BOOTSTRAP,
                  BOOTSTRAP_LAGS,
                  RESTARTS,
                  StandardErrors.OPTION))
          .toList();

  private static final int PAPERS_BIAS_SAMPLES = 5000;
  static final int PAPERS_TIME_LAGS = 10;

  static Settings from(Options options, int maturities) {
    BiasCorrection.Method method =
        options.get(BiasCorrection.BIAS, BiasCorrection.Method.BOOTSTRAP);
    Options defaults = Options.NONE.with(BiasCorrection.BIAS, method);
    if (method == BiasCorrection.Method.BOOTSTRAP) {
      defaults = defaults.with(BiasCorrection.SAMPLES, PAPERS_BIAS_SAMPLES);
    }
    return new Settings(
        BiasCorrection.from(defaults.with(options)),
        options.get(
            SCALING, method == BiasCorrection.Method.NONE ? Scaling.NONE : Scaling.SCALE_ALL),
        options.get(MATURITY_LAGS, Math.min(5, maturities / 5)),
        StandardErrors.allowPersistence(options)
            ? options.find(TIME_LAGS)
            : Optional.of(options.get(TIME_LAGS, PAPERS_TIME_LAGS)),
        options.get(MOMENT_LAGS, 5),
        options.get(BOOTSTRAP, 0),
        Math.min(options.get(BOOTSTRAP_LAGS, 1), maturities - 1),
        options.get(RESTARTS, 16));
  }
}
