package org.tenor.model.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.model.Dynamics;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.PathLaw;
import org.tenor.model.Stepping;
import org.tenor.statespace.AffineStep;
import org.tenor.statespace.Transition;

/**
 * The physical law of a continuous-time model: an affine process whose drift may also hold square
 * roots (Duffee and Stanton, section 3.1). The volatility factors come first, each with a shock of
 * its own, and stay above zero. An instance caches what it works out: use one a thread.
 */
public final class Diffusion implements Dynamics {
  private static final double LONGEST_SIMULATED_STEP = 1.0 / 520;

  /** √x has no tangent at zero, so it is linearised no lower than this share of the mean. */
  private static final double LOWEST_ANCHOR = 0.05;

  private final AffineProcess process;
  private final int volatilityFactors;
  private final double[] rootDrift;
  private final double step;
  private @Nullable FirstDate first;
  private @Nullable AffineStep affineStep;
  private @Nullable List<SquareRootLaw> exactLaws;

  Diffusion(AffineProcess process, int volatilityFactors, double[] rootDrift, double step) {
    this.process = process;
    this.volatilityFactors = volatilityFactors;
    this.rootDrift = rootDrift;
    this.step = step;
  }

  /** The shocks, and the affine part of the drift. */
  public AffineProcess process() {
    return process;
  }

  @Override
  public int volatilityFactors() {
    return volatilityFactors;
  }

  /** The coefficient of √x[volatilityFactor] in the drift of a factor. */
  public double rootDrift(int factor, int volatilityFactor) {
    return rootDrift.length == 0 ? 0 : rootDrift[factor * volatilityFactors + volatilityFactor];
  }

  /** Whether the drift has terms in square roots, even if their coefficients are zero. */
  public boolean isSemiAffine() {
    return rootDrift.length > 0;
  }

  /** The time between observations, in years. */
  public double step() {
    return step;
  }

  /** The same law, observed only every so many periods. */
  public Diffusion over(int periods) {
    return periods == 1
        ? this
        : new Diffusion(process, volatilityFactors, rootDrift, periods * step);
  }

  /** Writes the drift per year at x. */
  public void drift(double[] x, double[] out) {
    int n = process.dimension();
    for (int i = 0; i < n; i++) {
      out[i] = process.intercept()[i] - Dense.dot(process.reversion(), i * n, x, n);
      for (int j = 0; j < volatilityFactors && isSemiAffine(); j++) {
        out[i] += rootDrift(i, j) * Math.sqrt(Math.max(0, x[j]));
      }
    }
  }

  /** The law of the factors at the first date. */
  public FirstDate first() {
    if (first == null) {
      AffineProcess tangent = isSemiAffine() ? linearisedAt(restingPoint()) : process;
      first = new FirstDate(Moments.stationary(tangent), volatilityFactors);
    }
    return first;
  }

  /** The step as a Gaussian autoregression, where that is exact. */
  public Optional<GaussianDynamics> gaussian() {
    return volatilityFactors == 0
        ? Optional.of(new GaussianDynamics(affineStep().atZero()))
        : Optional.empty();
  }

  /** Each factor's exact step, if they are independent square-root processes; else none. */
  public List<SquareRootLaw> squareRootLaws() {
    if (exactLaws == null) {
      int n = process.dimension();
      boolean independent = areIndependentSquareRoots() && !isSemiAffine();
      exactLaws = IntStream.range(0, independent ? n : 0).mapToObj(this::squareRootLaw).toList();
    }
    return exactLaws;
  }

  /** The variance per year of a volatility factor's shock, per unit of that factor. */
  public double varianceRate(int factor) {
    int own = factor * process.dimension() + factor;
    return process.sigma()[own] * process.sigma()[own] * process.beta()[own];
  }

  @Override
  public Optional<PathLaw> density(Stepping stepping) {
    if (!stepping.euler() && squareRootLaws().isEmpty()) {
      return gaussian().flatMap(exact -> exact.density(stepping));
    }
    return Optional.of(new DiffusionDensity(this, stepping));
  }

  @Override
  public Transition transition() {
    return isSemiAffine() ? new Linearised() : affineStep();
  }

  @Override
  public double[] drawFirst(Rng rng) {
    return first().draw(rng);
  }

  /** Exact where the law is known; else by Euler steps of a tenth of a week, fully truncated. */
  @Override
  public double[] drawNext(double[] factors, Rng rng) {
    if (volatilityFactors == 0) {
      return gaussian().orElseThrow().drawNext(factors, rng);
    }
    double[] x = factors.clone();
    List<SquareRootLaw> laws = squareRootLaws();
    if (!laws.isEmpty()) {
      Arrays.setAll(x, i -> laws.get(i).draw(factors[i], rng));
      return x;
    }
    int pieces = (int) Math.ceil(step / LONGEST_SIMULATED_STEP);
    double[] shocks = new double[x.length];
    for (int piece = 0; piece < pieces; piece++) {
      eulerStep(x, step / pieces, rng.normals(shocks));
    }
    for (int i = 0; i < volatilityFactors; i++) {
      x[i] = Math.max(0, x[i]);
    }
    return x;
  }

