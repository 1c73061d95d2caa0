package org.tenor.data.bonds;

import com.opengamma.strata.basics.date.HolidayCalendar;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.Compounding;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.table.Span;
import org.tenor.data.yields.Preparation;

/** The options that only a file of bonds takes. */
public final class BondOptions {
  /** {@code --market}. */
  public static final Option<Market> MARKET =
      new Option<>(
          "market",
          String.join("|", Market.names()),
          "The conventions of a file of bonds. Default: as its identifiers show.",
          Market::parse);

  static final Option<Integer> COUPONS =
      new Option<>(
          "coupons",
          "1|2|4|12",
          "The coupons that bonds pay in a year. Default: the market's.",
          text -> {
            if (!text.matches("1|2|4|12")) {
              throw new IllegalArgumentException("expected 1, 2, 4 or 12");
            }
            return Integer.valueOf(text);
          });

  static final Option<Integer> SETTLEMENT =
      Option.integer(
          "settlement",
          0,
          9,
          "Business days from a bond's quote to its settlement. Default: the market's.");

  static final Option<ExDividend> EX_DIVIDEND =
      new Option<>(
          "ex-dividend",
          "DAYS",
          "Bonds lose a coupon so many business days before it, or calendar days as in 7d. Default: the market's.",
          ExDividend::parse);

  static final Option<String> CALENDAR =
      Option.text(
          "calendar",
          "CODE",
          "The holidays of a bond market, such as CATO or JPTO. Default: the market's.");

  static final Option<String> TERMS =
      Option.text(
          "terms",
          "FILE",
          "Each bond's id, with the coupon, maturity, issue or first_coupon that its quotes lack.");

  static final Option<LocalDate> DATE =
      new Option<>(
          "date",
          "DATE",
          "The day of a file of bonds that gives none. Default: the one in its name.",
          BondOptions::day);

  /** {@code --shortest}. */
  public static final Option<Maturity> SHORTEST =
      new Option<>(
          "shortest", "LENGTH", "Leave out bonds with less to run. Default: 3m.", Maturity::parse);

  /** {@code --longest}. */
  public static final Option<Maturity> LONGEST =
      new Option<>(
          "longest",
          "LENGTH",
          "Leave out bonds with more to run. Default: 15y for a dynamic model, and else none.",
          Maturity::parse);

  static final Option<List<String>> EXCLUDE =
      Option.list("exclude", id -> id, "The ids of bonds to leave out.");

  /** All of them. */
  public static final List<Option<?>> ALL =
      List.of(
          MARKET,
          COUPONS,
          SETTLEMENT,
          EX_DIVIDEND,
          CALENDAR,
          TERMS,
          DATE,
          SHORTEST,
          LONGEST,
          EXCLUDE);

  private BondOptions() {}

  /** The market that the options name, or else the one that was found, with their changes. */
  static Optional<Market> market(Options options, Supplier<Optional<Market>> found) {
    return options
        .find(MARKET)
        .or(found)
        .or(() -> options.find(COUPONS).map(coupons -> Market.other()))
        .map(base -> changed(base, options));
  }

  private static Market changed(Market base, Options options) {
    int coupons = options.get(COUPONS, base.coupons());
    int usual = base.compounding() == base.coupons() ? coupons : base.compounding();
    return new Market(
        base.name(),
        options.find(CALENDAR).map(BondOptions::calendar).orElse(base.calendar()),
        options.get(SETTLEMENT, base.settlement()),
        coupons,
        options.find(PanelReader.COMPOUNDING).map(BondOptions::timesAYear).orElse(usual),
        options.get(Preparation.DAY_COUNT, base.dayCount()),
        options.get(EX_DIVIDEND, base.exDividend()));
  }

  private static HolidayCalendar calendar(String code) {
    try {
      return Market.calendar(code);
    } catch (IllegalArgumentException e) {
      throw new InputException("--calendar %s: %s", code, String.valueOf(e.getMessage()));
    }
  }

  private static int timesAYear(Compounding compounding) {
    return switch (compounding) {
      case ANNUAL -> 1;
      case SEMIANNUAL -> 2;
      case QUARTERLY -> 4;
      case MONTHLY -> 12;
      case CONTINUOUS ->
          throw new InputException("--compounding continuous: no market quotes a bond's yield so");
    };
  }

  private static LocalDate day(String text) {
    Span span = Span.parse(text);
    if (!span.first().equals(span.last())) {
      throw new IllegalArgumentException("expected a day, such as 2024-06-28");
    }
    return span.first();
  }
}
