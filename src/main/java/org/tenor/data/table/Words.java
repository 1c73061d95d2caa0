package org.tenor.data.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A set of words that headers and notes may hold. They match folded text. */
public interface Words {
  Pattern UNRAISED = Pattern.compile("[^¹²³]+");

  Pattern pattern();

  static Pattern anyOf(String alternatives) {
    return Pattern.compile("(?<![a-z])(" + alternatives + ")(?![a-z])");
  }

  /** Whether one of the words occurs in a text. */
  default boolean in(String text) {
    return pattern().matcher(spaced(text)).find();
  }

  default boolean inAny(Collection<String> texts) {
    return texts.stream().anyMatch(this::in);
  }

  /** Whether the text is one of the words and nothing else. */
  default boolean is(String text) {
    return pattern().matcher(spaced(text)).matches();
  }

  /** Lower case, without accents. */
  static String fold(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (isAscii(lower)) {
      return lower;
    }
    String bare =
        Normalizer.normalize(lower, Normalizer.Form.NFD).replaceAll("[\\u0300-\\u036f]", "");
    return Normalizer.normalize(bare, Normalizer.Form.NFC).replace('ø', 'o').replace('ı', 'i');
  }

  static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Folded, with one space for whatever joins the words of a code. */
  private static String spaced(String text) {
    StringBuilder spaced = new StringBuilder();
    String folded = fold(text);
    for (int i = 0; i < folded.length(); i++) {
      char c = folded.charAt(i);
      if (c > ' ' && c != '_' && c != '-' && c != '.') {
        spaced.append(c);
      } else if (i > 0 && !spaced.isEmpty() && spaced.charAt(spaced.length() - 1) != ' ') {
        spaced.append(' ');
      }
    }
    return spaced.toString().strip();
  }

  /** Plain forms for full-width digits, odd spaces and minus signs. */
  static String clean(String cell) {
    if (isAscii(cell)) {
      return cell.trim();
    }
    String decimal = cell.replace("½", ".5").replace("¼", ".25").replace("¾", ".75");
    // A raised digit is a footnote, or a letter in the wrong encoding.
    return UNRAISED
        .matcher(decimal)
        .replaceAll(
            run ->
                Matcher.quoteReplacement(Normalizer.normalize(run.group(), Normalizer.Form.NFKC)))
        .replaceAll("\\p{Cf}", "")
        .replaceAll("[\\p{Pd}\\u2212]", "-")
        .trim();
  }
}
