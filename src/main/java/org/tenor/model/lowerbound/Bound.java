package org.tenor.model.lowerbound;

import java.util.List;
import java.util.OptionalDouble;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.math.Range;
import org.tenor.model.Parameter;

/**
 * The short rate's lower bound, in decimals per year: a given number, or a model's last parameter.
 *
 * @param fixed empty if it is estimated
 */
record Bound(OptionalDouble fixed, YieldPanel panel) {
  static final Option<OptionalDouble> OPTION =
      new Option<>(
          "bound",
          "PERCENT|estimate|none|FILE",
          "Lower bound of the short rate in percent a year, which may be negative, or for shadow a file of date,bound (default: 0, or the lowest yield if that is well below).",
          Bound::parse);

  private static final String NONE = "none";

  /** A yield this far under the bound is no ordinary pricing error. */
  static final double WELL_BELOW = 10e-4;

  static Bound of(Options options, YieldPanel panel) {
    if (NONE.equals(options.typed().get(OPTION.name()))) {
      throw new InputException("--bound none needs a model without one: use --model gaussian");
    }
    return new Bound(options.get(OPTION, OptionalDouble.of(0)), panel);
  }

  /** The parameter, if it is one. */
  List<Parameter> parameters() {
    return fixed.isPresent()
        ? List.of()
        : List.of(new Parameter("bound", Parameter.Role.PRICING, Range.around(0, 0.002)));
  }

  /** Its value, given the place that it has among the values if it is estimated. */
  double in(double[] values, int place) {
    return fixed.isPresent() ? fixed.getAsDouble() : values[place];
  }

  /** Where a search starts. */
  double guess() {
    return fixed.orElseGet(() -> Math.min(0, lowestYield()));
  }

  /** The starting values of {@link #parameters}. */
  double[] start() {
    return fixed.isPresent() ? new double[0] : new double[] {guess()};
  }

  List<String> warnings() {
    if (fixed.isEmpty()) {
      return List.of();
    }
    int count = 0;
    int first = 0;
    for (int t = panel.size() - 1; t >= 0; t--) {
      for (int j = 0; j < panel.maturities().size(); j++) {
        if (panel.yieldAt(t, j) < fixed.getAsDouble() - WELL_BELOW) {
          count++;
          first = t;
        }
      }
    }
    if (count == 0) {
      return List.of();
    }
    return List.of(
        Text.format(
            "%d of the yields, from %s on, lie more than 10 bp below the bound of %s%% (the lowest"
                + " is %.2f%%), where the model cannot reach them. Lower it, as in --bound %.1f, or"
                + " use --bound estimate.",
            count,
            panel.dates().get(first),
            Text.rounded(100 * fixed.getAsDouble(), 3),
            100 * lowestYield(),
            Math.floor(1000 * lowestYield()) / 10));
  }

  private double lowestYield() {
    double lowest = Double.POSITIVE_INFINITY;
    for (double[] curve : panel.yields()) {
      for (double yield : curve) {
        lowest = yield < lowest ? yield : lowest;
      }
    }
    return lowest;
  }

  static boolean isFile(String text) {
    return text.matches(".*(\\.[A-Za-z]\\w*|[#/\\\\].*)");
  }

  private static OptionalDouble parse(String text) {
    if (isFile(text) || text.equals(NONE)) {
      // The model is then made without a bound, and SteppedBound adds the file's.
      return OptionalDouble.of(Double.NEGATIVE_INFINITY);
    }
    if (text.equals("estimate")) {
      return OptionalDouble.empty();
    }
    try {
      return OptionalDouble.of(Option.parseNumber(text) / 100);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "expected a rate in percent, such as -0.5, or estimate, none or a file", e);
    }
  }
}
