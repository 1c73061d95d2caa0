package org.tenor.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** The differences from a release that are meant, each with the changelog's words for it. */
record Differences(List<Entry> entries, String changelog) {
  /** A line of {@code differences.txt}, whose first word names the guard that shows it. */
  record Entry(String line, String words) {
    String guard() {
      return line.split(" ", 2)[0];
    }

    boolean covers(String difference) {
      return difference.matches(Pattern.quote(line).replace("*", "\\E.*\\Q"));
    }
  }

  static Differences listed() throws IOException {
    return of(
        Files.readString(Recording.FOLDER.resolve("differences.txt")),
        Files.readString(Path.of("CHANGELOG.md")));
  }

  static Differences of(String list, String changelog) {
    List<Entry> entries =
        list.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.split("=>", 2))
            .map(parts -> new Entry(parts[0].strip(), parts.length > 1 ? plain(parts[1]) : ""))
            .toList();
    return new Differences(entries, plain(changelog));
  }

  private static String plain(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  /** Fails unless a guard found just what is listed for it, and the changelog tells of each. */
  void account(String guard, Collection<String> found) {
    List<String> shown = found.stream().distinct().map(line -> guard + " " + line).toList();
    List<Entry> own = entries.stream().filter(entry -> entry.guard().equals(guard)).toList();
    List<String> unlisted =
        shown.stream().filter(line -> own.stream().noneMatch(e -> e.covers(line))).toList();
    assertThat(unlisted)
        .withFailMessage("not in differences.txt:%n%s", String.join("\n", unlisted))
        .isEmpty();
    assertThat(own.stream().filter(entry -> shown.stream().noneMatch(entry::covers)))
        .as("in differences.txt, and no longer a difference")
        .isEmpty();
    assertThat(own.stream().filter(e -> e.words().isEmpty() || !changelog.contains(e.words())))
        .as("in differences.txt, with words that CHANGELOG.md lacks")
        .isEmpty();
  }
}
