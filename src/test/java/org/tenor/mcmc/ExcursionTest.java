package org.tenor.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tenor.base.Rng;

/** The target: a is the log of a Gamma(2) variable, and b − a is standard normal. */
class ExcursionTest {
  private static final double[] COVARIANCE = {0.6, 0.6, 0.6, 1.6};

  private static double logDensity(double[] x) {
    return 2 * x[0] - Math.exp(x[0]) - (x[1] - x[0]) * (x[1] - x[0]) / 2;
  }

  private static double tilted(double[] x) {
    return logDensity(x) + 0.9 * x[1];
  }

  @Test
  void aWrongStandInLeavesTheTargetInvariantUnlessTheRatioIsBroken() {
    assertThat(drift(new Metropolis("sound"))).isLessThan(Invariance.LIMIT);
    assertThat(drift(Invariance.inverted("broken"))).isGreaterThan(Invariance.LIMIT);
  }

  @Test
  void theWarmUpCorrectsAStandInThatIsTilted() {
    assertThat(acceptanceAfter(0)).isLessThan(0.6);
    assertThat(acceptanceAfter(2000)).isGreaterThan(0.8);
  }

  @Test
  void theWarmUpShortensExcursionsOnAStandInThatItCannotCorrect() {
    DensityTarget target = new DensityTarget(ExcursionTest::logDensity, new double[2]);
    Excursion kernel = excursion(new Metropolis("far"), target, x -> logDensity(x) / 30);
    new Chain(target, kernel, new Schedule(500, 1), Rng.of(1)).runTo(1, draw -> {}, chain -> {});
    assertThat(kernel.trust()).isLessThan(0.5);
  }

  @Test
  void aChainRestoredAtAnyIterationGoesOnAsAnUnbrokenOne() {
    DensityTarget target = new DensityTarget(ExcursionTest::logDensity, new double[2]);
    List<byte[]> saved = new ArrayList<>();
    chain(target, 200).runTo(20, draw -> {}, chain -> saved.add(Archive.save(chain)));
    for (int stop = 0; stop < saved.size(); stop += 13) {
      DensityTarget again = new DensityTarget(ExcursionTest::logDensity, new double[2]);
      Chain chain = chain(again, 200);
      Archive.restore(chain, saved.get(stop));
      chain.runTo(20, draw -> {}, moved -> {});
      assertThat(again.point()).containsExactly(target.point());
    }
  }

  private static double acceptanceAfter(int warmup) {
    Chain chain = chain(new DensityTarget(ExcursionTest::logDensity, new double[2]), warmup);
    chain.runTo(2000, draw -> {}, moved -> {});
    return chain.acceptanceRates().get("excursion");
  }

  private static Chain chain(DensityTarget target, int warmup) {
    Kernel kernel = excursion(new Metropolis("excursion"), target, ExcursionTest::tilted);
    return new Chain(target, kernel, new Schedule(warmup, 1), Rng.of(5));
  }

  private static Excursion excursion(
      Metropolis rule, Target target, ToDoubleFunction<double[]> rough) {
    double[] centre = {0.4, 0.4};
    StandIn standIn = new StandIn(rough, List.of(new SkewedStudent(centre, COVARIANCE, 8)));
    Mixture mixture = Mixture.around(centre, COVARIANCE);
    List<Kernel> moves =
        List.of(
            new MetropolisHastings(
                new Metropolis("jump"), standIn, Proposals.independence(mixture)),
            new MetropolisHastings(
                new Metropolis("walk"), standIn, Proposals.randomWalk(mixture, 0.3)));
    return new Excursion(rule, target, standIn, moves, () -> 4.5);
  }

  private static double drift(Metropolis rule) {
    return Invariance.drift(
        10_000,
        rng -> {
          double a = Math.log(rng.gamma(2));
          DensityTarget target =
              new DensityTarget(ExcursionTest::logDensity, new double[] {a, a + rng.normal()});
          double[] before = statistics(target);
          Sweep.of(excursion(rule, target, ExcursionTest::tilted)).times(2).step(rng, false);
          return new Invariance.Change(before, statistics(target));
        });
  }

  private static double[] statistics(Target target) {
    double[] x = target.point();
    return new double[] {x[0], x[1], x[0] * x[0], x[1] * x[1], x[0] * x[1], target.logDensity()};
  }
}
