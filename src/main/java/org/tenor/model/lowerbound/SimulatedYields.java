package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.math.Dense;

/**
 * Yields when the short rate is the larger of a bound and a quadratic shadow rate, by Andreasen and
 * Meldrum's appendix E: antithetic paths, with the unbounded model's price as control variate.
 *
 * <p>A path is its mean, which depends on today's factors, plus noise, which does not. The noise
 * comes from {@link BalancedShocks} and serves every date, so yields are a continuous function of
 * factors and parameters, and the same in every run. With steps much shorter than a month, paths
 * are drawn about once a month and joined by straight lines.
 *
 * <p>Each loop over paths is short and plain so that the compiler vectorises it.
 */
final class SimulatedYields implements Differenced {

  private static final double LONGEST_GAP_YEARS = 1.0 / 12;

  private final Quadric rate;
  private final double bound;
  private final double step;
  private final double[] maturities;
  private final double[] steps;
  private final QuadraticYields unbounded;

  /** The horizons at which paths are drawn, and the law from each to the next. */
  private final int[] grid;

  private final FactorLaw[] gaps;

  /** {@code [horizon][factor][pair]}. */
  private final double[][][] noise;

  /** {@code [horizon][pair]}: the noise's quadratic form, which both paths of a pair share. */
  private final double[][] squares;

  private final Side up;
  private final Side down;
  private final double[] linear;

  SimulatedYields(FactorLaw law, Quadric rate, double bound, double[] maturities, int paths) {
    this.rate = rate;
    this.bound = bound;
    this.step = law.step();
    this.maturities = maturities.clone();
    steps = Arrays.stream(maturities).map(years -> FactorLaw.steps(years, law.step())).toArray();
    unbounded = new QuadraticYields(law, rate, maturities);
    grid = grid(steps, Math.max(1, (int) FactorLaw.steps(LONGEST_GAP_YEARS, step)));
    gaps = new FactorLaw[grid.length - 1];
    Arrays.setAll(gaps, g -> law.repeated(grid[g + 1] - grid[g]));
    int pairs = (paths + 1) / 2;
    noise = new double[grid.length][law.dimension()][pairs];
    squares = new double[grid.length][pairs];
    drawNoise(law.dimension(), pairs);
    up = new Side(1, pairs);
    down = new Side(-1, pairs);
    linear = new double[pairs];
  }

  @Override
  public int series() {
    return steps.length;
  }

  @Override
  public void values(double[] state, double[] out) {
    int n = state.length;
    double[] exact = unbounded.values(state);
    double[] mean = state.clone();
    double[] gradient = new double[n];
    up.restart();
    down.restart();
    for (int g = 0, j = 0; g < grid.length; g++) {
      rate.gradient(mean, gradient, 0);
      Arrays.fill(linear, 0);
      for (int i = 0; i < n; i++) {
        addTimes(gradient[i], noise[g][i], linear);
      }
      double level = rate.at(mean);
      up.setRates(level, squares[g], linear);
      down.setRates(level, squares[g], linear);
      double behind = g == 0 ? 0 : (grid[g] - grid[g - 1] - 1) / 2.0;
      for (; j < steps.length && (int) steps[j] == grid[g]; j++) {
        double last = step * (behind + steps[j] - grid[g]);
        up.discount(last, bound);
        down.discount(last, bound);
        double price = price(Math.exp(-maturities[j] * exact[j]));
        out[j] = Math.max(bound, -Math.log(price) / maturities[j]);
      }
      if (g < gaps.length) {
        double weight = step * (behind + (grid[g + 1] - grid[g] + 1) / 2.0);
        up.accrue(weight, bound);
        down.accrue(weight, bound);
        Dense.affine(gaps[g].intercept(), gaps[g].matrix(), mean.clone(), n, mean);
      }
    }
  }

