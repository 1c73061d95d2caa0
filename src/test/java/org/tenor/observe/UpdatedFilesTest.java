package org.tenor.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.base.Table;
import org.tenor.cli.Cli;
import org.tenor.model.PanelModel;
import org.tenor.run.Run;

/** An update reads its new files as a fresh run would. */
class UpdatedFilesTest {
  private static final String SAMPLE =
      "sample ~yields.csv --model gaussian --factors 1 --error-dynamics independent --risk-prior flat --chains 1 --warmup 40 --draws 40 --seed 1 --quiet  ";

  @TempDir static Path scratch;

  @BeforeAll
  static void sample() {
    Cli.run(Inputs.located(SAMPLE + "--surveys ~survey.csv --out"), scratch.resolve("surveys"));
    Cli.run(Inputs.located(SAMPLE + "--macro ~macro.csv --out"), scratch.resolve("macro"));
  }

  private static Cli update(String option, String words) {
    return Cli.run(
        "update",
        scratch.resolve(option),
        Inputs.located("--data ~yields-new.csv --quiet --force --" + option + " " + words),
        "--out",
        scratch.resolve("new"));
  }

  /** Chains as short as these need not converge. */
  private static Run updated(String option, String words) {
    Cli result = update(option, words);
    assertThat(result.status()).as(result.err()).isIn(0, 3);
    return Tenor.open(scratch.resolve("new"));
  }

  @Test
  void aSurveyMayHaveMoreSeriesOrOthers() {
    assertThat(
            Inputs.surveys(updated("surveys", "~survey-one-more-series.csv").result().problem())
                .series())
        .containsExactly("3m 1y", "3m 5y to 10y", "10y 1y");
    assertThat(
            Inputs.surveys(updated("surveys", "~survey-other-series.csv").result().problem())
                .series())
        .containsExactly("10y 1y");
  }

  @Test
  void aSurveyInOtherUnitsIsRefused() {
    Cli result = update("surveys", "~survey-decimals.csv");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("in decimals");
  }

  @Test
  void macroSeriesAreMatchedByName() {
    Table premia = updated("macro", "~macro.csv").analysis("premia").orElseThrow();
    Run swapped = updated("macro", "~macro-columns-swapped.csv");
    assertThat(swapped.result().problem().readings(Macro.Series.class).orElseThrow().names())
        .containsExactly("UNRATE", "HOUST");
    assertThat(swapped.analysis("premia").orElseThrow().toCsv()).isEqualTo(premia.toCsv());
  }

  @Test
  void macroSeriesMayBeMoreOrTransformedOtherwise() {
    String words = "~macro-two-sheets.xlsx#CPI,~macro.csv --transform CPI=yoy,HOUST=growth";
    PanelModel problem = updated("macro", words).result().problem();
    assertThat(problem.readings(Macro.Series.class).orElseThrow().rows())
        .containsExactlyInAnyOrderElementsOf(
            Inputs.model("macro " + words.replace("--", ""))
                .on(problem.panel())
                .readings(Macro.Series.class)
                .orElseThrow()
                .rows());
  }
}
