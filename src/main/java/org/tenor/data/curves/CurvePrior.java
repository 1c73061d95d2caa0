package org.tenor.data.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tenor.math.Dense;

/**
 * A method as a prior for the zero yields at the {@link #NODES}: equal chances of some forms, each
 * a sum of shapes with independent normal sizes. Given its decays a Svensson curve is linear, so a
 * grid of them replaces a search that can stop in a poor minimum.
 *
 * @param shapes each one's value at the nodes
 */
record CurvePrior(double[][] shapes, List<Form> forms) {
  static final CurveNodes NODES = CurveNodes.between(0, 100, 32);

  /** The decays in years, a constant ratio apart. */
  private static final double[] DECAYS = geometric(0.3, 30, 28);

  /** The sd of a level, slope or hump, in decimals, where yields are not high. */
  private static final double SIZE = 0.05;

  private static final int WAVES = 20;

  /** Each wave is smaller than the first by this power of its number, so forwards are smooth. */
  private static final double SMOOTHNESS = 2.5;

  private static final Map<CurveMethod, CurvePrior> ALL =
      Map.of(
          CurveMethod.SVENSSON, parametric(/* twoHumps= */ true),
          CurveMethod.NELSON_SIEGEL, parametric(/* twoHumps= */ false),
          CurveMethod.SMOOTH, smooth());

  /** Some of the shapes, with the sd of each one's size. */
  record Form(int[] shapes, double[] sds) {}

  static CurvePrior of(CurveMethod method) {
    return Objects.requireNonNull(ALL.get(method));
  }

  /** The level, and then a slope and a hump for each decay. */
  private static CurvePrior parametric(boolean twoHumps) {
    List<double[]> shapes = new ArrayList<>(List.of(shape(years -> 1)));
    List<Form> forms = new ArrayList<>();
    for (int first = 0; first < DECAYS.length; first++) {
      double decay = DECAYS[first];
      shapes.add(shape(years -> slope(years / decay)));
      shapes.add(shape(years -> slope(years / decay) - Math.exp(-years / decay)));
      int slope = 1 + 2 * first;
      if (!twoHumps) {
        forms.add(new Form(new int[] {0, slope, slope + 1}, Dense.filled(3, SIZE)));
      }
      for (int second = 0; twoHumps && second < DECAYS.length; second++) {
        if (second != first) {
          forms.add(
              new Form(new int[] {0, slope, slope + 1, 2 + 2 * second}, Dense.filled(4, SIZE)));
        }
      }
    }
    return new CurvePrior(shapes.toArray(double[][]::new), forms);
  }

  /** A line and cosines in log(1 + years), which is the series of a smoothing spline. */
  private static CurvePrior smooth() {
    double width = Math.log1p(NODES.years()[NODES.count() - 1]);
    List<double[]> shapes = new ArrayList<>();
    shapes.add(shape(years -> 1));
    shapes.add(shape(years -> Math.log1p(years) / width - 0.5));
    for (int k = 1; k <= WAVES; k++) {
      double frequency = Math.PI * k / width;
      shapes.add(shape(years -> Math.cos(frequency * Math.log1p(years))));
    }
    List<Form> forms = new ArrayList<>();
    for (double roughness : geometric(0.005, 0.3, 12)) {
      double[] sds = new double[shapes.size()];
      Arrays.setAll(sds, s -> s < 2 ? SIZE : roughness * Math.pow(s - 1, -SMOOTHNESS));
      forms.add(new Form(IntStream.range(0, sds.length).toArray(), sds));
    }
    return new CurvePrior(shapes.toArray(double[][]::new), forms);
  }

  private static double slope(double x) {
    return x == 0 ? 1 : -Math.expm1(-x) / x;
  }

  private static double[] shape(DoubleUnaryOperator of) {
    return Arrays.stream(NODES.years()).map(of).toArray();
  }

  private static double[] geometric(double first, double last, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> first * Math.pow(last / first, k / (count - 1.0)))
        .toArray();
  }
}