  /** Moves x by one Euler step (Sanford and Martin's equation 73); overwrites the normals. */
  public void eulerStep(double[] x, double time, double[] normals) {
    int n = x.length;
    double[] pull = new double[n];
    drift(x, pull);
    for (int shock = 0; shock < n; shock++) {
      normals[shock] *= Math.sqrt(time * process.shockVariance(shock, x));
    }
    for (int i = 0; i < n; i++) {
      x[i] += time * pull[i] + Dense.dot(process.sigma(), i * n, normals, n);
    }
  }

  /** The affine process whose drift is this one's tangent at x. */
  AffineProcess linearisedAt(double[] x) {
    int n = process.dimension();
    double[] intercept = process.intercept().clone();
    double[] reversion = process.reversion().clone();
    for (int j = 0; j < volatilityFactors; j++) {
      double root = Math.sqrt(x[j]);
      for (int i = 0; i < n; i++) {
        intercept[i] += rootDrift(i, j) * root / 2;
        reversion[i * n + j] -= rootDrift(i, j) / (2 * root);
      }
    }
    return process.withDrift(intercept, reversion);
  }

  /** Where the volatility factors' drifts vanish, by Gauss-Seidel on quadratics in √x. */
  private double[] restingPoint() {
    int n = process.dimension();
    double[] x = new double[n];
    for (int sweep = volatilityFactors == 1 ? 1 : 60; sweep > 0; sweep--) {
      for (int i = 0; i < volatilityFactors; i++) {
        x[i] = 0;
        double inflow = process.intercept()[i] - Dense.dot(process.reversion(), i * n, x, n);
        double pull = rootDrift(i, i);
        double kappa = process.reversion()[i * n + i];
        x[i] = Math.pow(2 * inflow / (Math.sqrt(pull * pull + 4 * kappa * inflow) - pull), 2);
      }
    }
    return x;
  }

  private boolean areIndependentSquareRoots() {
    int n = process.dimension();
    return volatilityFactors == n
        && IntStream.range(0, n * n).allMatch(k -> k / n == k % n || process.reversion()[k] == 0);
  }

  private SquareRootLaw squareRootLaw(int i) {
    double kappa = process.reversion()[i * process.dimension() + i];
    return new SquareRootLaw(process.intercept()[i], kappa, Math.sqrt(varianceRate(i)), step);
  }

  private AffineStep affineStep() {
    if (affineStep == null) {
      affineStep = AffineTransition.of(process, volatilityFactors, step, first().moments());
    }
    return affineStep;
  }

  /** The step of a semi-affine drift, linearised anew at each state as Duffee and Stanton do. */
  private final class Linearised implements Transition {
    private final boolean independent = areIndependentSquareRoots();

    @Override
    public int dimension() {
      return process.dimension();
    }

    @Override
    public void initial(double[] mean, double[] covariance) {
      System.arraycopy(first().mean(), 0, mean, 0, mean.length);
      System.arraycopy(first().covariance(), 0, covariance, 0, covariance.length);
    }

    @Override
    public void linearise(
        double[] state, double[] intercept, double[] matrix, double[] covariance) {
      if (independent) {
        for (int i = 0; i < state.length; i++) {
          lineariseFactor(i, state, intercept, matrix, covariance);
        }
        return;
      }
      double[] anchor = state.clone();
      for (int j = 0; j < volatilityFactors; j++) {
        anchor[j] = Math.max(state[j], LOWEST_ANCHOR * first().mean()[j]);
      }
      AffineTransition.of(linearisedAt(anchor), volatilityFactors, step, first().moments())
          .linearise(state, intercept, matrix, covariance);
    }

    /** The same moments in closed form, for a factor that moves on its own. */
    private void lineariseFactor(
        int i, double[] state, double[] intercept, double[] matrix, double[] covariance) {
      int n = state.length;
      double root = Math.sqrt(Math.max(state[i], LOWEST_ANCHOR * first().mean()[i]));
      double inflow = process.intercept()[i] + rootDrift(i, i) * root / 2;
      double kappa = process.reversion()[i * n + i] - rootDrift(i, i) / (2 * root);
      double span = FactorLoading.decayed(kappa, step);
      double kept = 1 - kappa * span;
      double variance = varianceRate(i) * span * (Math.max(state[i], 0) * kept + inflow * span / 2);
      intercept[i] = inflow * span;
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = i == j ? kept : 0;
        covariance[i * n + j] = i == j ? variance : 0;
      }
    }

    @Override
    public boolean isConstant() {
      return false;
    }
  }
}
