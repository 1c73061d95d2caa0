package org.tenor.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.TestData;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Dating;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Resolution;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/** When a figure is seen, what a survey's number means, and what the seasons do. */
class TimingTest {
  private static final String HEADER = "date,variable,from,to,value,quote\n";

  @TempDir Path scratch;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  private static YieldPanel dated(UnaryOperator<LocalDate> change) {
    YieldPanel panel = Inputs.panel("yields.csv");
    return panel.dated(t -> change.apply(panel.dates().get(t)));
  }

  @Test
  void aPanelDatedByTheFirstOfEachMonthSeesSurveysAsOneDatedByTheLast() {
    Model model = Inputs.model("surveys ~survey.csv");
    PanelModel firsts = model.on(dated(date -> date.withDayOfMonth(1)));
    PanelModel lasts = model.on(dated(date -> date));
    assertThat(Inputs.surveys(firsts).cells()).isEqualTo(Inputs.surveys(lasts).cells());
    TermStructure curve = Specification.typical(lasts.specification());
    assertThat(Inputs.surveys(firsts).measurement(curve).values(new double[] {0.03}))
        .isEqualTo(Inputs.surveys(lasts).measurement(curve).values(new double[] {0.03}));
  }

  @ParameterizedTest
  @CsvSource({"1,2001-03-01", "10,2001-04-10", "26,2001-03-26", "28,2001-03-28"})
  void aMonthsFigureIsSeenOnceTheMonthIsOver(int day, LocalDate seen) {
    assertThat(
            Inputs.macro(
                    Inputs.model("macro ~macro.csv#UNRATE")
                        .on(dated(date -> date.withDayOfMonth(day))))
                .get("UNRATE"))
        .containsEntry(seen, 4.3);
  }

  @Test
  void aRunOfTheFirstReleaseKeepsItsOwnDating() {
    Model model = Inputs.model("surveys ~survey.csv");
    YieldPanel firsts = dated(date -> date.withDayOfMonth(1));
    Resolution then =
        new Resolution(Options.NONE.with(Dating.RULE, 1), model.on(firsts).resolution().inputs());
    assertThat(Inputs.surveys(model.on(firsts)).cells().get(0).date()).isEqualTo(1);
    assertThat(Inputs.surveys(model.resolvedAs(then, firsts).on(firsts)).cells().get(0).date())
        .isEqualTo(2);
  }

  /** The days are those of the Philadelphia Fed's list of release dates. */
  @ParameterizedTest
  @CsvSource({
    "1990,3,1990-08-31",
    "1992,4,1992-11-30",
    "1993,2,1993-06-01",
    "1996,1,1996-03-11",
    "1997,2,1997-05-28",
    "2004,2,2004-05-24",
    "2008,4,2008-11-17",
    "2013,4,2013-11-25",
    "2019,1,2019-03-22",
    "2019,2,2019-05-10"
  })
  void aRoundOfTheProfessionalsIsDatedOnOrJustAfterItsRelease(
      int year, int quarter, LocalDate released) throws IOException {
    Path file =
        write("spf.csv", Text.format("YEAR,QUARTER,TBILL2\n1990,2,7.7\n%d,%d,3\n", year, quarter));
    SurveyAnswer answer = SurveyFiles.read(file.toString(), Options.NONE, warning -> {}).get(0);
    assertThat(answer.date()).isBetween(released, released.plusDays(7));
    assertThat(answer.from()).hasToString(year + "Q" + quarter);
  }

  @ParameterizedTest
  @CsvSource({
    "2015Dec,2015-12",
    "Dec 2015,2015-12",
    "2015-12-01,2015-12",
    "Q4 2015,2015Q4",
    "2015-Q4,2015Q4",
    "2015H2,2015H2",
    "2015,2015",
    "6 months,6m",
    "0,0m"
  })
  void aHorizonMayBeSpeltInAnyUsualWay(String typed, String meant) {
    assertThat(Horizon.parse(typed)).hasToString(meant).isEqualTo(Horizon.parse(meant));
  }

  /** One unit grows to so much by the maturity. */
  @ParameterizedTest
  @CsvSource({
    "1y,semiannual,1.0404",
    "1y,Quarterly,1.04060401",
    "6m,actual/360,1.020277777778",
    "6m,ACT/365,1.02",
    "1y,annual,1.04"
  })
  void aRateMayBeQuotedInAnyUsualWay(String maturity, String quote, double growth)
      throws IOException {
    Path file = write("survey.csv", HEADER + "2015-01-15," + maturity + ",1y,1y,4," + quote);
    double rate = SurveyFiles.read(file.toString(), Options.NONE, warning -> {}).get(0).rate();
    assertThat(Math.exp(rate * Maturity.parse(maturity).years())).isCloseTo(growth, within(1e-10));
  }

