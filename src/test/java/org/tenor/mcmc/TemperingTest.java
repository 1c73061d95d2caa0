package org.tenor.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.mcmc.Clusters.Cluster;
import org.tenor.mcmc.Tempering.Particle;

/** The prior is standard normal in three coordinates. */
class TemperingTest {
  private static final int N = 3;
  private static final double WIDE = 0.1;
  private static final double NARROW = 0.03;
  private static final double NARROW_SHARE = 0.3;

  /** Two normal peaks, at 1 and −1 in every coordinate, times a noise whose mean is one. */
  private static Particle twoPeaks(double[] x, double[] normals) {
    double narrow = Math.log(NARROW_SHARE) + logPeak(x, 1, NARROW);
    double wide = Math.log(1 - NARROW_SHARE) + logPeak(x, -1, WIDE);
    return new Particle(
        x, normals, logPeak(x, 0, 1), Math.max(narrow, wide) + x[0] * normals[0] - x[0] * x[0] / 2);
  }

  private static double logPeak(double[] x, double centre, double sd) {
    return Arrays.stream(x).map(one -> -Math.pow((one - centre) / sd, 2) / 2 - Math.log(sd)).sum();
  }

  private static List<Cluster> run(Tempering.Density density, long seed, int threads) {
    return Tempering.run(
        () -> density,
        rng -> rng.normals(new double[N]),
        1,
        new Job(seed, threads, Listener.SILENT));
  }

  @Test
  void twoFarPeaksAreFoundWithTheirWeightsAndWidths() {
    for (int seed = 0; seed < 5; seed++) {
      List<Cluster> narrow =
          run(TemperingTest::twoPeaks, seed, 1).stream().filter(one -> one.mean()[0] > 0).toList();
      double weight = narrow.stream().mapToDouble(Cluster::weight).sum();
      double mean = narrow.stream().mapToDouble(one -> one.weight() * one.mean()[1]).sum() / weight;
      assertThat(weight).isCloseTo(NARROW_SHARE, within(0.1));
      assertThat(mean).isCloseTo(1, within(NARROW / 2));
      assertThat(Math.sqrt(narrow.get(0).covariance()[0])).isBetween(NARROW / 2, 2 * NARROW);
    }
  }

  @Test
  void theThreadsChangeNothing() {
    assertThat(run(TemperingTest::twoPeaks, 1, 3))
        .usingRecursiveComparison()
        .isEqualTo(run(TemperingTest::twoPeaks, 1, 1));
  }

  @Test
  void aLikelihoodThatIsZeroEverywhereGivesNoClusters() {
    assertThat(run((x, u) -> new Particle(x, u, 0, Double.NEGATIVE_INFINITY), 1, 1)).isEmpty();
  }

  @Test
  void renewingTheNormalsKeepsACappedTargetUnlessTheRatioIsBroken() {
    assertThat(drift(new Metropolis("sound"))).isLessThan(Invariance.LIMIT);
    assertThat(drift(Invariance.inverted("broken"))).isGreaterThan(Invariance.LIMIT);
  }

  private static double drift(Metropolis rule) {
    double cap = -0.5;
    Tempering.Density density = (x, u) -> new Particle(x, u, 0, -2 * Math.pow(u[0] - 1, 2));
    return Invariance.drift(
        10_000,
        rng -> {
          Walker walker = new Walker(density, cap, drawByRejection(density, cap, rng));
          double[] before = statistics(walker.particle());
          Sweep.of(walker.renewal(rule, new StepSize(0.8, 1, 0.3))).times(3).step(rng, false);
          return new Invariance.Change(before, statistics(walker.particle()));
        });
  }

  private static Particle drawByRejection(Tempering.Density density, double cap, Rng rng) {
    while (true) {
      Particle drawn = density.at(new double[1], rng.normals(new double[2]));
      if (rng.uniform() < Math.exp(drawn.logLikelihood() - cap)) {
        return drawn;
      }
    }
  }

  private static double[] statistics(Particle particle) {
    double[] u = particle.normals();
    return new double[] {u[0], u[1], Dense.dot(u, 0, u, 2), particle.logLikelihood()};
  }
}
