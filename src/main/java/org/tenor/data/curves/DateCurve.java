package org.tenor.data.curves;

import java.time.LocalDate;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.bonds.Market;
import org.tenor.math.Dense;

/** One date's zero curve, as its bonds show it. Maturities are years, and rates are decimals. */
public final class DateCurve {
  /** Student's errors tell this much less than normal ones with the same weights would. */
  private static final double LOST = (CurveFitter.DEGREES + 3) / (CurveFitter.DEGREES + 1);

  private static final double STEP = 1e-4;

  private final List<BondQuote> quotes;
  private final Market market;
  private final double[] zeros;
  private final double[][] covariance;
  private final Errors errors;
  private final double width;
  private final double[] observed;
  private final double[] fitted;
  private final double[] weights;

  /** The square of the errors' scale, and the degrees of freedom with which it is known. */
  record Errors(double variance, double freedom) {}

  /** A posterior mean, and its 90% band. */
  public record Interval(double mean, double q5, double q95) {}

  /** A way to state a curve. */
  public enum Kind {
    /** Continuously compounded. */
    ZERO,
    /** Instantaneous, and continuously compounded. */
    FORWARD,
    /** The coupon of a bond that is worth 100, compounded as the market's yields are. */
    PAR
  }

  DateCurve(
      List<BondQuote> quotes,
      Market market,
      CurveLaw law,
      Errors errors,
      double[] observed,
      double[] fitted,
      double[] weights) {
    this.quotes = quotes;
    this.market = market;
    this.errors = errors;
    this.observed = observed;
    this.fitted = fitted;
    this.weights = weights;
    zeros = law.mean();
    covariance = law.covariance();
    width = upperQuantile(errors.freedom);
  }

  /** Fits the quotes of one date, which are in the order of their maturities. */
  public static DateCurve of(List<BondQuote> quotes, Market market, CurveMethod method) {
    return new CurveFitter(quotes, market, method).fit();
  }

  /** The date. */
  public LocalDate date() {
    return quotes.get(0).date();
  }

  /** Its bonds, by maturity. */
  public List<BondQuote> quotes() {
    return quotes;
  }

  /** A bond's yield, as its market quotes it. */
  public double observed(int bond) {
    return observed[bond];
  }

  /** The yield at which the curve prices it. */
  public double fitted(int bond) {
    return fitted[bond];
  }

  /** How much it counts, where a bond on the curve counts one. */
  public double weight(int bond) {
    return weights[bond] * CurveFitter.DEGREES / (CurveFitter.DEGREES + 1);
  }

  /** The mean zero yield. */
  public double zero(double years) {
    return Dense.dot(CurvePrior.NODES.at(years), 0, zeros, zeros.length);
  }

  /** A rate with its band. */
  public Interval rate(Kind kind, double years) {
    double[] here = CurvePrior.NODES.at(years);
    return switch (kind) {
      case ZERO -> linear(here);
      case FORWARD -> {
        double[] rise =
            Dense.plus(CurvePrior.NODES.at(years + STEP), -1, CurvePrior.NODES.at(years - STEP));
        yield linear(Dense.plus(here, years / (2 * STEP), rise));
      }
      case PAR -> par(Math.max(years, STEP));
    };
  }

  /** Where the yield of a further bond of this date should lie, its own error included. */
  public Interval predict(BondQuote quote) {
    BondYield bond = new BondYield(quote, market, CurvePrior.NODES::at);
    double mean = bond.on(zeros);
    double own = errors.variance * CurveFitter.noise(bond.duration());
    double half =
        Math.hypot(
            upperQuantile(Math.min(CurveFitter.DEGREES, errors.freedom)) * Math.sqrt(own),
            halfWidth(bond.near(zeros).weights()));
    return new Interval(mean, mean - half, mean + half);
  }

  /** A first period that is not whole pays in proportion. */
  private Interval par(double years) {
    double period = 1.0 / market.compounding();
    double annuity = 0;
    double[] slopes = new double[zeros.length];
    for (int k = 0; years - k * period > STEP / 2; k++) {
      double time = years - k * period;
      double part = Math.min(period, time) * Math.exp(-zero(time) * time);
      annuity += part;
      slopes = Dense.plus(slopes, part * time, CurvePrior.NODES.at(time));
    }
    double last = Math.exp(-zero(years) * years);
    double rate = (1 - last) / annuity;
    double[] principal =
        Dense.plus(new double[zeros.length], last * years / annuity, CurvePrior.NODES.at(years));
    return around(rate, Dense.plus(principal, rate / annuity, slopes));
  }

  private Interval linear(double[] slopes) {
    return around(Dense.dot(slopes, 0, zeros, zeros.length), slopes);
  }

  private Interval around(double mean, double[] slopes) {
    double half = halfWidth(slopes);
    return new Interval(mean, mean - half, mean + half);
  }

  private double halfWidth(double[] slopes) {
    return width * Math.sqrt(LOST * CurveLaw.variance(covariance, slopes));
  }

  private static double upperQuantile(double degrees) {
    return new TDistribution(null, degrees).inverseCumulativeProbability(0.95);
  }
}
