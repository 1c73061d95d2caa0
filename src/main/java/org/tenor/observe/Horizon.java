package org.tenor.observe;

import java.time.LocalDate;
import java.util.Optional;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Span;

/**
 * One end of the time that a forecast is for: a length after the day on which it was published,
 * such as {@code 6m}, or a calendar year, quarter or month, such as {@code 2027Q2}.
 *
 * @param months of a length; of a calendar period, its first month, counted from the year 0
 * @param span the months in a calendar period, and zero for a length
 */
public record Horizon(double months, int span) {

  /** Throws {@link IllegalArgumentException} for text that is neither. */
  public static Horizon parse(String text) {
    Optional<Span> period = Span.in(text.strip());
    if (period.isPresent()) {
      // A spreadsheet turns a month into one of its days.
      int span = Math.max(1, period.get().months());
      return new Horizon(Math.floor(monthsTo(period.get().first())), span);
    }
    try {
      return new Horizon(
          text.strip().equals("0") ? 0 : Maturity.parse(LengthLabel.asTyped(text.strip())).months(),
          0);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "'"
              + Remarks.excerpt(text)
              + "' is no horizon, such as 6m or 10y, and no period, such as 2027, 2027Q2 or 2027-12",
          e);
    }
  }

  /** The year, quarter or month that comes so many after the one that holds a date. */
  static Horizon after(LocalDate date, int span, int lead) {
    return new Horizon(span * (Math.floor(monthsTo(date) / span) + lead), span);
  }

  /** The months from the year 0 to noon of a date. */
  static double monthsTo(LocalDate date) {
    return 12 * date.getYear()
        + date.getMonthValue()
        - 1
        + (date.getDayOfMonth() - 0.5) / date.lengthOfMonth();
  }

  /** When it begins, in months from the year 0. */
  double start(LocalDate published) {
    return span == 0 ? monthsTo(published) + months : months;
  }

  /** When it ends. */
  double end(LocalDate published) {
    return start(published) + span;
  }

  /** What every round of a survey shares, as in {@code Q+2} for the quarter after next. */
  String relativeTo(LocalDate published) {
    long lead = span == 0 ? 0 : Math.round((months - after(published, span, 0).months) / span);
    return span == 0
        ? toString()
        : Text.format("%s%+d", span == 12 ? "Y" : span == 6 ? "H" : span == 3 ? "Q" : "M", lead);
  }

  @Override
  public String toString() {
    int year = (int) months / 12;
    int month = (int) months % 12;
    return switch (span) {
      case 0 -> new Maturity(months).toString();
      case 1 -> Text.format("%d-%02d", year, month + 1);
      case 3 -> year + "Q" + (month / 3 + 1);
      case 6 -> year + "H" + (month / 6 + 1);
      default -> String.valueOf(year);
    };
  }
}
