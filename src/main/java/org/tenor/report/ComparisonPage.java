package org.tenor.report;

import static org.tenor.report.Grids.numbers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Comparison;
import org.tenor.analysis.Comparison.Entry;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Comparisons;
import org.tenor.analysis.compare.Comparisons.Errors;
import org.tenor.analysis.compare.Comparisons.Premium;
import org.tenor.analysis.compare.Estimates;
import org.tenor.analysis.compare.Estimates.Row;
import org.tenor.analysis.compare.Ranking;
import org.tenor.analysis.compare.Ranking.Standing;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.base.Options;
import org.tenor.base.Pivot;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.Draws;
import org.tenor.report.Chart.Size;
import org.tenor.report.Html.Tone;

/** The page of {@code tenor compare}. A run has one colour throughout. */
public final class ComparisonPage {
  private static final int MOST_PANELS = 60;

  /** An interval is cut at so many times the range of the estimates and the posteriors. */
  private static final double MOST_WIDENING = 1;

  private final Comparison comparison;
  private final List<Entry> entries;
  private final List<Standing> runs;
  private final boolean isOneCurve;
  private final Map<String, List<Row>> estimates;

  private ComparisonPage(Comparison comparison) {
    this.comparison = comparison;
    this.entries = comparison.entries();
    this.isOneCurve = isOneCurve(entries);
    this.runs = Ranking.RUNS.rows(comparison.runs());
    this.estimates = Grids.by(Estimates.SCHEMA.rows(comparison.estimates()), Row::variable);
  }

  /** Draws the page. */
  public static Page of(Comparison comparison) {
    return new ComparisonPage(comparison).draw();
  }

