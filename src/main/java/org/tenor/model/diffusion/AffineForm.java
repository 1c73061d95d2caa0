package org.tenor.model.diffusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.Eigenvalues;
import org.tenor.math.Range;
import org.tenor.model.Parameter;
import org.tenor.model.Parameter.Role;
import org.tenor.model.Specification;
import org.tenor.model.diffusion.ParameterList.Slots;

/**
 * A_m(N) in factors that the data identify, after Collin-Dufresne, Goldstein and Jones (2008).
 *
 * <p>Dai and Singleton's canonical factors can be rotated almost freely, so their parameters lie on
 * thin, curved ridges. Here the m volatility factors v, in units of the rate, set the tendency
 * delta0 + Σ ±v. The others are the short rate and its successive risk-neutral drifts, and the last
 * of them has the drift −pull.1 (r − tendency) − pull.2 r′ − …. Every parameter value is
 * admissible, and {@link CanonicalFactors} maps it to theirs. docs/affine.md gives the equations.
 */
final class AffineForm implements Specification {
  /** The level of the volatility factors at which {@code sigma} and {@code lambda} are stated. */
  static final double REFERENCE = 0.04;

  private static final int ABSENT = -1;

  private final int n;
  private final int m;
  private final List<Double> signs;
  private final double balance;
  private final boolean canonical;
  private final YieldPanel panel;
  private final PanelShape shape;
  private final ParameterList list = new ParameterList();
  private final List<Parameter> parameters;
  private final int[] kappaQ;
  private final Slots pull;
  private final Slots shift;
  private final Slots mu;
  private final int[] sigma;
  private final int[] share;
  private final int[] split;
  private final Slots lambda;
  private final int[] lambdaX;
  private final Slots root;

  AffineForm(int n, List<Double> signs, RiskPrice price, boolean canonical, YieldPanel panel) {
    this.n = n;
    this.m = signs.size();
    this.signs = signs;
    balance = signs.stream().mapToDouble(Double::doubleValue).sum();
    this.canonical = canonical;
    this.panel = panel;
    this.shape = PanelShape.of(panel);
    kappaQ = matrix("kappa_q", Role.PRICING, (i, j) -> i < m && j < m, this::kappaRange);
    pull = list.vector("pull", n - m, Role.PRICING, Range.POSITIVE);
    shift = list.vector("delta0", 1, Role.PRICING, (v, i) -> shiftRange(v));
    mu = list.vector("mu", m, Role.PRICING, this::muRange);
    share =
        matrix(
            "share",
            Role.PRICING,
            (i, j) -> m > 0 && j >= m && j <= i,
            (i, j) -> v -> Range.around(i == j ? Math.log(REFERENCE / level(v)) : 0, 1));
    split =
        matrix(
            "split",
            Role.PRICING,
            (i, j) -> i >= m && j > 0 && j < m,
            (i, j) -> v -> Range.POSITIVE);
    sigma =
        matrix(
            "sigma",
            Role.PRICING,
            (i, j) -> i == j || (i >= m && j < i),
            (i, j) -> v -> sigmaRange(v, i, j));
    lambda = list.vector("lambda", n, Role.PHYSICAL, this::lambdaRange);
    lambdaX =
        matrix(
            "lambda_x",
            Role.PHYSICAL,
            (i, j) -> price != RiskPrice.COMPLETE && i >= m,
            (i, j) -> v -> Range.around(0, 0.3));
    int roots = price == RiskPrice.SEMI ? m : 0;
    root = list.vector("lambda_root", roots, Role.PHYSICAL, Range.around(0, 1));
    parameters = list.toList();
  }

  private interface Cells {
    boolean has(int row, int column);
  }

  private interface Ranges {
    Function<double[], Range> of(int row, int column);
  }

  /** Adds the entries that a matrix has, from the diagonal outwards, and returns their places. */
  private int[] matrix(String name, Role role, Cells cells, Ranges ranges) {
    int[] positions = new int[n * n];
    Comparator<Integer> outwards = Comparator.comparingInt(k -> Math.abs(k / n - k % n));
    for (int k : IntStream.range(0, n * n).boxed().sorted(outwards).toList()) {
      int i = k / n;
      int j = k % n;
      positions[k] =
          cells.has(i, j)
              ? list.add(new Parameter(Parameter.entry(name, i, j), role, ranges.of(i, j)))
              : ABSENT;
    }
    return positions;
  }

