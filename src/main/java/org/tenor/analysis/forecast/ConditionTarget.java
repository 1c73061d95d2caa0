package org.tenor.analysis.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.estimate.StateTable;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/** A condition as one continuation must meet it, in decimals. Use one a thread. */
final class ConditionTarget {
  /** A rate never quite reaches its bound, so to be within this of it is to be at it. */
  private static final double AT_BOUND = 1e-4;

  private final Condition condition;
  private final TermStructure curve;
  private final int step;
  private final int column;
  private final Measurement subject;
  private final double sd;

  /** Whether the shadow rate shows the way up while the subject lies flat on the bound. */
  private final boolean liftsOff;

  ConditionTarget(Condition condition, Continuation from, Frequency frequency) {
    this.condition = condition;
    curve = from.curve();
    step = condition.horizon().steps(frequency);
    Optional<Maturity> maturity = condition.maturity().map(Term::end);
    column = maturity.map(from::errorColumn).orElse(-1);
    subject =
        maturity
            .map(m -> curve.yields(new double[] {m.years()}))
            .orElseGet(() -> state(from.last()));
    boolean bounded =
        curve.lowerBound().isPresent()
            && (maturity.isPresent() || condition.subject().equals("short_rate"));
    double room = bounded ? value() - curve.lowerBound().orElseThrow() : Double.POSITIVE_INFINITY;
    boolean exact = condition.sd() == 0 && column < 0;
    if (exact && room < -AT_BOUND) {
      throw new InputException(
          "--given %s lies under the model's lower bound of %s%%: raise it, or soften it as in %s~0.1",
          condition, Text.rounded(100 * (value() - room), 3), condition);
    }
    sd = exact && room < AT_BOUND ? AT_BOUND : condition.sd() / 100;
    double noise = Math.sqrt(sd * sd + (column < 0 ? 0 : from.error(step, column).variance()));
    liftsOff = bounded && curve.shadowRate(from.last()).isPresent() && room >= AT_BOUND + 4 * noise;
  }

  Condition condition() {
    return condition;
  }

  /** Its horizon. */
  int step() {
    return step;
  }

  /** The column whose pricing error the subject has; −1 for none. */
  int column() {
    return column;
  }

  double value() {
    return condition.value() / 100;
  }

  double sd() {
    return sd;
  }

  boolean isLinear() {
    return subject instanceof LinearMeasurement;
  }

  /** The subject at the states, or something lower where it is flat and far from the value. */
  double at(double[] states) {
    double own = subject.values(states)[0];
    return own + depth(states, own);
  }

  /** The slopes of {@link #at}. */
  double[] slopes(double[] states) {
    if (depth(states, subject.values(states)[0]) < 0) {
      return differenced(this::at, states);
    }
    double[] slopes = new double[states.length];
    subject.linearise(states, new double[1], slopes);
    return slopes;
  }

  private double depth(double[] states, double own) {
    if (!liftsOff) {
      return 0;
    }
    double bound = curve.shortRate(states);
    return own < bound + AT_BOUND / 2 ? curve.shadowRate(states).orElseThrow() - bound : 0;
  }

  private Measurement state(double[] last) {
    List<String> names = StateTable.variables(curve, last);
    int place =
        IntStream.range(0, names.size())
            .filter(k -> names.get(k).equalsIgnoreCase(condition.subject()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--given %s: %s is no maturity such as 3m, and none of this run's %s",
                        condition, condition.subject(), Text.list(names, 12)));
    ToDoubleFunction<double[]> state = x -> StateTable.values(curve, x)[place] / 100;
    if (place > 0 || curve.lowerBound().isEmpty()) {
      double[] slopes = differenced(state, last);
      return new LinearMeasurement(
          new double[] {state.applyAsDouble(last) - Dense.dot(slopes, 0, last, last.length)},
          slopes);
    }
    return new Measurement() {
      @Override
      public int series() {
        return 1;
      }

      @Override
      public void values(double[] states, double[] out) {
        out[0] = state.applyAsDouble(states);
      }

      @Override
      public void linearise(double[] states, double[] intercept, double[] loadings) {
        System.arraycopy(differenced(state, states), 0, loadings, 0, states.length);
        intercept[0] = state.applyAsDouble(states) - Dense.dot(loadings, 0, states, states.length);
      }
    };
  }

  private static double[] differenced(ToDoubleFunction<double[]> function, double[] states) {
    return Dense.flat(
        Derivatives.jacobian(x -> new double[] {function.applyAsDouble(x)}, states, 1e-6));
  }
}
