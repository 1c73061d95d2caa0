package org.tenor.data.table;

import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a whole column shows of dates that are each sound alone. */
final class DateSlips {
  private static final Pattern QUARTER = Pattern.compile("(\\d{4})[-:./]0?([1-4])");

  /** Midnight east of Greenwich is a whole or half hour of the afternoon before. */
  private static final Pattern EVE =
      Pattern.compile("(?i).*[T ](1[1-9]|2[0-3]):[03]0(:00(\\.0+)?)? ?(Z|UTC|GMT|\\+00:?00)?");

  private static final int TELLING = 5;

  private DateSlips() {}

  /** 1999:04 is a quarter, if years go by without a month after April. */
  static List<String> withQuarters(List<String> cells) {
    boolean quarters =
        cells.stream().allMatch(QUARTER.asMatchPredicate())
            && cells.stream().distinct().count() >= TELLING
            && cells.stream().anyMatch(cell -> cell.matches(".*[23]"));
    return quarters
        ? cells.stream().map(cell -> QUARTER.matcher(cell).replaceAll("$1Q$2")).toList()
        : cells;
  }

  static List<LocalDate> mended(List<String> cells, List<LocalDate> dates, Remarks remarks) {
    if (dates.stream().allMatch(date -> date.getDayOfYear() <= 12)
        && dates.stream().distinct().count()
            > 2 + dates.stream().map(LocalDate::getYear).distinct().count()
        && dates.stream().anyMatch(date -> date.getYear() != dates.get(0).getYear())) {
      remarks.warn(
          "every date is one of January's first twelve days, as when a spreadsheet takes months for days, so the days were read as months");
      return dates.stream()
          .map(date -> LocalDate.of(date.getYear(), date.getDayOfMonth(), 1))
          .toList();
    }
    if (IntStream.range(0, cells.size())
            .allMatch(
                i ->
                    (dates.get(i).getDayOfMonth() <= 12)
                        == (cells.get(i).charAt(cells.get(i).length() > 4 ? 4 : 0) == '-'
                            || Numbers.isNumber(cells.get(i))))
        && dates.stream().filter(date -> date.getDayOfMonth() <= 12).count() >= TELLING
        && dates.stream().filter(date -> date.getDayOfMonth() > 12).count() >= TELLING) {
      throw remarks.refusal(
          "the dates up to the 12th are written in one way and the rest in another, as when a spreadsheet has swapped their days and months; import the original again");
    }
    if (cells.stream().allMatch(EVE.asMatchPredicate())) {
      List<LocalDate> next = dates.stream().map(date -> date.plusDays(1)).toList();
      if ((hasWeekends(dates) && !hasWeekends(next))
          || next.stream().allMatch(date -> date.getDayOfMonth() == 1)
          || next.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth())) {
        remarks.warn(
            "'%s' was taken as a local midnight in UTC, and so as %s; if that is wrong, leave the times out",
            cells.get(0), next.get(0));
        return next;
      }
    }
    return dates;
  }

  private static boolean hasWeekends(List<LocalDate> dates) {
    return dates.stream().anyMatch(date -> date.getDayOfWeek().getValue() > 5);
  }
}
