package org.tenor.model.lowerbound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.Specification;
import org.tenor.model.gaussian.GaussianParameters;

/**
 * The hybrid model of Andreasen and Meldrum's section 6.1: the quadratic function is a shadow rate,
 * so nothing restricts it. Its own parameters are {@code alpha} and the lower triangle of {@code
 * omega}, whose indices start at 2.
 */
final class HybridSpecification extends SquareSpecification implements Staged {
  private static final int ROUGH_PATHS = 64;

  private final int paths;
  private final QuadraticSpecification quadratic;

  HybridSpecification(int factors, Bound bound, int paths) {
    super(factors, bound, rateParameters(factors));
    this.paths = paths;
    quadratic = new QuadraticSpecification(factors, bound);
  }

  @Override
  public BoundedCurve at(double[] values) {
    int size = n - 1;
    double[] omega = GaussianParameters.unpackLower(values, rateAt + 1, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        omega[j * size + i] = omega[i * size + j];
      }
    }
    return curve(
        values,
        values[rateAt],
        omega,
        true,
        (law, rate, floor, maturities) -> new SimulatedYields(law, rate, floor, maturities, paths));
  }

  @Override
  public List<double[]> starts() {
    return quadratic.starts().stream().map(this::lift).toList();
  }

  @Override
  public Specification rough() {
    return paths > ROUGH_PATHS ? new HybridSpecification(n, bound, ROUGH_PATHS) : this;
  }

  @Override
  public Optional<Specification> finer() {
    return Optional.of(new HybridSpecification(n, bound, BoundedFamily.checkPaths(paths)));
  }

  @Override
  public Optional<Nested> nested() {
    return Optional.of(new Nested(quadratic, this::lift));
  }

  private double[] lift(double[] values) {
    return Dense.flatten(
        new double[][] {
          Arrays.copyOf(values, rateAt),
          {boundIn(values)},
          GaussianParameters.packLower(quadratic.omega(values), n - 1)
        });
  }

  private static List<Parameter> rateParameters(int factors) {
    List<Parameter> list = new ArrayList<>();
    list.add(new Parameter("alpha", Parameter.Role.PRICING, Range.around(0, 0.005)));
    for (int i = 1; i < factors; i++) {
      for (int j = 1; j <= i; j++) {
        String name = Parameter.entry("omega", i, j);
        list.add(new Parameter(name, Parameter.Role.PRICING, Range.around(0, 1)));
      }
    }
    return list;
  }
}
