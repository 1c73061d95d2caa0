package org.tenor.data.curves;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.Market;
import org.tenor.data.bonds.Payments;
import org.tenor.math.Columns;
import org.tenor.math.Dense;

/**
 * A quote's yield to maturity as a function of the zero yields at some nodes. It is nearly a fixed
 * weighted mean of them, so a tangent near the date's curve is good to a small part of a basis
 * point.
 */
public final class BondYield {
  private static final int MOST_STEPS = 50;

  private final Payments payments;
  private final double dirty;
  private final double observed;
  private final double duration;

  /** For each payment, the weights of the nodes in its zero yield. */
  private final double[][] shares;

  /** The yield is about intercept + weights · the nodes' zero yields, all in decimals. */
  public record Line(double intercept, double[] weights) {
    /** The yield on a curve. */
    public double at(double[] zeros) {
      return intercept + Dense.dot(weights, 0, zeros, weights.length);
    }
  }

  /** Takes the weights of the nodes at any maturity, as {@link CurveNodes#at} gives them. */
  public BondYield(BondQuote quote, Market market, DoubleFunction<double[]> nodes) {
    payments = quote.payments(market);
    dirty = quote.dirty();
    observed = payments.yieldAt(dirty);
    duration = payments.duration(observed);
    shares = Arrays.stream(payments.maturities()).mapToObj(nodes).toArray(double[][]::new);
  }

  /** The quote's own yield, as its market states it. */
  public double observed() {
    return observed;
  }

  /** Its modified duration in years. */
  public double duration() {
    return duration;
  }

  /** The yield at which a curve prices the bond, exactly. */
  public double on(double[] zeros) {
    return payments.yieldAt(Columns.sum(present(zeros)));
  }

  /** The tangent at a curve that is first shifted in parallel until it gives the quote. */
  public Line near(double[] zeros) {
    double[] times = payments.maturities();
    double[] present = present(zeros);
    double shift = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double value = Columns.sum(present);
      double change = Math.log(value / dirty) * value / Dense.dot(present, 0, times, times.length);
      if (!(Math.abs(change) > 1e-9)) {
        break;
      }
      shift += change;
      for (int k = 0; k < times.length; k++) {
        present[k] *= Math.exp(-change * times[k]);
      }
    }
    double[] weights = new double[zeros.length];
    for (int k = 0; k < times.length; k++) {
      double weight = present[k] * times[k] / (dirty * duration);
      for (int j = 0; j < weights.length; j++) {
        weights[j] += weight * shares[k][j];
      }
    }
    double level = 0;
    for (int j = 0; j < weights.length; j++) {
      level += weights[j] * (zeros[j] + shift);
    }
    return new Line(observed - level, weights);
  }

  private double[] present(double[] zeros) {
    double[] present = new double[shares.length];
    for (int k = 0; k < present.length; k++) {
      double zero = Dense.dot(shares[k], 0, zeros, zeros.length);
      present[k] = payments.amounts()[k] * Math.exp(-zero * payments.maturities()[k]);
    }
    return present;
  }
}
