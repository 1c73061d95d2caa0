package org.tenor.data.table;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Options;

/** The days of a period, or those that {@code --from} and {@code --to} keep, both included. */
public record Span(LocalDate first, LocalDate last) {
  public static Span of(Options options) {
    LocalDate first = options.find(Input.FROM).map(t -> parse(t).first).orElse(LocalDate.MIN);
    LocalDate last = options.find(Input.TO).map(t -> parse(t).last).orElse(LocalDate.MAX);
    if (first.isAfter(last)) {
      throw new InputException("--from %s is after --to %s", first, last);
    }
    return new Span(first, last);
  }

  /** The days of a year, quarter, month or day, written with the year first. */
  public static Span parse(String text) {
    return Optional.of(text)
        .filter(typed -> typed.matches("\\d{4}([-/]?[qQ]\\d|[-/mM]\\d\\d?([-/]\\d\\d?)?)?"))
        .flatMap(Span::in)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected a year, month or day: 1990, 1990-06 or 1990-06-30"));
  }

  /** The same in any spelling that leaves no doubt, such as {@code 2015Dec} or {@code Q2 2027}. */
  public static Optional<Span> in(String cell) {
    int months = monthsIn(cell);
    return Optional.ofNullable(DateText.parse(cell, DateOrder.YMD))
        .map(last -> new Span(months == 0 ? last : last.plusDays(1).minusMonths(months), last));
  }

  public boolean contains(LocalDate date) {
    return !date.isBefore(first) && !date.isAfter(last);
  }

  /** The whole months that it covers. */
  public int months() {
    return (int) ChronoUnit.MONTHS.between(first, last.plusDays(1));
  }

  /** The length of the period that a date's spelling stands for; 0 for a day. */
  private static int monthsIn(String cell) {
    if (cell.matches("\\d{4}")) {
      return 12;
    }
    if (cell.matches("(?i)\\d{4}.?[sh]\\d")) {
      return 6;
    }
    if (cell.matches("(?i)(.*\\P{L})?[qtk] ?\\d\\d?(\\D.*)?|\\dq.*")) {
      return 3;
    }
    return cell.matches("\\D*\\d+\\D+\\d+\\D+\\d.*") ? 0 : 1;
  }
}
