package org.tenor.report;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.checks.RealFit;
import org.tenor.analysis.checks.SurveyFit;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.premia.Announcements;
import org.tenor.analysis.premia.Breakeven;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Responses;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Table;
import org.tenor.estimate.Result;
import org.tenor.run.Run;

/** The report of a run: one HTML file that opens offline and can be mailed. */
public final class Report {
  /** The section at which the economics end. */
  private static final String ESTIMATION = "Estimation";

  private final Page page;

  private Report(Page page) {
    this.page = page;
  }

  /** Draws the report of a posterior or a fit, with whatever analyses the run holds. */
  public static Report of(Run run) {
    return of(run, Runtime.getRuntime().availableProcessors());
  }

  /** Draws it on so many threads at most. */
  public static Report of(Run run, int threads) {
    return asItIs(ModelFit.addedTo(run, new Job(0, threads, Listener.SILENT)), threads);
  }

  /** The same, but a run that lacks the verdict on its model is not given one. */
  public static Report asItIs(Run run, int threads) {
    Result result = run.result();
    Job job = new Job(result.seed(), threads, Listener.SILENT);
    OwnSections own = OwnSections.of(run);
    Map<String, Supplier<Html>> sections = new LinkedHashMap<>();

    sections.put("What has changed", () -> ChangeSection.of(run.rows(Changes.SCHEMA)));
    sections.put("Announcements", () -> AnnouncementSection.of(run.rows(Announcements.SCHEMA)));
    sections.put("Revisions", () -> ChangeSection.revisions(run.rows(Revisions.SCHEMA)));
    sections.put("Term premia", () -> PremiaSection.of(run));
    sections.put("Breakeven inflation", () -> BreakevenSection.of(run.rows(Breakeven.SCHEMA)));
    sections.put("Real yields", () -> ReadingsSection.realYields(run.rows(RealFit.SCHEMA)));
    sections.put("Surveys", () -> ReadingsSection.surveys(run.rows(SurveyFit.SCHEMA)));
    sections.put(
        "Forecasts",
        () ->
            Outlook.in(run)
                .map(o -> ForecastSection.of(o, run.rows(Policy.SCHEMA)))
                .orElse(Html.EMPTY));
    sections.put("Scenario", () -> ScenarioSection.of(run));
    sections.put("Responses to shocks", () -> ResponseSection.of(run.rows(Responses.SCHEMA)));
    sections.put("Short rate and factors", () -> new StateSection(result).draw());
    sections.put("Fit", () -> FitSection.of(run));
    sections.put("Bonds", () -> BondSection.of(run));
    sections.put(ESTIMATION, () -> Overview.verdicts(run, own));
    sections.put("Estimates", () -> own.estimates(job));
    sections.put("Checks", () -> ChecksSection.of(run));
    sections.put("Method", own::method);
    sections.put("Data and how to repeat", () -> Overview.provenance(run));
    List<Supplier<Html>> parts = List.copyOf(sections.values());
    Iterator<Html> drawn = job.map(parts.size(), k -> parts.get(k).get()).iterator();
    Page page = new Page(result.account().title(), Overview.subtitle(run), Overview.lead(run));
    sections.keySet().forEach(heading -> page.section(heading, drawn.next()));
    return new Report(page);
  }

  /** Loads and exercises the drawing code. Call it on a spare thread while the chains run. */
  public static void warmUp() {
    double[] x = Grids.even(0, 1, 300);
    Histogram histogram = Histogram.of(x);
    Html chart = Html.EMPTY;
    for (int repeat = 0; repeat < 8; repeat++) {
      chart =
          new Chart("", "", Chart.Size.PANEL)
              .histogram("", Colour.BLUE, histogram)
              .line("", Colour.BLUE, x, x)
              .markX("", Colour.GREY, 0.5)
              .draw();
    }
    Html table = Html.table(new Table("", "a", "b").add(Figures.fixed(0.5, 1), 0.5));
    new Page("", "", chart).section("", table).html();
  }

  /** Its charts, by the heading of their section. */
  public Map<String, List<Picture>> pictures() {
    return page.pictures();
  }

  /** Its charts of the economics that are not folded away, by the heading of their section. */
  public Map<String, List<Picture>> mainPictures() {
    Map<String, List<Picture>> main = new LinkedHashMap<>();
    page.bodies().entrySet().stream()
        .takeWhile(section -> !section.getKey().equals(ESTIMATION))
        .forEach(section -> main.put(section.getKey(), section.getValue().unfoldedPictures()));
    return main;
  }

  /** The whole document. */
  public String html() {
    return page.html();
  }

  /** Writes the document, in place of any file of that name. */
  public void writeTo(Path file) {
    page.writeTo(file);
  }
}
