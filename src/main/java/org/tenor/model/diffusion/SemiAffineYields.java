package org.tenor.model.diffusion;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.tenor.math.Dense;
import org.tenor.statespace.Measurement;

/**
 * Bonds priced under a semi-affine physical drift, for which no closed form exists.
 *
 * <p>Each √x is split into its tangent at the mean, which is priced exactly, and a remainder. Under
 * the tangent's forward measure the remainder changes a log price by about −∫ B(τ − t)′ root
 * E[remainder(t)] dt. The mean and variance of each volatility factor are carried forward, and a
 * gamma law closes them. The result is exact when the square-root terms vanish; tests measure it
 * against the pricing equation and against simulation.
 */
final class SemiAffineYields implements Measurement {
  private static final int STEPS = 40;

  private final Diffusion law;
  private final double[] maturities;
  private final Measurement affine;
  private final int n;

  /** For each maturity, B at the midpoints of its steps, shortest remaining life first. */
  private final double[][] exposures;

  SemiAffineYields(DiffusionCurve curve, double[] maturities) {
    this.law = curve.dynamics();
    this.maturities = maturities;
    AffineProcess tangent = law.linearisedAt(law.first().mean());
    this.affine = curve.pricer().yields(tangent, curve.shift(), curve.delta(), maturities);
    this.n = curve.delta().length;
    exposures = new double[maturities.length][];
    for (int j = 0; j < maturities.length; j++) {
      double length = maturities[j] / STEPS;
      double[] lives = new double[STEPS];
      Arrays.setAll(lives, k -> (k + 0.5) * length);
      double[] loadings = curve.pricer().yields(tangent, 0, curve.delta(), lives).loadings();
      exposures[j] = new double[loadings.length];
      Arrays.setAll(exposures[j], k -> loadings[k] * lives[k / n]);
    }
  }

  @Override
  public int series() {
    return maturities.length;
  }

  @Override
  public void values(double[] state, double[] out) {
    affine.values(state, out);
    for (int j = 0; j < maturities.length; j++) {
      out[j] += correction(state, j);
    }
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] loadings) {
    values(state, intercept);
    double[] here = intercept.clone();
    for (int i = 0; i < n; i++) {
      double[] moved = state.clone();
      moved[i] += 1e-6;
      double[] there = values(moved);
      for (int j = 0; j < here.length; j++) {
        loadings[j * n + i] = (there[j] - here[j]) / 1e-6;
        intercept[j] -= loadings[j * n + i] * state[i];
      }
    }
  }

  /** The remainders' part of a yield, by the midpoint rule. */
  private double correction(double[] state, int maturity) {
    int m = law.volatilityFactors();
    double length = maturities[maturity] / STEPS;
    double[] now = new double[2 * m];
    Arrays.setAll(now, i -> i < m ? Math.max(state[i], 1e-10) : 0);
    double sum = 0;
    for (int k = STEPS - 1; k >= 0; k--) {
      double[] exposure = Arrays.copyOfRange(exposures[maturity], k * n, (k + 1) * n);
      double[] middle = advanced(now, now, exposure, length / 2);
      for (int j = 0; j < m; j++) {
        double anchor = Math.sqrt(law.first().mean()[j]);
        double remainder = meanRoot(middle[j], middle[m + j]) - (anchor + middle[j] / anchor) / 2;
        for (int i = 0; i < n; i++) {
          sum += exposure[i] * law.rootDrift(i, j) * remainder;
        }
      }
      now = advanced(now, middle, exposure, length);
    }
    return sum / STEPS;
  }

  /**
   * The volatility factors' means and then variances, moved at their rates of change {@code at}.
   */
  private double[] advanced(double[] from, double[] at, double[] exposure, double time) {
    int m = law.volatilityFactors();
    AffineProcess process = law.process();
    double[] to = new double[2 * m];
    for (int j = 0; j < m; j++) {
      double covariance = 0;
      for (int i = 0; i < n; i++) {
        covariance += process.sigma()[i * n + j] * exposure[i];
      }
      double discounting = covariance * law.varianceRate(j) / process.sigma()[j * n + j];
      double pull = law.rootDrift(j, j) * meanRoot(at[j], at[m + j]);
      double reversion = process.reversion()[j * n + j] + discounting;
      double inflow =
          process.intercept()[j]
              - Dense.dot(process.reversion(), j * n, at, m)
              + process.reversion()[j * n + j] * at[j];
      // Rates are applied in exponential form, which keeps the moments positive on a coarse grid.
      double meanRate = reversion - Math.min(pull, 0) / at[j];
      to[j] = relaxed(from[j], inflow + Math.max(pull, 0), meanRate, time);
      to[m + j] =
          relaxed(from[m + j], law.varianceRate(j) * at[j], 2 * reversion - pull / at[j], time);
    }
    return to;
  }

  private static double relaxed(double from, double inflow, double rate, double time) {
    return from * Math.exp(-rate * time) + inflow * FactorLoading.decayed(rate, time);
  }

  private static double meanRoot(double mean, double variance) {
    double shape = mean * mean / variance;
    if (shape > 20) {
      return Math.sqrt(mean) * (1 - 1 / (8 * shape));
    }
    return Math.sqrt(mean / shape) * Math.exp(Gamma.logGamma(shape + 0.5) - Gamma.logGamma(shape));
  }
}
