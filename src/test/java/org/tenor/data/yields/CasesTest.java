package org.tenor.data.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.TestData;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.DatedSeries;

/** Files of kinds that were once misread or refused. */
class CasesTest extends ReaderFixture {
  @ParameterizedTest
  @CsvSource({
    "own-date-columns.csv,        2004-02-29, 10y, 4.2,    joined by date",
    "own-date-columns.csv,        2004-02-29, 2y,  1.74,   joined by date",
    "vendor-codes.csv,            2004-01-31, 1m,  1.239,  taken as par yields",
    "percent-format-in-part.xlsx, 2006-12-31, 1y,  4.88,   'row 26, column B'",
    "annual-effective.csv,        2004-01-31, 10y, 4.191,  with annual compounding",
    "discount-basis.csv,          1981-05-01, 3m,  16.877, discount basis",
    "real-yields.csv,             2004-01-31, 2y,  -0.74,  real zero yields",
    "sheet-a-maturity.xlsx,       2004-02-29, 10y, 4.2,    4 tables were joined",
    "no-styles.xlsx,              2004-02-29, 10y, 4.2,    36 monthly dates",
    "iso-date-cells.xlsx,         2004-02-29, 10y, 4.2,    36 monthly dates",
    "formula-gives-blank.xlsx,    2004-03-31, 5y,  2.82,   1 cell missing",
    "business-days.csv,           2004-01-31, 10y, 4.28,   '1y, 2y, 5y, 10y'",
    "year-by-month.csv,           2004-02-29, 10y, 4.2,    monthly dates from 2001-01-31",
  })
  void aCaseGivesItsValue(String name, LocalDate date, String maturity, double value, String said) {
    Reading reading = PanelReader.read(TestData.testCase(name), options());
    YieldPanel panel = reading.panel();
    assertThat(
            100
                * panel.yieldAt(
                    panel.dates().indexOf(date), panel.indexOf(Maturity.parse(maturity))))
        .isCloseTo(value, within(5e-4));
    assertThat(said(reading)).contains(said).doesNotContain("out of order");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          header-one-tab-too-many.txt | line 1: the header does not line up
          stray-quote.csv             | line 7, column 5 (10y)
          price-heading.csv           | --columns Price=10y
          """)
  void aCaseIsRefused(String name, String message) {
    assertThatThrownBy(() -> YieldPanel.read(TestData.testCase(name)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theAdviceForAPriceColumnWorks() {
    Reading reading =
        PanelReader.read(TestData.testCase("price-heading.csv"), options("columns=Price=10y"));
    assertThat(csv(reading)).endsWith("2006-12-31,4.51\n");
    assertThat(reading.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          USGG3M Index,USGG12M Index,USGG10YR Index  |                | 3m, 1y, 10y | taken as par yields with semiannual
          GDBR2 Index,GDBR5 Index,GDBR10 Index       |                | 2y, 5y, 10y | annual coupons
          DE6MT=RR,DE2YT=RR,DE10YT=RR                |                | 6m, 2y, 10y | taken as par yields with annual
          IUDSNZC,IUDMNZC,IUDLNZC                    |                | 5y, 10y, 20y | Bank of England
          RIFLGFCM03_N.B,RIFLGFCY01_N.B,RIFLGFCY10_N.B |              | 3m, 1y, 10y | ; par yields with semiannual
          TB3MS,GS1,GS10                             |                | 3m, 1y, 10y | (3m on a discount basis)
          DGS1,DGS3,DGS10                            | columns=months | 1y, 3y, 10y | par yields
          TEC1,TEC5,FM.D.FR.EUR.FR2.BB.FRMOYTEC10.HSTA |              | 1y, 5y, 10y | ; par yields with annual coupons
          BBSIS.D.I.ZAR.ZI.EUR.S1311.B.A604.R01XX.R.A.A._Z._Z.A,a,b | | 1y          | ; par yields with annual coupons
          SE GVB 2Y,SE GVB 5Y,SE GVB 10Y             |                | 2y, 5y, 10y | Riksbank
          SE 2Y,SE 10Y,10Y se                        |                | 2y, 10y     | Left out: 10Y se
          CHF 2Y,CHF 5Y,CHF 10Y                      |                | 2y, 5y, 10y | taken as zero
          JPY 2Y,JPY 5Y,JPY 10Y                      |                | 2y, 5y, 10y | taken as zero
          EUR swap 1y,EUR swap 5y,EUR swap 10y       |                | 1y, 5y, 10y | taken as having annual payments
          OIS 1y,OIS 5y,OIS 10y                      |                | 1y, 5y, 10y | annual payments (1y, 5y, 10y taken as actual/360)
          OIS zero 1y,OIS zero 5y,OIS zero 10y       |                | 1y, 5y, 10y | zero yields, taken as having continuous
          Bank bill 90 days,Government bond 2 year,Government bond 10 year | | 2y, 10y | (Bank bill 90 days) are no part
          Bank bill 90 days,Swap 2 year,Government bond 10 year | quote=swap | 3m, 2y | swap rates
          TIPSY05,SVENY05,SVENY10                    |                | 5y, 10y     | Left out: TIPSY05
          a,b,c                                      | columns=a=91d,b=126bd | 3m, 6m | Left out: c
          91d,182d,364d                              | maturities=91d | 3m          | taken as zero
          21,63,252                                  | columns=business-days | 1m, 3m, 1y | taken as zero
          """)
  void headingsGiveMaturitiesAndConventions(
      String headings, String option, String maturities, String said) {
    String text = "date," + headings + "\n2020-01-31,1.5,1.75,2\n2020-02-29,1.6,1.8,2.1\n";
    Reading reading = option == null ? read(text) : read(text, option);
    assertThat(reading.panel().maturities()).hasToString("[" + maturities + "]");
    assertThat(said(reading)).contains(said);
  }

