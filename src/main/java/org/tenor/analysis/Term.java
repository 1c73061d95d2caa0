package org.tenor.analysis;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;

/**
 * A maturity, a horizon or the span of a forward rate, under the name that the user typed.
 *
 * @param start zero for all but a forward rate
 */
public record Term(String name, Maturity start, Maturity end) {
  private static final int MOST_BY_DEFAULT = 12;
  private static final Pattern MARKET_FORWARD =
      Pattern.compile("(?i)([\\d.]+[dwmy])([\\d.]+[dwmy])");

  /** Reads a length or a span, or throws {@link IllegalArgumentException}. */
  public static Term parse(String text) {
    return text.contains(":") ? parseForward(text) : parseLength(text);
  }

  /** Reads a length such as {@code 10y}, or throws {@link IllegalArgumentException}. */
  public static Term parseLength(String text) {
    Maturity length = Maturity.parse(text);
    if (length.months() == 0) {
      throw new IllegalArgumentException("'" + text + "' must be longer than zero");
    }
    return new Term(text.strip(), new Maturity(0), length);
  }

  /**
   * Reads a span such as {@code 47m:48m}, or {@code 5y5y} for {@code 5y:10y}, or throws {@link
   * IllegalArgumentException}.
   */
  public static Term parseForward(String text) {
    Matcher market = MARKET_FORWARD.matcher(text.strip());
    if (market.matches()) {
      Maturity start = Maturity.parse(market.group(1));
      Maturity end = new Maturity(start.months() + Maturity.parse(market.group(2)).months());
      return parseForward(market.group(1) + ":" + end);
    }
    String[] ends = text.split(":", -1);
    if (ends.length != 2) {
      throw new IllegalArgumentException("expected FROM:TO, as in 5y:10y, or 5y5y");
    }
    Term span = new Term(text.strip(), Maturity.parse(ends[0]), Maturity.parse(ends[1]));
    if (span.start.compareTo(span.end) >= 0) {
      throw new IllegalArgumentException("'" + text + "' must end after it starts");
    }
    return span;
  }

  /** Lengths and spans as they are typed. */
  public static List<Term> list(String... typed) {
    return Stream.of(typed).map(Term::parse).toList();
  }

  /** Those of the typed horizons that are no shorter than the data's step. */
  public static List<Term> horizons(Frequency frequency, String... typed) {
    return list(typed).stream().filter(h -> h.end.years() > 0.99 * frequency.step()).toList();
  }

  /** The term of a yield. */
  public static Term of(Maturity maturity) {
    return new Term(maturity.toString(), new Maturity(0), maturity);
  }

  /** A panel's maturities; of more than twelve, the standard tenors within their range. */
  public static List<Term> maturitiesOf(YieldPanel panel) {
    List<Maturity> own = panel.maturities().stream().filter(m -> m.months() > 0).toList();
    if (own.isEmpty()) {
      return list("1y", "5y", "10y");
    }
    Maturity longest = own.get(own.size() - 1);
    Stream<Maturity> standard =
        Stream.of("3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y", "20y")
            .map(Maturity::parse)
            .filter(m -> m.compareTo(own.get(0)) >= 0 && m.compareTo(longest) < 0);
    return (own.size() <= MOST_BY_DEFAULT
            ? own.stream()
            : Stream.concat(standard, Stream.of(longest)))
        .map(Term::of)
        .toList();
  }

  /** Lengths in ascending order, of each the first that was given. */
  public static List<Term> ascending(List<Term> lengths) {
    Map<Maturity, Term> all = new TreeMap<>();
    lengths.forEach(term -> all.putIfAbsent(term.end, term));
    return List.copyOf(all.values());
  }

  /** The term that ends nearest to ten years, which a reader looks for first. */
  public static Term leading(Collection<Term> terms) {
    return Collections.min(terms, Comparator.comparingDouble(t -> Math.abs(t.end.years() - 10)));
  }

  /** As in "10y yield" or "5y:10y forward rate". */
  public String describe() {
    return name + (name.contains(":") ? " forward rate" : " yield");
  }

  /** Whether it is the span of a forward rate. */
  public boolean isForward() {
    return start.months() > 0;
  }

  /** As a horizon, the nearest whole number of the data's steps; refuses one that comes to none. */
  public int steps(Frequency frequency) {
    int steps = (int) Math.round(end.years() * frequency.perYear());
    if (steps == 0) {
      throw new InputException(
          "the horizon %s is shorter than one step of the %s data", name, Text.word(frequency));
    }
    return steps;
  }

  @Override
  public String toString() {
    return name;
  }
}
