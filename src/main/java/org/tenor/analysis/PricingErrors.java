package org.tenor.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.data.Maturity;
import org.tenor.diagnostics.Autocorrelation;
import org.tenor.estimate.Result;

/**
 * One maturity's observed yields less its fitted ones, in basis points.
 *
 * @param largestBp in size
 * @param autocorrelation from one date to the next; NaN where the maturity is priced exactly
 */
public record PricingErrors(
    Maturity maturity, double meanBp, double rmseBp, double largestBp, double autocorrelation) {
  private static final double EXACT_BP = 1e-4;

  /** The errors of each of the panel's maturities. */
  public static List<PricingErrors> of(Result result) {
    List<Maturity> maturities = result.problem().panel().maturities();
    double[][] observed = result.problem().yields();
    double[][] fitted = result.fitted();
    return IntStream.range(0, maturities.size())
        .mapToObj(
            j ->
                of(
                    maturities.get(j),
                    IntStream.range(0, observed.length)
                        .mapToDouble(t -> 1e4 * (observed[t][j] - fitted[t][j]))
                        .filter(error -> !Double.isNaN(error))
                        .toArray()))
        .toList();
  }

  private static PricingErrors of(Maturity maturity, double[] errors) {
    double mean = StatUtils.mean(errors);
    double rmse = Math.sqrt(StatUtils.sumSq(errors) / errors.length);
    double largest = Math.max(StatUtils.max(errors), -StatUtils.min(errors));
    double persistence = rmse > EXACT_BP ? Autocorrelation.of(errors, 1)[1] : Double.NaN;
    return new PricingErrors(maturity, mean, rmse, largest, persistence);
  }
}
