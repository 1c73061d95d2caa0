package org.tenor.data.bonds;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.Maturity;
import org.tenor.data.table.Limits;

/** A made-up market for simulations, in which a new bond takes the place of each that runs out. */
public final class BondLadder {
  /** {@code --bonds}. */
  public static final Option<Integer> BONDS =
      Option.integer(
          "bonds", 1, 1000, "Draw the prices of so many bonds a date, in place of zero yields.");

  /** The options that shape it. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          BONDS,
          new Option<>(
              "longest", "LENGTH", "The life of a new bond (default: 10y).", Maturity::parse),
          new Option<>(
              "market",
              BondOptions.MARKET.label(),
              "The bonds' conventions (default: us).",
              Market::parse));

  private static final Limit SIZE =
      new Limit("periods × bonds", Limits.QUOTES, "give fewer of either");

  /** A bond leaves when it has this many days to run, before a reader would leave it out. */
  private static final int LAST_DAYS = 93;

  private static final double[] COUPONS = {4, 2.5, 5.5, 3.25, 4.75};

  private BondLadder() {}

  /**
   * The bonds that the options ask for on these dates, all priced at 100; empty if they ask for
   * none.
   */
  public static Optional<BondPanel> of(List<LocalDate> dates, Options options) {
    if (!options.has(BONDS)) {
      if (!options.only(OPTIONS).typed().isEmpty()) {
        throw new InputException("--longest and --market need --bonds");
      }
      return Optional.empty();
    }
    int count = options.get(BONDS, 1);
    SIZE.check(dates.size(), count);
    double years = options.get(BondOptions.LONGEST, Maturity.ofYears(10)).years();
    if (years < 1 || dates.get(dates.size() - 1).getYear() + years > 9000) {
      throw new InputException(
          "--bonds needs a --longest of at least 1y, and dates before the year 9000");
    }
    double spacing = (365.25 * years - LAST_DAYS) / count;
    Map<Long, Bond> issued = new HashMap<>();
    List<BondQuote> quotes = new ArrayList<>();
    for (LocalDate date : dates) {
      long first = 1 + (long) (ChronoUnit.DAYS.between(dates.get(0), date) / spacing);
      for (long k = first; k < first + count; k++) {
        Bond bond =
            issued.computeIfAbsent(
                k,
                number ->
                    new Bond(
                        "B" + number,
                        COUPONS[(int) (number % COUPONS.length)],
                        dates.get(0).plusDays(LAST_DAYS + (long) (number * spacing))));
        quotes.add(new BondQuote(date, bond, 100));
      }
    }
    return Optional.of(new BondPanel(options.get(BondOptions.MARKET, Market.parse("us")), quotes));
  }
}
