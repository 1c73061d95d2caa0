package org.tenor.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tenor.analysis.Term;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.observe.LongRunView;

class RivalsTest {
  private static List<Rivals.Row> premium(double mean, double low, double high) {
    return List.of(new Rivals.Row("", Term.parse("10y"), mean, low, high, 0));
  }

  @Test
  void aRivalExplodesIfItsBandOrItsMeanIsFarBeyondTheRuns() {
    List<Rivals.Row> own = premium(1, 0, 2);
    assertThat(Rivals.explodes(premium(-1, -3, 2), own)).isFalse();
    assertThat(Rivals.explodes(premium(0, Double.NaN, Double.NaN), own)).isFalse();
    assertThat(Rivals.explodes(premium(-2, -2556, 1.37), own)).isTrue();
    assertThat(Rivals.explodes(premium(1e12, 0, 2), own)).isTrue();
    assertThat(Rivals.explodes(premium(Double.NaN, 0, 2), own)).isTrue();
  }

  @Test
  void aVariationChangesWhatItNamesAndNothingElse() {
    YieldPanel panel = YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"));
    Model shared =
        Model.recommended().with("error-dynamics", "ar1").with("long-run-rate", "4:1").factors(2);
    Variation own = Variation.of(shared.with("bound", 0).with("pricing", "wu-xia").on(panel));

    assertThat(own.unbounded().model().options()).isEqualTo(shared.on(panel).model().options());
    assertThat(own.unanchored().model().options())
        .isEqualTo(own.options().without(List.of(LongRunView.OPTION)));
    assertThat(own.from(2000).model().options()).isEqualTo(own.options());
    assertThat(own.from(2000).panel().dates().get(0)).isEqualTo("2000-01-31");
  }
}
