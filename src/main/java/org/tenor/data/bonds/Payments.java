package org.tenor.data.bonds;

import java.time.LocalDate;
import java.util.function.DoubleUnaryOperator;
import org.tenor.math.Dense;

/**
 * What the buyer of 100 of a bond will be paid, and the arithmetic of its price. Yields are
 * decimals, as the market quotes them, and compound in the last coupon period too.
 */
public final class Payments {
  private static final int MOST_STEPS = 50;

  private final Market market;
  private final LocalDate settlement;
  private final double accrued;
  private final double[] amounts;

  /** In years as the zero curve counts them, and as the yield does. */
  private final double[] maturities;

  private final double[] times;

  /** For a trade that settles before the bond matures, and not before it is issued. */
  public Payments(Bond bond, Market market, LocalDate trade) {
    this.market = market;
    settlement = market.settles(trade);
    double left = bond.periodsFrom(settlement, market);
    int next = bond.periodsAfter(settlement, market);
    LocalDate start = bond.couponDate(next + 1, market);
    LocalDate issue = bond.issue();
    LocalDate first = bond.firstCoupon();
    if (first != null && first.isAfter(settlement)) {
      next = bond.periodsAfter(first.minusDays(1), market);
      start = issue == null ? start : issue;
    } else if (first == null && issue != null && issue.isAfter(start)) {
      start = issue;
    }
    double coupon = market.payment(bond.coupon());
    double since = bond.periodsFrom(start, market);
    LocalDate due = bond.couponDate(next, market);
    boolean ex = market.exDividend().holds(settlement, due, market.calendar());
    DayBasis basis = market.dayCount();
    if (basis.isByPeriod()) {
      accrued = coupon * ((ex ? next : since) - left) + 0.0;
    } else {
      accrued =
          ex
              ? -bond.coupon() * basis.years(settlement, due, market.calendar())
              : bond.coupon() * basis.years(start, settlement, market.calendar());
    }
    int count = coupon == 0 ? 1 : next + 1;
    amounts = Dense.filled(count, coupon);
    amounts[0] = ex ? 0 : coupon * (since - next);
    amounts[count - 1] += 100;
    maturities = new double[count];
    times = new double[count];
    for (int k = 0; k < count; k++) {
      int periods = count - 1 - k;
      maturities[k] = market.years(settlement, bond.couponDate(periods, market));
      times[k] =
          basis == DayBasis.BUSINESS_252 ? maturities[k] : (left - periods) / market.coupons();
    }
  }

  /** The day on which the buyer pays. */
  public LocalDate settlement() {
    return settlement;
  }

  /** The interest in the dirty price; negative if the seller keeps the next coupon. */
  public double accrued() {
    return accrued;
  }

  /** The payments. Do not change them. */
  public double[] amounts() {
    return amounts;
  }

  /** Their maturities in years, ascending. Do not change them. */
  public double[] maturities() {
    return maturities;
  }

  /** The years to the last of them. */
  public double life() {
    return maturities[maturities.length - 1];
  }

  /** The dirty price at a yield. */
  public double dirty(double quoted) {
    return moments(market.continuous(quoted))[0];
  }

  /** The dirty price on a curve of continuously compounded zero yields by maturity. */
  public double dirty(DoubleUnaryOperator zero) {
    double sum = 0;
    for (int k = 0; k < amounts.length; k++) {
      sum += amounts[k] * Math.exp(-zero.applyAsDouble(maturities[k]) * maturities[k]);
    }
    return sum;
  }

  /** The yield at a dirty price. The log price is convex, so Newton's method cannot miss it. */
  public double yieldAt(double dirty) {
    double rate = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] moments = moments(rate);
      double change = Math.log(moments[0] / dirty) * moments[0] / moments[1];
      rate += change;
      if (!(Math.abs(change) > 1e-9)) {
        break;
      }
    }
    return market.quoted(rate);
  }

  /** The modified duration at a yield, in years. */
  public double duration(double quoted) {
    double[] moments = moments(market.continuous(quoted));
    return moments[1] / moments[0] / (1 + quoted / market.compounding());
  }

  /** The present value at a continuous rate, and its sum weighted by time. */
  private double[] moments(double rate) {
    double value = 0;
    double weighted = 0;
    for (int k = 0; k < amounts.length; k++) {
      double present = amounts[k] * Math.exp(-rate * times[k]);
      value += present;
      weighted += present * times[k];
    }
    return new double[] {value, weighted};
  }
}