  /**
   * The mean discount factor, less the control's error times the least-squares coefficient. That is
   * one where no path meets the bound and zero where all rest on it, so it is kept near that range.
   */
  private double price(double exactControl) {
    int pairs = linear.length;
    double firstPrice = up.prices[0] + down.prices[0];
    double firstControl = up.controls[0] + down.controls[0];
    double prices = 0;
    double controls = 0;
    double products = 0;
    double controlSquares = 0;
    for (int m = 0; m < pairs; m++) {
      double price = up.prices[m] + down.prices[m] - firstPrice;
      double control = up.controls[m] + down.controls[m] - firstControl;
      prices += price;
      controls += control;
      products += price * control;
      controlSquares += control * control;
    }
    double plain = (firstPrice + prices / pairs) / 2;
    double error = (firstControl + controls / pairs) / 2 - exactControl;
    double spread = controlSquares - controls * controls / pairs;
    if (!(spread > 0 && Double.isFinite(spread + error))) {
      return plain;
    }
    double coefficient = (products - prices * controls / pairs) / spread;
    return plain - Math.max(0, Math.min(2, coefficient)) * error;
  }

  private void drawNoise(int n, int pairs) {
    double[][][] shocks = {};
    for (int g = 1; g < grid.length; g++) {
      int within = (g - 1) % BalancedShocks.STEPS;
      if (within == 0) {
        shocks = BalancedShocks.block((g - 1) / BalancedShocks.STEPS, n, pairs);
      }
      for (int k = 0; k < n; k++) {

        for (int i = 0; i < n; i++) {
          addTimes(gaps[g - 1].matrix()[i * n + k], noise[g - 1][k], noise[g][i]);
          addTimes(gaps[g - 1].shockRoot()[i * n + k], shocks[k][within], noise[g][i]);
        }
      }
      for (int i = 0; i < n * n; i++) {
        double weight = rate.square()[i];
        double[] row = noise[g][i / n];
        double[] column = noise[g][i % n];
        double[] square = squares[g];
        for (int m = 0; m < pairs; m++) {
          square[m] += weight * row[m] * column[m];
        }
      }
    }
  }

  private static int[] grid(double[] steps, int stride) {
    int last = (int) steps[steps.length - 1];
    return IntStream.concat(
            IntStream.iterate(0, h -> h <= last, h -> h + stride),
            Arrays.stream(steps).mapToInt(maturity -> (int) maturity))
        .distinct()
        .sorted()
        .toArray();
  }

  private static void addTimes(double weight, double[] from, double[] to) {
    for (int m = 0; m < to.length; m++) {
      to[m] += weight * from[m];
    }
  }

  /** One path of each antithetic pair. */
  private static final class Side {
    private final double sign;
    private final double[] shadowRates;
    private final double[] shadowSums;
    private final double[] boundedSums;
    private final double[] prices;
    private final double[] controls;

    Side(double sign, int pairs) {
      this.sign = sign;
      shadowRates = new double[pairs];
      shadowSums = new double[pairs];
      boundedSums = new double[pairs];
      prices = new double[pairs];
      controls = new double[pairs];
    }

    void restart() {
      Arrays.fill(shadowSums, 0);
      Arrays.fill(boundedSums, 0);
    }

    void setRates(double level, double[] square, double[] linear) {
      for (int m = 0; m < shadowRates.length; m++) {
        shadowRates[m] = level + square[m] + sign * linear[m];
      }
    }

    void accrue(double weight, double bound) {
      addTimes(weight, shadowRates, shadowSums);
      addBounded(weight, bound, boundedSums);
    }

    void discount(double lastWeight, double bound) {
      System.arraycopy(shadowSums, 0, controls, 0, controls.length);
      System.arraycopy(boundedSums, 0, prices, 0, prices.length);
      if (lastWeight > 0) {
        addTimes(lastWeight, shadowRates, controls);
        addBounded(lastWeight, bound, prices);
      }
      negativeExp(controls);
      negativeExp(prices);
    }

    private void addBounded(double weight, double bound, double[] sums) {
      for (int m = 0; m < sums.length; m++) {
        sums[m] += weight * Math.max(bound, shadowRates[m]);
      }
    }

    /** exp(−x) as the 256th power of a polynomial: nine digits for |x| up to 2, five up to 20. */
    private static void negativeExp(double[] x) {
      for (int m = 0; m < x.length; m++) {
        x[m] = Math.min(x[m], 256) * (-1.0 / 256);
      }
      for (int m = 0; m < x.length; m++) {
        double u = x[m];
        x[m] = 1 + u * (1 + u * (1.0 / 2 + u * (1.0 / 6 + u * (1.0 / 24))));
      }
      for (int m = 0; m < x.length; m++) {
        double u = x[m];
        u *= u;
        u *= u;
        u *= u;
        u *= u;
        u *= u;
        u *= u;
        u *= u;
        x[m] = u * u;
      }
    }
  }
}
