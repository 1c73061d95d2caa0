package org.tenor.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tenor.analysis.ExcessReturns;
import org.tenor.analysis.Premia;
import org.tenor.analysis.Term;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.posterior.Posterior;
import org.tenor.report.Chart.Size;
import org.tenor.run.Run;

/** Term premia and expected excess returns, if the run holds them. */
final class PremiaSection {
  private static final int MOST_CHARTS = 12;
  private static final double USUAL_YEARS = 10;

  private PremiaSection() {}

  static Html of(Run run) {
    return run.analysis(Premia.TABLE).map(premia -> draw(run, premia)).orElse(Html.EMPTY);
  }

  /** Of the names of some terms, the one that ends nearest to ten years. */
  static String leading(List<String> names) {
    return names.stream()
        .min(
            Comparator.comparingDouble(
                name -> Math.abs(Term.list(name).get(0).end().years() - USUAL_YEARS)))
        .orElseThrow();
  }

  static String describe(String term) {
    return term + (term.contains(":") ? " forward rate" : " yield");
  }

  private static Html draw(Run run, Table premia) {
    List<String> terms = premia.distinct("maturity");
    String leading = leading(terms);
    YieldPanel panel = run.result().problem().panel();
    double end = Scale.years(panel.dates().get(panel.size() - 1));
    List<String> others =
        terms.stream().filter(t -> !t.equals(leading)).limit(MOST_CHARTS).toList();
    List<Html> details = new ArrayList<>();
    others.forEach(term -> details.addAll(charts(premia, term, end, Size.HALF)));
    String bands =
        run.result() instanceof Posterior
            ? "Lines are posterior means, and bands carry the uncertainty of parameters and states."
            : "Lines are at the estimate, and bands come from its replicates.";
    return Html.join(
        Html.join(charts(premia, leading, end, Size.WIDE)),
        Html.aside(
            "The expected part is the rate that would hold if risk had no price; the term premium"
                + " is the rest. "
                + bands),
        latest(premia),
        Html.fold("The other maturities", String.join(", ", others), Html.pairs(details)),
        run.analysis(ExcessReturns.TABLE).map(PremiaSection::returns).orElse(Html.EMPTY));
  }

  private static List<Html> charts(Table premia, String term, double sampleEnd, Size size) {
    Table own = premia.where("maturity", term);
    double[] dates = Grids.dates(own);
    double carried = dates[dates.length - 1] > sampleEnd ? sampleEnd : Double.NaN;
    return List.of(
        new Chart("Term premium in the " + describe(term), "percent a year", size)
            .overTime()
            .line("premium", Colour.BLUE, dates, own.numbers("premium"))
            .band(
                "90% band",
                Colour.BLUE, dates, own.numbers("premium_q5"), own.numbers("premium_q95"))
            .markX("end of the estimation sample", Colour.GREY, carried)
            .draw(),
        new Chart("The " + describe(term) + " and its expected part", "percent a year", size)
            .overTime()
            .line("fitted", Colour.INK, dates, own.numbers("fitted"))
            .line("expected", Colour.GREEN, dates, own.numbers("expected"))
            .markX("", Colour.GREY, carried)
            .draw());
  }

  private static Html latest(Table premia) {
    String date = premia.text(premia.size() - 1, "date");
    Table last = premia.where("date", date);
    Table table =
        new Table("latest", date, "fitted, %", "expected, %", "premium, bp", "5%, bp", "95%, bp");
    for (int row = 0; row < last.size(); row++) {
      table.add(
          last.text(row, "maturity"),
          Figures.fixed(last.number(row, "fitted"), 2),
          Figures.fixed(last.number(row, "expected"), 2),
          Figures.fixed(100 * last.number(row, "premium"), 0),
          Figures.fixed(100 * last.number(row, "premium_q5"), 0),
          Figures.fixed(100 * last.number(row, "premium_q95"), 0));
    }
    return Html.table(table);
  }

  private static Html returns(Table returns) {
    List<Html> charts = new ArrayList<>();
    for (String term : returns.distinct("maturity").stream().limit(MOST_CHARTS).toList()) {
      Table own = returns.where("maturity", term);
      double[] dates = Grids.dates(own);
      charts.add(
          new Chart(term + " bond", "percent", Size.HALF)
              .overTime()
              .line("expected excess return", Colour.BLUE, dates, own.numbers("mean"))
              .band("90% band", Colour.BLUE, dates, own.numbers("q5"), own.numbers("q95"))
              .draw());
    }
    return Html.fold(
        "Expected excess returns", "held for a year, over the 1y yield", Html.pairs(charts));
  }
}
