package org.tenor.data.curves;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.Market;
import org.tenor.math.Dense;
import org.tenor.math.Quantiles;

/**
 * Fits one date's curve to its bonds' yields. Their errors follow Student's law, which is reached
 * by reweighting. Each bond is judged by the curve of the others, so that one at the end of the
 * curve cannot vouch for itself.
 */
final class CurveFitter {
  static final double DEGREES = 4;

  /** The prior of the errors' scale is worth so many bonds with such an error. */
  private static final double PRIOR_BONDS = 2;

  private static final double PRIOR_SCALE = 4e-4;

  /** At this duration, in years, errors in the price double the variance of a yield. */
  private static final double NOISY_DURATION = 0.5;

  /** Above this yield the prior widens in proportion. */
  private static final double HIGH_YIELD = 0.08;

  private static final int MOST_PASSES = 12;

  /** The passes that take the tangents again; the curve then hardly moves. */
  private static final int LINEARISED = 3;

  private static final double SETTLED = 0.02;
  private static final double MOST_LEVERAGE = 0.98;

  private final List<BondQuote> quotes;
  private final Market market;
  private final CurvePrior prior;
  private final List<BondYield> bonds;
  private final double[] observed;
  private final double[] weights;
  private double variance;
  private double freedom;

  CurveFitter(List<BondQuote> quotes, Market market, CurveMethod method) {
    this.quotes = quotes;
    this.market = market;
    prior = CurvePrior.of(method);
    Map<Double, double[]> shares = new HashMap<>();
    bonds =
        quotes.stream()
            .map(
                quote ->
                    new BondYield(
                        quote,
                        market,
                        years -> shares.computeIfAbsent(years, CurvePrior.NODES::at)))
            .toList();
    observed = bonds.stream().mapToDouble(BondYield::observed).toArray();
    weights = new double[observed.length];
  }

  /** The variance of a bond's error, as a multiple of a long bond's. */
  static double noise(double duration) {
    return 1 + Math.pow(NOISY_DURATION / duration, 2);
  }

  DateCurve fit() {
    startFromNeighbours();
    double centre = market.continuous(Quantiles.of(observed, 0.5));
    double spread = Math.max(1, centre / HIGH_YIELD);
    double[] curve = Dense.filled(CurvePrior.NODES.count(), centre);
    List<BondYield.Line> lines = List.of();
    for (int pass = 1; ; pass++) {
      double[] near = curve;
      lines = pass <= LINEARISED ? bonds.stream().map(bond -> bond.near(near)).toList() : lines;
      double[] precisions = new double[weights.length];
      Arrays.setAll(precisions, i -> weights[i] / (variance * noise(bonds.get(i).duration())));
      CurveLaw law = CurveLaw.of(prior, centre, spread, lines, observed, precisions);
      curve = law.mean();
      if ((reweigh(law, lines, precisions) < SETTLED && pass >= LINEARISED)
          || pass == MOST_PASSES) {
        double[] fitted = bonds.stream().mapToDouble(bond -> bond.on(law.mean())).toArray();
        return new DateCurve(
            quotes,
            market,
            law,
            new DateCurve.Errors(variance, freedom),
            observed,
            fitted,
            weights);
      }
    }
  }

  /** A least-squares start would bend towards a bad quote, and then hide it. */
  private void startFromNeighbours() {
    int n = observed.length;
    double[] gaps = new double[n];
    for (int i = 0; i < n; i++) {
      int from = Math.max(0, Math.min(i - 2, n - 5));
      gaps[i] =
          Math.abs(
              observed[i]
                  - Quantiles.of(Arrays.copyOfRange(observed, from, Math.min(n, from + 5)), 0.5));
    }
    double scale = Math.max(PRIOR_SCALE, Quantiles.of(gaps, 0.7));
    Arrays.setAll(weights, i -> weight(Math.pow(gaps[i] / scale, 2)));
    variance = scale * scale;
  }

  /** Returns the largest change of a weight, or of the log of the errors' variance. */
  private double reweigh(CurveLaw law, List<BondYield.Line> lines, double[] precisions) {
    double squares = PRIOR_BONDS * PRIOR_SCALE * PRIOR_SCALE;
    double change = 0;
    freedom = PRIOR_BONDS;
    for (int i = 0; i < weights.length; i++) {
      double noise = noise(bonds.get(i).duration());
      double residual = observed[i] - lines.get(i).at(law.mean());
      double doubt = CurveLaw.variance(law.within(), lines.get(i).weights());
      double spare = 1 - Math.min(MOST_LEVERAGE, doubt * precisions[i]);
      double weight = weight(Math.pow(residual / spare, 2) / (variance * noise + doubt / spare));
      change = Math.max(change, Math.abs(Math.log(weight / weights[i])) * Math.min(1, weight));
      weights[i] = weight;
      squares += weight * residual * residual / noise;
      freedom += spare;
    }
    change = Math.max(change, Math.abs(Math.log(squares / freedom / variance)));
    variance = squares / freedom;
    return change;
  }

  private static double weight(double square) {
    return (DEGREES + 1) / (DEGREES + square);
  }
}
