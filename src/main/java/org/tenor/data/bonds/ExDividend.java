package org.tenor.data.bonds;

import com.opengamma.strata.basics.date.HolidayCalendar;
import java.time.LocalDate;

/**
 * When a buyer no longer gets the next coupon: for settlement after so many business days before
 * it, or within so many calendar days of it.
 */
public record ExDividend(int days, boolean business) {
  /** Reads {@code 7} as business days and {@code 7d} as calendar days. */
  public static ExDividend parse(String text) {
    if (!text.matches("[12]?\\dd?")) {
      throw new IllegalArgumentException(
          "expected under 30 business days, such as 7, or calendar days, such as 7d");
    }
    return new ExDividend(Integer.parseInt(text.replace("d", "")), !text.endsWith("d"));
  }

  boolean holds(LocalDate settlement, LocalDate coupon, HolidayCalendar calendar) {
    return days > 0
        && settlement.isAfter(
            business ? calendar.shift(coupon, -days) : coupon.minusDays(days + 1L));
  }

  @Override
  public String toString() {
    return days + (business ? "" : "d");
  }
}
