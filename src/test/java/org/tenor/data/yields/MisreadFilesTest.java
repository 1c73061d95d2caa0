package org.tenor.data.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.cli.Cli;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;

/** Files of yields that were once misread in silence, or refused without cause. */
class MisreadFilesTest extends ReaderFixture {
  private static final Path FOLDER = Path.of("src/test/resources/inputs/yields");

  private static Reading file(String name, String... options) {
    return PanelReader.read(FOLDER.resolve(name), options(options));
  }

  private static double percent(Reading reading, String date, String maturity) {
    YieldPanel panel = reading.panel();
    return 100
        * panel.yieldAt(
            panel.dates().indexOf(LocalDate.parse(date)), panel.indexOf(Maturity.parse(maturity)));
  }

  @Test
  void koreanHeadingsAndMonthsAreRead() {
    Reading reading = file("korean-cp949.csv", "as-quoted=true");
    assertThat(reading.panel().maturities()).hasToString("[1y, 3y, 5y, 10y]");
    assertThat(percent(reading, "2015-01-31", "10y")).isCloseTo(4.733, within(1e-12));
    assertThat(file("korean-months-across.csv").panel().size()).isEqualTo(24);
  }

  @Test
  void aGarbledHeadingGivesNoMaturity() {
    assertThatThrownBy(() -> file("polish-cp1250.csv")).hasMessageContaining("--encoding");
    assertThatThrownBy(() -> file("korean-cp949.csv", "encoding=utf-8"))
        .hasMessageContaining("--encoding");
    assertThat(file("polish-cp1250.csv#encoding=cp1250").panel().maturities())
        .hasToString("[3m, 1y, 2y, 10y]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"chinese-forwards.csv", "inflation-swaps.csv"})
  void whatIsNoYieldIsRefusedInAnyLanguage(String name) {
    assertThatThrownBy(() -> file(name)).hasMessageContaining("are forwards");
  }

  @ParameterizedTest
  @CsvSource({
    "chinese-ytm.csv,par,semiannual",
    "norges-bank.csv,zero,annual",
    "riksbank.csv,par,annual",
    "daily-treasury-real-rates.csv,par,semiannual"
  })
  void aPublishersConventionIsKnown(String name, String quote, String compounding) {
    assertThat(csv(file(name)))
        .isEqualTo(csv(file(name, "quote=" + quote, "compounding=" + compounding)))
        .isNotEqualTo(csv(file(name, "as-quoted=true")));
  }

  @Test
  void theTreasurysRealRatesAndNewZealandsBondsAreNamed() {
    assertThat(said(file("daily-treasury-real-rates.csv"))).contains("real par yields");
    assertThat(said(read("Series Id,INM.DG102.NZZCF,INM.DG110.NZZCF\n2020-01-31,1.1,1.6\n")))
        .contains("2y, 10y", "par yields with semiannual");
  }

  @Test
  void anOptionOverridesOnlyWhatItNames() {
    assertThat(percent(file("ois.csv", "quote=swap", "compounding=annual"), "2023-10-31", "10y"))
        .isCloseTo(4.955, within(5e-4));
    assertThat(percent(file("ois.csv", "day-count=actual/365"), "2023-10-31", "10y"))
        .isCloseTo(4.955 - 0.067, within(5e-3));
  }

  @Test
  void zerosAmongHighYieldsAreMissingAndThoseOfAZeroRateAreNot() {
    Reading reading = file("zeros-for-missing.csv");
    assertThat(percent(reading, "2016-01-31", "30y")).isNaN();
    assertThat(reading.warnings())
        .singleElement()
        .asString()
        .contains("30y from 2015-11-30 to 2016-10-31");
    String low = "date,1m,2y\n2008-10-31,0.12,1.56\n2008-11-30,0,1\n2008-12-31,0.11,0.76\n";
    assertThat(csv(read(low))).isEqualTo(low);
  }

  @Test
  void datesThatASpreadsheetOrATimeZoneMovedAreMended() {
    YieldPanel months = file("months-turned-into-days.xlsx").panel();
    assertThat(months.size()).isEqualTo(36);
    assertThat(months.frequency()).isEqualTo(Frequency.MONTHLY);
    assertThat(file("midnight-in-utc.csv").panel().dates())
        .startsWith(LocalDate.of(2021, 1, 4))
        .allMatch(date -> date.getDayOfWeek().getValue() <= 5);
    assertThat(csv(read("date,1y\n2021-01-07T22:00:00Z,2\n2021-01-08T22:00:00Z,2.1\n")))
        .as("a close in New York")
        .contains("2021-01-07,2");
  }

  @Test
  void datesOfWhichASpreadsheetSwappedOnlyThoseThatItCouldAreRefused() {
    String rows =
        IntStream.rangeClosed(5, 20)
            .mapToObj(
                day -> Text.format(day <= 12 ? "2021-%02d-03,2.1\n" : "%02d/03/2021,2.2\n", day))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read("date,1y\n" + rows)).hasMessageContaining("swapped");
  }

  @Test
  void filesAndSheetsOfOtherDatesAreJoined() throws IOException {
    Path first = FOLDER.resolve("part-2015.csv");
    Path second = FOLDER.resolve("part-2016.csv");
    String joined = Cli.ok("data", second, first).out();
    assertThat(joined.lines()).hasSize(25);
    assertThat(Cli.ok("data", first + "," + second).out()).isEqualTo(joined);
    assertThat(
            csv(
                read(
                    new Xlsx()
                        .sheet("2016", Files.readString(second))
                        .sheet("2015", Files.readString(first))
                        .bytes())))
        .isEqualTo(joined);
  }

  @Test
  void notAvailableMayBeFollowedByAnything() {
    assertThat(file("bloomberg-na.csv").notices().get(0)).contains("2 cells missing");
  }

  @Test
  void aPartIsASheetOrColumnsAndAFileMayHaveAHashInItsName() throws IOException {
    Path book =
        Files.write(
            folder.resolve("no#1.xlsx"),
            new Xlsx()
                .sheet("US", "date,1y,2y\n2020-01-31,1,2")
                .sheet("Brazil", "date,1y,2y,5y\n2020-01-31,7,8,9")
                .bytes());
    assertThat(csv(PanelReader.read(Path.of(book + "#brazil#1y,5y"), Options.NONE)))
        .isEqualTo("date,1y,5y\n2020-01-31,7,9\n");
    assertThatThrownBy(() -> PanelReader.read(Path.of(book + "#Chile"), Options.NONE))
        .hasMessageContaining("Chile matches none");
  }
}
