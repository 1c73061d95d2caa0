package example;

import java.util.List;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;

/** Merton's parameters, for dates that are {@code step} years apart. */
record MertonSpecification(double step) implements Specification {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("mu", Role.PHYSICAL, Range.around(0, 0.01)),
        new Parameter("mu_q", Role.PRICING, Range.around(0, 0.01)),
        new Parameter("sigma", Role.PRICING, Range.POSITIVE));
  }

  @Override
  public TermStructure at(double[] values) {
    return new MertonCurve(values[0], values[1], values[2], step);
  }

  @Override
  public List<double[]> starts() {
    return List.of(new double[] {0, 0.003, 0.01});
  }
}
