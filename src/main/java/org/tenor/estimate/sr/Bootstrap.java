package org.tenor.estimate.sr;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.timeseries.Persistence;
import org.tenor.timeseries.Stationarity;

/**
 * The residual bootstrap of Andreasen and Meldrum's section 3.5. Each replicate draws θ₂ from its
 * asymptotic law, as their tables do, and repeats step 3 on the fitted yields plus resampled
 * errors. Both the samples and their fits use the model's rough prices, whose error therefore
 * cancels.
 */
final class Bootstrap {
  private static final long STREAM = 0xB007;
  private static final Descent REFIT = new Descent(Search::pricesAlone, 1e-3, 10, 1e-7);

  private final DateRegressions sections;
  private final Solution estimate;
  private final ValueGroups groups;
  private final double[][] fitted;
  private final int[] determined;
  private final double[] dynamicsRoot;
  private final ResidualSieve sieve;
  private final Settings settings;
  private final Job job;

  /** The bootstrap around an estimate whose θ₂ has the given covariance. */
  Bootstrap(
      DateRegressions exact, Solution estimate, SimpleMatrix dynamics, Settings settings, Job job) {
    this.sections = Search.rough(exact);
    this.estimate = estimate;
    this.settings = settings;
    this.job = job;
    groups = ValueGroups.of(exact.model().parameters(), exact.factors());
    fitted =
        Arrays.stream(estimate.factors())
            .map(sections.pricing(estimate.values())::values)
            .toArray(double[][]::new);
    determined = exact.errors(estimate, settings).determined();
    dynamicsRoot = Dense.cholesky(dynamics.getDDRM().getData(), dynamics.getNumRows());
    sieve = new ResidualSieve(exact.tangents(estimate), settings.bootstrapLags(), job.rng(STREAM));
  }

  /** The residuals' autoregression across maturities, adjusted for bias. */
  double[] errorCorrelations() {
    return sieve.coefficients();
  }

  /** What is kept of each replicate's sample and fit. One that gives no prices is left out. */
  <T> List<T> run(int count, BiFunction<DateRegressions, Solution, T> keep) {
    AtomicInteger done = new AtomicInteger();
    List<Optional<T>> kept =
        job.map(
            count,
            b -> {
              Rng rng = job.rng(STREAM, b);
              DateRegressions sample = sample(rng);
              Solution start = new Solution(drawDynamics(rng), estimate.factors(), 0);
              Solution end = REFIT.from(sample, start, Job.quiet(job.seed())).solution();
              job.listener().progress("bootstrap", done.incrementAndGet(), count);
              return Double.isFinite(end.squares())
                  ? Optional.of(keep.apply(sample, recentred(sample, end)))
                  : Optional.empty();
            });
    return kept.stream().flatMap(Optional::stream).toList();
  }

  private DateRegressions sample(Rng rng) {
    double[][] yields = sieve.draw(rng);
    for (int t = 0; t < yields.length; t++) {
      for (int j = 0; j < yields[t].length; j++) {
        yields[t][j] += Double.isNaN(sections.yields()[t][j]) ? Double.NaN : fitted[t][j];
      }
    }
    return sections.with(yields);
  }

  /** An explosive draw is drawn back toward a stationary estimate, as Kilian (1998) does. */
  private double[] drawDynamics(Rng rng) {
    int n = groups.factors();
    double[] centre = groups.dynamicsIn(estimate.values());
    double[] drawn = Dense.affine(centre, dynamicsRoot, rng.normals(new double[centre.length]));
    double[] own = Arrays.copyOfRange(centre, n, n + n * n);
    double[] matrix = Arrays.copyOfRange(drawn, n, n + n * n);
    if (Persistence.isStationary(own, n)) {
      double share = Stationarity.share(own, matrix, n);
      System.arraycopy(Dense.between(centre, drawn, share), 0, drawn, 0, n + n * n);
    }
    for (int i = 0; i < n; i++) {
      int diagonal = groups.diagonalAt(i);
      drawn[diagonal] = Math.abs(drawn[diagonal]);
    }
    return groups.with(estimate.values(), drawn);
  }

  /**
   * New pricing values shift the factors, and the drawn physical drift must shift with them. Dates
   * whose yields do not determine the factors, in the data or in this sample, just take that shift.
   */
  private Solution recentred(DateRegressions sample, Solution refit) {
    int n = groups.factors();
    int[] own = sample.errors(refit, settings).determined();
    int[] trusted =
        Arrays.stream(determined).filter(t -> Arrays.binarySearch(own, t) >= 0).toArray();
    double[] shift = new double[n];
    for (int t : trusted) {
      Arrays.setAll(
          shift,
          i -> shift[i] + (refit.factors()[t][i] - estimate.factors()[t][i]) / trusted.length);
    }
    double[][] factors = new double[sample.size()][];
    Arrays.setAll(factors, t -> Dense.plus(estimate.factors()[t], 1, shift));
    Arrays.stream(trusted).forEach(t -> factors[t] = refit.factors()[t]);
    double[] packed = groups.dynamicsIn(refit.values());
    for (int i = 0; i < n; i++) {
      packed[i] += shift[i] - Dense.dot(packed, n + i * n, shift, n);
    }
    return new Solution(groups.with(refit.values(), packed), factors, refit.squares());
  }
}
