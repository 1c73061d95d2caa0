package org.tenor.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.tenor.analysis.Comparison;
import org.tenor.analysis.Comparison.Entry;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.posterior.Posterior;
import org.tenor.report.Chart.Size;
import org.tenor.report.Html.Tone;

/** The page of {@code tenor compare}. A run has one colour throughout. */
public final class ComparisonPage {
  private static final int MOST_PANELS = 60;

  /** An interval is cut at so many times the range of the estimates and the posteriors. */
  private static final double MOST_WIDENING = 1;

  private final Comparison comparison;
  private final List<Entry> entries;

  private ComparisonPage(Comparison comparison) {
    this.comparison = comparison;
    this.entries = comparison.entries();
  }

  /** Draws the page. */
  public static Page of(Comparison comparison) {
    return new ComparisonPage(comparison).draw();
  }

  private Page draw() {
    boolean oneSet = comparison.runs().distinct("data").size() == 1;
    List<String> findings = comparison.findings();
    Html lead =
        Html.join(
            findings.isEmpty() ? Html.EMPTY : Html.note(Tone.PLAIN, "The evidence.", "", findings),
            Html.warnings(comparison.warnings()));
    return new Page(
            entries.size() == 1 ? "One run" : entries.size() + " runs compared",
            oneSet ? data(entries.get(0)) : "On different data",
            lead)
        .section("Runs", runs(oneSet))
        .section("Estimates", estimates())
        .section("Term premia", premia())
        .section("Fit", fit());
  }

  private static String data(Entry entry) {
    return Overview.describe(entry.result().problem().panel());
  }

