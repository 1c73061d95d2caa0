package org.tenor.model.lowerbound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.gaussian.GaussianParameters;

/**
 * The quadratic model of Andreasen and Meldrum's section 2.2, whose rate is the bound plus a sum of
 * squares: x₁² + Σⱼ (omega_shift.j + Σᵢ omega_root.i.j · xᵢ)², for 2 ≤ j ≤ i. Its own values are
 * the lower triangle of {@code omega_root} by rows, and then {@code omega_shift}. The sign inside
 * each square is free, so that a search can pass through a singular Ψ.
 */
final class QuadraticSpecification extends SquareSpecification {
  /** Risk-neutral speeds of mean reversion per year, from which searches start. */
  private static final double[][] SPEEDS = {
    {0.02, 0.5, 0.9, 1.5, 2.5}, {0.02, 0.15, 0.6, 1.2, 2}, {0.05, 0.3, 1.5, 3, 5}
  };

  private static final double[] ROOT_STARTS = {0.1, 0.5};

  QuadraticSpecification(int factors, Bound bound) {
    super(factors, bound, rootParameters(factors));
  }

  @Override
  public BoundedCurve at(double[] values) {
    return curve(
        values,
        rest(values),
        false,
        (law, rate, floor, maturities) -> new QuadraticYields(law, rate, maturities));
  }

  @Override
  public List<double[]> starts() {
    List<double[]> starts = new ArrayList<>();
    for (double[] speeds : SPEEDS) {
      for (double size : ROOT_STARTS) {
        double[] root = Arrays.stream(Dense.identity(n - 1)).map(one -> size * one).toArray();
        double[] packed = GaussianParameters.packLower(root, n - 1);
        starts.add(
            Dense.flatten(
                new double[][] {start(Arrays.copyOf(speeds, n)), packed, new double[n - 1]}));
      }
    }
    return starts;
  }

  /** The rate less x₁², as a function of the later factors. */
  Quadric rest(double[] values) {
    int size = n - 1;
    double[] root = GaussianParameters.unpackLower(values, rateAt, size);
    int shiftAt = rateAt + size * (size + 1) / 2;
    double[] shift = Arrays.copyOfRange(values, shiftAt, shiftAt + size);
    double[] linear = new double[size];
    Arrays.setAll(linear, i -> 2 * Dense.dot(root, i * size, shift, size));
    return new Quadric(
        boundIn(values) + Dense.dot(shift, 0, shift, size),
        linear,
        GaussianParameters.covarianceOf(root, size));
  }

  private static List<Parameter> rootParameters(int factors) {
    List<Parameter> list = new ArrayList<>();
    for (int i = 1; i < factors; i++) {
      for (int j = 1; j <= i; j++) {
        String name = Parameter.entry("omega_root", i, j);
        list.add(new Parameter(name, Parameter.Role.PRICING, Range.around(0, 0.5)));
      }
    }
    for (int j = 2; j <= factors; j++) {
      list.add(new Parameter("omega_shift." + j, Parameter.Role.PRICING, Range.around(0, 0.05)));
    }
    return list;
  }
}
