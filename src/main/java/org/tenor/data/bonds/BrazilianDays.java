package org.tenor.data.bonds;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.date.ImmutableHolidayCalendar;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Set;

/** Where Tesouro Direto's prices depart from today's national calendar. */
final class BrazilianDays {
  static final String CALENDAR = "BRBD";

  /** 20 November became a holiday by a law of this day, which earlier prices knew nothing of. */
  private static final LocalDate NEW_HOLIDAY_KNOWN = LocalDate.of(2023, 12, 22);

  private static final MonthDay NEW_HOLIDAY = MonthDay.of(11, 20);
  private static final MonthDay CHRISTMAS_EVE = MonthDay.of(12, 24);
  private static final Set<MonthDay> SAO_PAULO =
      Set.of(MonthDay.of(1, 25), MonthDay.of(7, 9), NEW_HOLIDAY);
  private static final int LAST_YEAR_OF_SAO_PAULO = 2021;
  private static final HolidayCalendar TODAY = HolidayCalendars.of(CALENDAR);
  private static final HolidayCalendar EARLIER =
      ImmutableHolidayCalendar.of(
          TODAY.getId(),
          TODAY
              .holidays(LocalDate.of(1950, 1, 1), LocalDate.of(2100, 1, 1))
              .filter(day -> !MonthDay.from(day).equals(NEW_HOLIDAY))
              .toList(),
          DayOfWeek.SATURDAY,
          DayOfWeek.SUNDAY);

  private BrazilianDays() {}

  /** The holidays as they were known on a day. */
  static HolidayCalendar knownOn(LocalDate day) {
    return day.isAfter(NEW_HOLIDAY_KNOWN) ? TODAY : EARLIER;
  }

  /** The first business day from this one on which the exchange is open to settle a trade. */
  static LocalDate settling(LocalDate due) {
    LocalDate day = due;
    while (MonthDay.from(day).equals(CHRISTMAS_EVE)
        || TODAY.next(day).getYear() > day.getYear()
        || (day.getYear() <= LAST_YEAR_OF_SAO_PAULO && SAO_PAULO.contains(MonthDay.from(day)))) {
      day = TODAY.next(day);
    }
    return day;
  }
}