  private Html runs(boolean oneSet) {
    Table runs = comparison.runs();
    Table table =
        new Table(
            "runs",
            "",
            "model",
            "method",
            "seconds",
            "rmse, bp",
            "log-likelihood",
            "AIC",
            "BIC",
            "log marginal likelihood");
    List<Html> details = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      Entry entry = entries.get(k);
      String error = Figures.fixed(runs.number(k, "log_marginal_error"), 2);
      table.add(
          entry.name(),
          runs.text(k, "model"),
          runs.text(k, "method"),
          Figures.fixed(runs.number(k, "seconds"), 1),
          Figures.fixed(runs.number(k, "rmse_bp"), 1),
          Figures.fixed(runs.number(k, "log_likelihood"), 1),
          Figures.fixed(runs.number(k, "aic"), 1),
          Figures.fixed(runs.number(k, "bic"), 1),
          error.isEmpty()
              ? ""
              : Figures.fixed(runs.number(k, "log_marginal"), 1) + " (" + error + ")");
      List<String> options = new ArrayList<>();
      entry
          .result()
          .problem()
          .model()
          .options()
          .with(entry.result().options())
          .typed()
          .forEach((name, value) -> options.add("--" + name + " " + value));
      details.add(
          Html.join(
              Html.heading(entry.name()),
              oneSet ? Html.EMPTY : Html.paragraph(data(entry)),
              Html.code(String.join(" ", options)),
              Html.list(entry.result().warnings())));
    }
    return Html.join(
        Html.table(table),
        Html.aside(
            "Likelihoods, AIC and BIC are comparable only between fits by the same method on the"
                + " same data. A posterior's time is summed over its chains."),
        Html.fold("Each run's options and warnings", "", Html.join(details)));
  }

  private Html estimates() {
    List<Html> leading = new ArrayList<>();
    List<Html> others = new ArrayList<>();
    List<Entry> models = new ArrayList<>();
    entries.stream()
        .filter(e -> models.stream().noneMatch(e::hasModelOf))
        .forEachOrdered(models::add);
    for (Entry model : models) {
      List<Entry> alike = entries.stream().filter(model::hasModelOf).toList();
      Variables variables = new Variables(model.result().problem());
      List<Html> first = new ArrayList<>();
      List<Html> second = new ArrayList<>();
      alike.stream()
          .flatMap(entry -> entry.result().problem().variables().stream())
          .distinct()
          .limit(MOST_PANELS)
          .forEach(
              name ->
                  (variables.isLeading(name) ? first : second)
                      .add(panel(name, variables.label(name), alike)));
      Html heading = models.size() > 1 ? Html.heading(title(alike)) : Html.EMPTY;
      Html legend =
          Html.legend(
              alike.stream().map(Entry::name).toList(), alike.stream().map(this::colour).toList());
      if (alike.size() == 1 && models.size() < entries.size()) {
        // There is nothing to set this run's own variables against.
        others.addAll(List.of(heading, Html.panels(first), Html.panels(second)));
      } else {
        leading.addAll(List.of(heading, legend, Html.panels(first)));
        others.addAll(second.isEmpty() ? List.of() : List.of(heading, Html.panels(second)));
      }
    }
    return Html.join(
        Html.join(leading),
        Html.aside(
            "Each estimate with its 90% interval, over the posterior's histogram where there is"
                + " one, and the largest distance from its mean in posterior sds. "
                + Variables.units(entries.get(0).result())),
        Html.fold("The other parameters", "", Html.join(others)),
        Html.fold(
            "Table of estimates",
            "sds in brackets; distances in posterior sds",
            Html.table(comparison.sideBySide())));
  }

  private static String title(List<Entry> alike) {
    List<String> methods = alike.stream().map(e -> e.result().method()).distinct().toList();
    return alike.get(0).result().problem().model() + ": " + String.join(", ", methods);
  }

  private Html panel(String variable, String label, List<Entry> alike) {
    Table rows = comparison.estimates().where("variable", variable);
    Chart chart = new Chart(label, farthest(rows, alike), Size.PANEL).withoutYAxis();
    double peak = 0;
    DoubleSummaryStatistics core = new DoubleSummaryStatistics();
    DoubleSummaryStatistics whole = new DoubleSummaryStatistics();
    List<Entry> shown = new ArrayList<>();
    for (Entry entry : alike) {
      Table row = rows.where("run", entry.name());
      if (row.size() == 0 || !Double.isFinite(row.number(0, "estimate"))) {
        continue;
      }
      shown.add(entry);
      core.accept(row.number(0, "estimate"));
      Stream.of("q5", "q95")
          .mapToDouble(q -> row.number(0, q))
          .filter(Double::isFinite)
          .forEach(whole);
      if (entry.result() instanceof Posterior posterior && row.number(0, "sd") > 0) {
        Histogram histogram = Histogram.of(posterior.draws().pooled(variable));
        chart.histogram("", colour(entry), histogram);
        peak = Math.max(peak, histogram.peak());
        core.accept(histogram.low());
        core.accept(histogram.high());
      }
    }
    if (shown.isEmpty()) {
      return Html.EMPTY;
    }
    whole.combine(core);
    double room = peak > 0 ? MOST_WIDENING * (core.getMax() - core.getMin()) : Double.MAX_VALUE;
    double low = Math.max(whole.getMin(), core.getMin() - room);
    double high = Math.min(whole.getMax(), core.getMax() + room);
    double top = peak > 0 ? 1.1 * peak : 1;
    for (int k = 0; k < shown.size(); k++) {
      Table row = rows.where("run", shown.get(k).name());
      double y = top * (shown.size() - k) / (shown.size() + 1);
      double[] ends = {Math.max(low, row.number(0, "q5")), Math.min(high, row.number(0, "q95"))};
      if (ends[0] < ends[1]) {
        chart.line("", colour(shown.get(k)), ends, new double[] {y, y});
      }
      chart.dots("", colour(shown.get(k)), row.numbers("estimate"), new double[] {y});
    }
    return chart
        .xRange(low - 0.05 * (high - low), high + 0.05 * (high - low))
        .yRange(0, top)
        .draw();
  }

  /** The run that lies farthest from a posterior on its data, and how far. */
  private static String farthest(Table rows, List<Entry> alike) {
    return alike.stream()
        .map(entry -> rows.where("run", entry.name()))
        .filter(row -> row.size() > 0 && Double.isFinite(row.number(0, "distance")))
        .max(Comparator.comparingDouble(row -> Math.abs(row.number(0, "distance"))))
        .map(row -> Text.format("%s: %+.1f sd", row.text(0, "run"), row.number(0, "distance")))
        .orElse("");
  }

  private Html premia() {
    List<Html> charts = new ArrayList<>();
    for (String term : comparison.premia().distinct("maturity")) {
      Table rows = comparison.premia().where("maturity", term);
      Chart chart =
          new Chart(
                  "Term premium in the " + PremiaSection.describe(term),
                  "percent a year",
                  Size.WIDE)
              .overTime();
      for (Entry entry : entries) {
        Table own = rows.where("run", entry.name());
        double[] dates = Grids.dates(own);
        chart
            .band("", colour(entry), dates, own.numbers("premium_q5"), own.numbers("premium_q95"))
            .line(entry.name(), colour(entry), dates, own.numbers("premium"));
      }
      charts.add(chart.draw());
    }
    return Html.join(
        Html.join(charts),
        Html.aside(
            "The gaps between the lines are what the choice of model and method is worth. A"
                + " posterior has its 90% band."));
  }

  private Html fit() {
    Chart chart =
        new Chart("Pricing errors", "root mean square, basis points", Size.WIDE)
            .along("maturity, years");
    List<String> headings = new ArrayList<>(List.of(""));
    for (Entry entry : entries) {
      double[] years = entry.result().problem().maturities();
      double[] errors = comparison.fit().where("run", entry.name()).numbers("rmse_bp");
      chart.line(entry.name(), colour(entry), years, errors).dots("", colour(entry), years, errors);
      headings.add(entry.name());
    }
    Table table = new Table("fit", headings.toArray(String[]::new));
    for (String maturity : comparison.fit().distinct("maturity")) {
      List<Object> cells = new ArrayList<>(List.of(maturity));
      for (Entry entry : entries) {
        Table own = comparison.fit().where("maturity", maturity).where("run", entry.name());
        cells.add(own.size() == 0 ? "" : Figures.fixed(own.number(0, "rmse_bp"), 1));
      }
      table.add(cells.toArray());
    }
    return Html.join(
        chart.markY("", Colour.GREY, 0).draw(),
        Html.fold("Errors by maturity", "root mean square, basis points", Html.table(table)));
  }

  private Colour colour(Entry entry) {
    return Colour.series(entries.indexOf(entry));
  }
}
