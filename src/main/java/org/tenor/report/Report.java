package org.tenor.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.base.Table;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.posterior.Posterior;
import org.tenor.run.Run;

/** The report of a run: one HTML file that opens offline and can be mailed. */
public final class Report {
  private final Page page;

  private record Section(String heading, Supplier<Html> content) {}

  private Report(Page page) {
    this.page = page;
  }

  /** Draws the report of a posterior or a fit, with whatever analyses the run holds. */
  public static Report of(Run run) {
    return of(run, Runtime.getRuntime().availableProcessors());
  }

  /** Draws it on so many threads at most. */
  public static Report of(Run run, int threads) {
    Result result = run.result();
    Job job = new Job(result.seed(), threads, Listener.SILENT);
    List<Section> sections =
        List.of(
            new Section("Estimates", () -> estimates(run, job)),
            new Section("Term premia", () -> PremiaSection.of(run)),
            new Section("Forecasts", () -> ForecastSection.of(run)),
            new Section("Short rate and factors", () -> StateSection.of(result)),
            new Section("Fit", () -> FitSection.of(result)),
            new Section("Checks", () -> ChecksSection.of(run)),
            new Section("Method", () -> method(result)),
            new Section("Data and how to repeat", () -> Overview.provenance(run)));
    List<Html> drawn = job.map(sections.size(), k -> sections.get(k).content().get());
    Page page = new Page(Overview.title(result), Overview.subtitle(run), Overview.lead(run));
    for (int k = 0; k < sections.size(); k++) {
      page.section(sections.get(k).heading(), drawn.get(k));
    }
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

  /** The whole document. */
  public String html() {
    return page.html();
  }

  /** Writes the document, in place of any file of that name. */
  public void writeTo(Path file) {
    page.writeTo(file);
  }

  private static Html estimates(Run run, Job job) {
    if (run.result() instanceof Posterior posterior) {
      return PosteriorSection.estimates(posterior, run.baseline(), job);
    }
    return run.result() instanceof Fit fit ? EstimatorSection.estimates(fit) : Html.EMPTY;
  }

  private static Html method(Result result) {
    if (result instanceof Posterior posterior) {
      return PosteriorSection.sampler(posterior);
    }
    return result instanceof Fit fit ? EstimatorSection.method(fit) : Html.EMPTY;
  }
}