  private double entry(int[] positions, double[] values, int i, int j) {
    return positions[i * n + j] == ABSENT ? 0 : values[positions[i * n + j]];
  }

  /** One volatility factor can only raise another (equation 27), and the slowest comes first. */
  private Function<double[], Range> kappaRange(int i, int j) {
    if (i != j) {
      return values -> Range.between(Double.NEGATIVE_INFINITY, 0);
    }
    return v -> i == 0 ? Range.around(0, 0.1) : Range.above(entry(kappaQ, v, i - 1, i - 1));
  }

  /** With no volatility factor, the data pin pull.1 · (delta0 − the level of rates). */
  private Range shiftRange(double[] values) {
    return m > 0
        ? Range.around(0, 0.02)
        : Range.around(shape.longMean(), 0.003 / pull.get(values, 0));
  }

  /** About where each volatility factor lies in the sample, given delta0. */
  private double level(double[] values) {
    if (m == 0 || Math.abs(balance) < m) {
      return REFERENCE;
    }
    double gap = (shape.longMean() - shift.get(values, 0)) / balance;
    return (gap + Math.hypot(gap, REFERENCE / 2)) / 2;
  }

  /** The data pin the pricing drift at that level. */
  private Range muRange(double[] values, int i) {
    double speed = entry(kappaQ, values, i, i);
    return Range.positive((speed + Math.hypot(speed, 0.05)) / 2 * level(values));
  }

  /**
   * The data pin the shocks' covariance at that level, so the coordinates are the entries of its
   * Cholesky factor, sigma · stretch. In sigma's own, the posterior is a thin, bent ridge.
   */
  private Range sigmaRange(double[] values, int i, int j) {
    double[] stretch = shares(values).stretch(level(values));
    if (i == j) {
      return Range.positive(1 / stretch[i * n + i]);
    }
    double others = 0;
    for (int k = j + 1; k <= i; k++) {
      others += entry(sigma, values, i, k) * stretch[k * n + j];
    }
    return Range.around(-others / stretch[j * n + j], 0.005 / stretch[j * n + j]);
  }

  private ShockShares shares(double[] values) {
    return ShockShares.of(n, m, dense(share, values), dense(split, values));
  }

