package org.tenor.data.bonds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.table.Input;
import org.tenor.data.table.Limits;
import org.tenor.data.table.Remarks;

/** Gathers the lines of all tables: one set of terms for each bond, and only bonds that suit. */
final class BondListing {
  private static final double LARGEST_COUPON = 100;
  private static final int CENTURY = 100;

  /** Where a bond's terms are written. */
  private record Line(BondSheet sheet, int row) {}

  private record Known(Bond bond, Line line) {}

  private final Map<String, Line> terms = new HashMap<>();
  private final Map<String, Known> bonds = new LinkedHashMap<>();
  private final Map<String, Optional<Unsuited>> kinds = new HashMap<>();
  private final Map<Unsuited, Set<String>> unsuited = new TreeMap<>();
  private final List<Listed> lines = new ArrayList<>();
  private final Set<String> markets = new TreeSet<>();
  private final Set<String> unpriced = new LinkedHashSet<>();
  private final Set<String> excluded;
  private final Set<String> unmatched;
  private final Remarks remarks;

  BondListing(Options options, Remarks remarks) {
    this.remarks = remarks;
    excluded = Set.copyOf(options.get(BondOptions.EXCLUDE, List.of()));
    unmatched = new TreeSet<>(excluded);
    options.find(BondOptions.TERMS).ifPresent(names -> readTerms(names, options));
  }

  private void readTerms(String names, Options options) {
    for (BondSheet sheet :
        Input.readAll(
            Input.further(names, options, Input.OWN),
            "terms of bonds",
            table -> List.of(BondSheet.ofTerms(table)),
            warning -> remarks.warn("%s", warning))) {
      for (int row = 0; row < sheet.size(); row++) {
        String id = sheet.text(row, BondColumn.ID);
        Line earlier = terms.put(id, new Line(sheet, row));
        if (earlier != null
            && !id.isEmpty()
            && !stated(earlier).equals(stated(new Line(sheet, row)))) {
          throw sheet.refusal(
              row,
              BondColumn.ID,
              "%s has other terms at %s",
              Remarks.excerpt(id),
              earlier.sheet.place(earlier.row));
        }
      }
    }
    terms.remove("");
  }

  private static List<String> stated(Line line) {
    return Stream.of(
            BondColumn.COUPON, BondColumn.MATURITY, BondColumn.ISSUE, BondColumn.FIRST_COUPON)
        .map(column -> line.sheet.text(line.row, column))
        .toList();
  }

  Set<String> idsWithTerms() {
    return terms.keySet();
  }

  Set<String> ids() {
    return bonds.keySet();
  }

  /** What a column {@code market} holds. */
  Set<String> markets() {
    return markets;
  }

  void add(BondSheet sheet) {
    int[] quoted =
        IntStream.range(0, sheet.size())
            .filter(
                row ->
                    !sheet.text(row, BondColumn.PRICE).isEmpty()
                        || !sheet.text(row, BondColumn.DIRTY).isEmpty()
                        || !sheet.text(row, BondColumn.YIELD).isEmpty())
            .toArray();
    boolean onlyStrips =
        IntStream.of(quoted)
            .allMatch(row -> kind(sheet, row).equals(Optional.of(Unsuited.STRIPPED)));
    int[] rows = IntStream.of(quoted).filter(row -> isWanted(sheet, row, onlyStrips)).toArray();
    sheet.readDays(rows);
    for (int row : rows) {
      Job.stopIfInterrupted();
      read(sheet, row);
    }
    Limits.check(lines.size(), Limits.QUOTES, "quotes", remarks);
  }

  /** All lines, once the user has been told of those that were left out. */
  List<Listed> lines() {
    if (!unmatched.isEmpty()) {
      remarks.warn("--exclude: it has no bond %s", Text.list(unmatched, 6));
    }
    unsuited.forEach(
        (kind, names) ->
            remarks.leftOut("Left out as " + Text.word(kind).replace('-', ' '), names));
    if (!unpriced.isEmpty()) {
      remarks.warn("a price of zero was taken as no quote: %s", Text.list(unpriced, 3));
    }
    return lines;
  }

  private Optional<Unsuited> kind(BondSheet sheet, int row) {
    if (!sheet.text(row, BondColumn.CALL).isEmpty()) {
      return Optional.of(Unsuited.CALLABLE);
    }
    String id = sheet.text(row, BondColumn.ID);
    Line given = terms.get(id);
    return kinds
        .computeIfAbsent(sheet.text(row, BondColumn.NAME), Unsuited::of)
        .or(() -> kinds.computeIfAbsent(id, Unsuited::of))
        .or(
            () ->
                given == null
                    ? Optional.empty()
                    : kinds.computeIfAbsent(
                        given.sheet.text(given.row, BondColumn.NAME), Unsuited::of));
  }

