package org.tenor.data;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How often a panel is observed, which fixes the models' time step. */
public enum Frequency {
  /** Trading days, 252 a year. */
  DAILY(252),
  /** 52 a year. */
  WEEKLY(52),
  /** 12 a year. */
  MONTHLY(12),
  /** 4 a year. */
  QUARTERLY(4),
  /** Every day of the week but one, 313 a year. */
  SIX_DAY(313),
  /** Every day, 365 a year. */
  SEVEN_DAY(365);

  /** A market closed for up to this many weekdays is on holiday; a longer gap is missing data. */
  private static final int LONGEST_HOLIDAY = 4;

  /** Fewer daily dates do not show which days of the week a market is open. */
  private static final int FEWEST_FOR_A_LONG_WEEK = 14;

  private final int perYear;

  Frequency(int perYear) {
    this.perYear = perYear;
  }

  /** Observations a year. */
  public int perYear() {
    return perYear;
  }

  /** The time between observations, in years. */
  public double step() {
    return 1.0 / perYear;
  }

  /** Whether a step is a day, in a week of any length. */
  public boolean isDaily() {
    return perYear >= DAILY.perYear;
  }

  /** Whether a step is a month or more. */
  public boolean isCoarse() {
    return perYear <= MONTHLY.perYear;
  }

  /** Whether a step is a day of a week of six or seven. */
  public boolean isLongWeek() {
    return perYear > DAILY.perYear;
  }

  /** The date so many periods later: weekdays for daily data, and a month's end stays one. */
  public LocalDate after(LocalDate date, int periods) {
    if (this == SEVEN_DAY) {
      return date.plusDays(periods);
    }
    if (isDaily()) {
      int week = this == DAILY ? 5 : 6;
      LocalDate day = date.plusWeeks(Math.max(0, periods - 1) / week);
      while (openDays(date, day, week) < periods) {
        day = day.plusDays(1);
      }
      return day;
    }
    if (this == WEEKLY) {
      return date.plusWeeks(periods);
    }
    LocalDate later = date.plusMonths((long) periods * 12 / perYear);
    return date.getDayOfMonth() >= 26 ? later.with(TemporalAdjusters.lastDayOfMonth()) : later;
  }

  /** The frequency that ascending dates mostly have. */
  public static Frequency of(List<LocalDate> dates) {
    long usual = usualGap(dates);
    return usual < 5
        ? byDaysOfTheWeek(dates)
        : usual < 20 ? WEEKLY : usual < 75 ? MONTHLY : QUARTERLY;
  }

  /** The months that ascending dates mostly lie apart: 1, 3, 6 or 12, or 0 for less than one. */
  public static int monthsApart(List<LocalDate> dates) {
    long usual = usualGap(dates);
    return usual < 20 ? 0 : usual < 75 ? 1 : usual < 135 ? 3 : usual < 270 ? 6 : 12;
  }

  private static long usualGap(List<LocalDate> dates) {
    // The lower quartile, not the median: skipped periods only ever lengthen a gap.
    return IntStream.range(1, dates.size())
        .mapToLong(t -> ChronoUnit.DAYS.between(dates.get(t - 1), dates.get(t)))
        .sorted()
        .skip(Math.max(0, dates.size() - 1) / 4)
        .findFirst()
        .orElse(1);
  }

  /** A day of the week counts if it has at least half as many dates as the commonest. */
  private static Frequency byDaysOfTheWeek(List<LocalDate> dates) {
    int[] counts = new int[7];
    dates.forEach(date -> counts[date.getDayOfWeek().getValue() - 1]++);
    int most = Arrays.stream(counts).max().orElseThrow();
    long open = Arrays.stream(counts).filter(count -> 2 * count >= most).count();
    return dates.size() < FEWEST_FOR_A_LONG_WEEK || open < 6
        ? DAILY
        : open == 6 ? SIX_DAY : SEVEN_DAY;
  }

  /** A number that the dates of one day, week from Monday, month or quarter share. */
  public long periodOf(LocalDate date) {
    return switch (this) {
      case DAILY, SIX_DAY, SEVEN_DAY -> date.toEpochDay();
      case WEEKLY -> date.with(DayOfWeek.MONDAY).toEpochDay();
      case MONTHLY, QUARTERLY -> (12L * date.getYear() + date.getMonthValue() - 1) / (12 / perYear);
    };
  }

  /** The steps from one observed date to the next, however holidays shift the day. */
  public int stepsBetween(LocalDate from, LocalDate to) {
    if (this == DAILY) {
      long weekdays = openDays(from, to, 5);
      return weekdays - 1 <= LONGEST_HOLIDAY ? 1 : (int) weekdays;
    }
    if (this == SIX_DAY) {
      // The closed day is Friday, Saturday or Sunday, by country.
      boolean closed =
          to.equals(from.plusDays(2)) && from.plusDays(1).getDayOfWeek().getValue() >= 5;
      return closed ? 1 : (int) Math.max(1, openDays(from, to, 6));
    }
    double days = this == SEVEN_DAY ? 1 : this == WEEKLY ? 7 : 365.25 / perYear;
    return (int) Math.max(1, Math.round(ChronoUnit.DAYS.between(from, to) / days));
  }

  /** The days after one date and up to another, in weeks that are open so many days from Monday. */
  private static long openDays(LocalDate from, LocalDate to, int week) {
    return openDayNumber(to, week) - openDayNumber(from, week);
  }

  private static long openDayNumber(LocalDate date, int week) {
    long weeks = Math.floorDiv(date.with(DayOfWeek.MONDAY).toEpochDay(), 7);
    return week * weeks + Math.min(week, date.getDayOfWeek().getValue());
  }
}
