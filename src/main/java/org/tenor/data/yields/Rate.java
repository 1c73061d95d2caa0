package org.tenor.data.yields;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.data.Maturity;
import org.tenor.data.Quote;
import org.tenor.data.table.Heading;
import org.tenor.data.table.Series;
import org.tenor.data.table.Words;

/** A series with what its labels say of it: its maturity, its kind and its publisher. */
record Rate(Series series, Maturities.Found found, Kind kind, Optional<Publisher> publisher) {
  private static final int SHORT_HEADING = 30;

  /** What the labels call a series. */
  enum Kind {
    ZERO,
    PAR,
    SWAP,
    DISCOUNT,
    UNSTATED,
    /** A forward, a spread, a price and so on. */
    OTHER;

    Optional<Quote> quote() {
      return Stream.of(Quote.values()).filter(quote -> quote.name().equals(name())).findAny();
    }
  }

  static Rate of(Series series, Maturities.Found found, boolean real) {
    Kind worded = kind(series, found.stem(), real);
    // Words say better than a market's custom what a series is: an OIS curve may hold zero yields.
    Optional<Publisher> publisher =
        Publisher.ofSeries(series.labels())
            .filter(row -> !row.name().isEmpty() || worded == row.kind() || worded == Kind.UNSTATED)
            .filter(row -> worded != Kind.OTHER || row.real() || isOnlyACode(series, row));
    boolean nominal = real && !saysReal(series) && publisher.filter(row -> !row.real()).isPresent();
    return new Rate(
        series,
        found,
        nominal ? Kind.OTHER : publisher.map(Publisher::kind).orElse(worded),
        publisher);
  }

  Maturity maturity() {
    return Objects.requireNonNull(found.maturity());
  }

  boolean isReal() {
    return publisher.filter(Publisher::real).isPresent() || saysReal(series);
  }

  private static boolean saysReal(Series series) {
    return RateWords.REAL.inAny(series.labels());
  }

  boolean isGovernment() {
    return (kind == Kind.PAR
            || kind == Kind.DISCOUNT
            || RateWords.GOVERNMENT.inAny(series.labels()))
        && !isBanks();
  }

  /** Swaps and bank bills carry the banks' risk. */
  boolean isBanks() {
    return kind == Kind.SWAP || RateWords.SWAP.inAny(series.labels());
  }

  /** Whether no label but the known code speaks against the series, as {@code change} would. */
  private static boolean isOnlyACode(Series series, Publisher row) {
    return series.labels().stream()
        .filter(label -> RateWords.isForeign(label, false) || isNoRate(label))
        .allMatch(label -> row.pattern().matcher(Words.fold(label)).matches());
  }

  private static Kind kind(Series series, String stem, boolean real) {
    List<String> labels = series.labels();
    // Codes end in f for a forward, tp for a term premium, py for a par yield and y for a yield.
    String code =
        stem.matches("[a-z\\d]{1,8}") && !Heading.MATURITY.is(stem) && !isPlace(stem) ? stem : "";
    if (labels.stream().anyMatch(label -> RateWords.isForeign(label, real))
        || code.matches("(.*[^e])?f|.*tp")
        || labels.stream().anyMatch(Rate::isNoRate)) {
      return Kind.OTHER;
    }
    if (RateWords.DISCOUNT.inAny(labels)) {
      return Kind.DISCOUNT;
    }
    if (code.endsWith("py")
        || code.equals("par")
        || (RateWords.PAR.inAny(labels) && !RateWords.ZERO.in(series.name()))) {
      return Kind.PAR;
    }
    if (RateWords.ZERO.inAny(labels)
        || (code.matches("[a-z]{3,}y") && series.name().length() <= 8)) {
      return Kind.ZERO;
    }
    if (RateWords.SWAP.inAny(labels)) {
      return Kind.SWAP;
    }
    return RateWords.BOND.in(series.name()) ? Kind.PAR : Kind.UNSTATED;
  }

  private static boolean isNoRate(String label) {
    // SE in front is Sweden, and behind it is a standard error.
    return label.length() < SHORT_HEADING
        && !Heading.MATURITY.is(label)
        && RateWords.NOT_A_RATE.in(label.replaceFirst("^S[ED](?![a-zA-Z])", ""));
  }

  /** CHF is no forward, nor JPY a par yield. */
  private static boolean isPlace(String code) {
    return code.matches("italy|..(f|y)")
        && (code.length() > 3
            || Currency.getAvailableCurrencies().stream()
                .anyMatch(c -> c.getCurrencyCode().equals(code.toUpperCase(Locale.ROOT))));
  }
}
