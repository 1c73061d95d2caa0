package org.tenor.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.tenor.base.Rng;

class StrataTest {
  /** Two normal hills that lie too far apart for a trajectory to cross. */
  @Test
  void theDrawsHoldALightModeInItsShare() {
    Differentiable hills =
        (x, gradient) -> {
          double centre = Math.signum(x[0]) * 30;
          gradient[0] = centre - x[0];
          return Math.log(centre > 0 ? 0.93 : 0.07) - Math.pow(x[0] - centre, 2) / 2;
        };
    List<GradientTarget> targets =
        DoubleStream.of(30, -30)
            .mapToObj(start -> new GradientTarget(hills, new double[] {start}))
            .toList();
    List<Nuts> chains = targets.stream().map(Nuts::new).toList();
    Rng rng = Rng.of(1);
    double[] weights =
        targets.stream()
            .mapToDouble(
                target ->
                    Math.exp(
                        Annealing.logMass(
                            target,
                            new Metric(1, new double[] {1.5}),
                            target.point().clone(),
                            2000,
                            rng)))
            .toArray();
    Strata<Nuts> strata = new Strata<>(chains, weights);
    double[] draws = new double[8000];

    new Chain(archive -> {}, strata, new Schedule(100, 1), rng)
        .runTo(
            draws.length,
            s -> draws[s] = targets.get(chains.indexOf(strata.current())).point()[0],
            chain -> {});

    double[] light = Arrays.stream(draws).filter(x -> x < 0).toArray();
    assertThat((double) light.length / draws.length).isCloseTo(0.07, within(0.01));
    assertThat(StatUtils.variance(light)).isCloseTo(1, within(0.25));
  }
}
