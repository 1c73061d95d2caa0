package org.tenor.estimate.minchi2;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.tenor.estimate.twostep.ExactPortfolios;
import org.tenor.estimate.twostep.ObservedFactors;
import org.tenor.estimate.twostep.PricingSearch;
import org.tenor.estimate.twostep.ReducedForm;
import org.tenor.estimate.twostep.SecondStep;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.model.ErrorForm;
import org.tenor.model.gaussian.BondPricing;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.model.gaussian.GaussianSpecification;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.timeseries.LongRunVariance;
import org.tenor.timeseries.Var;

/**
 * Hamilton and Wu's distance between the estimated reduced form and the one that the model implies,
 * weighted by the former's information (Bauer, Rudebusch and Wu 2012, section 5.2).
 *
 * <p>The drift is {@code phi} by rows and then {@code mu}, as in the model's values. A restriction
 * holds one of its entries at the risk-neutral value. The distance is quadratic in the others, so
 * they are found by generalised least squares, and only the pricing values need a search.
 */
final class ChiSquare implements SecondStep {
  private final GaussianSpecification model;
  private final ReducedForm data;
  private final boolean commonErrors;
  private final int[] restricted;
  private final int n;
  private final int pricingCount;
  private final double[] estimatedDrift;
  private final SimpleMatrix driftCovariance;
  private final double[] restrictedRoot;
  private final double[] shockPrecision;
  private final double[] errorVariances;

  /** {@code restricted} lists places in the drift, in ascending order. */
  ChiSquare(GaussianSpecification model, ReducedForm data, ErrorForm errors, int[] restricted) {
    this.model = model;
    this.data = data;
    this.commonErrors = errors == ErrorForm.COMMON;
    this.restricted = restricted;
    n = data.dynamics().dimension();
    pricingCount = GaussianParameters.pricingCount(n);
    estimatedDrift = Dense.flatten(data.dynamics().matrix(), data.dynamics().intercept());
    driftCovariance = data.driftCovariance();
    restrictedRoot =
        Dense.cholesky(part(driftCovariance, restricted).getDDRM().getData(), restricted.length);
    shockPrecision = Dense.square(data.shocks()).invert().getDDRM().getData();
    errorVariances = data.residualVariances();
    if (commonErrors) {
      Arrays.fill(errorVariances, data.commonVariance(data.residualVariances()));
    }
  }

  /** Minus half the distance at the given pricing values, with the free drift at its best. */
  @Override
  public double objective(double[] pricing) {
    double[] misses = standardMisses(pricing);
    return -(pricingDistance(pricing) + Dense.dot(misses, 0, misses, misses.length)) / 2;
  }

  @Override
  public double[] allValues(double[] pricing) {
    double[] squares = data.meanSquares(model.panelYields(pricing));
    double[] variances = commonErrors ? new double[] {data.commonVariance(squares)} : squares;
    double[] sds = Arrays.stream(variances).map(Math::sqrt).toArray();
    return Dense.flatten(pricing, bestDrift(estimatedDrift, pricing), sds);
  }

  /** The {@code phi} that the restrictions make of another estimate of the dynamics. */
  double[] restrict(Var dynamics, double[] pricing) {
    return Arrays.copyOf(
        bestDrift(Dense.flatten(dynamics.matrix(), dynamics.intercept()), pricing), n * n);
  }

  /**
   * The covariance of {@link #allValues}. The pricing values' is the inverse of the objective's
   * curvature. The drift moves with them, and has what the restrictions leave of its own.
   */
  SimpleMatrix covariance(double[] values) {
    double[] pricing = Arrays.copyOf(values, pricingCount);
    return covariance(values, new PricingSearch(model).inverseCurvature(this, pricing));
  }

  /**
   * The same for errors that persist, by a sandwich about the dates' scores and the restrictions.
   */
  SimpleMatrix persistingCovariance(double[] values, ExactPortfolios panel) {
    double[] pricing = Arrays.copyOf(values, pricingCount);
    PricingSearch search = new PricingSearch(model);
    SimpleMatrix bread = search.inverseCurvature(this, pricing);
    SimpleMatrix ofPricing =
        LongRunVariance.ofSum(panel.scores(pricing, data.dynamics(), errorVariances).mult(bread));
    if (restricted.length > 0) {
      SimpleMatrix pulls = search.slopes(this::standardMisses, pricing).mult(bread);
      ofPricing = ofPricing.plus(pulls.transpose().mult(pulls));
    }
    SimpleMatrix covariance = covariance(values, ofPricing);
    double[][] errors = panel.errors(pricing);
    int first = pricingCount + estimatedDrift.length;
    for (int k = first; k < values.length; k++) {
      int column = k - first;
      double[][] own =
          commonErrors
              ? errors
              : Arrays.stream(errors)
                  .map(row -> new double[] {row[column]})
                  .toArray(double[][]::new);
      covariance.set(k, k, ObservedFactors.varianceOfSd(values[k], own));
    }
    return covariance;
  }

