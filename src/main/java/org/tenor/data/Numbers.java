package org.tenor.data;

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
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[-+]?[1-9][.,]\\d{3}");

  private Numbers() {}

  static boolean isMissing(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return cell.isEmpty();
    }
    if (Character.isDigit(cell.charAt(cell.length() - 1)) && !cell.contains("999")) {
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
    String text = cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    if (!isPlain(text)) {
      if (!GROUPED.matcher(text).matches()) {
        return Double.NaN;
      }
      text = text.replaceFirst("[ ',.]", "");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether a cell such as 1,250 could be over a thousand basis points. */
  static boolean mayBeThousands(String cell) {
    return cell.length() >= 5 && cell.length() <= 6 && THOUSANDS_OR_DECIMAL.matcher(cell).matches();
  }

  /**
   * A sign, digits with one decimal mark, and an exponent. By hand, since every cell comes here.
   */
  private static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && (text.charAt(end) == '.' || text.charAt(end) == ',')) {
      int mark = end;
      end = afterDigits(text, mark + 1);
      digits += end - mark - 1;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent);
      digits = end > exponent ? digits : 0;
    }
    return digits > 0 && end == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
