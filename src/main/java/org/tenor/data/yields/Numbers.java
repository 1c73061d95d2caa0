package org.tenor.data.yields;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads one cell as a number, with either decimal mark, or as a sign that there is none. */
final class Numbers {
  private static final int LONGEST = 64;

  /** Folded. Those with a # are "not available" in Excel's languages. */
  private static final Set<String> MISSING =
      Set.copyOf(
          Arrays.asList(
              ("|.|..|...|-|--|---|:|*|x|?|na|n/a|n.a.|n.a|n/d|nd|n.d.|n.d|nc|n.c.|n.v.|k.a.|s/d|nan"
                      + "|<na>|nat|null|none|nil|missing|holiday|bank holiday|closed|no data"
                      + "|#n/a|#n/a n/a|#na|#nv|#n/b|#n/d|#n/v|#i/t|#saknas!|#puuttuu!|#n/d!|#hianyzik"
                      + "|#н/д|#δ/υ|#yok|#neni_k_dispozici")
                  .split("\\|", -1)));

  /** A spreadsheet's error, Stata's kinds of missing, and runs of nines. */
  private static final Pattern MISSING_FORM =
      Pattern.compile("#[\\p{L}¡¿][\\p{L}/0]*[!?]|\\.[a-z]|(-9{3,}|9{4,})([.,](9*0*))?");

  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ ']\\d{3}([.,]\\d*)?|,\\d{3}\\.\\d*|\\.\\d{3},\\d*)");

  /**
   * So many digits and their power of ten are exact doubles, so their ratio is correctly rounded.
   */
  private static final int EXACT_DIGITS = 15;

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  private Numbers() {}

  static boolean isMissing(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return cell.isEmpty();
    }
    if (Character.isDigit(cell.charAt(cell.length() - 1))
        && !cell.startsWith("999", cell.charAt(0) == '-' ? 1 : 0)) {
      return false;
    }
    String folded = Words.fold(cell);
    return MISSING.contains(folded) || MISSING_FORM.matcher(folded).matches();
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell));
  }

  /** The finite number in a cell, whatever % sign follows it; NaN if there is none. */
  static double parse(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return Double.NaN;
    }
    double quick = shortDecimal(cell);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    String text = cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    if (!PLAIN.matcher(text).matches()) {
      if (!GROUPED.matcher(text).matches()) {
        return Double.NaN;
      }
      text = text.replaceFirst("[ ',.]", "");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether a number such as 1,250 could be over a thousand basis points. */
  static boolean mayBeThousands(String cell) {
    return cell.length() == 5
        && cell.charAt(0) > '0'
        && ".,".indexOf(cell.charAt(1)) >= 0
        && Character.isDigit(cell.charAt(3))
        && Character.isDigit(cell.charAt(4));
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
