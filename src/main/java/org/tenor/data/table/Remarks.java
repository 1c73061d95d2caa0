package org.tenor.data.table;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tenor.base.InputException;
import org.tenor.base.Text;

/** What the reader has to say about one file or sheet: notices, warnings, or a refusal. */
public final class Remarks {
  private static final int LONGEST_EXCERPT = 48;
  private static final Pattern OPTION = Pattern.compile("--([a-z-]+)");

  private final String source;

  /** The name of a file that is read beside the yields; empty for theirs. */
  private final String further;

  private final Set<String> notices = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private String guessedEncoding = "";

  public Remarks(String source, String further) {
    this.source = source;
    this.further = further;
  }

  /** A file's own text, cut short to fit a message. */
  public static String excerpt(String text) {
    return text.length() <= LONGEST_EXCERPT ? text : text.substring(0, LONGEST_EXCERPT) + "...";
  }

  /** Fresh remarks about a sheet or a member of this file. */
  Remarks on(String part) {
    return new Remarks(source + ", " + part, further);
  }

  /** Takes over what was said of a part. */
  public void include(Remarks part) {
    notices.addAll(part.notices());
    warnings.addAll(part.warnings());
  }

  public String source() {
    return source;
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void notice(String pattern, Object... arguments) {
    notices.add(Text.oneLine(Text.format(pattern, arguments)));
  }

  /** Names what is not used. Only the yields' file has notices, so of another it is a warning. */
  public void leftOut(String what, Collection<String> names) {
    if (!names.isEmpty() && further.isEmpty()) {
      notice("%s: %s.", what, Text.list(names, 4));
    } else if (!names.isEmpty()) {
      warn("%s: %s", what.toLowerCase(Locale.ROOT), Text.list(names, 4));
    }
  }

  public void warn(String pattern, Object... arguments) {
    warnings.add(Text.oneLine(source + ": " + advised(pattern, arguments)));
  }

  public InputException refusal(String pattern, Object... arguments) {
    return new InputException("%s: %s", source, advised(pattern, arguments));
  }

  public InputException refusalAt(String place, String pattern, Object... arguments) {
    return new InputException("%s, %s: %s", source, place, advised(pattern, arguments));
  }

  void guessEncoding(String name) {
    guessedEncoding = name;
    notice("The text was read as %s.", name);
  }

  /** Whether a text of this file would be another if its encoding was guessed wrongly. */
  public boolean mayBeGarbled(String text) {
    return text.contains("\uFFFD") || (!guessedEncoding.isEmpty() && !Words.isAscii(text));
  }

  /** Adds what makes the advice good for this file. */
  String advised(String pattern, Object... arguments) {
    String text = Text.format(pattern, arguments);
    if (mayBeGarbled(text) && !text.contains("--encoding")) {
      text +=
          Text.format(
              "; if the text is not %s, give --encoding",
              guessedEncoding.isEmpty() ? "as shown" : guessedEncoding);
    }
    Matcher option = OPTION.matcher(text);
    return further.isEmpty() || !option.find() || text.contains(further + "#")
        ? text
        : Text.format("%s (for this file, write it as %s#%s=...)", text, further, option.group(1));
  }
}
