package org.tenor.data.table;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one cell as a date. A month, quarter or year stands for its last day, a week for Friday.
 */
public final class DateText {
  /** Day 0 of spreadsheets' serial numbers. */
  static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  /** Two-digit years from here on are of the twentieth century. */
  private static final int PIVOT_YEAR = 45;

  private static final int LONGEST = 48;
  private static final Pattern TIME =
      Pattern.compile(
          "[t ]\\s*\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?\\s*([ap]m)?\\s*(z|utc|gmt|[-+]\\d\\d:?\\d\\d)?$");
  private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");
  private static final Pattern WEEK_PERIOD = Pattern.compile("\\d{4}-\\d\\d-\\d\\d/(.{10})");
  private static final Pattern FILLER =
      Pattern.compile(
          "x|de|of|st|nd|rd|th|er|r|г|[年月日년월일]|mon(day|tag)?|tue(sday)?|wed(nesday)?|thu(rsday)?"
              + "|fri(day)?|sat(urday)?|sun(day)?|dienstag|mittwoch|donnerstag|freitag|samstag"
              + "|sonntag|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche");

  /** The year before each Japanese era's first. */
  private static final Map<String, Integer> ERAS =
      Map.of("s", 1925, "昭和", 1925, "h", 1988, "平成", 1988, "r", 2018, "令和", 2018);

  private DateText() {}

  /** Whether the cell is a date in some order of day, month and year. */
  public static boolean isDate(String cell) {
    return Stream.of(DateOrder.values()).anyMatch(order -> parse(cell, order) != null);
  }

  /** The date; null if the cell is none. The order counts only where the cell leaves it open. */
  static @Nullable LocalDate parse(String cell, DateOrder order) {
    if (cell.length() < 4 || cell.length() > LONGEST || cell.charAt(0) == '-') {
      return null;
    }
    try {
      if (isIso(cell)) {
        return day(digits(cell, 0, 4), digits(cell, 5, 7), digits(cell, 8, 10));
      }
      return Numbers.isNumber(cell) ? fromNumber(cell, order) : fromWords(cell, order);
    } catch (DateTimeException | NumberFormatException noSuchDay) {
      return null;
    }
  }

  /** Reads six or eight digits in a declared order, as in 310190; other cells as usual. */
  static @Nullable LocalDate parseDeclared(String cell, DateOrder order) {
    LocalDate usual = parse(cell, order);
    if (cell.length() != 6 || !cell.matches("\\d+") || (usual != null && order == DateOrder.YMD)) {
      return usual;
    }
    return parse(cell.replaceAll("(..)(..)(..)", "$1/$2/$3"), order);
  }

  private static boolean isIso(String cell) {
    return cell.length() == 10
        && cell.charAt(4) == '-'
        && cell.charAt(7) == '-'
        && Character.isDigit(cell.charAt(5))
        && Character.isDigit(cell.charAt(9));
  }

  private static @Nullable LocalDate fromNumber(String cell, DateOrder order) {
    double value = Numbers.parse(cell);
    if (cell.length() == 7 && cell.matches("\\d\\d\\.(19|20)\\d\\d")) {
      return monthEnd(digits(cell, 3, 7), digits(cell, 0, 2));
    }
    if (value < 1800 || cell.endsWith("%")) {
      return null;
    }
    if (value >= 10_000 && value < 80_000) {
      return SERIAL_ZERO.plusDays((long) value);
    }
    if (cell.matches("(19|20)\\d\\d[.:]\\d\\d")) {
      return monthEnd(digits(cell, 0, 4), digits(cell, 5, 7));
    }
    if (value % 1 != 0 || value >= 1e8) {
      return null;
    }
    int whole = (int) value;
    if (value < 1e6) {
      int year = value < 1e4 ? whole : whole / 100;
      return year < 1800 || year > 2200 ? null : monthEnd(year, value < 1e4 ? 12 : whole % 100);
    }
    if (whole / 10_000 >= 1800 && whole / 10_000 <= 2200 && whole / 100 % 100 <= 12) {
      return day(whole / 10_000, whole / 100 % 100, whole % 100);
    }
    boolean yearLast = whole % 10_000 >= 1900 && whole % 10_000 <= 2200;
    return yearLast
        ? yearLast(whole / 1_000_000, whole / 10_000 % 100, whole % 10_000, order)
        : null;
  }

