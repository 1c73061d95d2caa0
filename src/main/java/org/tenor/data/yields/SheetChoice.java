package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Quote;

/** Picks the sheet of a workbook that holds the yields. */
final class SheetChoice {
  private static final int TITLE_ROWS = 3;

  private record Candidate(String name, Quotes quotes) {
    Maturity longest() {
      return Collections.max(quotes.maturities());
    }
  }

  private SheetChoice() {}

  static Quotes read(Workbook book, Options options, Remarks remarks) {
    Optional<String> asked = options.find(PanelReader.SHEET);
    List<String> names =
        asked
            .map(name -> List.of(find(book, name, remarks)))
            .orElseGet(() -> book.sheets(/* hiddenToo= */ false));
    List<Candidate> candidates = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (String name : names) {
      Remarks own = remarks.onSheet(name);
      try {
        if (names.size() > 1 && holdsOtherRates(name)) {
          throw new NoYields("named as other rates; --sheet would read it");
        }
        Sheet sheet = book.sheet(name, own);
        if (names.size() > 1 && holdsOtherRates(title(sheet))) {
          throw new NoYields("titled as other rates; --sheet would read it");
        }
        candidates.add(new Candidate(name, SheetReader.read(sheet, name, options, own)));
      } catch (NoYields e) {
        reasons.add("sheet '" + Remarks.excerpt(name) + "': " + e.getMessage());
      }
    }
    if (candidates.isEmpty()) {
      throw new NoYields(reasons.isEmpty() ? "it has no visible sheet" : Text.list(reasons, 3));
    }
    if (candidates.size() > 1 && areOneCurvesParts(candidates)) {
      return Quotes.joined(candidates.stream().map(Candidate::quotes).toList(), remarks);
    }
    return choose(candidates, options.get(PanelReader.QUOTE, Quote.ZERO), options, remarks);
  }

  /** No maturity is on two sheets, and each sheet has only one. */
  private static boolean areOneCurvesParts(List<Candidate> sheets) {
    List<Maturity> all = sheets.stream().flatMap(s -> s.quotes().maturities().stream()).toList();
    return all.size() == sheets.size() && all.stream().distinct().count() == all.size();
  }

  private static Quotes choose(
      List<Candidate> candidates, Quote wanted, Options options, Remarks remarks) {
    Words name = Words.valueOf(wanted.name());
    prefer(candidates, sheet -> name.in(sheet.name()));
    prefer(candidates, sheet -> sheet.quotes().convention().quote() == wanted);
    List<Maturity> maturities = options.get(PanelReader.MATURITIES, List.of());
    prefer(candidates, sheet -> sheet.quotes().maturities().containsAll(maturities));
    Candidate best =
        Collections.max(
            candidates,
            Comparator.comparing(Candidate::longest)
                .thenComparingInt(c -> c.quotes().dates().size()));
    List<String> others = new ArrayList<>();
    for (Candidate other : candidates) {
      if (!other.name().equals(best.name())) {
        if (!agree(best.quotes(), other.quotes())) {
          throw remarks.refusal(
              "ambiguous: several sheets hold yields (%s); choose one with --sheet",
              Text.list(
                  candidates.stream().map(c -> "'" + Remarks.excerpt(c.name()) + "'").toList(), 8));
        }
        others.add("'" + Remarks.excerpt(other.name()) + "'");
      }
    }
    if (!others.isEmpty()) {
      best.quotes()
          .remarks()
          .notice("Part of the same curve is on %s; --sheet reads that.", Text.list(others, 3));
    }
    return best.quotes();
  }

  private static void prefer(List<Candidate> candidates, Predicate<Candidate> better) {
    if (candidates.stream().anyMatch(better)) {
      candidates.removeIf(better.negate());
    }
  }

  private static boolean holdsOtherRates(String title) {
    return Words.OTHER.in(title) && !Words.ZERO.in(title) && !Words.PAR.in(title);
  }

  /** The first row near the top that has one cell only. */
  private static String title(Sheet sheet) {
    for (int row = 0; row < Math.min(TITLE_ROWS, sheet.rows()); row++) {
      List<String> cells = sheet.row(row).stream().filter(cell -> !cell.isEmpty()).toList();
      if (cells.size() == 1) {
        return cells.get(0);
      }
    }
    return "";
  }

  private static boolean agree(Quotes first, Quotes second) {
    boolean shared = false;
    for (int j = 0; j < first.maturities().size(); j++) {
      int column = second.maturities().indexOf(first.maturities().get(j));
      for (int t = 0; column >= 0 && t < first.dates().size(); t++) {
        int row = Collections.binarySearch(second.dates(), first.dates().get(t));
        double gap = row < 0 ? Double.NaN : first.percent()[t][j] - second.percent()[row][column];
        if (Math.abs(gap) > Quotes.SAME_YIELD) {
          return false;
        }
        shared |= !Double.isNaN(gap);
      }
    }
    return shared;
  }

  private static String find(Workbook book, String asked, Remarks remarks) {
    List<String> names = book.sheets(/* hiddenToo= */ true);
    for (String name : names) {
      if (name.strip().equalsIgnoreCase(asked.strip())) {
        return name;
      }
    }
    if (asked.matches("[1-9]\\d{0,3}") && Integer.parseInt(asked) <= names.size()) {
      return names.get(Integer.parseInt(asked) - 1);
    }
    throw remarks.refusal("no sheet '%s'; it has %s", asked, Text.list(names, 12));
  }
}
