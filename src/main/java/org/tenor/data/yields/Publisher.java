package org.tenor.data.yields;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tenor.data.Compounding;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.TimeUnitWord;
import org.tenor.data.table.Words;
import org.tenor.data.yields.Rate.Kind;

/**
 * A row of {@code publishers.csv}: how to know one publisher's series, and what its numbers are.
 *
 * @param name empty for a market's custom
 * @param ofSeries whether the pattern is sought in a series' labels, or in a table's notes and
 *     header
 * @param maturity a template such as {@code $1y}; empty if the label says it in words
 * @param yearOf360 whether the rate accrues by actual/360
 */
record Publisher(
    String name,
    boolean ofSeries,
    Pattern pattern,
    String maturity,
    Kind kind,
    boolean real,
    Optional<Compounding> compounding,
    boolean yearOf360,
    Checked checked) {
  /** How much of a row the publisher's own notes confirm. The rest is told as a guess. */
  enum Checked {
    NONE,
    RATE,
    ALL
  }

  static final int LONGEST_LABEL = 1000;
  static final List<Publisher> ALL = load();
  private static final List<Publisher> CODES =
      ALL.stream().filter(row -> !row.maturity().isEmpty()).toList();

  /** The row for a series with these labels. */
  static Optional<Publisher> ofSeries(Collection<String> labels) {
    List<String> folded =
        labels.stream().filter(label -> label.length() <= LONGEST_LABEL).map(Words::fold).toList();
    return ALL.stream()
        .filter(row -> row.ofSeries && folded.stream().anyMatch(row.pattern.asPredicate()))
        .findFirst();
  }

  /** The row for a whole table, which is matched as {@code note|note|heading,heading}. */
  static Optional<Publisher> ofTable(List<String> notes, List<String> headings) {
    String text = Words.fold(String.join("|", notes) + "|" + String.join(",", headings));
    return ALL.stream()
        .filter(row -> !row.ofSeries && row.pattern.matcher(text).find())
        .findFirst();
  }

  /** The maturity of a known code, in folded text; null for any other heading. */
  static @Nullable LengthLabel maturityOf(String heading) {
    for (Publisher row : CODES) {
      Matcher code = row.pattern.matcher(heading);
      if (code.find()) {
        StringBuilder text = new StringBuilder();
        code.appendReplacement(text, row.maturity);
        String length = text.substring(code.start());
        int unit = length.length() - 1;
        String stem = heading.substring(0, code.groupCount() == 0 ? 0 : code.start(1));
        return new LengthLabel(
            stem, length.substring(0, unit), TimeUnitWord.of(length.substring(unit)), 0);
      }
    }
    return null;
  }

  private static List<Publisher> load() {
    try (InputStream in = Publisher.class.getResourceAsStream("publishers.csv")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#") && !line.isBlank())
          .skip(1)
          .map(line -> parse(line.split(";", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Publisher parse(String[] cells) {
    return new Publisher(
        cells[0],
        cells[1].equals("series"),
        Pattern.compile(cells[2]),
        cells[3],
        constant(Kind.class, cells[4].replace("real ", "")),
        cells[4].startsWith("real "),
        Optional.of(cells[5]).filter(c -> !c.isEmpty()).map(c -> constant(Compounding.class, c)),
        cells[6].equals("360"),
        constant(Checked.class, cells[7]));
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }
}