  /** The values are n ln(1 + 0.08 / n). */
  @ParameterizedTest
  @CsvSource({
    "effective annual, 7.6961",
    "compounded yearly, 7.6961",
    "bond-equivalent, 7.8441",
    "semi-annual compounding, 7.8441",
    "quarterly compounding, 7.9211",
    "compounded monthly, 7.9735",
    "quarterly data, 8",
    "annual averages, 8",
  })
  void aNoteGivesTheCompounding(String note, double continuous) {
    Reading reading = read("Zero-coupon rates (" + note + ")\ndate,10y\n2020-01-31,8\n");
    assertThat(100 * reading.panel().yieldAt(0, 0)).isCloseTo(continuous, within(5e-5));
  }

  @Test
  void aBareQuarterlyIsTheCompoundingOnlyWhereTheDatesAreNot() {
    String title = "Zero-coupon rates (quarterly)\ndate,10y\n2020-03-31,8\n";
    assertThat(csv(read(title + "2020-04-30,8\n"))).contains(",7.921");
    assertThat(csv(read(title + "2020-06-30,8\n"))).endsWith(",8\n");
  }

  @Test
  void yearlyCouponsAreBootstrappedYearly() {
    // By hand: d1 = 1 / 1.03 and d2 = (1 - 0.05 d1) / 1.05.
    YieldPanel panel = read("date,EUSA1 Curncy,EUSA2 Curncy\n2020-01-31,3,5\n").panel();
    assertThat(panel.yieldAt(0, 1))
        .isCloseTo(-Math.log((1 - 0.05 / 1.03) / 1.05) / 2, within(1e-11));
  }

  @Test
  void billsAreConvertedAloneBesideBondsOrWhenDeclared() {
    double yield = -Math.log(1 - 0.163 * 91 / 360) * 365 / 91;
    for (Reading reading :
        List.of(
            read("date,3m\n1981-05-01,16.3\n", "quote=discount"),
            read("date,TB3MS,GS1,GS10\n1981-05-01,16.3,16.2,14.1\n"))) {
      assertThat(reading.panel().yieldAt(0, 0)).isCloseTo(yield, within(1e-11));
    }
    assertThatThrownBy(() -> read("date,3m,2y\n1981-05-01,16.3,15\n", "quote=discount"))
        .hasMessageContaining("not 2y");
    assertThat(csv(read("date,TB3MS\n1981-05-01,16.3\n", "quote=zero"))).endsWith(",16.3\n");
  }

  @Test
  void aKeyWithASuffixIsNotDropped() {
    Reading reading =
        read(
            """
            CubeId;rendoblid

            Date;D0;Value
            1990-01-31;1J;5.97
            1990-01-31;9J;6
            1990-01-31;10J0;6.1
            1990-01-31;10J1;7.7
            """);
    assertThat(csv(reading)).startsWith("date,1y,9y,10y\n1990-01-31,5.798").contains(",5.921");
  }

  @Test
  void aWeekOfSevenOrSixDaysHasItsOwnStep() throws IOException {
    Path file = TestData.testCase("seven-day-week.csv");
    Reading week = PanelReader.read(file, options());
    assertThat(week.panel().frequency().step()).isEqualTo(1.0 / 365);
    assertThat(week.warnings()).isEmpty();
    assertThat(week.panel().between(LocalDate.of(2004, 1, 1), LocalDate.of(2004, 1, 3)).frequency())
        .isEqualTo(Frequency.SEVEN_DAY);
    assertThat(PanelReader.read(file, options("frequency=daily")).panel().frequency().perYear())
        .isEqualTo(252);
    for (DayOfWeek closed : List.of(DayOfWeek.FRIDAY, DayOfWeek.SATURDAY, DayOfWeek.SUNDAY)) {
      List<String> lines =
          Files.readAllLines(file).stream()
              .filter(
                  l ->
                      l.startsWith("d")
                          || LocalDate.parse(l.substring(0, 10)).getDayOfWeek() != closed)
              .toList();
      YieldPanel panel = read(String.join("\n", lines)).panel();
      assertThat(panel.frequency().perYear()).isEqualTo(313);
      assertThat(panel.size()).isEqualTo(lines.size() - 1);
    }
  }

