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
 * The hybrid model of Andreasen and Meldrum's section 6.1, whose shadow rate is x₁² + delta0 + Σᵢ
 * delta1.i · xᵢ + Σᵢⱼ omega.i.j · xᵢxⱼ, for i and j from 2, with no restriction. Its own values are
 * {@code delta0}, {@code delta1} and the lower triangle of the symmetric {@code omega} by rows.
 */
final class HybridSpecification extends SquareSpecification implements Staged {
  private static final int ROUGH_PATHS = 128;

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
    double[] omega = GaussianParameters.unpackLower(values, rateAt + n, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        omega[j * size + i] = omega[i * size + j];
      }
    }
    return curve(
        values,
        new Quadric(values[rateAt], Arrays.copyOfRange(values, rateAt + 1, rateAt + n), omega),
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
    Quadric rest = quadratic.rest(values);
    return Dense.flatten(
        new double[][] {
          Arrays.copyOf(values, rateAt),
          {rest.constant()},
          rest.linear(),
          GaussianParameters.packLower(rest.square(), n - 1)
        });
  }

  private static List<Parameter> rateParameters(int factors) {
    List<Parameter> list = new ArrayList<>();
    list.add(new Parameter("delta0", Parameter.Role.PRICING, Range.around(0, 0.005)));
    for (int i = 2; i <= factors; i++) {
      list.add(new Parameter("delta1." + i, Parameter.Role.PRICING, Range.around(0, 0.05)));
    }
    for (int i = 1; i < factors; i++) {
      for (int j = 1; j <= i; j++) {
        String name = Parameter.entry("omega", i, j);
        list.add(new Parameter(name, Parameter.Role.PRICING, Range.around(0, 1)));
      }
    }
    return list;
  }
}
