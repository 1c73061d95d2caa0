package org.tenor.estimate.sr;

/**
 * A model's values, and the least-squares factors that go with them.
 *
 * @param factors a row for each date of the {@link DateRegressions} that gave it
 * @param squares the sum of squared residuals; not finite where the values give no prices
 */
record Solution(double[] values, double[][] factors, double squares) {}
