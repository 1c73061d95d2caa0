package org.tenor.model.diffusion;

import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.tenor.model.Parameter;

/**
 * An affine model in Dai and Singleton's canonical factors z, where x = scale · z + origin: Sanford
 * and Martin's equations 20 to 28. Sigma is the identity, alpha is zero or one, the Gaussian
 * factors have mean zero and load positively on the short rate.
 */
final class CanonicalFactors {
  private final int n;
  private final int m;
  private final SimpleMatrix reversion;
  private final SimpleMatrix theta;
  private final SimpleMatrix beta;
  private final SimpleMatrix delta;
  private final SimpleMatrix lambda;
  private final double delta0;

  CanonicalFactors(DiffusionCurve curve) {
    AffineProcess physical = curve.dynamics().process();
    n = physical.dimension();
    m = curve.dynamics().volatilityFactors();
    SimpleMatrix rate = new SimpleMatrix(curve.delta()).transpose();
    SimpleMatrix scale = square(physical.sigma());
    double[] units = new double[n];
    for (int i = 0; i < n; i++) {
      units[i] =
          i < m
              ? physical.sigma()[i * n + i] * physical.beta()[i * n + i]
              : Math.copySign(Math.sqrt(physical.alpha()[i]), rate.mult(scale).get(i));
    }
    scale = scale.mult(SimpleMatrix.diag(units));
    SimpleMatrix inverse = scale.invert();
    SimpleMatrix mean = square(physical.reversion()).solve(new SimpleMatrix(physical.intercept()));
    reversion = inverse.mult(square(physical.reversion())).mult(scale);
    theta = inverse.mult(mean);
    beta = square(physical.beta()).mult(scale);
    for (int i = 0; i < n; i++) {
      theta.set(i, i < m ? theta.get(i) : 0);
      beta.setRow(i, beta.getRow(i).divide(units[i] * units[i]));
    }
    delta = rate.mult(scale);
    delta0 = curve.shortRate(mean.minus(scale.mult(theta)).getDDRM().getData());
    // At the mean the physical drift is zero, so the risk-neutral one is minus S · lambda.
    lambda =
        inverse.mult(
            square(curve.riskNeutral().reversion())
                .mult(mean)
                .minus(new SimpleMatrix(curve.riskNeutral().intercept())));
    for (int i = 0; i < n; i++) {
      lambda.set(i, lambda.get(i) / ((i < m ? 0 : 1) + beta.getRow(i).dot(theta)));
    }
  }

  static List<String> names(int n, int m) {
    List<String> names = new ArrayList<>(List.of("ds_delta0"));
    for (int i = 0; i < n; i++) {
      names.add("ds_delta." + (i + 1));
      names.add("ds_lambda." + (i + 1));
      if (i < m) {
        names.add("ds_theta." + (i + 1));
      }
      for (int j = 0; j < (i < m ? m : n); j++) {
        names.add(Parameter.entry("ds_kappa", i, j));
        if (i >= m && j < m) {
          names.add(Parameter.entry("ds_beta", i, j));
        }
      }
    }
    return names;
  }

  /** In the order of {@link #names}. */
  double[] values() {
    List<Double> values = new ArrayList<>(List.of(delta0));
    for (int i = 0; i < n; i++) {
      values.add(delta.get(i));
      values.add(lambda.get(i));
      if (i < m) {
        values.add(theta.get(i));
      }
      for (int j = 0; j < (i < m ? m : n); j++) {
        values.add(reversion.get(i, j));
        if (i >= m && j < m) {
          values.add(beta.get(i, j));
        }
      }
    }
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private SimpleMatrix square(double[] flat) {
    return new SimpleMatrix(n, n, true, flat);
  }
}
