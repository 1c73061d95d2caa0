package org.tenor.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tenor.base.Rng;
import org.tenor.diagnostics.Summary;

/** The target: a is the log of a Gamma(2) variable, and b is normal about a with an sd of 0.1. */
class NutsTest {
  private static double logDensity(double[] x, double[] gradient) {
    double gap = x[1] - x[0];
    gradient[0] = 2 - Math.exp(x[0]) + 100 * gap;
    gradient[1] = -100 * gap;
    return 2 * x[0] - Math.exp(x[0]) - 50 * gap * gap;
  }

  @Test
  void itLearnsAUsersTargetAndFindsItsMoments() {
    GradientTarget target = new GradientTarget(NutsTest::logDensity, new double[2]);
    double[] draws = new double[8000];
    new Chain(target, new Nuts(target), new Schedule(500, 1), Rng.of(1))
        .runTo(draws.length, s -> draws[s] = target.point()[1], chain -> {});
    Summary summary = Summary.of("b", new double[][] {draws}, 0);
    assertThat(summary.mean()).isCloseTo(0.42278433509846713, within(4 * summary.mcseMean()));
    assertThat(summary.sd())
        .isCloseTo(Math.sqrt(Math.PI * Math.PI / 6 - 1 + 0.01), withinPercentage(8));
  }

  @Test
  void aWallIsReportedAsADivergence() {
    GradientTarget walled =
        new GradientTarget(
            (x, gradient) -> x[0] > 0.2 ? Double.NEGATIVE_INFINITY : logDensity(x, gradient),
            new double[2]);
    Nuts nuts = new Nuts(walled);
    Rng rng = Rng.of(1);
    int divergences = 0;
    for (int step = 0; step < 200; step++) {
      nuts.step(rng, false);
      divergences += nuts.last().diverged() ? 1 : 0;
      assertThat(walled.point()[0]).isLessThanOrEqualTo(0.2);
    }
    assertThat(divergences).isPositive();
  }

  /**
   * A standard normal pair, cut off at x = 0.5. The second coordinate swings about a centre that is
   * not its own.
   */
  @Test
  void aTrajectoryThroughASoftWallKeepsTheTargetUnlessItsRatioIsBroken() {
    assertThat(driftAtAWall(() -> new Metropolis("sound"))).isLessThan(Invariance.LIMIT);
    assertThat(driftAtAWall(() -> Invariance.inverted("broken"))).isGreaterThan(Invariance.LIMIT);
  }

  private static double driftAtAWall(Supplier<Metropolis> rule) {
    return Invariance.drift(
        4000,
        rng -> {
          double[] start = {
            DoubleStream.generate(rng::normal).filter(x -> x < 0.5).findFirst().orElseThrow(),
            1 + rng.normal() / 15
          };
          GradientTarget target =
              new GradientTarget(
                  new Differentiable() {
                    private double last;

                    @Override
                    public double logDensity(double[] x, double[] gradient) {
                      last = x[0];
                      gradient[0] = -x[0];
                      gradient[1] = 225 * (1 - x[1]);
                      return -(x[0] * x[0] + 225 * Math.pow(x[1] - 1, 2)) / 2;
                    }

                    @Override
                    public boolean admits() {
                      return last < 0.5;
                    }
                  },
                  start);
          Nuts nuts = new Nuts(rule.get(), target, new Metric(2, new double[] {25}), 0.8);
          IntStream.range(0, 4).forEach(k -> nuts.step(rng, false));
          UnaryOperator<double[]> shown =
              x -> new double[] {x[0], x[0] * x[0], x[1], Math.pow(x[1] - 1, 2)};
          return new Invariance.Change(shown.apply(start), shown.apply(target.point()));
        });
  }
}
