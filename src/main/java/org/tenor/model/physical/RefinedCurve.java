package org.tenor.model.physical;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tenor.model.Dynamics;
import org.tenor.model.Floored;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.Indexed;
import org.tenor.model.LongRun;
import org.tenor.model.TermStructure;
import org.tenor.model.gaussian.BondPricing;
import org.tenor.statespace.Batch;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/**
 * A model's prices under another physical law, which may have further states that no price loads
 * on.
 *
 * @param factors the states that the base model has
 * @param states those of the new law
 * @param moves the new law in its two moments, if it changes what is expected of the factors
 * @param others what the further states stand for
 */
record RefinedCurve(
    TermStructure base,
    int factors,
    Dynamics dynamics,
    int states,
    Optional<Moves> moves,
    Function<double[], Map<String, Double>> others,
    Optional<Indexed> indexed)
    implements TermStructure {
  /** An autoregression, and the years that one of its steps takes. */
  record Moves(LinearTransition law, double step) {}

  /** Under other shocks, which leave the factors' expectations as they were. */
  static RefinedCurve shocked(
      TermStructure base, Dynamics law, Function<double[], Map<String, Double>> others) {
    return new RefinedCurve(
        base,
        GaussianStep.of(base).dimension(),
        law,
        law.transition().dimension(),
        Optional.empty(),
        others,
        base.indexed());
  }

  /** Under another autoregression, whose steps take so many years. */
  static RefinedCurve moved(
      TermStructure base,
      LinearTransition law,
      double step,
      Function<double[], Map<String, Double>> others) {
    return new RefinedCurve(
        base,
        GaussianStep.of(base).dimension(),
        new GaussianDynamics(law),
        law.dimension(),
        Optional.of(new Moves(law, step)),
        others,
        base.indexed());
  }

  /** The same, with real bonds. */
  RefinedCurve with(Indexed bonds) {
    return new RefinedCurve(base, factors, dynamics, states, moves, others, Optional.of(bonds));
  }

  @Override
  public Optional<Floored> floored() {
    return base.floored();
  }

  @Override
  public Measurement yields(double[] maturities) {
    return widened(base.yields(maturities));
  }

  @Override
  public Measurement expectedYields(double[] maturities) {
    if (moves.isEmpty()) {
      return widened(base.expectedYields(maturities));
    }
    LinearTransition law = moves.get().law();
    if (floored().isPresent()) {
      return floored().get().expectedYields(law, maturities);
    }
    LinearMeasurement rate = LongRun.linearRate(this, states);
    return new BondPricing(
            rate.intercept()[0],
            rate.loadings(),
            law.intercept(),
            law.matrix(),
            law.covariance(),
            moves.get().step())
        .yields(maturities);
  }

  /** It moves the base model's factors alone, as no price loads on the others. */
  @Override
  public Optional<Dynamics> riskNeutralDynamics() {
    return base.riskNeutralDynamics();
  }

  @Override
  public double shortRate(double[] state) {
    return base.shortRate(Arrays.copyOf(state, factors));
  }

  @Override
  public OptionalDouble shadowRate(double[] state) {
    return base.shadowRate(Arrays.copyOf(state, factors));
  }

  @Override
  public List<String> factorNames() {
    return base.factorNames();
  }

  @Override
  public OptionalDouble lowerBound() {
    return base.lowerBound();
  }

  @Override
  public Map<String, Double> otherStates(double[] state) {
    Map<String, Double> all = new LinkedHashMap<>(base.otherStates(Arrays.copyOf(state, factors)));
    all.putAll(others.apply(state));
    return all;
  }

  private Measurement widened(Measurement narrow) {
    if (states == factors) {
      return narrow;
    }
    if (narrow instanceof LinearMeasurement linear) {
      return linear.widened(states);
    }
    return new Widened(narrow, new double[factors], new double[narrow.series() * factors]);
  }

  /** Series that read only the first states, with room for those and for their slopes. */
  private record Widened(Measurement narrow, double[] x, double[] slopes) implements Measurement {
    @Override
    public int series() {
      return narrow.series();
    }

    @Override
    public void values(double[] state, double[] out) {
      System.arraycopy(state, 0, x, 0, x.length);
      narrow.values(x, out);
    }

    @Override
    public void linearise(double[] state, double[] intercept, double[] loadings) {
      System.arraycopy(state, 0, x, 0, x.length);
      narrow.linearise(x, intercept, slopes);
      int n = state.length;
      for (int k = 0; k < narrow.series() * n; k++) {
        loadings[k] = k % n < x.length ? slopes[k / n * x.length + k % n] : 0;
      }
    }

    @Override
    public Batch batch(int[][] rows, int states) {
      return narrow.batch(rows, x.length).within(own -> ((Widened) own).narrow);
    }
  }
}
