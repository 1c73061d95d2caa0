package org.tenor.model.gaussian;

import java.util.List;
import org.tenor.data.Frequency;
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
    int n = mu.length;
    double[] mean = new double[n];
    double[] spread = new double[n * n];
    mean[0] = FIRST_LEVEL * Math.sqrt(portfolios.maturities());
    for (int i = 0; i < n; i++) {
      spread[i * n + i] = FIRST_SDS[i] * FIRST_SDS[i] * portfolios.maturities();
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
      Persistence.responses(phi, n, 5 * frequency.perYear())[0]
    };
  }
}
