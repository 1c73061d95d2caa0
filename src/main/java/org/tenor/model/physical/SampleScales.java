package org.tenor.model.physical;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.model.Parameter;
import org.tenor.model.Simulator;
import org.tenor.model.Specification;
import org.tenor.prior.Priors;
import org.tenor.timeseries.LongRunVariance;
import org.tenor.timeseries.Var;

/**
 * What {@link PersistentPrior} takes from a sample, for each factor.
 *
 * @param shocks the sds of one step's shocks, by least squares
 * @param highestRoots the most autocorrelation that the sample leaves credible
 */
record SampleScales(double[] means, double[] shocks, double[] highestRoots) {
  /** Standard errors beyond the estimate, which is corrected for its bias. */
  private static final double REACH = 3;

  /** With no data, the first date's mean and the shocks' prior medians stand for a sample's. */
  static SampleScales of(double[][] factors, Specification base, Priors flat) {
    int n = factors[0].length;
    double[] shocks = new double[n];
    Arrays.setAll(
        shocks, i -> flat.find(Parameter.entry("sigma", i, i)).orElseThrow().number("median"));
    double[] roots = Dense.filled(n, 1);
    if (Simulator.isPlaceholder(factors)) {
      return new SampleScales(
          Arrays.copyOf(GaussianStep.of(Specification.typical(base)).initialMean(), n),
          shocks,
          roots);
    }
    double[] means = Rows.mean(factors);
    double[] covariance = Var.fit(factors).covariance();
    for (int i = 0; i < n; i++) {
      int factor = i;
      // Curves that were made by formula can leave a factor with no shocks at all.
      if (covariance[i * n + i] > 0) {
        shocks[i] = Math.sqrt(covariance[i * n + i]);
        double root =
            LongRunVariance.persistence(
                Arrays.stream(factors).mapToDouble(x -> x[factor] - means[factor]).toArray());
        roots[i] = root + REACH * Math.sqrt((1 - root * root) / factors.length);
      }
    }
    return new SampleScales(means, shocks, roots);
  }

  static SampleScales recorded(List<Double> numbers) {
    int n = numbers.size() / 3;
    IntFunction<double[]> part =
        k -> numbers.subList(k * n, k * n + n).stream().mapToDouble(value -> value).toArray();
    return new SampleScales(part.apply(0), part.apply(1), part.apply(2));
  }

  List<Double> numbers() {
    return Arrays.stream(Dense.flatten(means, shocks, highestRoots)).boxed().toList();
  }
}
