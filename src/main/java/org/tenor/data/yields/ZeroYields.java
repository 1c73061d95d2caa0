package org.tenor.data.yields;

import java.util.Arrays;
import java.util.List;
import org.tenor.data.Maturity;
import org.tenor.data.Quote;
import org.tenor.data.yields.Convention.Accrual;

/**
 * Turns one date's quotes into continuously compounded zero yields, by the bootstrap that Brandt
 * and He (2002), section 4.1, use for money-market and swap rates. All rates are in percent.
 *
 * <p>A quote with no coupon before its maturity is simple interest. For the others, quotes are
 * interpolated linearly onto the coupon dates, counted back from the maturity, and held flat before
 * the first quote; each bond's price of par then gives the next discount factor.
 */
final class ZeroYields {
  /** Far below a day, and far above the rounding of a maturity, in years. */
  private static final double SAME_TIME = 1e-6;

  private final double[] years;
  private final List<Accrual> accruals;
  private final Quote quote;
  private final double period;

  ZeroYields(Quotes quotes) {
    years = Maturity.years(quotes.maturities());
    accruals = quotes.accruals();
    quote = quotes.convention().quote();
    period =
        switch (quotes.convention().compounding()) {
          case CONTINUOUS -> 0;
          case ANNUAL -> 1;
          case SEMIANNUAL -> 0.5;
          case QUARTERLY -> 0.25;
          case MONTHLY -> 1.0 / 12;
        };
  }

  /** NaN where a quote is missing, and infinite where the quotes imply no positive price. */
  double[] of(double[] published) {
    double[] quotes = new double[years.length];
    Arrays.setAll(quotes, j -> inTheCurvesTerms(published[j], j));
    double[] zeros = new double[years.length];
    Arrays.fill(zeros, Double.NaN);
    for (int j = years.length - 1; j >= 0; j--) {
      if (Double.isNaN(published[j])) {
        continue;
      }
      if (years[j] == 0) {
        zeros[j] = quotes[j];
      } else if (accruals.get(j) == Accrual.DISCOUNT) {
        zeros[j] = ofBill(published[j], years[j]);
      } else if (period == 0) {
        zeros[j] = quotes[j];
      } else if (quote == Quote.ZERO) {
        zeros[j] = continuous(1 / (1 + quotes[j] / 100 * period), period);
      } else if (Double.isNaN(zeros[j])) {
        bootstrap(quotes, j, zeros);
      }
    }
    return zeros;
  }

  private double inTheCurvesTerms(double rate, int j) {
    if (accruals.get(j) == Accrual.DISCOUNT && period > 0 && years[j] > 0 && !Double.isNaN(rate)) {
      double time = Math.min(period, years[j]);
      return 100 * StrictMath.expm1(ofBill(rate, years[j]) / 100 * time) / time;
    }
    return accruals.get(j) == Accrual.YEAR_OF_360 ? rate * 365 / 360 : rate;
  }

  /** Bills run for whole weeks: 91 days for three months, and 364 for a year. */
  private static double ofBill(double discountRate, double years) {
    double days = Math.max(1, Math.rint(364 * years));
    return continuous(1 - discountRate / 100 * days / 360, days / 365);
  }

  /** Fills in the longest bond's yield, and those of all bonds that share its coupon dates. */
  private void bootstrap(double[] quotes, int longest, double[] zeros) {
    int coupons = Math.max(1, (int) Math.ceil(years[longest] / period - SAME_TIME));
    double annuity = 0;
    int below = -1;
    int above = 0;
    for (int coupon = 1; coupon <= coupons; coupon++) {
      double time = years[longest] - (coupons - coupon) * period;
      while (Double.isNaN(quotes[above]) || years[above] < time - SAME_TIME) {
        below = Double.isNaN(quotes[above]) ? below : above;
        above++;
      }
      double weight = below < 0 ? 0 : (years[above] - time) / (years[above] - years[below]);
      double rate =
          (quotes[above] + (below < 0 ? 0 : weight * (quotes[below] - quotes[above]))) / 100;
      double accrual = Math.min(period, time);
      boolean deposit = quote == Quote.SWAP && time < 1 - SAME_TIME;
      double discount =
          deposit ? 1 / (1 + rate * time) : (1 - rate * annuity) / (1 + rate * accrual);
      annuity += accrual * discount;
      if (years[above] < time + SAME_TIME) {
        zeros[above] = continuous(discount, time);
      }
    }
  }

  private static double continuous(double discount, double time) {
    // StrictMath and ten decimals give the same panel, and so the same draws, on every machine.
    return discount > 0
        ? Math.rint(-100 * StrictMath.log(discount) / time * 1e10) / 1e10
        : Double.POSITIVE_INFINITY;
  }
}
