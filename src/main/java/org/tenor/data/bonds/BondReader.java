package org.tenor.data.bonds;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.Input;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Sheet;
import org.tenor.data.table.Span;
import org.tenor.data.yields.Preparation;

/** Reads the quotes of bonds from text files or workbooks, whose layout it works out by content. */
public final class BondReader {
  /** The options of every command that reads bonds. */
  public static final List<Option<?>> OPTIONS =
      PanelReader.OPTIONS.stream()
          .filter(option -> !List.of(PanelReader.QUOTE, PanelReader.COLUMNS).contains(option))
          .toList();

  private static final String EXPECTED =
      "expected the columns date, id, coupon and maturity, with price, dirty or yield";

  private final Options options;
  private final Remarks remarks;
  private final BondListing listing;

  private BondReader(List<Input> files) {
    options = files.stream().map(Input::options).reduce(Options.NONE, Options::with);
    remarks =
        new Remarks(Text.list(files.stream().map(file -> file.remarks().source()).toList(), 8), "");
    listing = new BondListing(options, remarks);
  }

  /**
   * Reads a file as it was published, and refuses what is ambiguous in it.
   *
   * @param options any of {@link #OPTIONS}
   */
  public static BondReading read(Path file, Options options) {
    return read(Input.main(file.toString(), options, OPTIONS), Options.NONE);
  }

  /**
   * Joins files that hold different bonds or different dates.
   *
   * @param defaults the choice of bonds where the files' options make none
   */
  public static BondReading read(List<Input> files, Options defaults) {
    BondReader reader = new BondReader(files);
    reader.options.check(OPTIONS, "a file of bonds");
    for (Input file : files) {
      file.read("bonds", reader::add).forEach(reader.remarks::include);
      reader.remarks.include(file.remarks());
    }
    return reader.reading(defaults.with(reader.options));
  }

  /** Whether a table lists bonds, and so is no curve. */
  public static boolean listsBonds(CellTable table, Sheet sheet) {
    return BondSheet.ofQuotes(table, sheet, Set.of()).isPresent();
  }

  private Remarks add(CellTable table) {
    listing.add(
        BondSheet.ofQuotes(table, table.cells().get(), listing.idsWithTerms())
            .orElseThrow(() -> new NotFound(EXPECTED)));
    return table.remarks();
  }

  private BondReading reading(Options choice) {
    List<Listed> all = listing.lines();
    if (all.isEmpty()) {
      throw remarks.refusal(
          "it has no quote of a bond with fixed payments. %s", String.join(" ", remarks.notices()));
    }
    Market market = market();
    List<Listed> lines = once(alive(dated(all), market));
    if (lines.isEmpty()) {
      throw remarks.refusal(
          "every bond has matured, or is not yet issued, on the date of its quote");
    }
    UnitSlips.refuse(lines, market);
    ConventionCheck check = new ConventionCheck(market, lines);
    List<BondQuote> quotes = lines.stream().map(check::quote).toList();
    check.conclude(remarks);
    BondPanel bonds = new BondPanel(market, ofLength(quotes, choice));
    String summary =
        Text.oneLine(remarks.source() + ": " + bonds.describe() + "; " + market.describe() + ".");
    return new BondReading(
        bonds,
        Stream.of(summary, String.join(" ", remarks.notices()))
            .filter(text -> !text.isEmpty())
            .toList(),
        remarks.warnings());
  }

  private Market market() {
    return BondOptions.market(options, () -> named().or(() -> Market.of(listing.ids())))
        .orElseThrow(
            () ->
                remarks.refusal(
                    "its identifiers do not show whose conventions apply: give --market %s, or --coupons with --day-count, --settlement and --ex-dividend",
                    BondOptions.MARKET.label()));
  }

  /** The market in a column of that name, which may also mean something else. */
  private Optional<Market> named() {
    List<Market> named = new ArrayList<>();
    for (String text : listing.markets()) {
      try {
        named.add(Market.parse(text));
      } catch (IllegalArgumentException somethingElse) {
        return Optional.empty();
      }
    }
    if (named.size() > 1) {
      throw remarks.refusal(
          "it holds several markets (%s): keep one", Text.list(listing.markets(), 5));
    }
    return named.stream().findFirst();
  }

