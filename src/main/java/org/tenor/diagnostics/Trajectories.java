package org.tenor.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Text;

/** What NUTS's own columns say of its trajectories, short of failing the {@link Verdict}. */
public final class Trajectories {
  /** Stan's limit on a tree's depth, unless its user sets another. */
  static final int USUAL_DEPTH = 10;

  /** A rarer divergence cannot move a 90% interval, and a commoner one fails the verdict. */
  static final double MOST_DIVERGENT = 0.01;

  /** The threshold of CmdStan's {@code diagnose}. */
  private static final double LEAST_BFMI = 0.3;

  /** In fewer draws, the estimate of E-BFMI is mostly noise. */
  private static final int FEWEST_FOR_BFMI = 100;

  private Trajectories() {}

  /** A sentence for each kind of trouble; none for the draws of another sampler. */
  public static List<String> warnings(Draws draws, int depthLimit) {
    return Stream.of(divergences(draws), energy(draws), depth(draws, depthLimit))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> divergences(Draws draws) {
    double[] flags = pooled(draws, "divergent__");
    long count = Arrays.stream(flags).filter(flag -> flag > 0).count();
    return count == 0 || count > MOST_DIVERGENT * flags.length
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%,d of %,d trajectories diverged: too few to move a 90%% interval, but do not rely on the far tails.",
                count, flags.length));
  }

  private static Optional<String> energy(Draws draws) {
    double[][] chains =
        draws.variables().contains("energy__") ? draws.of("energy__") : new double[0][];
    List<Integer> low =
        IntStream.range(0, chains.length)
            .filter(k -> chains[k].length >= FEWEST_FOR_BFMI && bfmi(chains[k]) < LEAST_BFMI)
            .mapToObj(k -> k + 1)
            .toList();
    return low.stream()
        .map(number -> bfmi(chains[number - 1]))
        .min(Double::compare)
        .map(
            least ->
                Text.format(
                    "E-BFMI should be over %s, but is as low as %.2f in %s, so the tails may be poorly explored. Give a tighter prior, or write the model in other parameters.",
                    LEAST_BFMI, least, Verdict.chains(low)));
  }

  /** The energy's squared changes, over its squared distances from its mean. */
  private static double bfmi(double[] energy) {
    double changes =
        IntStream.range(1, energy.length)
            .mapToDouble(s -> Math.pow(energy[s] - energy[s - 1], 2))
            .sum();
    return changes / (energy.length * StatUtils.populationVariance(energy));
  }

  private static Optional<String> depth(Draws draws, int limit) {
    double[] depths = pooled(draws, "treedepth__");
    // A deeper tree shows that the limit was another.
    double deepest =
        Math.max(limit, Arrays.stream(depths).filter(Double::isFinite).max().orElse(0));
    long count = Arrays.stream(depths).filter(depth -> depth == deepest).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%,d of %,d trajectories reached the greatest tree depth, %.0f. That biases nothing, but makes the chains slow.",
                count, depths.length, deepest));
  }

  private static double[] pooled(Draws draws, String column) {
    return draws.variables().contains(column) ? draws.pooled(column) : new double[0];
  }
}
