package org.tenor.data.bonds;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;

/** The quotes of one market's bonds, by date and then by maturity. It is immutable. */
public final class BondPanel {
  /** The name of the table that a run keeps. */
  public static final String STORED = "bonds";

  private static final Comparator<BondQuote> ORDER =
      Comparator.comparing((BondQuote quote) -> quote.bond().maturity())
          .thenComparing(quote -> quote.bond().id());

  private final Market market;
  private final NavigableMap<LocalDate, List<BondQuote>> byDate = new TreeMap<>();

  /** Takes quotes in any order, with at most one of a bond on a date. */
  public BondPanel(Market market, Collection<BondQuote> quotes) {
    this.market = market;
    quotes.forEach(
        quote -> byDate.computeIfAbsent(quote.date(), d -> new ArrayList<>()).add(quote));
    byDate.replaceAll((date, own) -> own.stream().sorted(ORDER).toList());
  }

  /** Reads a file as it was published. {@link BondReader} takes options, and tells its guesses. */
  public static BondPanel read(Path file) {
    return BondReader.read(file, Options.NONE).bonds();
  }

  /** The conventions. */
  public Market market() {
    return market;
  }

  /** The dates that have quotes, ascending. */
  public List<LocalDate> dates() {
    return List.copyOf(byDate.keySet());
  }

  /** A date's quotes, by maturity; none if it is not one of the dates. */
  public List<BondQuote> on(LocalDate date) {
    return byDate.getOrDefault(date, List.of());
  }

  /** All quotes. */
  public Stream<BondQuote> quotes() {
    return byDate.values().stream().flatMap(List::stream);
  }

  /** The quotes that pass a test. */
  public BondPanel where(Predicate<BondQuote> kept) {
    return new BondPanel(market, quotes().filter(kept).toList());
  }

  /** With a later panel's dates added, or put in the place of the same ones. */
  public BondPanel updatedBy(BondPanel later) {
    if (!later.market.toString().equals(market.toString())) {
      throw new InputException(
          "the newer bonds follow other conventions (%s) than the earlier ones (%s)",
          later.market.describe(), market.describe());
    }
    return new BondPanel(
        market,
        Stream.concat(quotes().filter(quote -> later.on(quote.date()).isEmpty()), later.quotes())
            .toList());
  }

  /** The clean form, with rates in percent. */
  public Table toTable() {
    return toTable(List.of(), List.of());
  }

  /** The same with a last column that names the market, for bonds whose ids do not show it. */
  public Table toTableWithMarket() {
    return toTable(List.of("market"), List.of(market.name()));
  }

  private Table toTable(List<String> further, List<String> cells) {
    List<String> columns =
        new ArrayList<>(
            List.of(
                "date",
                "id",
                "coupon",
                "maturity",
                "settlement",
                "price",
                "accrued",
                "dirty",
                "yield"));
    columns.addAll(further);
    Table table = new Table("data", columns.toArray(String[]::new));
    Map<LocalDate, String> days = new HashMap<>();
    Function<LocalDate, String> text = day -> days.computeIfAbsent(day, LocalDate::toString);
    quotes()
        .forEach(
            quote -> {
              Payments payments = quote.payments(market);
              List<Object> row =
                  new ArrayList<>(
                      List.of(
                          text.apply(quote.date()),
                          quote.bond().id(),
                          quote.bond().coupon(),
                          text.apply(quote.bond().maturity()),
                          text.apply(payments.settlement()),
                          tidied(quote.dirty() - payments.accrued()),
                          tidied(payments.accrued()),
                          tidied(quote.dirty()),
                          tidied(100 * payments.yieldAt(quote.dirty()))));
              row.addAll(cells);
              table.add(row.toArray());
            });
    return table;
  }

  /** All that {@link #fromStored} needs to give the same quotes, to the last bit. */
  public Table toStored() {
    Table table =
        new Table(
            STORED, "date", "id", "coupon", "maturity", "dirty", "issue", "first_coupon", "market");
    String conventions = market.toString();
    quotes()
        .forEach(
            quote ->
                table.add(
                    quote.date(),
                    quote.bond().id(),
                    quote.bond().coupon(),
                    quote.bond().maturity(),
                    quote.dirty(),
                    Objects.toString(quote.bond().issue(), ""),
                    Objects.toString(quote.bond().firstCoupon(), ""),
                    conventions));
    return table;
  }

  /** The inverse of {@link #toStored}. */
  public static BondPanel fromStored(Table table) {
    List<BondQuote> quotes = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      Bond bond =
          new Bond(
              table.text(row, "id"),
              table.number(row, "coupon"),
              LocalDate.parse(table.text(row, "maturity")),
              day(table.text(row, "issue")),
              day(table.text(row, "first_coupon")));
      quotes.add(
          new BondQuote(
              LocalDate.parse(table.text(row, "date")), bond, table.number(row, "dirty")));
    }
    return new BondPanel(Market.parse(table.text(0, "market")), quotes);
  }

  /** The number of different bonds. */
  public long count() {
    return quotes().map(quote -> quote.bond().id()).distinct().count();
  }

  /** How many quotes, bonds and dates there are, in words. */
  public String describe() {
    IntSummaryStatistics sizes = byDate.values().stream().mapToInt(List::size).summaryStatistics();
    long bonds = count();
    return byDate.size() == 1
        ? Text.format("%,d bond%s on %s", bonds, bonds == 1 ? "" : "s", byDate.firstKey())
        : Text.format(
            "%,d quotes of %,d bond%s on %,d dates from %s to %s, %s a date",
            sizes.getSum(),
            bonds,
            bonds == 1 ? "" : "s",
            byDate.size(),
            byDate.firstKey(),
            byDate.lastKey(),
            sizes.getMin() + (sizes.getMin() == sizes.getMax() ? "" : " to " + sizes.getMax()));
  }

  private static @Nullable LocalDate day(String text) {
    return text.isEmpty() ? null : LocalDate.parse(text);
  }

  /** Rounding far below any quote's precision keeps 99.1 from becoming 99.10000000000001. */
  private static double tidied(double value) {
    return Math.rint(value * 1e10) / 1e10;
  }
}
