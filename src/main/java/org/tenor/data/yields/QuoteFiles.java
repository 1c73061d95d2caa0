package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Quote;
import org.tenor.data.bonds.BondReader;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.Input;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.Limits;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Sheet;

/** Gets one curve from files: it chooses among a workbook's sheets, and joins files and members. */
final class QuoteFiles {
  private static final int TITLE_ROWS = 3;

  private record Candidate(String member, String name, Quotes quotes) {
    Maturity longest() {
      return Collections.max(quotes.maturities());
    }
  }

  private final boolean real;
  private final boolean several;
  private final Runnable onBonds;
  private long bytes;

  private QuoteFiles(boolean real, boolean several, Runnable onBonds) {
    this.onBonds = onBonds;
    this.real = real;
    this.several = several;
  }

  static Quotes read(List<Input> files, boolean real, Runnable onBonds) {
    QuoteFiles reader = new QuoteFiles(real, files.size() > 1, onBonds);
    String names = Text.list(files.stream().map(file -> file.remarks().source()).toList(), 8);
    return Quotes.joined(files.stream().map(reader::read).toList(), new Remarks(names, ""));
  }

  private Quotes read(Input file) {
    Map<String, List<Candidate>> members =
        file.read(real ? "real yields" : "yields", this::read).stream()
            .collect(Collectors.groupingBy(Candidate::member, TreeMap::new, Collectors.toList()));
    Quotes quotes =
        Quotes.joined(
            members.values().stream().map(sheets -> choose(sheets, file)).toList(), file.remarks());
    quotes.remarks().include(file.remarks());
    return quotes;
  }

  private Candidate read(CellTable table) {
    if (!table.alone() && holdsOtherRates(table.name())) {
      throw new NotFound("named as other rates; --sheet would read it");
    }
    Sheet sheet = table.cells().get();
    if (!real && table.picked().isEmpty() && BondReader.listsBonds(table, sheet)) {
      onBonds.run();
      throw new NotFound("it lists bonds");
    }
    if (!table.alone() && holdsOtherRates(title(sheet))) {
      throw new NotFound("titled as other rates; --sheet would read it");
    }
    // Among several files, a name such as us-10y.csv may be all that gives a maturity.
    boolean named =
        table.name().isEmpty()
            && (several || !table.member().isEmpty())
            && LengthLabel.hasUnit(table.stem());
    Quotes quotes = SheetReader.read(table, sheet, named ? table.stem() : table.name(), real);
    bytes += (long) Double.BYTES * quotes.dates().size() * (quotes.maturities().size() + 6);
    Limits.checkMemory(bytes, table.remarks());
    return new Candidate(table.member(), table.name(), quotes);
  }

  private Quotes choose(List<Candidate> candidates, Input file) {
    List<Candidate> sheets = new ArrayList<>(candidates);
    CurveChoice.prefer(
        sheets,
        sheet -> real && (RateWords.REAL.in(sheet.name()) || sheet.quotes().convention().real()));
    List<Quotes> all = sheets.stream().map(Candidate::quotes).toList();
    if (all.size() > 1
        && ((all.stream().allMatch(one -> one.maturities().size() == 1)
                && areApart(all, Quotes::maturities))
            || areApart(all, Quotes::dates))) {
      return Quotes.joined(all, file.remarks());
    }
    Quote wanted = file.options().get(PanelReader.QUOTE, Quote.ZERO);
    CurveChoice.prefer(sheets, sheet -> RateWords.valueOf(wanted.name()).in(sheet.name()));
    CurveChoice.prefer(sheets, sheet -> sheet.quotes().convention().quote() == wanted);
    List<Maturity> maturities = file.options().get(PanelReader.MATURITIES, List.of());
    CurveChoice.prefer(sheets, sheet -> sheet.quotes().maturities().containsAll(maturities));
    Candidate best =
        Collections.max(
            sheets,
            Comparator.comparing(Candidate::longest)
                .thenComparingInt(c -> c.quotes().dates().size())
                .thenComparing(Candidate::name, Comparator.reverseOrder()));
    sheets.remove(best);
    if (!sheets.stream().allMatch(other -> agree(best.quotes(), other.quotes()))) {
      throw file.remarks()
          .refusal(
              "ambiguous: several sheets hold yields (%s); choose one with --sheet",
              Text.list(
                  names(
                      candidates.stream().filter(one -> one.equals(best) || sheets.contains(one))),
                  8));
    }
    best.quotes()
        .remarks()
        .leftOut("Part of the same curve, which --sheet reads, is on", names(sheets.stream()));
    best.quotes()
        .remarks()
        .leftOut(
            "Sheets left out",
            names(candidates.stream().filter(one -> !one.equals(best) && !sheets.contains(one))));
    return best.quotes();
  }

  private static List<String> names(Stream<Candidate> sheets) {
    return sheets.map(sheet -> "'" + Remarks.excerpt(sheet.name()) + "'").toList();
  }

  /** Whether no maturity, or no date, is on two sheets. */
  private static boolean areApart(List<Quotes> sheets, Function<Quotes, List<?>> held) {
    Set<Object> seen = new HashSet<>();
    return sheets.stream().flatMap(sheet -> held.apply(sheet).stream()).allMatch(seen::add);
  }

  private boolean holdsOtherRates(String title) {
    return RateWords.isForeign(title, real)
        && (real || (!RateWords.ZERO.in(title) && !RateWords.PAR.in(title)));
  }

  /** The first row near the top that has one cell only. */
  private static String title(Sheet sheet) {
    return IntStream.range(0, Math.min(TITLE_ROWS, sheet.rows()))
        .mapToObj(row -> sheet.row(row).stream().filter(cell -> !cell.isEmpty()).toList())
        .filter(cells -> cells.size() == 1)
        .map(cells -> cells.get(0))
        .findFirst()
        .orElse("");
  }

  private static boolean agree(Quotes first, Quotes second) {
    return first.grid().gaps(second.grid()).max().orElse(Double.NaN) <= Quotes.SAME_YIELD;
  }
}