  /** The lines within {@code --from} and {@code --to}, on each period's last date. */
  private List<Listed> dated(List<Listed> lines) {
    List<LocalDate> all = lines.stream().map(Listed::date).distinct().sorted().toList();
    List<LocalDate> within = all.stream().filter(Span.of(options)::contains).toList();
    if (within.isEmpty()) {
      throw remarks.refusal(
          "no quotes between --from and --to: they run from %s to %s",
          all.get(0), all.get(all.size() - 1));
    }
    Set<LocalDate> kept =
        IntStream.of(Preparation.thinned(within, options, "quotes", remarks))
            .mapToObj(within::get)
            .collect(Collectors.toSet());
    return lines.stream().filter(line -> kept.contains(line.date())).toList();
  }

  private List<Listed> alive(List<Listed> lines, Market market) {
    Set<String> matured = new LinkedHashSet<>();
    Set<String> unissued = new LinkedHashSet<>();
    List<Listed> alive = new ArrayList<>();
    for (Listed line : lines) {
      Bond bond = line.bond();
      LocalDate settlement = market.settles(line.date());
      LocalDate first = bond.firstCoupon();
      if (!bond.maturity().isAfter(settlement) || market.years(settlement, bond.maturity()) == 0) {
        matured.add(line.name());
      } else if (bond.issue() != null && bond.issue().isAfter(settlement)) {
        unissued.add(line.name());
      } else if (first != null
          && (first.isAfter(bond.maturity())
              || !first.equals(
                  bond.couponDate(bond.periodsAfter(first.minusDays(1), market), market)))) {
        throw line.refusal(
            BondColumn.FIRST_COUPON,
            "the first coupon of %s, %s, is no coupon date of a bond that matures on %s and pays %d a year",
            Remarks.excerpt(bond.id()),
            first,
            bond.maturity(),
            market.coupons());
      } else {
        alive.add(line);
      }
    }
    remarks.leftOut("Left out as matured by settlement", matured);
    remarks.leftOut("Left out as not yet issued", unissued);
    return alive;
  }

  private List<Listed> once(List<Listed> lines) {
    List<Listed> sorted = new ArrayList<>(lines);
    sorted.sort(Comparator.comparing(Listed::date).thenComparing(line -> line.bond().id()));
    List<Listed> kept = new ArrayList<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (Listed line : sorted) {
      Listed last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last == null
          || !last.date().equals(line.date())
          || !last.bond().id().equals(line.bond().id())) {
        kept.add(line);
      } else if (last.saysTheSameAs(line)) {
        repeated.add(line.name());
      } else {
        throw line.refusal(
            BondColumn.ID,
            "%s is listed twice, with another quote at %s%s: keep one",
            line.name(),
            last.sheet().equals(line.sheet()) ? "" : last.sheet().remarks().source() + ", ",
            last.sheet().place(last.row()));
      }
    }
    remarks.leftOut("Listed twice alike, and counted once", repeated);
    return kept;
  }

  private List<BondQuote> ofLength(List<BondQuote> quotes, Options choice) {
    Maturity shortest = choice.get(BondOptions.SHORTEST, new Maturity(0));
    double least = shortest.years();
    double most =
        choice.find(BondOptions.LONGEST).map(Maturity::years).orElse(Double.POSITIVE_INFINITY);
    List<BondQuote> kept =
        quotes.stream().filter(q -> q.yearsLeft() >= least && q.yearsLeft() <= most).toList();
    String range = Text.arguments(choice.only(List.of(BondOptions.SHORTEST, BondOptions.LONGEST)));
    if (kept.isEmpty()) {
      throw remarks.refusal("no bond is left by %s", range);
    }
    if (kept.size() < quotes.size()) {
      remarks.notice("Quotes left out by %s: %,d.", range, quotes.size() - kept.size());
    }
    return kept;
  }
}
