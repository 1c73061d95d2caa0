package org.tenor.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.tenor.base.Text;
import org.tenor.diagnostics.Summary;

/** Numbers as a page shows them. One that is missing is blank. */
public final class Figures {
  private Figures() {}

  /** With so many significant digits. */
  public static String significant(double value, int digits) {
    return Double.isNaN(value) ? "" : Text.rounded(value, digits);
  }

  /** With so many decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value) && Math.abs(value) < 1e9
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : significant(value, 3);
  }

  /** To the second significant digit of its standard deviation. */
  public static String beside(double value, double sd) {
    if (!(sd > 1e-8 && sd < 1e6)) {
      return significant(value, 4);
    }
    return fixed(value, Math.max(0, 1 - (int) Math.floor(Math.log10(sd))));
  }

  /** A share as a percentage, with no decimals. */
  public static String percent(double share) {
    return Double.isNaN(share) ? "" : fixed(100 * share, 0) + "%";
  }

  /** Whether the mean misleads: it is a quarter of the interquartile range from the median. */
  public static boolean isSkewed(Summary summary) {
    double range = summary.q75() - summary.q25();
    return range > 0 && !(Math.abs(summary.mean() - summary.q50()) <= range / 4);
  }

  /** A chance from simulation, which never shows as certain. */
  static String chance(double share) {
    return share < 0.01 ? "<1%" : share > 0.99 ? ">99%" : percent(share);
  }

  /** A change in percentage points, as whole basis points with their sign. */
  static String signedBp(double points) {
    String size = fixed(100 * Split.rounded(points), 0);
    return points > 0 && !size.equals("0") ? "+" + size : size;
  }

  /** As in "30 Jun 2024". */
  static String date(LocalDate date) {
    return DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US).format(date);
  }

  static String minus(String number) {
    return number.startsWith("-") ? "−" + number.substring(1) : number;
  }

  /** To two decimals, with its band in brackets if it has one. */
  static String withBand(double value, double low, double high) {
    return fixed(value, 2)
        + (Double.isNaN(low) ? "" : " (" + fixed(low, 2) + ", " + fixed(high, 2) + ")");
  }

  /** A change in basis points, with its band in brackets if it has one. */
  static String signedBp(double points, double low, double high) {
    return signedBp(points)
        + (Double.isNaN(low) ? "" : " (" + signedBp(low) + ", " + signedBp(high) + ")");
  }
}
