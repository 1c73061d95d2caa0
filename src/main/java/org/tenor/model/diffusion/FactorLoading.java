package org.tenor.model.diffusion;

/**
 * One independent factor's part of a bond's log price, −(level + slope · x), in closed form. The
 * textbook formulas cancel as the reversion or the volatility tends to zero; these do not.
 */
record FactorLoading(double level, double slope) {
  private static final int SERIES_TERMS = 16;

  /** For dx = (mu − kappa x) dt + sigma √x dW: Brandt and He's equation 30. */
  static FactorLoading squareRoot(double mu, double kappa, double sigma, double years) {
    double variance = sigma * sigma;
    // Either root of γ² serves. The one with kappa's sign keeps γ + kappa away from zero.
    double gamma = Math.copySign(Math.sqrt(kappa * kappa + 2 * variance), kappa);
    if (Math.abs(gamma * years) < 1e-3) {
      double first = kappa * years;
      double second = (kappa * kappa - variance) * years * years;
      return new FactorLoading(
          mu * years * years * (0.5 - first / 6 + second / 24),
          years * (1 - first / 2 + second / 6));
    }
    double span = decayed(gamma, years);
    double bend = -variance * span / (gamma + kappa);
    double logRatio = bend == 0 ? 1 : Math.log1p(bend) / bend;
    return new FactorLoading(
        2 * mu * (years - span * logRatio) / (gamma + kappa), span / (1 + bend));
  }

  /** For dx = (mu − kappa x) dt + sigma dW: Vasicek (1977). */
  static FactorLoading gaussian(double mu, double kappa, double sigma, double years) {
    double slope = decayed(kappa, years);
    double area = 0;
    double areaOfSquare = 0;
    if (Math.abs(kappa * years) > 0.25) {
      area = (years - slope) / kappa;
      areaOfSquare = (area - slope * slope / 2) / kappa;
    } else {
      double term = years * years / 2;
      double power = 4;
      for (int k = 0; k < SERIES_TERMS; k++, power *= 2) {
        area += term;
        areaOfSquare += term * years * (power - 2) / (k + 3);
        term *= -kappa * years / (k + 3);
      }
    }
    return new FactorLoading(mu * area - sigma * sigma * areaOfSquare / 2, slope);
  }

  /** (1 − exp(−rate · time)) / rate. */
  static double decayed(double rate, double time) {
    double z = rate * time;
    if (Math.abs(z) < 0.03) {
      // Filters ask at every date, and this is several times quicker than expm1.
      double tail = 1.0 / 120 - z * (1.0 / 720 - z * (1.0 / 5040 - z * (1.0 / 40320)));
      return time * (1 - z * (0.5 - z * (1.0 / 6 - z * (1.0 / 24 - z * tail))));
    }
    return -Math.expm1(-z) / rate;
  }
}
