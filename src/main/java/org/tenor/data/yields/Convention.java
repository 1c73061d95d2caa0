package org.tenor.data.yields;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Compounding;
import org.tenor.data.PanelReader;
import org.tenor.data.Quote;
import org.tenor.data.bonds.DayBasis;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Series;
import org.tenor.data.table.Words;
import org.tenor.data.yields.Publisher.Checked;
import org.tenor.data.yields.Rate.Kind;

/**
 * The kind of rate in a file and its compounding: by the options, else the columns' labels, else
 * the notes, else what its publisher is known or thought to do.
 *
 * @param quoteKnown false where the kind of rate is a guess
 * @param compoundingKnown false where the compounding is a guess
 * @param real whether the yields are of indexed bonds
 */
record Convention(
    Quote quote,
    Compounding compounding,
    boolean quoteKnown,
    boolean compoundingKnown,
    boolean real) {
  /** How one maturity departs from its curve's convention. */
  enum Accrual {
    PLAIN,
    /** Interest by actual/360. */
    YEAR_OF_360,
    /** A bill's discount by actual/360. */
    DISCOUNT
  }

  /**
   * Works the convention out.
   *
   * @param table the publisher that the notes and the header as a whole point to
   */
  static Convention of(
      List<Rate> curve,
      Optional<Publisher> table,
      List<String> notes,
      CellTable source,
      boolean realWanted) {
    Options options = source.options();
    Remarks remarks = source.remarks();
    List<String> labels = Series.labelsOf(curve.stream().map(Rate::series).toList());
    boolean bills = curve.stream().allMatch(rate -> rate.kind() == Kind.DISCOUNT);
    List<Rate> deciding = curve.stream().filter(r -> bills || r.kind() != Kind.DISCOUNT).toList();
    Optional<Quote> labelled =
        deciding.stream().flatMap(rate -> rate.kind().quote().stream()).max(Quote::compareTo);
    Optional<Quote> declared = options.find(PanelReader.QUOTE);
    Optional<Quote> said = declared.or(() -> labelled).or(() -> inNotes(notes, remarks));
    Quote quote = said.or(() -> table.flatMap(row -> row.kind().quote())).orElse(Quote.ZERO);
    // The longest series decides, since only it is sure to have coupons.
    Optional<Publisher> publisher =
        Stream.concat(table.stream(), deciding.stream().flatMap(rate -> rate.publisher().stream()))
            .filter(row -> row.kind().quote().equals(Optional.of(quote)))
            .reduce((shorter, longer) -> longer);
    if (labelled.isPresent() && labelled.get() != quote) {
      remarks.warn(
          "its headings suggest %s rates, but --quote says %s",
          Text.word(labelled.get()), Text.word(quote));
    }
    if (said.isEmpty() && publisher.isEmpty()) {
      warnOfHints(labels, notes, source, realWanted);
    }
    Checked checked = publisher.map(Publisher::checked).orElse(Checked.NONE);
    boolean quoteKnown =
        declared.isPresent()
            || checked != Checked.NONE
            || (said.isPresent() && (publisher.isEmpty() || isSaid(quote, labels, notes)));
    Optional<Compounding> stated =
        options.find(PanelReader.COMPOUNDING).or(() -> stated(quote, labels, notes));
    boolean coupons = quote == Quote.PAR || quote == Quote.SWAP;
    Compounding compounding =
        stated
            .or(() -> publisher.flatMap(Publisher::compounding))
            .orElse(coupons ? Compounding.SEMIANNUAL : Compounding.CONTINUOUS);
    check(quote, compounding, curve, remarks);
    publisher
        .filter(row -> !row.name().isEmpty())
        .ifPresent(row -> remarks.notice("By its headings it comes from %s.", row.name()));
    boolean real =
        curve.stream().anyMatch(Rate::isReal) || table.filter(Publisher::real).isPresent();
    if (real && !realWanted) {
      remarks.warn("these are real yields, of indexed bonds, and not nominal ones");
    }
    if (realWanted
        && !real
        && table.isPresent()
        && !options.has(PanelReader.COLUMNS)
        && !RateWords.REAL.inAny(notes)) {
      throw new NotFound(
          "by its headings these are nominal yields; --columns would read them all the same");
    }
    return new Convention(
        quote, compounding, quoteKnown, stated.isPresent() || checked == Checked.ALL, real);
  }

  /** A series' accrual. An option overrides only what it names. */
  Accrual accrual(Rate rate, Options options) {
    if (quote == Quote.DISCOUNT) {
      return Accrual.DISCOUNT;
    }
    if (options.has(Preparation.DAY_COUNT)
        || options.find(PanelReader.QUOTE).equals(Optional.of(Quote.ZERO))) {
      return isYearOf360(options.get(Preparation.DAY_COUNT, DayBasis.ACTUAL_365))
          ? Accrual.YEAR_OF_360
          : Accrual.PLAIN;
    }
    if (rate.kind() == Kind.DISCOUNT) {
      return Accrual.DISCOUNT;
    }
    return rate.publisher().filter(Publisher::yearOf360).isPresent()
        ? Accrual.YEAR_OF_360
        : Accrual.PLAIN;
  }

  static boolean isYearOf360(DayBasis basis) {
    if (basis != DayBasis.ACTUAL_360 && basis != DayBasis.ACTUAL_365) {
      throw new InputException(
          "--day-count %s: expected actual/360 or actual/365 for yields", basis);
    }
    return basis == DayBasis.ACTUAL_360;
  }

  /** In words, such as {@code par yields with semiannual coupons}, with each guess marked. */
  String text() {
    String often = Text.word(compounding);
    String rates =
        (real ? "real " : "")
            + switch (quote) {
              case ZERO -> "zero yields";
              case PAR -> "par yields";
              case SWAP -> "money-market and swap rates";
              case DISCOUNT -> "bill rates on a discount basis";
            };
    String terms =
        switch (quote) {
          case ZERO -> often + " compounding";
          case PAR -> often + " coupons";
          case SWAP -> often + " payments";
          case DISCOUNT -> "a year of 360 days";
        };
    if (!quoteKnown) {
      return "taken as " + rates + " with " + terms;
    }
    boolean known = compoundingKnown || quote == Quote.DISCOUNT;
    return rates + (known ? " with " : ", taken as having ") + terms;
  }

  private static void check(
      Quote quote, Compounding compounding, List<Rate> curve, Remarks remarks) {
    if (quote == Quote.DISCOUNT && curve.get(curve.size() - 1).maturity().years() > 1.01) {
      throw remarks.refusal(
          "only bills of up to a year have a discount basis, not %s; pick the bills with --columns",
          curve.get(curve.size() - 1).maturity());
    }
    if (quote == Quote.DISCOUNT && compounding != Compounding.CONTINUOUS) {
      throw remarks.refusal("a discount rate does not compound; leave out --compounding");
    }
    if ((quote == Quote.PAR || quote == Quote.SWAP) && compounding == Compounding.CONTINUOUS) {
      throw remarks.refusal(
          "%s rates pay annual or semiannual coupons; for continuous zero yields give --quote zero",
          Text.word(quote));
    }
  }

  private static void warnOfHints(
      List<String> labels, List<String> notes, CellTable source, boolean real) {
    Remarks remarks = source.remarks();
    if (source.stem().matches("(?is)(.*[^a-z])?par([^a-z].*)?")) {
      remarks.warn(
          "only its name says par, so it was taken as zero yields; to convert it, give --quote par");
    } else if (notes.stream().anyMatch(note -> RateWords.isForeign(note, real))) {
      remarks.warn(
          "its notes speak of forwards, %s rates or the like; check that these are %s yields",
          real ? "nominal" : "real", real ? "real" : "nominal");
    } else if (RateWords.BOND.inAny(notes) || RateWords.BOND.inAny(labels)) {
      remarks.warn(
          "it speaks of bonds, but was taken as zero yields; for coupon bonds' yields give --quote par");
    } else if (RateWords.BILL.inAny(notes) || RateWords.BILL.inAny(labels)) {
      remarks.warn(
          "it speaks of bills, but was taken as zero yields; for discount rates give --quote discount");
    }
  }

  private static boolean isSaid(Quote quote, List<String> labels, List<String> notes) {
    Words words = RateWords.valueOf(quote.name());
    return words.inAny(labels) || words.inAny(notes);
  }

  private static Optional<Quote> inNotes(List<String> notes, Remarks remarks) {
    boolean par = RateWords.PAR.inAny(notes);
    if (RateWords.ZERO.inAny(notes)) {
      if (par) {
        remarks.warn(
            "its notes speak of both zero and par yields; if these are par yields, give --quote par");
      }
      return Optional.of(Quote.ZERO);
    }
    if (par || RateWords.DISCOUNT.inAny(notes)) {
      return Optional.of(par ? Quote.PAR : Quote.DISCOUNT);
    }
    return notes.stream().anyMatch(note -> Words.fold(note).contains("swap rate"))
        ? Optional.of(Quote.SWAP)
        : Optional.empty();
  }

  /** The one compounding that the labels name, or else the notes, if the quote can have it. */
  private static Optional<Compounding> stated(
      Quote quote, List<String> labels, List<String> notes) {
    List<Compounding> said =
        compoundings(labels).isEmpty() ? compoundings(notes) : compoundings(labels);
    return said.size() == 1
            && quote != Quote.DISCOUNT
            && (quote == Quote.ZERO || said.get(0) != Compounding.CONTINUOUS)
        ? Optional.of(said.get(0))
        : Optional.empty();
  }

  private static List<Compounding> compoundings(Collection<String> texts) {
    return Stream.of(Compounding.values())
        .filter(c -> RateWords.valueOf(c.name()).inAny(texts))
        .toList();
  }
}
