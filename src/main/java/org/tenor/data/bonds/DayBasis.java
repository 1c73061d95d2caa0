package org.tenor.data.bonds;

import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Stream;

/** How a market counts the time over which interest accrues. */
public enum DayBasis {
  /** ICMA's rule: a period's days over all of its days. */
  ACTUAL("actual/actual"),
  ACTUAL_365("actual/365"),
  ACTUAL_360("actual/360"),
  THIRTY_360("30/360"),
  THIRTY_E_360("30e/360"),
  /** Brazil's: only business days count, in yields and in the zero curve too. */
  BUSINESS_252("business/252");

  private final String text;

  DayBasis(String text) {
    this.text = text;
  }

  /** Reads a name such as {@code act/act}, or throws {@link IllegalArgumentException}. */
  public static DayBasis parse(String typed) {
    String name =
        typed
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\bact\\b", "actual")
            .replace("bus/", "business/");
    return Stream.of(values())
        .filter(basis -> basis.text.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected actual/360 or actual/365, or for bonds actual/actual, 30/360, 30e/360 or business/252"));
  }

  /** The years from one date to a later one, of which {@link #ACTUAL} gives only the proportion. */
  double years(LocalDate from, LocalDate to, HolidayCalendar calendar) {
    return switch (this) {
      case ACTUAL, ACTUAL_365 -> DayCounts.ACT_365F.yearFraction(from, to);
      case ACTUAL_360 -> DayCounts.ACT_360.yearFraction(from, to);
      case THIRTY_360 -> DayCounts.THIRTY_360_ISDA.yearFraction(from, to);
      case THIRTY_E_360 -> DayCounts.THIRTY_E_360.yearFraction(from, to);
      case BUSINESS_252 -> calendar.daysBetween(from, to) / 252.0;
    };
  }

  /** Whether a whole period accrues exactly one coupon, however long it is. */
  boolean isByPeriod() {
    return this == ACTUAL || this == BUSINESS_252;
  }

  @Override
  public String toString() {
    return text;
  }
}
