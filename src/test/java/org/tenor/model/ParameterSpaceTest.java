package org.tenor.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.math.Derivatives;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

class ParameterSpaceTest {
  static List<Model> models() {
    return List.of(
        Model.named("cir").factors(3).with("risk-price", "semi").with("shift", true),
        Model.named("vasicek").with("errors", "curve"),
        Model.named("vasicek").factors(2).with("risk-price", "essential"),
        Model.named("affine").with("volatility-factors", 2).with("risk-price", "semi"));
  }

  @ParameterizedTest
  @MethodSource("models")
  void jacobianIsTheNumericalDeterminantAndPointsComeBack(Model model) {
    List<Parameter> parameters = model.on(TestData.simulatedWeekly()).parameters();
    Priors bounded =
        Priors.NONE
            .with("sigma", new Prior(Family.UNIFORM, -0.3, 0.5))
            .with("error_sd.2", new Prior(Family.FIXED, 0.001));
    for (Priors priors : List.of(Priors.NONE, bounded)) {
      ParameterSpace space = new ParameterSpace(parameters, priors);
      double[] point = Rng.of(3).normals(new double[space.dimension()]);
      double[] steps = new double[point.length];
      Arrays.fill(steps, 1e-5);
      double determinant = Derivatives.jacobian(z -> free(space, z), point, steps).determinant();
      double[] values = new double[parameters.size()];
      assertThat(space.fill(point, values)).isCloseTo(Math.log(determinant), within(1e-6));
      assertThat(space.point(values)).containsExactly(point, within(1e-10));
    }
  }

  private static double[] free(ParameterSpace space, double[] point) {
    double[] values = space.values(point);
    return IntStream.range(0, point.length).mapToDouble(k -> values[space.indexOf(k)]).toArray();
  }
}
