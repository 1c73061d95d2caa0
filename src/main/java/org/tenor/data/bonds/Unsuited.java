package org.tenor.data.bonds;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tenor.data.table.Words;

/** The kinds of security whose payments are not fixed, or whose price is no market's, by name. */
enum Unsuited {
  INDEXED("index(ed)?|inflation\\w*|linked|linkers?|tips|ipca|igp ?m|ntn ?[bc]|renda\\+|educa\\+"),
  FLOATING("float\\w*|frns?|variable|selic|lft"),
  CALLABLE("callable|double dated|(19|20)\\d\\d[ /](19|20)\\d\\d"),
  UNDATED("undated|perpetual|war loan|consolidated|consols|annuities"),
  WHEN_ISSUED("wi|when issued"),
  /** A debt office works their prices out from its own curve. Alone, they are read. */
  STRIPPED("strips?");

  @SuppressWarnings("ImmutableEnumChecker") // The lambda holds only its pattern.
  private final Words words;

  Unsuited(String alternatives) {
    Pattern pattern = Pattern.compile("(?<![a-z0-9])(" + alternatives + ")(?![a-z])");
    words = () -> pattern;
  }

  /** The kind that a security's name or id shows, if any. */
  static Optional<Unsuited> of(String name) {
    return Stream.of(values())
        .filter(kind -> kind.words.in(name))
        .findFirst()
        // A gilt's name ends in the year of its redemption, if it has one.
        .or(
            () ->
                Optional.of(UNDATED)
                    .filter(kind -> name.matches(".*% (Treasury Stock|Conversion Loan)")));
  }
}
