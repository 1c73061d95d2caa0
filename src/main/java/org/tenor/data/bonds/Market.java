package org.tenor.data.bonds;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.tenor.base.Text;

/**
 * The conventions of a market in bonds.
 *
 * @param settlement the business days from a trade to its settlement
 * @param coupons how many are paid in a year
 * @param compounding how often a yield compounds in a year
 */
public record Market(
    String name,
    HolidayCalendar calendar,
    int settlement,
    int coupons,
    int compounding,
    DayBasis dayCount,
    ExDividend exDividend) {

  /** A known market, as {@link #toString} writes it, and the identifiers that only it has. */
  private record Row(String conventions, String identifiers) {
    String name() {
      return conventions.substring(0, conventions.indexOf(' '));
    }
  }

  private static final List<Row> KNOWN =
      List.of(
          new Row("uk GBLO 1 2 2 actual/actual 7", "GB\\w{9}\\d"),
          new Row("us USGS 1 2 2 actual/actual 0", "(US)?912\\w{5}\\d\\d?"),
          new Row("de EUTA 2 1 1 actual/actual 0", "DE\\w{9}\\d"),
          new Row("au AUSY 3 2 2 actual/actual 7d", "AU\\w{9}\\d"),
          new Row("br BRBD 1 2 1 business/252 0", "BR\\w{9}\\d|(LTN|NTN-?F)(\\W.*|[_\\d].*)?"));

  /** What the options start from where no market is known. */
  private static final String OTHER = "other Sat/Sun 0 2 2 actual/actual 0";

  private static final double DAYS_A_YEAR = 365.25;

  /** The names of the known markets. */
  public static List<String> names() {
    return KNOWN.stream().map(Row::name).toList();
  }

  /** Reads a known market's name or what {@link #toString} wrote. */
  public static Market parse(String text) {
    List<String> words =
        List.of(
            KNOWN.stream()
                .filter(row -> row.name().equalsIgnoreCase(text))
                .map(Row::conventions)
                .findFirst()
                .orElse(text)
                .split(" ", -1));
    if (words.size() != 7
        || !String.join(" ", words.subList(2, 5)).matches("\\d( (1|2|4|12)){2}")) {
      throw new IllegalArgumentException(
          "expected one of "
              + String.join(", ", names())
              + "; for another market give --coupons, --day-count, --settlement and --ex-dividend");
    }
    return new Market(
        words.get(0),
        calendar(words.get(1)),
        Integer.parseInt(words.get(2)),
        Integer.parseInt(words.get(3)),
        Integer.parseInt(words.get(4)),
        DayBasis.parse(words.get(5)),
        ExDividend.parse(words.get(6)));
  }

  /** Semiannual coupons by actual/actual, settled at once, in a year with no holidays. */
  public static Market other() {
    return parse(OTHER);
  }

  /** The market that most of the identifiers belong to, if one does. */
  static Optional<Market> of(Collection<String> ids) {
    return KNOWN.stream()
        .filter(
            row ->
                2 * ids.stream().filter(Pattern.compile(row.identifiers).asMatchPredicate()).count()
                    > ids.size())
        .findFirst()
        .map(row -> parse(row.conventions));
  }

  static HolidayCalendar calendar(String code) {
    Map<String, HolidayCalendar> all = HolidayCalendars.extendedEnum().lookupAllNormalized();
    return all.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(code))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected one of " + String.join(", ", new TreeSet<>(all.keySet()))));
  }

  /** The day on which a trade is settled. */
  public LocalDate settles(LocalDate trade) {
    LocalDate due = calendar.shift(trade, settlement);
    return isBrazilian() && settlement > 0 ? BrazilianDays.settling(due) : due;
  }

  private boolean isBrazilian() {
    return calendar.getName().equals(BrazilianDays.CALENDAR);
  }

  /** The maturity, on the zero curve, of a payment. */
  public double years(LocalDate settled, LocalDate paid) {
    return dayCount == DayBasis.BUSINESS_252
        ? dayCount.years(settled, paid, isBrazilian() ? BrazilianDays.knownOn(settled) : calendar)
        : (paid.toEpochDay() - settled.toEpochDay()) / DAYS_A_YEAR;
  }

  /** One coupon on 100. Where yields compound less often, so does the coupon's rate in Brazil. */
  double payment(double percent) {
    return dayCount == DayBasis.BUSINESS_252
        ? 100 * Math.expm1(continuous(percent / 100) / coupons)
        : percent / coupons;
  }

  /** A quoted yield, continuously compounded. Both are decimals. */
  public double continuous(double quoted) {
    return compounding * Math.log1p(quoted / compounding);
  }

  /** The inverse of {@link #continuous}. */
  public double quoted(double continuous) {
    return compounding * Math.expm1(continuous / compounding);
  }

  /** In words. */
  public String describe() {
    return Text.format(
        "%s%d coupon%s a year, %s, settlement after %d business day%s (%s)%s",
        OTHER.startsWith(name + " ") ? "" : "market " + name + ": ",
        coupons,
        coupons == 1 ? "" : "s",
        dayCount,
        settlement,
        settlement == 1 ? "" : "s",
        calendar.getName(),
        exDividend.days() == 0
            ? ""
            : Text.format(
                ", ex-dividend %d %s days before a coupon",
                exDividend.days(), exDividend.business() ? "business" : "calendar"));
  }

  @Override
  public String toString() {
    return Text.format(
        "%s %s %d %d %d %s %s",
        name, calendar.getName(), settlement, coupons, compounding, dayCount, exDividend);
  }
}
