package org.tenor.report;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Announcements;
import org.tenor.analysis.premia.Announcements.Row;
import org.tenor.analysis.premia.Changes.Part;
import org.tenor.base.Table;
import org.tenor.base.Text;

/** What some days did to the curve. */
public final class AnnouncementSection {
  /** More days than this are folded away, and shown in a chart. */
  private static final int FEW_DAYS = 12;

  private AnnouncementSection() {}

  /** The leading term's split on each day, in basis points. */
  public static Table byDay(List<Row> rows) {
    Term term = leading(rows);
    return table(
        term + " on",
        Grids.by(rows.stream().filter(row -> row.maturity().equals(term)).toList(), Row::date));
  }

  /** Each term's split of all the days together, in basis points. */
  public static Table inAll(List<Row> rows) {
    return table(
        "all days",
        Grids.by(
            rows.stream().filter(row -> row.date().equals(Announcements.ALL)).toList(),
            Row::maturity));
  }

  static Html of(List<Row> rows) {
    if (rows.isEmpty()) {
      return Html.EMPTY;
    }
    Term term = leading(rows);
    Map<String, List<Row>> days =
        Grids.by(rows.stream().filter(row -> row.maturity().equals(term)).toList(), Row::date);
    Split sum = split(Objects.requireNonNull(days.remove(Announcements.ALL)));
    Html each = Html.table(byDay(rows));
    return Html.join(
        Html.paragraph(
            Text.format(
                "%s the %s %s. %s",
                days.size() == 1 ? "On that day" : "Over these " + days.size() + " days",
                term.describe(),
                sum.move(),
                sum.partsOfChange())),
        days.size() > 1 ? runningSum(term, days) : Html.EMPTY,
        Html.table(inAll(rows)),
        Html.aside(
            "Basis points from the close before each day to its own, with this model's 90% bands. Whatever else happened on those days is counted too."),
        days.size() > FEW_DAYS ? Html.fold("Each day", term.describe(), each) : each);
  }

  private static Html runningSum(Term term, Map<String, List<Row>> days) {
    double[] dates = Chart.years(days.keySet().stream().map(LocalDate::parse).toList());
    Function<Part, double[]> sums =
        part -> {
          double[] sum =
              days.values().stream().mapToDouble(day -> 100 * find(day, part).mean()).toArray();
          Arrays.setAll(sum, k -> sum[k] + (k == 0 ? 0 : sum[k - 1]));
          return sum;
        };
    return new Chart(
            "The " + term.describe() + " over the announcements",
            "running sum, basis points",
            Chart.Size.WIDE)
        .overTime()
        .line("yield", Colour.INK, dates, sums.apply(Part.OBSERVED))
        .line("expectations", Colour.GREEN, dates, sums.apply(Part.EXPECTED))
        .line("premium", Colour.BLUE, dates, sums.apply(Part.PREMIUM))
        .draw();
  }

  private static Table table(String heading, Map<?, List<Row>> groups) {
    Table table =
        new Table("announcements", heading, "yield", "expectations", "premium", "unexplained");
    groups.forEach(
        (key, parts) -> {
          Row expected = find(parts, Part.EXPECTED);
          Row premium = find(parts, Part.PREMIUM);
          double observed = find(parts, Part.OBSERVED).mean();
          table.add(
              key.toString(),
              Figures.signedBp(observed),
              Figures.signedBp(expected.mean(), expected.q5(), expected.q95()),
              Figures.signedBp(premium.mean(), premium.q5(), premium.q95()),
              Double.isNaN(observed) ? "" : Figures.signedBp(split(parts).rest()));
        });
    return table;
  }

  private static Split split(List<Row> parts) {
    return Split.of(part -> find(parts, part).mean());
  }

  private static Row find(List<Row> parts, Part part) {
    return parts.stream().filter(row -> row.part() == part).findFirst().orElseThrow();
  }

  private static Term leading(List<Row> rows) {
    return Term.leading(Grids.by(rows, Row::maturity).keySet());
  }
}
