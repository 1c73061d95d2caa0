package org.tenor.model.gaussian;

import java.util.ArrayList;
import java.util.List;
import org.tenor.math.Dense;

/**
 * The sums that solve the bond recursions of Bauer, Rudebusch and Wu (2012, section 2.1), for a
 * short rate δ′x and factors x′ = μ + Φx + shock of covariance Ω.
 *
 * <p>With b(m) = Σ (Φ′)^h δ over h &lt; m, the yield of m steps of Δ years each is [b(m)′x + Σ
 * b(h)′μ − Δ/2 · Σ b(h)′Ω b(h)] / m. Sums over stretches of steps can be joined, so a maturity
 * costs the logarithm of its steps. Nothing is divided by a root or by a gap between roots, so unit
 * and repeated roots need no special case. Between whole steps, log prices are interpolated
 * linearly.
 */
final class BondSums {
  /** A maturity this close to a whole number of steps was rounded on its way here. */
  private static final double ROUNDING = 1e-4;

  private final int n;
  private final double step;
  private final double[] loadings;
  private final double[] drifts;
  private final double[] squares;
  private final double[] work;

  /** (Φ′)^m, b(m), Σ b(h) and Σ b(h) b(h)′ for a stretch of m steps. */
  private record Stretch(
      int steps, double[] power, double[] loading, double[] sum, double[] square) {}

  /** The sums at ascending maturities, in years. */
  BondSums(double[] delta, double[] phi, double step, double[] maturities) {
    this.n = delta.length;
    this.step = step;
    loadings = new double[maturities.length * n];
    drifts = new double[maturities.length * n];
    squares = new double[maturities.length * n * n];
    work = new double[n * n];
    List<Stretch> doublings = new ArrayList<>();
    doublings.add(new Stretch(1, Dense.transpose(phi, n), delta, new double[n], new double[n * n]));
    Stretch whole =
        new Stretch(0, Dense.identity(n), new double[n], new double[n], new double[n * n]);
    for (int j = 0; j < maturities.length; j++) {
      double steps = Math.max(1, maturities[j] / step);
      int gap = (int) (steps + ROUNDING) - whole.steps;
      if (gap < 0) {
        throw new IllegalArgumentException("the maturities must ascend");
      }
      for (int level = 0; gap >> level > 0; level++) {
        if (level == doublings.size()) {
          doublings.add(joined(doublings.get(level - 1), doublings.get(level - 1)));
        }
        if ((gap >> level) % 2 == 1) {
          whole = whole.steps == 0 ? doublings.get(level) : joined(whole, doublings.get(level));
        }
      }
      record(j, whole, steps - whole.steps < ROUNDING ? 0 : steps - whole.steps, delta);
    }
  }

  /** Each yield's loadings on the factors, a row for each maturity. */
  double[] loadings() {
    return loadings;
  }

  /** What a unit of one factor's drift adds to a yield. */
  double drift(int maturity, int factor) {
    return drifts[maturity * n + factor];
  }

  /** What shocks of the given covariance add to a yield. */
  double convexity(int maturity, double[] covariance) {
    return -0.5 * step * Dense.dot(squares, maturity * n * n, covariance, n * n);
  }

  private void record(int maturity, Stretch whole, double fraction, double[] delta) {
    double share = 1 / (whole.steps + fraction);
    for (int i = 0; i < n; i++) {
      int at = maturity * n + i;
      double b = whole.loading[i];
      loadings[at] = share * (b + fraction * Dense.dot(whole.power, i * n, delta, n));
      drifts[at] = share * (whole.sum[i] + fraction * b);
      for (int k = 0; k < n; k++) {
        squares[at * n + k] = share * (whole.square[i * n + k] + fraction * b * whole.loading[k]);
      }
    }
  }

  /** Uses b(m + h) = b(m) + (Φ′)^m b(h). */
  private Stretch joined(Stretch first, Stretch next) {
    double[] square = new double[n * n];
    Dense.addSandwich(first.square, first.power, next.square, n, work, square);
    double[] carried = work;
    for (int i = 0; i < n; i++) {
      carried[i] = Dense.dot(first.power, i * n, next.sum, n);
    }
    double[] sum = new double[n];
    for (int i = 0; i < n; i++) {
      double added = next.steps * first.loading[i] + carried[i];
      sum[i] = first.sum[i] + added;
      for (int k = 0; k < n; k++) {
        square[i * n + k] += added * first.loading[k] + first.loading[i] * carried[k];
      }
    }
    double[] loading = new double[n];
    Dense.affine(first.loading, first.power, next.loading, n, loading);
    double[] power = new double[n * n];
    Dense.multiply(first.power, next.power, n, power);
    return new Stretch(first.steps + next.steps, power, loading, sum, square);
  }
}
