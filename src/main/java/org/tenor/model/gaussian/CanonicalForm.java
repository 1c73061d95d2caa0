package org.tenor.model.gaussian;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.tenor.math.Dense;
import org.tenor.statespace.LinearMeasurement;

/**
 * All that the risk-neutral roots decide in the canonical form of Joslin, Singleton and Zhu (2011):
 * latent factors z are priced, and then rotated into the portfolios x = W·A + U·z.
 *
 * <p>The short rate is z₁, and under the pricing law z′ = k_inf·e₁ + K·z + shock. The paper's K is
 * diagonal, and its U turns singular as two roots meet. Ours has the roots on the diagonal and the
 * time step just above it. That spans the same model, by divided differences of the same loadings,
 * and passes smoothly into the Jordan form.
 */
final class CanonicalForm {
  private final int n;
  private final double step;
  private final double[] roots;
  private final Portfolios portfolios;
  private final double[] feedback;
  private final BondSums sums;
  private final double[] rotation;
  private final double[] inverse;
  private final double[] loadings;

  CanonicalForm(double[] roots, Portfolios portfolios, double[] maturities, double step) {
    this.n = roots.length;
    this.step = step;
    this.roots = roots;
    this.portfolios = portfolios;
    feedback = new double[n * n];
    for (int i = 0; i < n; i++) {
      feedback[i * n + i] = roots[i];
      if (i > 0) {
        feedback[(i - 1) * n + i] = step;
      }
    }
    double[] first = new double[n];
    first[0] = 1;
    sums = new BondSums(first, feedback, step, maturities);
    rotation = product(portfolios.weights(), sums.loadings(), maturities.length);
    inverse = invert(rotation, n);
    loadings = product(sums.loadings(), inverse, n);
  }

  /** Whether its roots are the first of these values. */
  boolean hasRootsOf(double[] values) {
    return Arrays.equals(roots, 0, n, values, 0, n);
  }

  /** The panel's yields as a function of the portfolios. */
  LinearMeasurement yields(double kInf, double[] covariance) {
    double[] latent = latentIntercept(kInf, covariance);
    return new LinearMeasurement(unspanned(latent), loadings);
  }

  /** The portfolios' risk-neutral law and short rate. */
  BondPricing pricing(double kInf, double[] covariance) {
    double[] origin = portfolios.of(latentIntercept(kInf, covariance));
    double[] phi = product(product(rotation, feedback, n), inverse, n);
    double[] mu = new double[n];
    Arrays.setAll(mu, i -> kInf * rotation[i * n] + origin[i] - Dense.dot(phi, i * n, origin, n));
    double[] delta1 = Arrays.copyOf(inverse, n);
    return new BondPricing(-Dense.dot(delta1, 0, origin, n), delta1, mu, phi, covariance, step);
  }

  /** The k_inf that fits a curve best; zero if there are no more maturities than factors. */
  double driftFitting(double[] curve, double[] covariance) {
    int m = curve.length;
    double[] gap = latentIntercept(0, covariance);
    double[] effect = new double[m];
    for (int j = 0; j < m; j++) {
      gap[j] = curve[j] - gap[j];
      effect[j] = sums.drift(j, 0);
    }
    effect = unspanned(effect);
    return m == n ? 0 : Dense.dot(effect, 0, unspanned(gap), m) / Dense.dot(effect, 0, effect, m);
  }

  private double[] latentIntercept(double kInf, double[] covariance) {
    double[] latent = new double[n * n];
    Dense.addSandwich(latent, inverse, covariance, n, new double[n * n], latent);
    double[] intercept = new double[portfolios.maturities()];
    for (int j = 0; j < intercept.length; j++) {
      intercept[j] = kInf * sums.drift(j, 0) + sums.convexity(j, latent);
    }
    return intercept;
  }

  /** The part of a curve that the loadings on its own portfolios leave over. */
  private double[] unspanned(double[] curve) {
    double[] factors = portfolios.of(curve);
    double[] rest = new double[curve.length];
    for (int j = 0; j < rest.length; j++) {
      rest[j] = curve[j] - Dense.dot(loadings, j * n, factors, n);
    }
    return rest;
  }

  /** a · b, where a has {@code inner} columns and b has n. */
  private double[] product(double[] a, double[] b, int inner) {
    int rows = a.length / inner;
    double[] out = new double[rows * n];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int k = 0; k < inner; k++) {
          sum += a[i * inner + k] * b[k * n + j];
        }
        out[i * n + j] = sum;
      }
    }
    return out;
  }

  private static double[] invert(double[] matrix, int n) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(n);
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    if (solver.setA(DMatrixRMaj.wrap(n, n, matrix))) {
      solver.invert(inverse);
    } else {
      inverse.fill(Double.NaN);
    }
    return inverse.getData();
  }
}
