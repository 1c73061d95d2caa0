package org.tenor.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.bonds.BondPanel;
import org.tenor.data.bonds.BondQuote;
import org.tenor.data.curves.BondFit;
import org.tenor.run.Run;

/** Which bonds lie off a curve or a model. */
final class BondSection {
  /** A bond's error is set beside its errors on so many earlier dates. */
  private static final int EARLIER_DATES = 12;

  private static final int SHOWN = 5;

  private BondSection() {}

  /** A run's bonds, if it observes any. */
  static Html of(Run run) {
    List<BondFit> fits = run.rows(BondFit.SCHEMA);
    return run.result()
        .problem()
        .panel()
        .bonds()
        .filter(bonds -> !fits.isEmpty())
        .map(
            bonds ->
                Html.join(
                    Html.paragraph(
                        "The model observes "
                            + bonds.describe()
                            + ". The zero yields that this report calls observed come from a Svensson curve through each date's bonds, and are not in the likelihood."),
                    richAndCheap(bonds, fits)))
        .orElse(Html.EMPTY);
  }

  /** The last date's errors, from fits that are in the order of the quotes. */
  static Html richAndCheap(BondPanel bonds, List<BondFit> fits) {
    List<LocalDate> dates = bonds.dates();
    LocalDate date = dates.get(dates.size() - 1);
    LocalDate since = dates.get(Math.max(0, dates.size() - 1 - EARLIER_DATES));
    List<BondQuote> quotes = bonds.on(date);
    List<BondFit> last = fits.subList(fits.size() - quotes.size(), fits.size());
    Map<String, Double> usual =
        fits.stream()
            .filter(fit -> !fit.date().isBefore(since) && fit.date().isBefore(date))
            .collect(
                Collectors.groupingBy(BondFit::id, Collectors.averagingDouble(BondFit::residual)));
    IntFunction<Object[]> row =
        i -> {
          BondFit fit = last.get(i);
          return new Object[] {
            fit.id(),
            Figures.fixed(quotes.get(i).bond().coupon(), 3),
            quotes.get(i).bond().maturity(),
            Figures.fixed(fit.observed(), 3),
            Figures.fixed(fit.fitted(), 3),
            Figures.fixed(100 * fit.residual(), 1),
            Figures.fixed(100 * usual.getOrDefault(fit.id(), Double.NaN), 1),
            fit.residual() > 0 ? "cheap" : "rich"
          };
        };
    List<Integer> ranked =
        IntStream.range(0, last.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -last.get(i).residual()))
            .toList();
    Stream<Integer> ends =
        IntStream.range(0, ranked.size())
            .filter(k -> k < SHOWN || k >= ranked.size() - SHOWN)
            .mapToObj(ranked::get);
    return Html.join(
        new Chart(
                "Quoted less fitted yield on " + Figures.date(date),
                "basis points; cheap bonds lie above zero",
                Chart.Size.WIDE)
            .along("years to maturity")
            .markY("", Colour.GREY, 0)
            .dots(
                "",
                Colour.BLUE,
                quotes.stream().mapToDouble(BondQuote::yearsLeft).toArray(),
                last.stream().mapToDouble(fit -> 100 * fit.residual()).toArray())
            .draw(),
        table(ends.map(row::apply)),
        Html.aside(
            Text.format(
                "The cheapest and the richest bonds.%s bonds.csv has every quote.",
                usual.isEmpty()
                    ? ""
                    : Text.format(
                        " The usual gap is a bond's mean since %s.", Figures.date(since)))),
        last.size() > 2 * SHOWN
            ? Html.fold(
                "All bonds", "by maturity", table(IntStream.range(0, last.size()).mapToObj(row)))
            : Html.EMPTY);
  }

  private static Html table(Stream<Object[]> rows) {
    Table table =
        new Table(
            "bonds",
            "bond",
            "coupon",
            "maturity",
            "yield, %",
            "fitted, %",
            "gap, bp",
            "usual gap, bp",
            "price");
    rows.forEach(table::add);
    return Html.table(table);
  }
}
