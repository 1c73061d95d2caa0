package org.tenor.data.table;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tenor.data.Maturity;

/**
 * What one heading says about a length of time: a length with its unit, as in {@code 10 Yr}, or
 * only a number, as in {@code 120} or {@code SVENY05}, which its neighbours must explain.
 *
 * @param stem the folded text before the number, which the headings of one curve share
 * @param digits the number as written
 * @param extraMonths the second part of {@code 1Y6M}
 */
public record LengthLabel(
    String stem, String digits, @Nullable TimeUnitWord unit, double extraMonths) {
  private static final int LONGEST_HEADING = 1000;
  private static final int LONGEST_CODE = 60;

  /** In a text of more words, a number without a unit is no maturity. */
  private static final int WORDS_OF_PROSE = 4;

  private static final String NUMBER = "\\d++(?:[.,]\\d++)?|(?<![\\p{L}\\d])\\.\\d++";
  private static final Pattern LENGTH =
      Pattern.compile("(" + NUMBER + ")[\\s_.-]*+([a-z]++|\\p{IsCyrillic}++|.?[月週年日년월])");
  private static final Pattern ANY_NUMBER = Pattern.compile(NUMBER);
  private static final Pattern RANGE_START =
      Pattern.compile("(?<![\\p{L}\\d])\\d{1,3}(-| ?/ ?| - | to | bis )$");
  private static final Pattern UNDERSCORE_POINT =
      Pattern.compile("(?:(?<=^\\d|^\\d\\d)|(?<=(?<!\\d)0))_(?=\\d)");
  private static final List<String> SPELT =
      List.of("one two three four five six seven eight nine ten eleven twelve".split(" ", -1));
  private static final Pattern SPELT_LENGTH =
      Pattern.compile("(?<![a-z-])(" + String.join("|", SPELT) + ")(?=[ _-]?(year|month|week))");

  /** Reads a heading; null if it names no maturity, or several. */
  public static @Nullable LengthLabel of(String heading) {
    if (heading.isEmpty() || heading.length() > LONGEST_HEADING || heading.startsWith("-")) {
      return null;
    }
    String folded = Words.fold(heading);

    String plain = TimeUnitWord.shortened(UNDERSCORE_POINT.matcher(folded).replaceAll("."));
    String text = SPELT_LENGTH.matcher(plain).replaceAll(m -> "" + (SPELT.indexOf(m.group()) + 1));
    LengthLabel found = null;
    List<MatchResult> lengths =
        LENGTH.matcher(text).results().filter(m -> isLength(m, text)).toList();
    int next = 0;
    while (next < lengths.size()) {
      MatchResult length = lengths.get(next++);
      String stem = text.substring(0, length.start());
      TimeUnitWord unit = TimeUnitWord.of(length.group(2));
      double extra = 0;
      if (unit == TimeUnitWord.YEARS
          && next < lengths.size()
          && continues(length, lengths.get(next), text)) {
        extra = number(lengths.get(next++).group(1));
      }
      LengthLabel label = new LengthLabel(trimmed(stem), length.group(1), unit, extra);
      // Ranges, forwards such as 5y5y, and spreads.
      boolean forward = next < lengths.size() && lengths.get(next).start() == length.end();
      if (forward
          || RANGE_START.matcher(stem).find()
          || (found != null && found.months() != label.months())) {
        return null;
      }
      found = found == null ? label : found;
    }
    if (found == null) {
      return bare(text);
    }
    return DateText.isDate(heading) ? null : found;
  }

  /** Whether a text names one maturity, with its unit. */
  public static boolean hasUnit(String text) {
    LengthLabel label = of(text);
    return label != null && label.unit() != null;
  }

  public double count() {
    return number(digits);
  }

  public double months() {
    return unit == null ? Double.NaN : unit.months(count()) + extraMonths;
  }

  /**
   * A lone a, d, j or v after a number is a unit only where it ends a heading that is no code, or
   * has a short suffix, as in {@code 10J0}.
   */
  private static boolean isLength(MatchResult match, String text) {
    String word = match.group(2);
    if (TimeUnitWord.of(word) == null) {
      return false;
    }
    boolean inCode = match.start() > 1 && Character.isLetter(text.charAt(match.start() - 1));
    boolean suffixed =
        match.start() == 0 && text.substring(match.end()).matches("\\d|[_.][a-z\\d]{1,3}");
    return !List.of("a", "d", "j", "v").contains(word)
        || suffixed
        || (match.end() == text.length() && !inCode && !text.startsWith("p"));
  }

  private static boolean continues(MatchResult years, MatchResult next, String text) {
    return text.substring(years.end(), next.start()).matches("[ _.]?")
        && TimeUnitWord.of(next.group(2)) == TimeUnitWord.MONTHS
        && number(next.group(1)) < 12;
  }

  private static @Nullable LengthLabel bare(String text) {
    if (text.length() > LONGEST_CODE
        || text.chars().filter(c -> c == ' ').count() >= WORDS_OF_PROSE) {
      return null;
    }
    LengthLabel last = null;
    Matcher number = ANY_NUMBER.matcher(text);
    while (number.find()) {
      last = new LengthLabel(trimmed(text.substring(0, number.start())), number.group(), null, 0);
    }
    return last == null || (!Numbers.isNumber(text) && DateText.isDate(text)) ? null : last;
  }

  /** R puts an X, and Stata an underscore, before a name that starts with a digit. */
  private static String trimmed(String stem) {
    int end = stem.length();
    while (end > 0 && !Character.isLetterOrDigit(stem.charAt(end - 1))) {
      end--;
    }
    return stem.substring(0, end).equals("x") ? "" : stem.substring(0, end);
  }

  private static double number(String digits) {
    return Double.parseDouble(digits.replace(',', '.'));
  }

  /** A length such as {@code 3 months} as an option would have it, and any other text as it is. */
  public static String asTyped(String text) {
    LengthLabel label = text.matches("(?i)[\\d.]+[dwmy]") ? null : of(text);
    return label == null
            || !label.stem.isEmpty()
            || !(label.months() <= 1200)
            || !text.matches("[\\d.,]+[ _-]?\\p{L}+\\.?( ?\\d+ ?\\p{L}+)?")
        ? text
        : new Maturity(label.months()).toString();
  }
}