  private static @Nullable LocalDate fromWords(String cell, DateOrder order) {
    Matcher period = WEEK_PERIOD.matcher(cell);
    if (period.matches()) {
      return parse(period.group(1), order);
    }
    String text = TIME.matcher(Words.fold(cell)).replaceFirst("").replace("元年", "1年");
    // The shape has Y for four digits, n for one or two, M for a month's name and E for an era.
    StringBuilder shape = new StringBuilder();
    List<Integer> numbers = new ArrayList<>();
    Matcher parts = PART.matcher(text);
    while (parts.find()) {
      String part = parts.group();
      if (Character.isDigit(part.charAt(0))) {
        if (part.length() >= 5 && text.matches("x?\\d+ ?[月日월일]?")) {
          return fromNumber(part, order);
        }
        shape.append(part.length() == 4 ? 'Y' : part.length() <= 2 ? 'n' : '?');
        numbers.add(Integer.parseInt(part));
      } else if (shape.isEmpty() && ERAS.containsKey(part)) {
        shape.append('E');
        numbers.add(ERAS.get(part));
      } else if (MonthNames.of(part) > 0) {
        shape.append('M');
        numbers.add(MonthNames.of(part));
      } else if (!FILLER.matcher(part).matches()) {
        shape.append(part.length() == 1 ? part.replaceAll("[tk]", "q") : "?");
      }
    }
    return fromShape(shape.toString(), numbers, order);
  }

  private static @Nullable LocalDate fromShape(
      String shape, List<Integer> numbers, DateOrder order) {
    if (numbers.size() < 2) {
      return null;
    }
    int a = numbers.get(0);
    int b = numbers.get(1);
    int c = numbers.size() > 2 ? numbers.get(2) : 0;
    return switch (shape) {
      case "Ynn", "YMn", "Ymndn" -> day(a, b, c);
      case "nnY" -> yearLast(a, b, c, order);
      case "nnn" ->
          order == DateOrder.YMD ? day(fullYear(a), b, c) : yearLast(a, b, fullYear(c), order);
      case "nMY" -> day(c, b, a);
      case "nMn" -> order == DateOrder.YMD ? day(fullYear(a), b, c) : day(fullYear(c), b, a);
      case "MnY", "Mnn" -> day(fullYear(c), a, b);
      case "Yn", "Ymn", "YM", "nM" -> monthEnd(fullYear(a), b);
      case "nY", "MY", "Mn" -> monthEnd(fullYear(b), a);
      case "Yqn" -> monthEnd(a, 3 * b);
      case "qnY", "nqY", "qnn", "nqn" -> monthEnd(fullYear(b), 3 * a);
      case "Ysn", "Yhn" -> monthEnd(a, 6 * b);
      case "Ywn" -> day(a, 6, 1).with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, b).with(DayOfWeek.FRIDAY);
      case "Ennn" -> day(a + b, c, numbers.get(3));
      case "Enn" -> monthEnd(a + b, c);
      default -> null;
    };
  }

  private static @Nullable LocalDate yearLast(int first, int second, int year, DateOrder order) {
    return switch (order) {
      case DMY -> day(year, second, first);
      case MDY -> day(year, first, second);
      case YMD -> null;
    };
  }

  private static LocalDate day(int year, int month, int day) {
    if (year < 1000) {
      throw new DateTimeException("too early");
    }
    return LocalDate.of(year, month, day);
  }

  private static LocalDate monthEnd(int year, int month) {
    return YearMonth.from(day(year, month, 1)).atEndOfMonth();
  }

  private static int fullYear(int year) {
    return year >= 100 ? year : year + (year >= PIVOT_YEAR ? 1900 : 2000);
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }
}
