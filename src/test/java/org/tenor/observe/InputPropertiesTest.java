package org.tenor.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.analysis.forecast.Condition;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.diagnostics.DrawFiles;
import org.tenor.diagnostics.Draws;

/** What no way of writing an input, and nothing that came out later, may change. */
class InputPropertiesTest {
  private static final int SPELLINGS = 25;

  @TempDir Path scratch;
  private int backtests;

  @ParameterizedTest
  @EnumSource(Respelling.Kind.class)
  void theOrderOfRowsColumnsAndSheetsTheSeparatorAndTheSpellingOfDatesChangeNothing(
      Respelling.Kind kind) throws IOException {
    Object expected = understood(kind, kind.clean);
    for (int seed = 0; seed < SPELLINGS; seed++) {
      Path file = Files.write(scratch.resolve(seed + ".csv"), Respelling.of(kind, seed));
      assertThat(understood(kind, file)).as("seed %d", seed).isEqualTo(expected);
    }
  }

  /** All that an estimate takes from the file. */
  private static Object understood(Respelling.Kind kind, Path file) {
    return switch (kind) {
      case YIELDS -> YieldPanel.read(file).toTable().toCsv();
      case REAL ->
          Inputs.input(Inputs.problem("nominal.csv", "prices ~cpi.csv real " + file), "real")
              .toCsv();
      case PRICES ->
          Inputs.input(Inputs.problem("nominal.csv", "real ~real.csv prices " + file), "prices")
              .toCsv()
              .lines()
              .skip(1)
              .toList();
      case MACRO -> Inputs.macro(Inputs.problem("yields.csv", "macro " + file));
      case SURVEYS ->
          Inputs.input(Inputs.problem("yields.csv", "surveys " + file), "surveys").toCsv();
      case BOUND -> Inputs.input(Inputs.problem("yields.csv", "bound " + file), "bound").toCsv();
      case GIVEN -> Condition.read(file.toString());
      case DRAWS -> {
        Draws draws = DrawFiles.read(List.of(file));
        yield draws.variables().stream()
            .collect(Collectors.toMap(name -> name, name -> Arrays.deepToString(draws.of(name))));
      }
    };
  }

  /**
   * Every figure that came out after the origin is changed: a month's macro figure or price in the
   * middle of the next, and all else on its date. Changing earlier ones shows that each file
   * counts.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      yields-business-days.csv | 2004-02 | macro ~macro.csv surveys ~survey.csv | 1
      yields-business-days.csv | 2002-06 | macro ~unrate-months.csv surveys ~survey.csv | 2
      nominal.csv | 2007-02 | real ~real.csv prices ~cpi.csv | 3
      """)
  void nothingPublishedAfterAnOriginChangesAForecastFromIt(
      String yields, YearMonth origin, String words, long seed) throws IOException {
    LocalDate day =
        Inputs.panel(yields).dates().stream()
            .filter(date -> YearMonth.from(date).equals(origin))
            .findFirst()
            .orElseThrow();
    String expected = forecasts(Inputs.panel(yields), origin, words);
    Random random = new Random(seed);
    String later = words;
    for (String name :
        Pattern.compile("(?<=~)\\S+").matcher(words).results().map(MatchResult::group).toList()) {
      later = later.replace("~" + name, changed(name, day, random).toString());
      String earlier =
          words.replace("~" + name, changed(name, day.minusMonths(4), random).toString());
      assertThat(forecasts(Inputs.panel(yields), origin, earlier)).as(name).isNotEqualTo(expected);
    }
    assertThat(forecasts(YieldPanel.read(changed(yields, day, random)), origin, later))
        .isEqualTo(expected);
  }

  @Test
  void aBacktestIsTheSameHoweverAMonthIsSpelt() {
    YieldPanel panel = Inputs.panel("yields-business-days.csv");
    YearMonth origin = YearMonth.of(2004, 2);
    assertThat(forecasts(panel, origin, "macro ~unrate-days.csv publication-lag 0m"))
        .isEqualTo(forecasts(panel, origin, "macro ~unrate-months.csv publication-lag 0m"))
        .isNotEqualTo(forecasts(panel, origin, "macro ~unrate-months.csv"));
  }

  private Path changed(String name, LocalDate origin, Random random) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Inputs.FOLDER.resolve(name)));
    for (int row = 1; row < lines.size(); row++) {
      String line = lines.get(row);
      LocalDate out =
          name.matches("(macro|unrate|cpi).*")
              ? YearMonth.parse(line.substring(0, 7)).plusMonths(1).atDay(15)
              : LocalDate.parse(line.substring(0, 10));
      if (out.isAfter(origin)) {
        lines.set(
            row,
            Pattern.compile("(?<=,)[\\d.]+(?=,|$)")
                .matcher(line)
                .replaceAll(
                    number ->
                        Text.exact(
                            Double.parseDouble(number.group())
                                * (1 + 0.02 * random.nextDouble()))));
      }
    }
    return Files.write(scratch.resolve(origin + name), lines);
  }

  private String forecasts(YieldPanel panel, YearMonth origin, String words) {
    Path folder = scratch.resolve("backtest" + backtests++);
    Tenor.backtest(Inputs.model(words), panel)
        .method("kalman")
        .start(origin.toString())
        .end(origin.toString())
        .horizons("1m")
        .seed(1)
        .threads(1)
        .into(folder)
        .run();
    Table table = TestData.table(folder.resolve("forecasts.csv"));
    assertThat(DoubleStream.of(table.numbers("forecast"))).isNotEmpty().allMatch(Double::isFinite);
    return Arrays.toString(table.numbers("forecast")) + Arrays.toString(table.numbers("q95"));
  }
}