  /** A volatility factor must revert under the physical measure. */
  private Range lambdaRange(double[] values, int i) {
    if (i >= m) {
      return Range.around(0, 0.3);
    }
    double most = entry(kappaQ, values, i, i) * REFERENCE / entry(sigma, values, i, i);
    return Range.between(Double.NEGATIVE_INFINITY, most);
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public DiffusionCurve at(double[] values) {
    ShockShares shares = shares(values);
    double[] loadings = new double[n * n];
    Dense.multiply(dense(sigma, values), shares.rotation(), n, loadings);
    AffineProcess riskNeutral =
        new AffineProcess(
            intercept(values), reversion(values), loadings, shares.alpha(), shares.beta());
    double[] delta = new double[n];
    Arrays.setAll(delta, i -> m == n ? signs.get(i) : i == m ? 1 : 0);
    Diffusion physical = physical(values, riskNeutral, shares.rotation());
    double constant = m == n ? shift.get(values, 0) : 0;
    return new DiffusionCurve(riskNeutral, physical, constant, delta, Riccati::yields);
  }

  private double[] dense(int[] positions, double[] values) {
    double[] matrix = new double[n * n];
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] = positions[k] == ABSENT ? 0 : values[positions[k]];
    }
    return matrix;
  }

  private double[] intercept(double[] values) {
    double[] intercept = new double[n];
    for (int i = 0; i < m; i++) {
      intercept[i] = mu.get(values, i);
    }
    intercept[n - 1] += pull.get(values, 0) * shift.get(values, 0);
    return intercept;
  }

  private double[] reversion(double[] values) {
    double[] reversion = dense(kappaQ, values);
    for (int i = m; i < n - 1; i++) {
      reversion[i * n + i + 1] = -1;
    }
    for (int j = 0; j < n && m < n; j++) {
      reversion[(n - 1) * n + j] =
          j < m ? -signs.get(j) * pull.get(values, 0) : pull.get(values, j - m);
    }
    return reversion;
  }

  /** Sanford and Martin's equations 16 to 19, and the essentially and semi-affine terms. */
  private Diffusion physical(double[] values, AffineProcess riskNeutral, double[] rotation) {
    double[] intercept = riskNeutral.intercept().clone();
    double[] reversion = dense(lambdaX, values);
    Arrays.setAll(reversion, k -> riskNeutral.reversion()[k] - reversion[k]);
    double[] roots = new double[n * root.count()];
    for (int shock = 0; shock < n; shock++) {
      double price = 0;
      for (int k = 0; k < n; k++) {
        price += rotation[k * n + shock] * lambda.get(values, k);
      }
      for (int i = 0; i < n; i++) {
        double loading = riskNeutral.sigma()[i * n + shock];
        intercept[i] += loading * price * riskNeutral.alpha()[shock];
        for (int j = 0; j < m; j++) {
          reversion[i * n + j] -= loading * price * riskNeutral.beta()[shock * n + j];
        }
        if (shock < root.count()) {
          roots[i * m + shock] = loading * root.get(values, shock) / Math.sqrt(REFERENCE);
        }
      }
    }
    return new Diffusion(
        riskNeutral.withDrift(intercept, reversion), m, roots, panel.frequency().step());
  }

  @Override
  public List<String> derivedNames() {
    List<String> names = new ArrayList<>(List.of("half_life"));
    if (canonical) {
      names.addAll(CanonicalFactors.names(n, m));
    }
    return names;
  }

  @Override
  public double[] derived(double[] values) {
    DiffusionCurve curve = at(values);
    Diffusion law = curve.dynamics();
    double[] derived = new double[derivedNames().size()];
    if (Double.isNaN(law.first().mean()[0])) {
      Arrays.fill(derived, Double.NaN);
      return derived;
    }
    double[] reversion = law.linearisedAt(law.first().mean()).reversion();
    double slowest =
        Eigenvalues.of(reversion, n).stream().mapToDouble(z -> z.real).min().orElseThrow();
    derived[0] = Math.log(2) / slowest;
    if (canonical) {
      System.arraycopy(new CanonicalFactors(curve).values(), 0, derived, 1, derived.length - 1);
    }
    return derived;
  }

  @Override
  public List<double[]> starts() {
    return List.of(start(1), start(0.5), start(2));
  }

  private double[] start(double pace) {
    double[] start = new double[parameters.size()];
    List<Double> speeds = IndependentFactors.SPEEDS.get(n - 1);
    double level = Math.max(REFERENCE, shape.longMean()) / Math.max(1, m);
    shift.set(start, 0, shape.longMean() + 0.01 - balance * level);
    double[] polynomial = new double[n - m + 1];
    polynomial[0] = 1;
    for (int i = 0; i < n; i++) {
      double speed = pace * speeds.get(i);
      start[sigma[i * n + i]] = shape.volatility();
      for (int j = 0; j < m; j++) {
        set(kappaQ, start, i, j, i == j ? speed : -0.005);
        set(split, start, i, j, 1);
      }
      if (i < m) {
        mu.set(start, i, (speed + 0.02) * level);
        lambda.set(start, i, -0.1 * REFERENCE / shape.volatility());
      } else {
        for (int k = n - m; k >= 0; k--) {
          polynomial[k] = speed * polynomial[k] + (k > 0 ? polynomial[k - 1] : 0);
        }
      }
    }
    for (int k = 0; k < n - m; k++) {
      pull.set(start, k, polynomial[k]);
    }
    return start;
  }

  private void set(int[] positions, double[] values, int i, int j, double value) {
    if (positions[i * n + j] != ABSENT) {
      values[positions[i * n + j]] = value;
    }
  }
}
