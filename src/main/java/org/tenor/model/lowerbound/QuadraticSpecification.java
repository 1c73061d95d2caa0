package org.tenor.model.lowerbound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.gaussian.GaussianParameters;

/**
 * The quadratic model of Andreasen and Meldrum's section 2.2: alpha is the bound, and Ω is positive
 * semi-definite. Its own parameters are the lower triangle of {@code omega_root}, Ω's Cholesky
 * factor, whose indices start at 2.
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
        boundIn(values),
        omega(values),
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
        starts.add(Dense.flatten(new double[][] {start(Arrays.copyOf(speeds, n)), packed}));
      }
    }
    return starts;
  }

  double[] omega(double[] values) {
    return GaussianParameters.covarianceOf(
        GaussianParameters.unpackLower(values, rateAt, n - 1), n - 1);
  }

  private static List<Parameter> rootParameters(int factors) {
    List<Parameter> list = new ArrayList<>();
    for (int i = 1; i < factors; i++) {
      for (int j = 1; j <= i; j++) {
        Range range = i == j ? Range.POSITIVE : Range.around(0, 1);
        list.add(new Parameter(Parameter.entry("omega_root", i, j), Parameter.Role.PRICING, range));
      }
    }
    return list;
  }
}
