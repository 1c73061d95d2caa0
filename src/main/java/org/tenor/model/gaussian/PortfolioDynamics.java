package org.tenor.model.gaussian;

import java.util.Arrays;
import java.util.List;
import org.tenor.data.Frequency;
import org.tenor.math.Rows;
import org.tenor.model.GaussianDynamics;
import org.tenor.statespace.LinearTransition;
import org.tenor.timeseries.Persistence;

/** The physical law of yield portfolios, and the measures of its persistence. */
public final class PortfolioDynamics {
  /** The names of {@link #persistence}. */
  public static final List<String> PERSISTENCE =
      List.of("max_eigenvalue", "half_life", "impulse_5y");

  /** At the first date the curve is flat at 4% on average. */
  private static final double FIRST_LEVEL = 0.04;

  /** The sd, at the first date, of the typical yield's part that each portfolio accounts for. */
  private static final double[] FIRST_SDS = {0.04, 0.015, 0.004, 0.002, 0.002};

  private PortfolioDynamics() {}

  /**
   * The autoregression, from a wide first date that depends on neither parameters nor yields. The
   * stationary law would not exist at a unit root, and would tie the sample's first curve to mu.
   */
  public static GaussianDynamics of(
      double[] mu, double[] phi, double[] covariance, Portfolios portfolios) {
    return of(mu, phi, covariance, portfolios, 1);
  }

  /**
   * What the first date's sds, and the default priors of drifts and shocks, are multiplied by. It
   * is 1 unless the first or the mean curve is over four of those sds from 4%, where they would
   * pull the model off the yields and so swell the pricing errors.
   */
  static double widening(double[][] curves) {
    double distance = Math.max(distance(curves[0]), distance(Rows.mean(curves)));
    return distance > 4 ? Math.ceil(distance) : 1;
  }

  private static double distance(double[] curve) {
    return Math.abs(Arrays.stream(curve).average().orElseThrow() - FIRST_LEVEL) / FIRST_SDS[0];
  }

  static GaussianDynamics of(
      double[] mu, double[] phi, double[] covariance, Portfolios portfolios, double widening) {
    int n = mu.length;
    double[] mean = new double[n];
    double[] spread = new double[n * n];
    mean[0] = FIRST_LEVEL * Math.sqrt(portfolios.maturities());
    for (int i = 0; i < n; i++) {
      spread[i * n + i] =
          FIRST_SDS[i] * FIRST_SDS[i] * portfolios.maturities() * widening * widening;
    }
    return new GaussianDynamics(new LinearTransition(mu, phi, covariance, mean, spread));
  }

  /**
   * The largest eigenvalue's modulus, and of the level's response to its own shock, the half-life
   * in years and the value after five (Bauer, Rudebusch and Wu 2012, table 2).
   */
  public static double[] persistence(double[] phi, int n, Frequency frequency) {
    return new double[] {
      Persistence.maxEigenvalue(phi, n),
      Persistence.halfLife(phi, n) * frequency.step(),
      Persistence.explodes(phi, n, frequency.perYear())
          ? Double.NaN
          : Persistence.responses(phi, n, 5 * frequency.perYear())[0]
    };
  }
}
