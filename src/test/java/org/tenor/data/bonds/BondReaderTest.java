package org.tenor.data.bonds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.TestData;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.cli.Cli;
import org.tenor.math.Dense;

class BondReaderTest {
  private static final String HEADER = "date,id,coupon,maturity,price\n";
  private static final String CLEAN =
      """
      2013-08-30,GB00B3KJDW09,2.25,2014-03-07,100.98
      2013-08-30,GB00B3Z3K594,1.75,2017-01-22,102.62
      2013-08-30,GB00B1VWPC84,5,2018-03-07,115.99
      2013-08-30,GB00B3KJDQ49,4,2022-03-07,112.1
      2013-08-30,GB00B16NNR78,4.25,2027-12-07,113.6
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli data(String text, String options) throws IOException {
    Path file = file("bonds.csv", text);
    return options.isEmpty() ? Cli.run("data", file) : Cli.run("data", file, options);
  }

  private void isReadAsClean(String text, String options, String remark) throws IOException {
    Cli read = data(text, options);
    assertThat(read.out()).as(read.err()).isEqualTo(data(HEADER + CLEAN, "").out()).hasLineCount(6);
    assertThat(read.err()).contains(remark);
  }

  private void isRefused(String text, String options, String... words) throws IOException {
    Cli read = data(text, options);
    assertThat(read.status()).as(read.err()).isEqualTo(2);
    assertThat(read.err()).hasLineCount(1).contains("bonds.csv").contains(words);
  }

  @Test
  void theCleanFormHasTheDmosFigures() throws IOException {
    assertThat(data(HEADER + CLEAN, "").out())
        .startsWith("date,id,coupon,maturity,settlement,price,accrued,dirty,yield\n")
        .contains(
            "2013-08-30,GB00B3KJDQ49,4,2022-03-07,2013-09-02,112.1,-0.0543478261,112.0456521739,2.41887751");
  }

  @Test
  void whatItPrintsIsReadAgainAsItWas() throws IOException {
    isReadAsClean(data(HEADER + CLEAN, "").out(), "", "reproduce all 5");
  }

  @Test
  void otherSpellingsAndLayoutsGiveTheSameBonds() throws IOException {
    String european =
        CLEAN
            .replace(',', ';')
            .replace('.', ',')
            .replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1");
    isReadAsClean(
        "Gilts\n\nTrade date;ISIN;Coupon (%);Maturity date;Clean price\n"
            + european
            + "Source: DMO\n",
        "",
        "market uk");
    isReadAsClean(
        """
        id,GB00B3KJDW09,GB00B3Z3K594,GB00B1VWPC84,GB00B3KJDQ49,GB00B16NNR78
        coupon,2.25,1.75,5,4,4.25
        maturity,2014-03-07,2017-01-22,2018-03-07,2022-03-07,2027-12-07
        2013-08-30,100.98,102.62,115.99,112.1,113.6
        """,
        "",
        "clean prices");
    Path terms =
        file("terms.csv", "id,coupon,maturity\n" + CLEAN.replaceAll("(?m)^[^,]*,|,[^,\n]*$", ""));
    isReadAsClean(
        "date,id,price\n" + CLEAN.replaceAll("(GB\\w+),[^,]*,[^,]*", "$1"),
        "--terms " + terms,
        "5 bonds");
    isReadAsClean(
        "id,coupon,maturity,price\n" + CLEAN.replace("2013-08-30,", ""),
        "--date 2013-08-30",
        "5 bonds");
  }

  @Test
  void aMaturedBondAZeroPriceAndARepeatAreLeftOutByName() throws IOException {
    isReadAsClean(
        HEADER + CLEAN + "2013-08-30,GB00B29WRG55,4.5,2013-03-07,100\n",
        "",
        "matured by settlement: GB00B29WRG55");
    isReadAsClean(
        HEADER + CLEAN + "2013-08-30,GB00B0V3WX43,4,2016-09-07,0\n",
        "",
        "price of zero was taken as no quote: GB00B0V3WX43");
    isReadAsClean(
        HEADER + CLEAN + CLEAN.lines().findFirst().orElseThrow(), "", "counted once: GB00B3KJDW09");
    isReadAsClean(
        HEADER + CLEAN + "2013-08-30,GB00B0V3WX43,4,2016-09-07,109\n",
        "--exclude GB00B0V3WX43",
        "5 bonds");
  }

  @Test
  void slipsAreRefusedWithTheirPlace() throws IOException {
    isRefused(
        HEADER + CLEAN + "2013-08-30,GB00B3KJDQ49,4,2022-03-07,112.2\n",
        "",
        "line 7",
        "listed twice",
        "line 5");
    isRefused(
        HEADER + CLEAN + "2013-09-30,GB00B3KJDQ49,4.5,2022-03-07,112\n",
        "",
        "line 7",
        "pays 4.5%",
        "line 5");
    isRefused(HEADER + CLEAN.replace(",4,", ",0.04,"), "", "line 5", "write 4 for 0.04");
    isRefused(HEADER + CLEAN.replace("112.1", "-112.1"), "", "line 5", "negative price");
    isRefused(HEADER + CLEAN.replace("2022-03-07", "2022-03"), "", "line 5", "names no day");
    isRefused(HEADER + CLEAN.replaceAll("(\\d)\\.(\\d)(\\d?)\n", "$1$2.0$3\n"), "", "per 100");
    isRefused(HEADER + CLEAN.replace("GB00", "X"), "", "--market");
  }

  @Test
  void couponsThatAreAllFractionsNeedTheirUnits() throws IOException {
    String fractions =
        Pattern.compile("(GB\\w+),([\\d.]+)")
            .matcher(CLEAN)
            .replaceAll(found -> "$1," + Double.parseDouble(found.group(2)) / 100);
    isRefused(HEADER + fractions, "", "every coupon", "--units decimal");
    isReadAsClean(HEADER + fractions, "--units decimal", "5 bonds");
  }

  @Test
  void aSmallCouponThatSuitsItsPriceIsTaken() throws IOException {
    assertThat(data(HEADER + CLEAN + "2013-08-30,GB00B0V3WX43,0.125,2017-09-07,96.1\n", "").out())
        .contains(",0.125,");
  }

  @Test
  void optionsStandInForAMarket() throws IOException {
    Cli read =
        data(
            HEADER + CLEAN.replace("GB00", "X"),
            "--coupons 2 --day-count act/act --settlement 1 --ex-dividend 7 --calendar gblo");
    assertThat(read.out().replace("X", "GB00")).isEqualTo(data(HEADER + CLEAN, "").out());
  }

  @Test
  void conventionsThatDoNotFitThePublishedFiguresAreRefused() throws IOException {
    String stated = data(HEADER + CLEAN, "").out();
    for (String wrong :
        List.of("--market de", "--market us", "--settlement 3", "--compounding annual")) {
      isRefused(stated, wrong, "do not fit the conventions");
    }
  }

  @Test
  void treasuryDirectsListIsDatedByItsName() throws IOException {
    Path file =
        file(
            "securityprice-2015-06-10.csv",
            """
            912796GH5,MARKET BASED BILL,0.0,12/10/2015,,99.95,99.93,0.0
            912828XB1,MARKET BASED NOTE,0.02125,05/15/2025,,96.9,96.8,96.875
            912810DN5,MARKET BASED BOND,0.1175,11/15/2019,11/15/2015,104,104,104
            912828K41,MARKET BASED FRN,0.00089,04/30/2017,,100,100,100
            912828H45,TIPS,0.0025,01/15/2025,,97,97,97
            """);
    Cli read = Cli.ok("data", file);
    assertThat(read.out())
        .hasLineCount(3)
        .contains("912796GH5,0,2015-12-10,2015-06-11,99.94,")
        .contains(
            "912828XB1,2.125,2025-05-15,2015-06-11,96.875,0.1559103261,97.0309103261,2.48202835");
    assertThat(read.err())
        .contains("indexed: 912828H45", "floating: 912828K41", "callable: 912810DN5");
  }

  @Test
  void storedBondsComeBackToTheLastBit() throws IOException {
    Path file =
        file(
            "bonds.csv",
            HEADER + CLEAN.replace("GB00B3KJDW09", "007").replace("GB00B3Z3K594", "=A1"));
    BondPanel bonds = BondReader.read(file, Options.NONE.with("settlement", 2)).bonds();
    BondPanel again = BondPanel.fromStored(TestData.reread(bonds.toStored()));
    assertThat(again.quotes().toList()).isEqualTo(bonds.quotes().toList());
    assertThat(again.market()).isEqualTo(bonds.market());
  }

  /**
   * The largest gap from a file's published yields, in basis points, over the bonds that were read.
   */
  private static double gapBp(Path read, String published, int count) {
    Table stated = TestData.table(TestData.real("bonds/" + published));
    Map<String, Double> yields = new HashMap<>();
    for (int row = 0; row < stated.size(); row++) {
      yields.put(stated.text(row, "date") + stated.text(row, "id"), stated.number(row, "yield"));
    }
    Table own = BondPanel.read(read).toTable();
    double[] gaps =
        IntStream.range(0, own.size())
            .mapToDouble(
                row ->
                    own.number(row, "yield")
                        - yields.getOrDefault(
                            own.text(row, "date") + own.text(row, "id"), Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    assertThat(gaps).hasSize(count);
    return 100 * Dense.largest(gaps);
  }

  @Test
  void thePublishedYieldsAreReproduced() {
    String gilts = "uk-dmo-monthly.csv";
    String bunds = "de-bundesbank-2026-10-01.csv";
    assertThat(gapBp(TestData.real("bonds/" + gilts), gilts, 3921)).isLessThan(0.001);
    assertThat(gapBp(TestData.real("bonds/" + bunds), bunds, 67)).isLessThan(0.001);
    assertThat(gapBp(TestData.real("bonds/raw/dmo-d3b-2013-07-31-and-08-30.xlsx"), gilts, 80))
        .isLessThan(0.001);
    // Brazil's prices are cut to three decimals.
    assertThat(
            gapBp(TestData.real("bonds/raw/tesouro-NTN-F_2018.xls"), "br-tesouro-monthly.csv", 59))
        .isLessThan(0.1);
  }

  @Test
  void tesouroDiretosListKeepsItsFixedRateBonds() {
    BondReading read =
        BondReader.read(
            TestData.real("bonds/raw/tesouro-PrecoTaxaTesouroDireto-2025-03-31.csv"), Options.NONE);
    assertThat(read.bonds().quotes()).hasSize(11);
    assertThat(read.warnings()).isEmpty();
    assertThat(read.notices().get(1))
        .contains("indexed: Tesouro IPCA+", "floating: Tesouro Selic", "reproduce all 11");
  }
}
