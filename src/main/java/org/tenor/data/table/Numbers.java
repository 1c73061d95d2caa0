package org.tenor.data.table;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one cell as a number, with either decimal mark, or as a sign that there is none. */
public final class Numbers {
  private static final int LONGEST = 64;

  /** Folded. Those with a # are "not available" in Excel's languages. */
  private static final Set<String> MISSING =
      Set.copyOf(
          Arrays.asList(
              ("|.|..|...|-|--|---|:|*|x|?|na|n/a|n.a.|n.a|n/d|nd|n.d.|n.d|nc|n.c.|n.v.|k.a.|s/d|nan"
                      + "|<na>|nat|null|none|nil|missing|holiday|bank holiday|closed|no data"
                      + "|#n/a|#na|#nv|#n/b|#n/d|#n/v|#i/t|#saknas!|#puuttuu!|#n/d!|#hianyzik"
                      + "|#н/д|#δ/υ|#yok|#neni_k_dispozici")
                  .split("\\|", -1)));

  /** A spreadsheet's error, Stata's kinds of missing, and runs of nines. */
  private static final Pattern MISSING_FORM =
      Pattern.compile("#[\\p{L}¡¿][\\p{L}/0]*[!?]|\\.[a-z]|(-9{3,}|9{4,})([.,](9*0*))?");

  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ ',.])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d*)?");

  /**
   * So many digits and their power of ten are exact doubles, so their ratio is correctly rounded.
   */
  private static final int EXACT_DIGITS = 15;

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  private Numbers() {}

  public static boolean isMissing(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || cell.startsWith("#N/A")) {
      return cell.isEmpty() || cell.startsWith("#N/A");
    }
    if (Character.isDigit(cell.charAt(cell.length() - 1))
        && !cell.startsWith("999", cell.charAt(0) == '-' ? 1 : 0)) {
      return false;
    }
    String folded = Words.fold(cell);
    return MISSING.contains(folded) || MISSING_FORM.matcher(folded).matches();
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell));
  }

  /** The finite number in a cell, whatever % sign follows it; NaN if there is none. */
  public static double parse(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return Double.NaN;
    }
    double quick = shortDecimal(cell);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    String text = cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    if (!PLAIN.matcher(text).matches()) {
      Matcher grouped = GROUPED.matcher(text);
      if (!grouped.matches()) {
        return Double.NaN;
      }
      text = text.replace(grouped.group(1), "");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The last point or comma, unless it comes twice; else a space. */
  static char decimalMark(String cell) {
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return last < 0 || cell.indexOf(cell.charAt(last)) < last ? ' ' : cell.charAt(last);
  }

  /** The usual cell, read by hand since there are millions; NaN for all others. */
  private static double shortDecimal(String cell) {
    boolean negative = cell.charAt(0) == '-';
    long whole = 0;
    int digits = 0;
    double divisor = 0;
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && ++digits <= EXACT_DIGITS) {
        whole = 10 * whole + (c - '0');
        divisor *= 10;
      } else if ((c == '.' || c == ',') && divisor == 0) {
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    return digits == 0 ? Double.NaN : (negative ? -whole : whole) / Math.max(1, divisor);
  }
}
