package org.tenor.estimate.emm;

import org.tenor.base.Text;

/**
 * The size of an SNP model.
 *
 * @param lags of the VAR mean
 * @param garch whether the scale follows a GARCH(1,1)
 * @param degree of the Hermite polynomial: zero for none, else three or more
 */
record SnpOrder(int lags, boolean garch, int degree) {
  static final int MOST_LAGS = 4;

  /** Reads {@code 2,1,4}, or throws {@link IllegalArgumentException}. */
  static SnpOrder parse(String text) {
    if (!text.matches("[1-9],[01],[03-8]")) {
      throw new IllegalArgumentException(
          "expected lags (1 to 9), GARCH (0 or 1) and degree (0, or 3 to 8), as in 2,1,4");
    }
    return new SnpOrder(text.charAt(0) - '0', text.charAt(2) == '1', text.charAt(4) - '0');
  }

  /** Degrees one and two are left out: they repeat the mean and the scale. */
  int hermiteTerms() {
    return Math.max(0, degree - 2);
  }

  /** The number of parameters of the mean and the constant scale. */
  int linearSize(int series) {
    return series * (1 + series * lags) + series * (series + 1) / 2;
  }

  /** The number of all parameters, and so of moments. */
  int size(int series) {
    return linearSize(series) + (garch ? 2 : 0) + series * hermiteTerms();
  }

  @Override
  public String toString() {
    return Text.format("%d,%d,%d", lags, garch ? 1 : 0, degree);
  }
}