  private SimpleMatrix covariance(double[] values, SimpleMatrix ofPricing) {
    double[] pricing = Arrays.copyOf(values, pricingCount);
    PricingSearch search = new PricingSearch(model);
    SimpleMatrix slopes =
        SimpleMatrix.identity(pricingCount)
            .concatRows(search.slopes(v -> bestDrift(estimatedDrift, v), pricing));

    SimpleMatrix covariance = new SimpleMatrix(values.length, values.length);
    covariance.insertIntoThis(0, 0, Derivatives.carried(slopes, ofPricing));
    int size = estimatedDrift.length;
    for (int a = 0; a < size; a++) {
      double[] row = driftCovariance.getRow(a).getDDRM().getData();
      double[] left =
          lessExplained(row, Arrays.stream(restricted).mapToDouble(k -> row[k]).toArray());
      for (int b = 0; b < size; b++) {
        int i = pricingCount + a;
        int j = pricingCount + b;
        covariance.set(i, j, covariance.get(i, j) + left[b]);
      }
    }
    double errors = (double) data.crossSection().rows() * (commonErrors ? data.freeErrors() : 1);
    for (int k = pricingCount + size; k < values.length; k++) {
      covariance.set(k, k, values[k] * values[k] / (2 * errors));
    }
    return covariance;
  }

  /** The distance in the shocks' covariance and in the cross-section. */
  private double pricingDistance(double[] pricing) {
    double[] gap =
        GaussianParameters.covarianceOf(GaussianParameters.unpackLower(pricing, n, n), n);
    Arrays.setAll(gap, k -> gap[k] - data.shocks()[k]);
    double[] relative = new double[n * n];
    Dense.multiply(shockPrecision, gap, n, relative);
    double distance = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        distance += relative[i * n + j] * relative[j * n + i] * data.dynamics().rows() / 2;
      }
    }
    LinearMeasurement yields = model.panelYields(pricing);
    double[] excess = data.crossSection().excessSquares(yields.intercept(), yields.loadings());
    for (int j = 0; j < excess.length; j++) {
      distance += data.crossSection().rows() * excess[j] / errorVariances[j];
    }
    return distance;
  }

  /** The estimated drift's restricted prices of risk, made independent and standard normal. */
  private double[] standardMisses(double[] pricing) {
    double[] misses = misses(estimatedDrift, pricing);
    Dense.solveLower(restrictedRoot, misses, misses.length);
    return misses;
  }

  /** The restricted prices of risk that a drift would have. */
  private double[] misses(double[] drift, double[] pricing) {
    double[] misses = new double[restricted.length];
    if (misses.length > 0) {
      double[] neutral = neutralDrift(pricing);
      Arrays.setAll(misses, r -> drift[restricted[r]] - neutral[restricted[r]]);
    }
    return misses;
  }

  private double[] bestDrift(double[] estimate, double[] pricing) {
    double[] best = lessExplained(estimate, misses(estimate, pricing));
    double[] neutral = neutralDrift(pricing);
    Arrays.stream(restricted).forEach(k -> best[k] = neutral[k]);
    return best;
  }

  /** A drift less its regression on errors in the restricted entries, which are overwritten. */
  private double[] lessExplained(double[] drift, double[] errors) {
    Dense.solve(restrictedRoot, errors, errors.length);
    double[] left = drift.clone();
    for (int k = 0; k < left.length; k++) {
      for (int r = 0; r < errors.length; r++) {
        left[k] -= driftCovariance.get(k, restricted[r]) * errors[r];
      }
    }
    return left;
  }

  private double[] neutralDrift(double[] pricing) {
    BondPricing neutral = model.riskNeutral(pricing);
    return Dense.flatten(neutral.phi(), neutral.mu());
  }

  private static SimpleMatrix part(SimpleMatrix matrix, int[] places) {
    return new SimpleMatrix(places.length, places.length)
        .elementOp((int i, int j, double zero) -> matrix.get(places[i], places[j]));
  }
}
