package org.tenor.data.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.tenor.base.Text;

/** Reads a column of dates in the one order of day, month and year that suits all of them. */
final class DateColumn {
  /** Up to twelve dates can be evenly spaced in both orders. */
  private static final int ENOUGH_TO_TELL = 13;

  /** An order is ruled out if its gaps are so many times more uneven than another's. */
  private static final int CLEARLY_UNEVEN = 10;

  /** The dates in one order, up to the first cell that is none in it. */
  private record Attempt(DateOrder order, List<LocalDate> dates) {
    double unevenness() {
      long[] days = dates.stream().mapToLong(LocalDate::toEpochDay).sorted().distinct().toArray();
      long[] gaps = new long[Math.max(1, days.length - 1)];
      Arrays.setAll(gaps, i -> days.length < 2 ? 1 : days[i + 1] - days[i]);
      Arrays.sort(gaps);
      return (double) gaps[gaps.length - 1] / gaps[0];
    }
  }

  private DateColumn() {}

  static List<LocalDate> read(
      List<String> written, CellTable table, LocalDate dayZero, IntFunction<String> place) {
    List<String> cells = DateSlips.withQuarters(written);
    return DateSlips.mended(cells, unmended(cells, table, dayZero, place), table.remarks());
  }

  /** The same for dates that are no series, and so cannot show a slip. */
  static List<LocalDate> unmended(
      List<String> cells, CellTable table, LocalDate dayZero, IntFunction<String> place) {
    Remarks remarks = table.remarks();
    DateOrder declared =
        table
            .input()
            .option(
                Input.DATE_FORMAT,
                format -> attempt(cells, DateOrder.of(format), true).dates().size() == cells.size())
            .map(DateOrder::of)
            .orElse(null);
    List<Attempt> attempts = new ArrayList<>();
    for (DateOrder order : declared == null ? List.of(DateOrder.values()) : List.of(declared)) {
      Attempt attempt = attempt(cells, order, declared != null);
      if (attempts.stream().noneMatch(earlier -> earlier.dates().equals(attempt.dates()))) {
        attempts.add(attempt);
      }
    }
    int furthest = attempts.stream().mapToInt(a -> a.dates().size()).max().orElseThrow();
    if (furthest < cells.size()) {
      throw remarks.refusalAt(
          place.apply(furthest),
          "'%s' is not a date %s",
          Remarks.excerpt(cells.get(furthest)),
          declared == null ? "in the order of those before it" : "in the order of --date-format");
    }
    attempts.removeIf(attempt -> attempt.dates().size() < cells.size());
    List<LocalDate> dates =
        attempts.size() == 1 ? attempts.get(0).dates() : choose(attempts, cells, remarks);
    if (!dayZero.equals(DateText.SERIAL_ZERO)) {
      for (int i = 0; i < dates.size(); i++) {
        if (isSerial(cells.get(i))) {
          dates.set(i, dayZero.plusDays((long) Numbers.parse(cells.get(i))));
        }
      }
    }
    if (isSerial(cells.get(0))) {
      remarks.notice("The dates are spreadsheet serial numbers.");
      if (dates.stream().allMatch(date -> date.getYear() < 1970)) {
        remarks.warn(
            "as spreadsheet serial numbers the dates end before 1970; if they are Stata's or R's"
                + " day counts, export them as dates");
      }
    }
    return dates;
  }

  private static boolean isSerial(String cell) {
    return Numbers.parse(cell) >= 10_000 && Numbers.parse(cell) < 80_000;
  }

  private static Attempt attempt(List<String> cells, DateOrder order, boolean declared) {
    List<LocalDate> dates = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      LocalDate date =
          i > 0 && cell.equals(cells.get(i - 1))
              ? dates.get(i - 1)
              : declared ? DateText.parseDeclared(cell, order) : DateText.parse(cell, order);
      if (date == null) {
        break;
      }
      dates.add(date);
    }
    return new Attempt(order, dates);
  }

  private static List<LocalDate> choose(
      List<Attempt> attempts, List<String> cells, Remarks remarks) {
    // Few write a two-digit year first, and nobody writes 01.02.2020 with the month first.
    double usual = attempts.get(0).unevenness();
    attempts.removeIf(a -> a.order() == DateOrder.YMD && a.unevenness() >= usual);
    if (attempts.size() > 1
        && cells.stream().allMatch(cell -> cell.matches("\\d+\\. ?\\d+\\..*"))) {
      attempts.removeIf(attempt -> attempt.order() == DateOrder.MDY);
    }
    attempts.sort(Comparator.comparingDouble(Attempt::unevenness));
    Attempt best = attempts.get(0);
    if (attempts.size() == 1) {
      return best.dates();
    }
    Attempt other = attempts.get(1);
    int row = 0;
    while (best.dates().get(row).equals(other.dates().get(row))) {
      row++;
    }
    if (best.dates().stream().distinct().count() < ENOUGH_TO_TELL
        || other.unevenness() < CLEARLY_UNEVEN * best.unevenness()) {
      throw remarks.refusal(
          "ambiguous dates, day or month first: '%s' could be %s or %s; give --date-format %s or %s",
          cells.get(row), best.dates().get(row), other.dates().get(row), word(best), word(other));
    }
    remarks.warn(
        "'%s' was read as %s, which spaces the dates evenly; if it is %s, give --date-format %s",
        cells.get(row), best.dates().get(row), other.dates().get(row), word(other));
    return best.dates();
  }

  private static String word(Attempt attempt) {
    return Text.word(attempt.order());
  }
}
