package org.tenor.timeseries;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a {@link BiasCorrection} found.
 *
 * @param leastSquares the estimate before any correction
 * @param corrected the estimate to use
 * @param whole the matrix with all of the correction, which may be explosive
 * @param share how much of the correction Kilian's adjustment kept: below one, the whole of it
 *     would have been explosive
 * @param rootDistance for the inverse bootstrap, the root mean square by which fresh samples from
 *     its solution miss the least-squares matrix
 * @param notes how the estimate was made, in plain words
 * @param warnings what the user should know before trusting it
 */
public record CorrectedVar(
    Var leastSquares,
    Var corrected,
    double[] whole,
    double share,
    OptionalDouble rootDistance,
    List<String> notes,
    List<String> warnings) {}
