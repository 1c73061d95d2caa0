package org.tenor.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class QuasiNewtonTest {
  private static double rosenbrock(double[] x) {
    return -1e3 * (100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2));
  }

  @Test
  void followsACurvedRidgeToItsTop() {
    Optimum top = QuasiNewton.PRECISE.maximise(QuasiNewtonTest::rosenbrock, new double[] {-1.2, 1});
    assertThat(top.converged()).isTrue();
    assertThat(top.point()).containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void saysWhenItRanOutOfIterations() {
    assertThat(
            new QuasiNewton(1e-6, 3)
                .maximise(QuasiNewtonTest::rosenbrock, new double[] {-1.2, 1})
                .converged())
        .isFalse();
  }

  @Test
  void stepsBackFromWhereTheFunctionFails() {
    Optimum top =
        QuasiNewton.PRECISE.maximise(x -> 100 * (Math.log(x[0]) - 20 * x[0]), new double[] {1});
    assertThat(top.point()[0]).isCloseTo(0.05, within(1e-5));
  }

  @Test
  void curvatureIsMinusTheHessianAtVeryDifferentScales() {
    double[] curvature =
        Derivatives.curvature(QuasiNewtonTest::rosenbrock, new double[] {1, 1})
            .divide(1e3)
            .getDDRM()
            .getData();
    assertThat(curvature).containsExactly(new double[] {802, -400, -400, 200}, within(0.1));
  }
}
