package org.tenor.analysis.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;
import org.tenor.math.Dense;
import org.tenor.model.ModelPrior;
import org.tenor.posterior.BridgeSamples;
import org.tenor.posterior.Posterior;

/**
 * The log density of the data under a model and its prior, by Meng and Wong's (1996) optimal bridge
 * sampling, with Frühwirth-Schnatter's (2004) Monte Carlo error. Yields count in decimals.
 */
public record MarginalLikelihood(double log, double error, List<String> warnings) {
  private static final int PRIOR_DRAWS = 20_000;
  private static final int FEWEST_DRAWS = 50;
  private static final double LARGEST_TRUSTED_ERROR = 0.4;

  /** The least difference that a rough value can show. */
  static final int LEAST_ROUGH_GAP = 10;

  /** Refuses a posterior whose prior is improper, for which no such density exists. */
  public static MarginalLikelihood of(Posterior posterior, Job job) {
    ModelPrior prior = posterior.prior();
    if (!prior.improper().isEmpty()) {
      throw new InputException(
          "there is no marginal likelihood under an improper prior, as that of %s is",
          Text.list(prior.improper(), 8));
    }
    if (posterior.chains().get(0).rows().size() < FEWEST_DRAWS) {
      throw new InputException(
          "a marginal likelihood needs %d draws a chain or more", FEWEST_DRAWS);
    }
    BridgeSamples samples = BridgeSamples.of(posterior, job);
    double log = solve(samples);
    // Ordered factors and stationarity cut the prior, and what is left must integrate to one.
    Rng rng = job.rng(2);
    double admitted =
        IntStream.range(0, PRIOR_DRAWS).filter(s -> prior.tryDraw(rng).isPresent()).count();
    double error = Math.sqrt(squaredError(samples, log) + 1 / admitted - 1.0 / PRIOR_DRAWS);
    List<String> warnings =
        error < LARGEST_TRUSTED_ERROR
            ? List.of()
            : List.of(
                Text.format(
                    "The marginal likelihood of the %s model is rough, and its error may be"
                        + " understated: trust only differences of %d log units or more.",
                    posterior.problem().model(), LEAST_ROUGH_GAP));
    return new MarginalLikelihood(log - Math.log(admitted / PRIOR_DRAWS), error, warnings);
  }

  boolean isRough() {
    return !(error < LARGEST_TRUSTED_ERROR);
  }

  /** Where the two sets' mean chances of belonging to the other balance, by bisection. */
  private static double solve(BridgeSamples samples) {
    double[] own = Dense.flatten(samples.atPosterior());
    double low = StatUtils.min(own) - 1000;
    double high = StatUtils.max(own) + 1000;
    while (high - low > 1e-8) {
      double middle = (low + high) / 2;
      double offset = middle + logOdds(samples);
      if (StatUtils.sum(chances(samples.atProposal(), offset, 1))
          > StatUtils.sum(chances(own, offset, -1))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private static double squaredError(BridgeSamples samples, double log) {
    double offset = log + logOdds(samples);
    double[] fresh = chances(samples.atProposal(), offset, 1);
    double[][] chains =
        Arrays.stream(samples.atPosterior())
            .map(c -> chances(c, offset, -1))
            .toArray(double[][]::new);
    Summary own = Summary.of("bridge", chains, 0);
    return StatUtils.variance(fresh) / fresh.length / Math.pow(StatUtils.mean(fresh), 2)
        + Math.pow(own.mcseMean() / own.mean(), 2);
  }

  private static double logOdds(BridgeSamples samples) {
    int own = Arrays.stream(samples.atPosterior()).mapToInt(chain -> chain.length).sum();
    return Math.log((double) samples.atProposal().length / own);
  }

  private static double[] chances(double[] logRatios, double offset, int sign) {
    return Arrays.stream(logRatios).map(r -> 1 / (1 + Math.exp(sign * (offset - r)))).toArray();
  }
}
