package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.model.Dynamics;
import org.tenor.model.Floored;
import org.tenor.model.Period;
import org.tenor.model.TermStructure;
import org.tenor.model.physical.GaussianStep;
import org.tenor.statespace.Batch;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/**
 * A shadow-rate model whose last state is its bound. Every rate is that bound, plus the same rate
 * of a model of the shadow rate's excess over it.
 *
 * @param excess that model, whose bound is zero and whose last state never moves
 * @param latest the bound at the panel's last date
 */
record SteppedCurve(BoundedCurve excess, double latest) implements TermStructure, Floored {
  static SteppedCurve of(BoundedCurve curve, Dynamics withBound, double latest) {
    Quadric rate =
        Quadric.affine(
            curve.rate().constant(), Dense.flatten(curve.rate().linear(), new double[] {-1}));
    return new SteppedCurve(
        new BoundedCurve(
            held(curve.riskNeutral()),
            held(curve.physical()),
            withBound,
            rate,
            0,
            true,
            curve.pricer()),
        latest);
  }

  @Override
  public Dynamics dynamics() {
    return excess.dynamics();
  }

  @Override
  public Measurement yields(double[] maturities) {
    return raised(excess.yields(maturities));
  }

  @Override
  public Measurement expectedYields(double[] maturities) {
    return raised(excess.expectedYields(maturities));
  }

  @Override
  public Measurement expectedYields(LinearTransition law, double[] maturities) {
    return raised(excess.expectedYields(law, maturities));
  }

  @Override
  public Measurement forecasts(LinearTransition law, double maturity, List<Period> periods) {
    return raised(excess.forecasts(law, maturity, periods));
  }

  @Override
  public double shortRate(double[] states) {
    return states[place()] + excess.shortRate(states);
  }

  @Override
  public OptionalDouble shadowRate(double[] states) {
    return OptionalDouble.of(states[place()] + excess.rate().at(states));
  }

  @Override
  public Map<String, Double> otherStates(double[] states) {
    return Map.of("bound", 100 * states[place()]);
  }

  @Override
  public OptionalDouble lowerBound() {
    return OptionalDouble.of(latest);
  }

  @Override
  public Optional<Floored> floored() {
    return Optional.of(this);
  }

  private int place() {
    return excess.riskNeutral().dimension() - 1;
  }

  private static FactorLaw held(FactorLaw law) {
    int n = law.dimension();
    return new FactorLaw(
        Arrays.copyOf(law.intercept(), n + 1),
        GaussianStep.bordered(law.matrix(), n, 1),
        GaussianStep.bordered(law.shockRoot(), n, 0),
        law.step());
  }

  private Measurement raised(Measurement over) {
    return new Raised(over, place());
  }

  /** Series that are the bound, which is a state, plus others. */
  private record Raised(Measurement over, int bound) implements Measurement {
    @Override
    public int series() {
      return over.series();
    }

    @Override
    public void values(double[] state, double[] out) {
      over.values(state, out);
      for (int j = 0; j < over.series(); j++) {
        out[j] += state[bound];
      }
    }

    @Override
    public void linearise(double[] state, double[] intercept, double[] loadings) {
      over.linearise(state, intercept, loadings);
      for (int j = 0; j < over.series(); j++) {
        loadings[j * state.length + bound]++;
      }
    }

    @Override
    public Batch batch(int[][] rows, int states) {
      Batch inner = over.batch(rows, states).within(own -> ((Raised) own).over);
      double[][] excess = new double[rows.length][rows[0].length];
      return new Batch() {
        @Override
        public void price(Measurement at, double[][] x, double[][] values) {
          inner.price(at, x, excess);
          for (int j = 0; j < rows.length; j++) {
            Columns.plus(values[j], excess[j], 1, x[bound]);
          }
        }

        @Override
        public void priceBack(double[][] byValue, double[][] byState) {
          inner.priceBack(byValue, byState);
          for (int j = 0; j < rows.length && bound < byState.length; j++) {
            Columns.add(byState[bound], 1, byValue[j]);
          }
        }

        @Override
        public double change(Measurement moved) {
          return inner.change(moved);
        }
      };
    }
  }
}
