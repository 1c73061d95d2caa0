package org.tenor.data.yields;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.data.PanelReader;

/** The dates that {@code --from} and {@code --to} keep, both included. */
public record Span(LocalDate first, LocalDate last) {
  static Span of(Options options) {
    LocalDate first = options.find(PanelReader.FROM).map(t -> parse(t).first).orElse(LocalDate.MIN);
    LocalDate last = options.find(PanelReader.TO).map(t -> parse(t).last).orElse(LocalDate.MAX);
    if (first.isAfter(last)) {
      throw new InputException("--from %s is after --to %s", first, last);
    }
    return new Span(first, last);
  }

  /** The days of a year, quarter, month or day, written with the year first. */
  public static Span parse(String text) {
    LocalDate last =
        text.matches("\\d{4}([-/]?[qQ]\\d|[-/mM]\\d\\d?([-/]\\d\\d?)?)?")
            ? DateText.parse(text, DateOrder.YMD)
            : null;
    if (last == null) {
      throw new IllegalArgumentException(
          "expected a year, month or day: 1990, 1990-06 or 1990-06-30");
    }
    if (text.length() == 4) {
      return new Span(last.with(TemporalAdjusters.firstDayOfYear()), last);
    }
    if (text.matches(".*[qQ].")) {
      return new Span(last.with(IsoFields.DAY_OF_QUARTER, 1), last);
    }
    return new Span(text.length() <= 7 ? last.withDayOfMonth(1) : last, last);
  }

  boolean contains(LocalDate date) {
    return !date.isBefore(first) && !date.isAfter(last);
  }
}