  @Test
  void aYearsMeanInflationIsThatOfItsMeanPriceLevelOverTheLastYears() throws IOException {
    // Prices have risen by 9% a year until the round, and are expected to rise by far less.
    StringBuilder prices = new StringBuilder("date,adjusted\n");
    IntStream.range(0, 46)
        .forEach(
            month ->
                prices
                    .append(YearMonth.of(2002, 1).plusMonths(month))
                    .append(',')
                    .append(100 * Math.exp(0.09 * month / 12))
                    .append('\n'));
    Path survey =
        write(
            "survey.csv",
            HEADER
                + "2005-10-20,inflation-yoy,2006,2006,3,\n2005-10-20,inflation-yoy,2006Sep,,3,\n2005-10-20,yoy,2005,,9,\n");
    PanelModel problem =
        Inputs.problem(
            "nominal.csv",
            "real ~real.csv prices "
                + write("prices.csv", prices.toString())
                + " surveys "
                + survey);
    TermStructure curve = Specification.typical(problem.specification());
    LinearTransition law = (LinearTransition) curve.dynamics().transition();
    double[] start = {0.01, 0.02, 0};
    Measurement inflation = curve.indexed().orElseThrow().inflation().widened(3);
    // Log prices at the ends of the months from December 2004 on.
    double[] level = new double[25];
    double[] state = start;
    for (int month = 1; month < level.length; month++) {
      double[] now = state;
      double[] next =
          month > 10
              ? IntStream.range(0, 3)
                  .mapToDouble(i -> law.intercept()[i] + Dense.dot(law.matrix(), 3 * i, now, 3))
                  .toArray()
              : state;
      level[month] =
          level[month - 1]
              + (month > 10 ? (inflation.values(state)[0] + inflation.values(next)[0]) / 2 : 0.09)
                  / 12;
      state = next;
    }
    double yearly =
        IntStream.range(12, 24)
            .mapToDouble(m -> (level[m] + level[m + 1] - level[m - 12] - level[m - 11]) / 24)
            .sum();
    SurveyReadings surveys = Inputs.surveys(problem);
    double[] model = surveys.measurement(curve).values(start);
    assertThat(problem.warnings())
        .anyMatch(warning -> warning.contains("inflation-yoy Y+0 are left out"));
    assertThat(surveys.series()).containsExactly("inflation-yoy M+11", "inflation-yoy Y+1");
    assertThat(model[surveys.cells().get(1).row()]).isCloseTo(yearly, within(1e-6));
    assertThat(model[surveys.cells().get(0).row()])
        .isCloseTo((level[20] + level[21] - level[8] - level[9]) / 2, within(1e-4));
    assertThat(Math.abs(yearly - (level[24] - level[12])))
        .as("December on December is another")
        .isGreaterThan(0.01);
  }

  @Test
  void anIndexWithSeasonsGivesTheInflationOfOneWithout() throws IOException {
    Table adjusted = TestData.table(Inputs.FOLDER.resolve("cpi.csv"));
    Table unadjusted = new Table("cpi", "date", "value");
    for (int row = 0; row < adjusted.size(); row++) {
      unadjusted.add(
          adjusted.text(row, "date"),
          adjusted.number(row, "value")
              * (1 + 0.004 * Math.sin(Math.PI * row / 6) + 0.002 * (row % 3)));
    }
    Function<String, double[]> inflation =
        file -> {
          Options options = Options.NONE.with("real", "").with("prices", file);
          return new Prices()
                  .on(
                      new Prices().read(options, warning -> {}),
                      options,
                      Inputs.panel("nominal.csv"))
                  .cells()
                  .stream()
                  .mapToDouble(cell -> cell.value())
                  .toArray();
        };
    double[] expected = inflation.apply(Inputs.located("~cpi.csv"));
    assertThat(inflation.apply(write("nsa.csv", unadjusted.toCsv()).toString()))
        .hasSize(48)
        .containsExactly(expected, within(1e-12));
    assertThat(StatUtils.mean(expected))
        .isCloseTo(
            Math.log(adjusted.number(59, "value") / adjusted.number(11, "value")) / 4,
            within(1e-12));
  }
}
