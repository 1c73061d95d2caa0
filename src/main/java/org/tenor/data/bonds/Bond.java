package org.tenor.data.bonds;

import com.opengamma.strata.basics.schedule.RollConventions;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A bill, or a bond with a fixed coupon, that repays 100.
 *
 * @param coupon in percent a year
 * @param issue the day from which its first coupon accrues; null if its coupons are all regular
 * @param firstCoupon null if it is the first coupon date after the issue
 */
public record Bond(
    String id,
    double coupon,
    LocalDate maturity,
    @Nullable LocalDate issue,
    @Nullable LocalDate firstCoupon) {

  /** One whose coupons are all regular. */
  public Bond(String id, double coupon, LocalDate maturity) {
    this(id, coupon, maturity, null, null);
  }

  /** The coupon date so many periods before maturity. A month's end stays one. */
  LocalDate couponDate(int periods, Market market) {
    LocalDate date = maturity.minusMonths(periods * 12L / market.coupons());
    return maturity.getDayOfMonth() == maturity.lengthOfMonth()
        ? RollConventions.EOM.adjust(date)
        : date;
  }

  /** The periods from the first coupon date after a day to maturity; -1 from maturity on. */
  int periodsAfter(LocalDate day, Market market) {
    long months = YearMonth.from(day).until(YearMonth.from(maturity), ChronoUnit.MONTHS);
    int periods = (int) Math.floorDiv(months * market.coupons(), 12);
    return couponDate(periods, market).isAfter(day) ? periods : periods - 1;
  }

  /** The periods from a day to maturity, with the part of the current one that is left. */
  double periodsFrom(LocalDate day, Market market) {
    int whole = periodsAfter(day, market);
    LocalDate last = couponDate(whole + 1, market);
    LocalDate next = couponDate(whole, market);
    DayBasis basis = market.dayCount();
    return whole
        + 1
        - basis.years(last, day, market.calendar()) / basis.years(last, next, market.calendar());
  }
}