  private Page draw() {
    boolean oneSet = runs.stream().allMatch(run -> run.data() == 1);
    List<String> findings = comparison.findings();
    Html lead =
        Html.join(
            opening(),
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
      Standing run = runs.get(k);
      String error = Figures.fixed(run.logMarginalError(), 2);
      table.add(
          entry.name(),
          run.model(),
          run.method(),
          Figures.fixed(run.seconds(), 1),
          Figures.fixed(run.rmseBp(), 1),
          Figures.fixed(run.logLikelihood(), 1),
          Figures.fixed(run.aic(), 1),
          Figures.fixed(run.bic(), 1),
          error.isEmpty() ? "" : Figures.fixed(run.logMarginal(), 1) + " (" + error + ")");
      Options options = entry.result().problem().model().options().with(entry.result().options());
      details.add(
          Html.join(
              Html.heading(entry.name()),
              oneSet ? Html.EMPTY : Html.paragraph(data(entry)),
              Html.code(Text.arguments(options)),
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
      List<String> names = alike.stream().map(Entry::name).toList();
      Html legend = Html.legend(names, names.stream().map(this::colour).toList());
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
    List<Row> shown =
        estimates.getOrDefault(variable, List.of()).stream()
            .filter(row -> Double.isFinite(row.estimate()) && alike.contains(entry(row.run())))
            .toList();
    Chart chart = new Chart(label, farthest(shown), Size.PANEL).withoutYAxis();
    double peak = 0;
    DoubleSummaryStatistics core = new DoubleSummaryStatistics();
    DoubleSummaryStatistics whole = new DoubleSummaryStatistics();
    for (Row row : shown) {
      core.accept(row.estimate());
      DoubleStream.of(row.q5(), row.q95()).filter(Double::isFinite).forEach(whole);
      Optional<Draws> draws = entry(row.run()).result().account().draws();
      if (draws.isPresent() && row.sd() > 0) {
        Histogram histogram = Histogram.of(draws.get().pooled(variable));
        chart.histogram("", colour(row.run()), histogram);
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
      Row row = shown.get(k);
      double y = top * (shown.size() - k) / (shown.size() + 1);
      double[] ends = {Math.max(low, row.q5()), Math.min(high, row.q95())};
      if (ends[0] < ends[1]) {
        chart.line("", colour(row.run()), ends, new double[] {y, y});
      }
      chart.dots("", colour(row.run()), new double[] {row.estimate()}, new double[] {y});
    }
    return chart
        .xRange(low - 0.05 * (high - low), high + 0.05 * (high - low))
        .yRange(0, top)
        .draw();
  }

  /** The run that lies farthest from a posterior on its data, and how far. */
  private static String farthest(List<Row> rows) {
    return rows.stream()
        .filter(row -> Double.isFinite(row.distance()))
        .max(Comparator.comparingDouble(row -> Math.abs(row.distance())))
        .map(row -> Text.format("%s: %+.1f sd", row.run(), row.distance()))
        .orElse("");
  }

  private Html premia() {
    List<Premium> rows = Comparisons.PREMIA.rows(comparison.premia());
    return Html.join(
        Html.join(Grids.each(rows, Premium::maturity, this::premia)),
        Html.aside(
            (isOneCurve
                    ? "The gaps between the lines are what the choice of model, method and sample is worth."
                    : "The runs are of different yields, so the gaps between the lines are no measure of their models.")
                + " A posterior has its 90% band."));
  }

  private Html premia(Term term, List<Premium> rows) {
    String title = "Term premium in the " + term.describe();
    Chart chart = new Chart(title, "percent a year", Size.WIDE).overTime();
    for (List<Premium> own : Grids.by(rows, Premium::run).values()) {
      String run = own.get(0).run();
      double[] dates = Grids.dates(own, Premium::date);
      double[] low = numbers(own, Premium::premiumQ5);
      chart.band("", colour(run), dates, low, numbers(own, Premium::premiumQ95));
      chart.line(run, colour(run), dates, numbers(own, Premium::premium));
    }
    return chart.draw();
  }

  private Html fit() {
    Chart chart =
        new Chart("Pricing errors", "root mean square, basis points", Size.WIDE)
            .along("maturity, years");
    Pivot table = new Pivot();
    for (List<Errors> own :
        Grids.by(Comparisons.FIT.rows(comparison.fit()), Errors::run).values()) {
      String run = own.get(0).run();
      double[] years = numbers(own, row -> row.maturity().years());
      double[] errors = numbers(own, Errors::rmseBp);
      chart.line(run, colour(run), years, errors).dots("", colour(run), years, errors);
      own.forEach(row -> table.put(row.maturity().toString(), run, Figures.fixed(row.rmseBp(), 1)));
    }
    return Html.join(
        chart.markY("", Colour.GREY, 0).draw(),
        Html.fold(
            "Errors by maturity", "root mean square, basis points", Html.table(table.table())));
  }

  private Entry entry(String run) {
    return entries.stream().filter(entry -> entry.name().equals(run)).findFirst().orElseThrow();
  }

  private Colour colour(String run) {
    return Colour.series(entries.indexOf(entry(run)));
  }

  /** Whether every two runs agree on the yields that they share, and share some. */
  private static boolean isOneCurve(List<Entry> entries) {
    List<YieldPanel> panels =
        entries.stream().map(entry -> entry.result().problem().panel()).toList();
    return panels.stream()
        .allMatch(
            one ->
                panels.stream()
                    .allMatch(
                        other -> LaterData.gapBp(one, other) <= LaterData.LARGEST_REVISION_BP));
  }

  private Html opening() {
    List<Premium> all = Comparisons.PREMIA.rows(comparison.premia());
    List<Premium> first =
        all.stream().filter(row -> row.maturity().equals(all.get(0).maturity())).toList();
    Collection<List<Premium>> byRun = Grids.by(first, Premium::run).values();
    List<String> sentences = new ArrayList<>();
    if (runs.stream().allMatch(run -> run.data() == 1)) {
      Standing closest = Collections.min(runs, Comparator.comparingDouble(Standing::rmseBp));
      sentences.add(
          Text.format(
              "Of these runs, %s follows the yields most closely, within %s bp.",
              entries.get(runs.indexOf(closest)).name(), Figures.fixed(closest.rmseBp(), 1)));
    }
    if (byRun.size() > 1) {
      Optional<List<Premium>> shared =
          Grids.by(first, Premium::date).values().stream()
              .filter(date -> isOneCurve && date.size() == byRun.size())
              .max(Comparator.comparing(date -> date.get(0).date()));
      sentences.add(shared.map(ComparisonPage::gap).orElseGet(() -> apart(byRun)));
    }
    return Html.opening(sentences);
  }

  private static String gap(List<Premium> oneDate) {
    double[] premia = numbers(oneDate, Premium::premium);
    return Text.format(
        "On %s, the last date that they share, their %s term premia run from %s to %s: that gap is what the choice of model, method and sample is worth.",
        Figures.date(oneDate.get(0).date()),
        oneDate.get(0).maturity(),
        Prose.percent(StatUtils.min(premia)),
        Prose.percent(StatUtils.max(premia)));
  }

  private static String apart(Collection<List<Premium>> byRun) {
    List<Premium> last = byRun.stream().map(own -> own.get(own.size() - 1)).toList();
    return Text.format(
        "The runs are of different yields or dates, so the gaps between them are no measure of their models. The latest %s term premium is %s.",
        last.get(0).maturity(),
        Prose.list(
            last.stream()
                .map(
                    row ->
                        Prose.percent(row.premium())
                            + " in "
                            + row.run()
                            + " ("
                            + Figures.date(row.date())
                            + ")")
                .toList()));
  }
}
