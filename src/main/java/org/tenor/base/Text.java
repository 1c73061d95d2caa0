package org.tenor.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;
import tools.jackson.core.io.NumberOutput;

/** Numbers and words as text, the same in every locale and on every JDK. */
public final class Text {
  private Text() {}

  /** {@link String#format} in no locale. A pattern with no arguments is returned as it is. */
  public static String format(String pattern, Object... arguments) {
    return arguments.length == 0 ? pattern : String.format(Locale.ROOT, pattern, arguments);
  }

  /** The fewest digits that read back as the same double. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return NumberOutput.toString(value, /* useFastWriter= */ true);
  }

  /** A number rounded for a reader to the given significant digits; {@code NA} for NaN. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-5 || size >= 1e9)) {
      return format("%." + (digits - 1) + "e", value);
    }
    if (value == Math.rint(value) || size >= Math.pow(10, digits - 1)) {
      return Long.toString(Math.round(value));
    }
    return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
  }

  /** Replaces line ends and other control characters, so that users' text cannot forge output. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }

  /** The items joined by commas, cut short after {@code most} of them. */
  public static String list(Collection<?> items, int most) {
    String shown =
        items.stream().limit(most).map(Object::toString).collect(Collectors.joining(", "));
    return items.size() <= most ? shown : shown + " and " + (items.size() - most) + " more";
  }

  /** The SHA-256 of the text's UTF-8 bytes, in hexadecimal. */
  public static String sha256(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * A word as a shell needs it: in quotes, unless it is plain. They are double ones wherever a
   * POSIX shell allows, since cmd.exe knows no others.
   */
  public static String shellWord(Object word) {
    String text = word.toString();
    if (text.matches("[\\w.,:/+=@%-]+")) {
      return text;
    }
    boolean expanded = text.matches("(?s).*([$`\"!]|\\\\(\\\\|\n|\\z)).*");
    return expanded && !System.getProperty("os.name", "").startsWith("Windows")
        ? "'" + text.replace("'", "'\\''") + "'"
        : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Options as they are typed in a shell. */
  public static String arguments(Options options) {
    return options.typed().entrySet().stream()
        .filter(o -> !o.getValue().equals("false"))
        .map(
            o ->
                "--"
                    + o.getKey()
                    + (o.getValue().equals("true") ? "" : " " + shellWord(o.getValue())))
        .collect(Collectors.joining(" "));
  }

  /** An enum constant as users type it: {@code SINGLE_MOVE} is {@code single-move}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