  private boolean isWanted(BondSheet sheet, int row, boolean onlyStrips) {
    String id = sheet.text(row, BondColumn.ID);
    if (excluded.contains(id)) {
      unmatched.remove(id);
      return false;
    }
    Optional<Unsuited> kind = onlyStrips ? Optional.empty() : kind(sheet, row);
    String name = sheet.text(row, BondColumn.NAME);
    // TreasuryDirect names only the type.
    boolean telling =
        id.isEmpty() || (!name.isEmpty() && !name.matches("(?i)market based .*|tips"));
    kind.ifPresent(
        found ->
            unsuited
                .computeIfAbsent(found, unseen -> new LinkedHashSet<>())
                .add(Remarks.excerpt(telling ? name : id)));
    return kind.isEmpty();
  }

  private void read(BondSheet sheet, int row) {
    LocalDate date = sheet.date(row);
    Listed line =
        new Listed(
            date,
            bond(new Line(sheet, row), date),
            sheet.number(row, BondColumn.PRICE),
            sheet.number(row, BondColumn.DIRTY),
            sheet.number(row, BondColumn.ACCRUED),
            sheet.rate(row, BondColumn.YIELD),
            sheet,
            row);
    if (line.price() < 0 || line.dirty() < 0) {
      throw line.refusal(
          line.price() < 0 ? BondColumn.PRICE : BondColumn.DIRTY,
          "%s has a negative price",
          line.name());
    }
    markets.add(sheet.text(row, BondColumn.MARKET));
    // In a gilt's last days the DMO prints a price of 100 and a yield of 0.
    boolean filler = line.price() == 100 && line.yield() == 0 && line.bond().coupon() > 0;
    if (line.price() == 0 || line.dirty() == 0) {
      unpriced.add(line.name() + " (" + sheet.place(row) + ")");
    } else if (!filler && !excluded.contains(line.bond().id())) {
      lines.add(line);
    }
    unmatched.remove(line.bond().id());
  }

  private Bond bond(Line line, LocalDate date) {
    BondSheet sheet = line.sheet;
    String id = sheet.text(line.row, BondColumn.ID);
    Line given = terms.getOrDefault(id, line);
    double own = sheet.coupon(line.row);
    double coupon = Double.isNaN(own) ? given.sheet.coupon(given.row) : own;
    LocalDate maturity = day(line, given, BondColumn.MATURITY);
    if (maturity == null || Double.isNaN(coupon)) {
      throw sheet.refusal(
          line.row,
          maturity == null ? BondColumn.MATURITY : BondColumn.COUPON,
          "%s has no %s: give it in a column or in --terms",
          id.isEmpty() ? "a bond" : Remarks.excerpt(id),
          maturity == null ? "maturity" : "coupon (a bill's is 0)");
    }
    if (coupon < 0 || coupon > LARGEST_COUPON) {
      throw sheet.refusal(
          line.row, BondColumn.COUPON, "%s is no coupon in percent", Text.exact(coupon));
    }
    // A year of two digits may have been read into the wrong century.
    if (maturity.getYear() < date.getYear() - CENTURY / 4
        && !sheet
            .text(line.row, BondColumn.MATURITY)
            .contains(String.valueOf(maturity.getYear()))) {
      maturity = maturity.plusYears(CENTURY);
    }
    if (maturity.getYear() > date.getYear() + CENTURY + 1) {
      throw sheet.refusal(
          line.row,
          BondColumn.MATURITY,
          "%s is more than a century away: leave the bond out with --exclude",
          maturity);
    }
    Bond bond =
        new Bond(
            id.isEmpty() ? Text.exact(coupon) + "% " + maturity : id,
            coupon,
            maturity,
            day(line, given, BondColumn.ISSUE),
            day(line, given, BondColumn.FIRST_COUPON));
    Known known = bonds.computeIfAbsent(bond.id(), unseen -> new Known(bond, line));
    if (known.bond.coupon() != coupon || !known.bond.maturity().equals(maturity)) {
      throw sheet.refusal(
          line.row,
          known.bond.coupon() != coupon ? BondColumn.COUPON : BondColumn.MATURITY,
          "%s pays %s%% to %s here, but %s%% to %s at %s",
          Remarks.excerpt(id),
          Text.exact(coupon),
          maturity,
          Text.exact(known.bond.coupon()),
          known.bond.maturity(),
          known.line.sheet.place(known.line.row));
    }
    return known.bond.equals(bond) ? known.bond : bond;
  }

  private static @Nullable LocalDate day(Line line, Line given, BondColumn column) {
    LocalDate own = line.sheet.day(line.row, column);
    return own == null ? given.sheet.day(given.row, column) : own;
  }
}
