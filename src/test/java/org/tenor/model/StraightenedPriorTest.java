package org.tenor.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.math.Dense;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

class StraightenedPriorTest {
  private static final YieldPanel PANEL =
      TestFits.simulate("model cir", TestFits.CIR + ",error_sd=0.002", 30, "3m,1y,3y,5y,10y", 4);

  private static ModelPrior prior(String words, Priors priors) {
    return new ModelPrior(
        TestFits.cirUnlessNamed(TestFits.options(words)).forSampling().on(PANEL), priors);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "factors 2",
        "factors 2 risk-price semi shift true",
        "model affine",
        "model affine volatility-factors 2"
      })
  void pointsAndValuesMapToEachOtherWithTheStatedJacobian(String words) {
    ModelPrior plain = prior(words, Priors.NONE);
    ParameterSpace space = plain.straightened().space();
    int n = space.dimension();
    double[] guess =
        plain.problem().withErrors(plain.problem().specification().starts().get(0), 0.004);
    assertThat(space.point(guess)).isNotEqualTo(plain.space().point(guess));
    assertThat(space.values(space.point(guess))).containsExactly(guess, within(1e-9));
    for (int seed = 0; seed < 5; seed++) {
      double[] point = Dense.plus(space.point(guess), 0.05, Rng.of(seed).normals(new double[n]));
      double[] values = new double[n];
      double stated = space.fill(point, values);
      assertThat(space.point(values)).containsExactly(point, within(1e-6));
      SimpleMatrix slopes = new SimpleMatrix(n, n);
      for (int k = 0; k < n; k++) {
        double[] step = new double[n];
        step[k] = 1e-5;
        double[] change =
            Dense.plus(
                space.values(Dense.plus(point, 1, step)),
                -1,
                space.values(Dense.plus(point, -1, step)));
        slopes.setColumn(k, 0, change);
      }
      assertThat(Math.log(Math.abs(slopes.divide(2e-5).determinant())))
          .isCloseTo(stated, within(1e-4));
    }
  }

  @Test
  void aDriftThatThePriorConfinesKeepsItsOwnCoordinate() {
    ModelPrior confined =
        prior("model affine", Priors.NONE.with("mu", new Prior(Family.UNIFORM, 0.001, 0.01)));
    assertThat(confined.straightened()).isSameAs(confined);
  }
}