  @Test
  void filesOfAMaturityOrAYearEachAreJoined() throws IOException {
    Path two =
        Files.writeString(
            folder.resolve("us-2y.csv"), "date,yield\n2020-01-31,1.5\n2020-02-29,1.6\n");
    Path ten = Files.writeString(folder.resolve("a.csv"), "date,10y\n2020-02-29,2.5\n");
    Path later = Files.writeString(folder.resolve("b.csv"), "date,10y\n2020-03-31,2.6\n");
    assertThat(csv(PanelReader.read(List.of(two, ten, later), options())))
        .isEqualTo("date,2y,10y\n2020-01-31,1.5,\n2020-02-29,1.6,2.5\n2020-03-31,,2.6\n");
    Path other = Files.writeString(folder.resolve("c.csv"), "date,10y\n2020-02-29,3.5\n");
    assertThatThrownBy(() -> PanelReader.read(List.of(ten, other), options()))
        .hasMessageContainingAll("c.csv", "2020-02-29", "3.5");
    Path par = Files.writeString(folder.resolve("d.csv"), "date,DGS5\n2020-02-29,2\n");
    assertThatThrownBy(() -> PanelReader.read(List.of(ten, par), options()))
        .hasMessageContaining("cannot be joined");
  }

  @Test
  void aVendorsBlocksWithTheNameOverTheDatesAreJoined() {
    String text =
        "US 2y,,,US 10y,\nDate,PX_LAST,,Date,PX_LAST\n2020-01-31,1.5,,2020-02-29,2.5\n2020-02-29,1.6,,,\n";
    assertThat(csv(read(text))).isEqualTo("date,2y,10y\n2020-01-31,1.5,\n2020-02-29,1.6,2.5\n");
  }

  /** Diebold and Li's loadings at 30 months, where the hump's is at its highest. */
  @ParameterizedTest
  @CsvSource({"tau,1.368363", "decay,0.7308", "lambda,0.0609", "lambda,0.7308", "lambda,1.368363"})
  void nelsonSiegelParametersGiveYields(String name, String scale) {
    String text = "date,beta0,beta1,beta2," + name + "\n2020-01-31,6,-2,1," + scale + "\n";
    assertThat(100 * read(text, "maturities=30m").panel().yieldAt(0, 0))
        .isCloseTo(6 - 2 * 0.45928 + 0.29838, within(2e-5));
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("Nelson-Siegel", "--maturities");
  }

  @Test
  void messagesNameTheRightCause() {
    assertThatThrownBy(() -> read("On 2020-01-31\nmaturity,US,DE\n1y,1.5,0.2\n2y,1.6,0.3\n"))
        .hasMessageContaining("one curve on many dates");
    assertThatThrownBy(() -> read("date,US,DE\n2020-01-31,1.5,0.2\n"))
        .hasMessageContaining("one date")
        .hasMessageNotContaining("#2");
    assertThat(said(read("year,1y\n2001,3\n2002,4\n2003,3\n"))).contains("3 yearly dates");
  }

  @Test
  void aRowWithNoHeadingIsLeftOutOfATableWhoseDatesRunAcross() {
    Reading reading =
        read("date,2020-01-31,2020-02-29\n,1.1,1.2\n2y,1.5,1.6\n5y,1.9,2.1\n10y,2.2,2.3\n");
    assertThat(csv(reading))
        .isEqualTo("date,2y,5y,10y\n2020-01-31,1.5,1.9,2.2\n2020-02-29,1.6,2.1,2.3\n");
    assertThat(said(reading)).contains("Left out: #2");
  }

  @Test
  void datedSeriesMayHaveAnyHeading() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.csv"),
            "Macro 2020\nDatum;GDP;bound\n29.02.2020;210000,5;.\n31.01.2020;1;-0,5\n");
    assertThat(
            DatedSeries.read(file.toString(), Options.NONE, 12, warning -> {}).stream()
                .map(series -> series.name() + series.values()))
        .containsExactly("GDP{2020-01-31=1.0, 2020-02-29=210000.5}", "bound{2020-01-31=-0.5}");
    assertThat(
            DatedSeries.read(
                    TestData.real("macro/UNRATE.csv").toString(), Options.NONE, 12, warning -> {})
                .get(0)
                .name())
        .isEqualTo("UNRATE");
    Files.writeString(file, "date,bound\n2020-01-31,0\n2020-01-31,1\n");
    assertThatThrownBy(() -> DatedSeries.read(file.toString(), Options.NONE, 12, warning -> {}))
        .hasMessageContainingAll("line 3", "different values");
  }
}
