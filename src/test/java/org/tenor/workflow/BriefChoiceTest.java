package org.tenor.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;

class BriefChoiceTest {
  private static List<Premia.Row> bands(double... widths) {
    return DoubleStream.of(widths)
        .mapToObj(
            width ->
                new Premia.Row(LocalDate.EPOCH, Term.parse("1y"), 0, 0, 0, 0, width, 0, 0, 0, 0))
        .toList();
  }

  @Test
  void theShortRateIsLostOnlyIfItsBandIsWideAndNarrowsWithTheTerm() {
    assertThat(BriefChoice.losesTheShortRate(bands(10.8, 9.6, 17))).isTrue();
    assertThat(BriefChoice.losesTheShortRate(bands(3, 5, 17))).isFalse();
    assertThat(BriefChoice.losesTheShortRate(bands(0.3, 0.2, 1))).isFalse();
    assertThat(BriefChoice.losesTheShortRate(bands(10.8))).isFalse();
  }

  @Test
  void aFurtherMonthIsNoNewAssumptionButAnotherBoundIs() {
    assertThat(EarlierBrief.differences(bounded(11, 0), bounded(12, 0))).isEmpty();
    assertThat(EarlierBrief.differences(bounded(11, 0), bounded(12, -0.5)))
        .containsExactly("assumptions");
  }

  private static PanelModel bounded(int lastMonth, double bound) {
    YieldPanel panel =
        YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"))
            .between(LocalDate.of(2009, 1, 1), LocalDate.of(2012, lastMonth, 1));
    Model model = Model.named("shadow").with("bound", bound);
    return Defaults.ofPosterior(model, panel, Options.NONE).on(panel);
  }
}
