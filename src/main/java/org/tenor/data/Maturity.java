package org.tenor.data;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tenor.base.Text;

/**
 * A time to maturity, or a forecast horizon.
 *
 * @param months its length, kept to a millionth of a month so that equal maturities compare equal
 */
public record Maturity(double months) implements Comparable<Maturity> {
  private static final Pattern TYPED = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([dwmy])");

  /** Checks and rounds the length. */
  public Maturity {
    if (!(months >= 0 && months <= 1200)) {
      throw new IllegalArgumentException("a maturity must lie between 0 and 100 years");
    }
    months = Math.rint(months * 1e6) / 1e6;
  }

  /** A maturity of so many years. */
  public static Maturity ofYears(double years) {
    return new Maturity(12 * years);
  }

  /** Reads {@code 3m}, {@code 10y}, {@code 4w} (of 52 a year) or {@code 5d} (of 252). */
  public static Maturity parse(String text) {
    Matcher match = TYPED.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a length such as 3m or 10y");
    }
    double perYear =
        switch (match.group(2)) {
          case "d" -> Frequency.DAILY.perYear();
          case "w" -> Frequency.WEEKLY.perYear();
          case "m" -> 12;
          default -> 1;
        };
    return ofYears(Double.parseDouble(match.group(1)) / perYear);
  }

  /** The lengths in years. */
  public static double[] years(List<Maturity> maturities) {
    return maturities.stream().mapToDouble(maturity -> maturity.years()).toArray();
  }

  /** The length in years. */
  public double years() {
    return months / 12;
  }

  @Override
  public int compareTo(Maturity other) {
    return Double.compare(months, other.months);
  }

  /** Whole years as {@code 10y}, all else in months. */
  @Override
  public String toString() {
    return months > 0 && months % 12 == 0 ? Text.exact(years()) + "y" : Text.exact(months) + "m";
  }
}
