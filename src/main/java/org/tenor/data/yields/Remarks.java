package org.tenor.data.yields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;

/** What the reader has to say about one file or sheet: notices, warnings, or a refusal. */
final class Remarks {
  private static final int LONGEST_EXCERPT = 48;

  private final String source;
  private final List<String> notices = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  Remarks(String source) {
    this.source = source;
  }

  static Remarks on(Path file) {
    return new Remarks(FileBytes.isStandardInput(file) ? "standard input" : file.toString());
  }

  /** A file's own text, cut short to fit a message. */
  static String excerpt(String text) {
    return text.length() <= LONGEST_EXCERPT ? text : text.substring(0, LONGEST_EXCERPT) + "...";
  }

  /** Fresh remarks about one sheet of this file. */
  Remarks onSheet(String sheet) {
    return new Remarks(source + ", sheet '" + excerpt(sheet) + "'");
  }

  /** Fresh remarks about one file in this archive. */
  Remarks onMember(String name) {
    return new Remarks(source + ", " + excerpt(name));
  }

  /** Takes over what was said of a part. */
  void include(Remarks part) {
    part.notices.stream().filter(notice -> !notices.contains(notice)).forEach(notices::add);
    warnings.addAll(part.warnings);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Whether the file's own name, not its folder's, holds the word par. */
  boolean isNamedPar() {
    return source.matches("(?is)(.*[^a-z])?par([^a-z/\\\\][^/\\\\]*)?");
  }

  void notice(String pattern, Object... arguments) {
    notices.add(Text.oneLine(Text.format(pattern, arguments)));
  }

  void warn(String pattern, Object... arguments) {
    warnings.add(Text.oneLine(source + ": " + Text.format(pattern, arguments)));
  }

  InputException refusal(String pattern, Object... arguments) {
    return new InputException("%s: %s", source, Text.format(pattern, arguments));
  }

  InputException refusalAt(String place, String pattern, Object... arguments) {
    return new InputException("%s, %s: %s", source, place, Text.format(pattern, arguments));
  }

  /** The panel with two notices: the summary, and all the others in one line. */
  Reading about(YieldPanel panel, String summary) {
    List<String> lines = new ArrayList<>(List.of(Text.oneLine(source + ": " + summary)));
    if (!notices.isEmpty()) {
      lines.add(String.join(" ", notices));
    }
    return new Reading(panel, lines, warnings);
  }
}
