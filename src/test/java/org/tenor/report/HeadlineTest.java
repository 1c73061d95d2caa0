package org.tenor.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Consensus;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;

/** What a brief may claim, given its rivals. */
class HeadlineTest {
  private static final Term TEN = Term.parse("10y");
  private static final LocalDate DAY = LocalDate.of(2024, 6, 28);

  /** A premium of 0.5% (0.3 to 0.7) that moved by so much, give or take 4 bp. */
  private static Consensus consensus(double move, double rivalLevel, double rivalMove) {
    return new Consensus(
        new Rivals.Row(Rivals.OWN, TEN, 0.5, 0.3, 0.7, move),
        new Changes.Row(DAY, DAY, TEN, Changes.Part.PREMIUM, move, move - 0.04, move + 0.04, 1),
        List.of(
            new Rivals.Row("one", TEN, 0.45, 0, 1, move),
            new Rivals.Row("other", TEN, rivalLevel, -1, 2, rivalMove)));
  }

  @ParameterizedTest
  @CsvSource({
    "0.10, 0.03, No other estimate has the premium falling",
    "-0.10, -0.03, No other estimate has the premium rising",
    "0.10, -0.03, in dispute: it fell on 1 of the 2",
    "0.03, 0.08, cannot tell which way",
    "0.01, -0.02, little changed"
  })
  void aDirectionIsClaimedOnlyIfNothingContradictsIt(double move, double rivalMove, String words) {
    assertThat(Headline.direction(consensus(move, 0.6, rivalMove))).contains(words);
  }

  @Test
  void aBandThatARivalLiesOutsideIsGivenNoProbability() {
    assertThat(Headline.spread(consensus(0, 0.6, 0))).contains("90%");
    assertThat(Headline.spread(consensus(0, 1.5, 0)))
        .contains("disagree", "1.50%")
        .doesNotContain("90%");
    assertThat(consensus(0, 1.5, 0).signIsOpen()).isFalse();
    assertThat(consensus(0, -0.2, 0).signIsOpen()).isTrue();
  }

  @Test
  void partsAddUpAsTheyArePrinted() {
    Rng rng = Rng.of(1);
    for (int trial = 0; trial < 500; trial++) {
      // Three decimals make many ties.
      double[] x =
          Arrays.stream(rng.normals(new double[3])).map(z -> Math.rint(300 * z) / 1000).toArray();
      Split split = new Split(x[0], x[1], x[2]);
      assertThat(bp(x[1]) + bp(x[2]) + bp(split.rest())).isEqualTo(bp(x[0]));
      LastTime.Steps steps = LastTime.Steps.of(x[0], x[1], x[2]);
      assertThat(bp(x[0]) + bp(steps.news()) + bp(steps.revision())).isEqualTo(bp(x[2]));
      assertThat(steps.revision()).isCloseTo(x[1], within(0.0151));
    }
  }

  private static int bp(double points) {
    return Integer.parseInt(Figures.signedBp(points));
  }

  @Test
  void adviceOnOptionsIsLeftOutOfAWarning() {
    assertThat(Prose.withoutAdvice("the yields were taken as percent; if not, give --units"))
        .isEqualTo("The yields were taken as percent.");
    assertThat(
            Prose.withoutAdvice(
                "3 yields lie below 0.5%. Lower it, as in --bound -0.1, or use --bound estimate."))
        .isEqualTo("3 yields lie below 0.5%.");
  }

  @ParameterizedTest
  @CsvSource({"-2.09, far below", "20, far above", "0.5,"})
  void expectationsFarOutsideTheSampleAreCalledATrend(double expected, String words) {
    YieldPanel panel = YieldPanel.read(Path.of("examples/data/us-treasury-zero.csv"));
    Premia.Row row =
        new Premia.Row(LocalDate.EPOCH, Term.parse("10y"), 0, expected, 0, 0, 0, 0, 0, 0, 0);
    assertThat(
            SmallPrint.trend(List.of(row), panel)
                .map(text -> text.replaceAll(".*(far \\w+).*", "$1")))
        .isEqualTo(Optional.ofNullable(words));
  }
}
