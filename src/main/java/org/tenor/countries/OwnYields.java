package org.tenor.countries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.math.Rows;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.LinearMeasurement;

/**
 * What a country's yields say of a change to its path.
 *
 * <p>A persistent error would tie the two ends of a gap, so the errors within each gap are drawn.
 * They are then held either as errors or as yields, by the toss of a coin: the first leaves the
 * factors free within the gap, and the second leaves the errors free around it.
 */
final class OwnYields {
  private final Country country;
  private final int dates;

  /** By maturity and date: the value that is held, and one where it is a yield. */
  private final double[][] held;

  private final double[][] priced;

  /** By maturity, the dates that have a yield. */
  private final int[][] seen;

  private final double[] errors;
  private final double[] weights;
  private final double[] pull;
  private final double[] own;
  private final double[] link;

  OwnYields(Country country, int dates) {
    this.country = country;
    this.dates = dates;
    double[][] yields = country.problem().yields();
    held = new double[yields[0].length][dates];
    priced = new double[held.length][dates];
    seen = new int[held.length][];
    for (int j = 0; j < held.length; j++) {
      double[] column = Rows.column(yields, j);
      seen[j] = IntStream.range(0, column.length).filter(t -> !Double.isNaN(column[t])).toArray();
      for (int t : seen[j]) {
        held[j][t] = column[t];
        priced[j][t] = 1;
      }
    }
    errors = new double[dates];
    weights = new double[dates + 1];
    pull = new double[dates];
    own = new double[dates];
    link = new double[dates - 1];
  }

  /** Draws the errors of each gap, as a bridge between those at its ends. */
  void fillGaps(double[] values, double[][] path, Rng rng) {
    LinearMeasurement prices = country.pricing().panelYields(values);
    ErrorLaw law = country.problem().pricingErrors(values);
    double asYields = rng.integer(2);
    for (int j = 0; j < held.length; j++) {
      double[] fitted = fitted(prices, j, path, pull);
      for (int k = 1; k < seen[j].length; k++) {
        int end = seen[j][k];
        double error = held[j][seen[j][k - 1]] - fitted[seen[j][k - 1]];
        for (int t = seen[j][k - 1] + 1; t < end; t++) {
          double carry = law.carry(j, end - t);
          double fromEnd = carry / law.shockVariance(j, end - t);
          double precision = 1 / law.shockVariance(j, 1) + carry * fromEnd;
          double sum =
              law.carry(j, 1) * error / law.shockVariance(j, 1)
                  + fromEnd * (held[j][end] - fitted[end]);
          error = sum / precision + rng.normal() / Math.sqrt(precision);
          priced[j][t] = asYields;
          held[j][t] = error + asYields * fitted[t];
        }
      }
    }
  }

  /** Adds the yields' terms to the law of a change, and returns their log density without one. */
  double addTo(NormalChain change, double[] values, double[][] path) {
    LinearMeasurement prices = country.pricing().panelYields(values);
    ErrorLaw law = country.problem().pricingErrors(values);
    int n = path.length;
    double sum = 0;
    for (int j = 0; j < held.length; j++) {
      sum += weigh(j, law, fitted(prices, j, path, pull));
      for (int a = 0; a < n; a++) {
        double loading = prices.loadings()[j * n + a];
        Columns.add(change.slope[a], -loading, pull);
        for (int b = 0; b < n; b++) {
          double product = loading * prices.loadings()[j * n + b];
          Columns.add(change.within[a * n + b], b <= a ? product : 0, own);
          Columns.add(change.between[a * n + b], -product, link);
        }
      }
    }
    return sum;
  }

  /** Works out one maturity's slope and curvature in its fitted yields, and its log density. */
  private double weigh(int j, ErrorLaw law, double[] fitted) {
    int from = seen[j][0];
    int end = seen[j][seen[j].length - 1] + 1;
    double carry = law.carry(j, 1);
    double[] mask = priced[j];
    Arrays.fill(weights, 0);
    Arrays.fill(weights, from, end, 1 / law.shockVariance(j, 1));
    weights[from] = 1 / law.variances()[j];
    System.arraycopy(held[j], 0, errors, 0, dates);
    Columns.add(errors, -1, mask, fitted);
    double squares = 0;
    double next = 0;
    for (int t = dates - 1; t >= 0; t--) {
      double surprise = errors[t] - (t > 0 ? carry * errors[t - 1] : 0);
      double weighted = weights[t] * surprise;
      squares += weighted * surprise;
      pull[t] = mask[t] * (weighted - carry * next);
      own[t] = mask[t] * (weights[t] + carry * carry * weights[t + 1]);
      next = weighted;
    }
    for (int t = 0; t < link.length; t++) {
      link[t] = mask[t] * mask[t + 1] * carry * weights[t + 1];
    }
    double logVariances =
        Math.log(law.variances()[j]) + (end - from - 1) * Math.log(law.shockVariance(j, 1));
    return -(squares + logVariances) / 2;
  }

  private double[] fitted(LinearMeasurement prices, int j, double[][] path, double[] out) {
    int n = path.length;
    double atMeans = prices.intercept()[j];
    for (int a = 0; a < n; a++) {
      atMeans += prices.loadings()[j * n + a] * country.mean(a);
    }
    Arrays.fill(out, atMeans);
    for (int a = 0; a < n; a++) {
      Columns.add(out, prices.loadings()[j * n + a], path[a]);
    }
    return out;
  }
}
