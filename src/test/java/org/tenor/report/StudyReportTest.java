package org.tenor.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;

class StudyReportTest {
  @Test
  void inABrowserEveryChartIsDrawnAndATitleStaysText(@TempDir Path scratch) throws Exception {
    Path file =
        Files.writeString(
            scratch.resolve("study.toml"),
            """
            title = "<img src=missing.png>"
            kind = "autoregression"
            seed = 1
            truth = { mu = 0.0, phi = 0.5, sigma = 1.0 }
            design = { periods = 50 }
            estimator = [{ method = "ols", name = "a<b>" }]
            """);
    Path ranks = Path.of("diagnostics/calibration-vasicek.toml");
    YieldPanel panel = TestData.simulatedWeekly();
    String start = panel.dates().get(panel.size() - 10).toString();
    Model model = Model.named("vasicek").with("errors", "common");
    Map<String, String> pages =
        Map.of(
            "study", StudyPage.of(Tenor.study(file).run()).html(),
            "ranks", StudyPage.of(Tenor.study(ranks).replications(3).run()).html(),
            "backtest",
                BacktestPage.of(Tenor.backtest(model, panel).start(start).horizons("1w,4w").run())
                    .html());
    assertThat(pages.get("study")).doesNotContain("<img", "a<b>");
    List<String> expected = new ArrayList<>();
    pages.forEach(
        (name, html) -> {
          int charts = html.split("<figure>", -1).length - 1;
          assertThat(charts).isGreaterThanOrEqualTo(4);
          expected.add(name + " 1100: " + charts + " charts");
          expected.add(name + " 360: " + charts + " charts");
        });
    assertThat(Browser.inspect(pages, scratch)).containsExactlyInAnyOrderElementsOf(expected);
  }
}
