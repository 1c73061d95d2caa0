package org.tenor.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.analysis.checks.ModelChecks;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.posterior.Posterior;
import org.tenor.report.Chart.Size;
import org.tenor.run.Run;
import org.tenor.run.Source;

class ReportTest {
  private static final String MARKUP = "<img src=x onerror=\"alert(1)\">{{title}}";

  private static Posterior posterior;
  private static Fit kalman;
  private static Run sampled;
  private static Run fitted;

  @BeforeAll
  static void estimate() {
    YieldPanel weekly =
        TestData.simulatedWeekly()
            .between(LocalDate.MIN, TestData.simulatedWeekly().dates().get(99));
    Model cir = Model.named("cir");
    posterior =
        Tenor.sample(cir.with("error-dynamics", "independent"), weekly)
            .option("draws", 60)
            .option("warmup", 100)
            .seed(1)
            .run();
    kalman = Tenor.fit(cir, weekly).seed(1).run();
    Source source = new Source(MARKUP + ".csv", Options.NONE, List.of(MARKUP), List.of(MARKUP));
    sampled =
        new Run(posterior, Optional.of(kalman), source, List.of())
            .with(Tenor.forecast(posterior).horizons("3m").run().run().analyses());
    YieldPanel monthly = TestData.panel(Path.of("examples/data/us-treasury-zero.csv"));
    Fit jsz = Tenor.fit(Model.named("gaussian"), monthly).option("method", "acm").seed(1).run();
    fitted =
        Tenor.premia(jsz)
            .maturities("2y", "10y")
            .forward("5y:10y")
            .run()
            .run()
            .with(ModelChecks.of(jsz.problem(), jsz.centre(), Optional.empty()).tables());
  }

  @Test
  void inABrowserEveryChartIsDrawnAndNothingOverflowsOrLoads(@TempDir Path scratch)
      throws Exception {
    Html faulty =
        Html.join(
            new Html("<div style=\"width:900px\"><img src=\"missing.png\"></div>"),
            new Chart("nothing", "", Size.WIDE).draw());
    Map<String, String> pages =
        Map.of(
            "posterior", Report.of(sampled).html(),
            "fit", Report.of(fitted).html(),
            "comparison", ComparisonPage.of(Tenor.compare(posterior, kalman).run()).html(),
            "control", new Page("", "", faulty).html());
    List<String> lines = Browser.inspect(pages, scratch);
    List<String> expected = new ArrayList<>();
    pages.forEach(
        (name, html) -> {
          int charts = html.split("<figure>", -1).length - 1;
          assertThat(charts).isGreaterThan(name.equals("control") ? 0 : 8);
          expected.add(name + " 1100: " + charts + " charts");
          expected.add(name + " 360: " + charts + " charts");
        });
    expected.addAll(
        List.of(
            "control 360: overflows",
            "control 360: loads something",
            "control 1100: loads something",
            "control 360: blank: nothing ",
            "control 1100: blank: nothing "));
    assertThat(lines).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void theVerdictOfAShortRunComesBeforeAnyEstimate() {
    assertThat(Report.of(sampled).html())
        .containsSubsequence("Not converged:", "<table>", "Rao-Blackwellised", "tenor sample");
  }

  @Test
  void aUsersTextStaysText() {
    assertThat(Report.of(sampled).html())
        .contains("&lt;img src=x onerror=&quot;alert(1)&quot;&gt;{{title}}")
        .doesNotContain("<img");
    double[] x = {0, 1};
    Html chart =
        new Chart(MARKUP, MARKUP, Size.WIDE)
            .along(MARKUP)
            .categories(List.of(MARKUP, MARKUP))
            .line(MARKUP, Colour.BLUE, x, x)
            .draw();
    Table table = new Table("t", MARKUP, "b").add(MARKUP, "1 (" + MARKUP + ")");
    assertThat(Html.fold(MARKUP, MARKUP, chart, Html.table(table)).markup()).doesNotContain("<img");
  }

  @Test
  void onlyAModelWithPersistentErrorsIsToldSo() {
    assertThat(Report.of(sampled).html())
        .contains("Model fit:")
        .doesNotContain("Persistent errors");
    assertThat(Report.of(fitted).html()).contains("Persistent errors", "too narrow");
  }

  @Test
  void thePageIsTheSameInAnyLocaleAndOnAnyThreads() {
    String usual = Report.of(fitted, 1).html();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(Report.of(fitted, 3).html()).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aLongSeriesIsThinnedButKeepsItsExtremes() {
    double[] x = Grids.even(0, 1, 160_000);
    double[] y = Rng.of(1).normals(new double[x.length]);
    y[77_777] = 50;
    y[123] = -50;
    Layer thinned = new Layer("", Colour.BLUE, Layer.Style.LINE, x, y, y).thinned(450);
    assertThat(thinned.low()).hasSizeLessThan(1000).contains(50, -50);
    assertThat(thinned.x()).isSorted().startsWith(0).endsWith(1);
  }

  @Test
  void aPointIsDrawnWhereItsAxesPutIt() {
    String chart =
        new Chart("", "", Size.WIDE)
            .xRange(0, 10)
            .yRange(0, 100)
            .line("", Colour.BLUE, new double[] {1, 6}, new double[] {20, 80})
            .draw()
            .markup();
    // The plot is 2000 by 500, and runs downwards.
    assertThat(chart).contains("d=\"M200 400l1000-300\"", "x=\"60.0%\" y=\"17\">6<");
  }

  @Test
  void constantTinyHugeAndMissingValuesGiveAFiniteChart() {
    for (double value : new double[] {0, 1, 1e-300, -1e-13, 1e300, Double.NaN, 1 / 0.0}) {
      double[] values = {value, value, 1.5 * value};
      for (double[] y : List.of(values, Arrays.copyOf(values, 1))) {
        Chart chart =
            new Chart("", "", Size.PANEL)
                .line("", Colour.BLUE, Grids.even(0, 1, y.length), y)
                .histogram("", Colour.BLUE, Histogram.of(y));
        assertThat(chart.draw().markup()).contains("<text").doesNotContain("NaN", "Infinity");
      }
    }
  }

  @Test
  void chartsNeedNoDisplayAndNoFonts(@TempDir Path scratch) throws Exception {
    Path log = scratch.resolve("classes.txt");
    ProcessBuilder child =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-verbose:class",
            "-cp",
            System.getProperty("java.class.path"),
            Drawer.class.getName());
    child.environment().put("DISPLAY", "stale");
    assertThat(child.redirectOutput(log.toFile()).start().waitFor()).isZero();
    assertThat(Files.readString(log))
        .contains("org.jfree.chart.plot.XYPlot")
        .doesNotContain("sun.font.SunFontManager", "X11GraphicsEnvironment");
  }

  static final class Drawer {
    public static void main(String[] arguments) {
      Report.warmUp();
    }

    private Drawer() {}
  }
}
