package org.tenor.data.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tenor.data.yields.ReaderFixture.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.TestData;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;

class PublishedFilesTest {
  private static final Map<String, String> TWO_CURVES =
      Map.of("ecb-sdmx-long.csv", "G_N_A", "rba-f2.csv", "Australian Government");

  @Test
  void everyPublishersFileGivesItsRecordedSpanMaturitiesAndValue() {
    Table all = TestData.table(TestData.real("raw-expected.csv"));
    assertThat(all.size()).isGreaterThan(10);
    for (String name : all.distinct("file")) {
      Table expected = all.where("file", name);
      Path file = TestData.real("raw/" + name);
      Options options = options("as-quoted=true");
      if (expected.text(0, "quote").equals("none")) {
        assertThatThrownBy(() -> YieldPanel.read(file)).hasMessageContaining("no yields");
        continue;
      }
      if (TWO_CURVES.containsKey(name)) {
        assertThatThrownBy(() -> YieldPanel.read(file)).hasMessageContaining("--columns");
        options = options.with("columns", TWO_CURVES.get(name));
      }
      assertMatches(PanelReader.read(file, options).panel(), expected);
    }
  }

  @Test
  void everyCleanPanelIsReadToTheLastBit() throws IOException {
    try (Stream<Path> files = Files.list(TestData.real("panels"))) {
      for (Path file : files.toList()) {
        YieldPanel panel = YieldPanel.read(file);
        YieldPanel expected = TestData.panel(file);
        assertThat(panel.dates()).isEqualTo(expected.dates());
        assertThat(Arrays.deepEquals(panel.yields(), expected.yields())).as("%s", file).isTrue();
      }
    }
  }

  @Test
  void constantMaturityYieldsAreConvertedAndThinnedAcrossAGap() {
    Reading reading =
        PanelReader.read(TestData.real("raw/fed-h15.csv"), options("frequency=monthly"));
    assertThat(reading.notices().get(0)).contains("par yields", "converted");
    // January 1962 to April 2022.
    assertThat(reading.panel().size()).isEqualTo(60 * 12 + 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bundesbank-10y.csv         | ; zero yields, taken as having annual compounding
          us-treasury-par-2023.csv   | ; par yields with semiannual coupons
          mof-jgbcme-english.csv     | ; par yields with semiannual coupons
          mof-jgbcm-shift-jis.csv    | ; par yields with semiannual coupons
          fed-gsw-feds200628.csv     | ; zero yields with continuous compounding
          boe-glc-nominal-daily.xlsx | ; zero yields with continuous compounding
          ecb-portal-wide.csv        | ; taken as par yields with annual coupons
          """)
  void aPublisherIsKnownWhateverTheFilesName(String name, String said, @TempDir Path folder)
      throws IOException {
    Path file = Files.copy(TestData.real("raw/" + name), folder.resolve("rates"));
    assertThat(PanelReader.read(file, options()).notices().get(0)).contains(said);
  }

  @Test
  void theBundesbankCompoundsYearly() {
    YieldPanel panel = YieldPanel.read(TestData.real("raw/bundesbank-10y.csv"));
    int date = panel.dates().indexOf(LocalDate.of(2013, 7, 16));
    assertThat(panel.yieldAt(date, 0)).isCloseTo(Math.log(1.0161), within(1e-11));
  }

  @Test
  void theEcbsParYieldsAndItsParametersBothGiveItsSpotRates() {
    Path file = TestData.real("raw/ecb-sdmx-long.csv");
    Options aaa = options("columns=G_N_A", "maturities=3m,1y,2y,3y");
    double[] spot = PanelReader.read(file, aaa).panel().yields()[0];
    Options par = aaa.with("quote", "par");
    // A fiftieth of a basis point; yearly coupons miss by a quarter of one.
    assertThat(PanelReader.read(file, par).panel().yields()[0]).containsExactly(spot, within(2e-6));
    assertThat(PanelReader.read(file, par.with("compounding", "annual")).panel().yieldAt(0, 1))
        .isNotCloseTo(spot[1], within(2e-5));
    Path parameters = TestData.real("raw/ecb-sdmx-parameters-only.csv");
    assertThat(PanelReader.read(parameters, options("maturities=3m,1y,2y,3y")).panel().yields()[0])
        .containsExactly(spot, within(1e-12));
  }

  @Test
  void anotherAuthorsSvenssonFitIsNearTheFederalReserves() {
    Options day = options("maturities=1y,2y,5y", "from=2010-01-04", "to=2010-01-04");
    Reading fit = PanelReader.read(TestData.real("raw/svensson-parameters-only.csv"), day);
    // The two fit different bonds. With lambda as a decay, they would be 70 basis points apart.
    assertThat(fit.panel().yields()[0])
        .containsExactly(new double[] {0.005062, 0.010891, 0.02649}, within(1e-3));
    assertThat(fit.warnings()).anyMatch(line -> line.contains("a time in years"));
  }

  private static void assertMatches(YieldPanel panel, Table expected) {
    String name = expected.text(0, "file");
    Table clean = panel.toTable();
    assertThat(clean.size()).as(name).isEqualTo((int) expected.number(0, "n_dates"));
    assertThat(clean.text(0, "date")).as(name).isEqualTo(expected.text(0, "first_date"));
    assertThat(clean.text(clean.size() - 1, "date")).isEqualTo(expected.text(0, "last_date"));
    double[] years =
        Arrays.stream(expected.text(0, "maturities").split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    // The record has six decimals.
    assertThat(Maturity.years(panel.maturities())).as(name).containsExactly(years, within(1e-6));
    int date = panel.dates().indexOf(LocalDate.parse(expected.text(0, "check_date")));
    int column = panel.indexOf(Maturity.ofYears(expected.number(0, "check_maturity_years")));
    double scale = expected.text(0, "units").equals("percent") ? 100 : 1;
    assertThat(scale * panel.yieldAt(date, column))
        .isCloseTo(expected.number(0, "check_value"), within(1e-12));
  }
}
