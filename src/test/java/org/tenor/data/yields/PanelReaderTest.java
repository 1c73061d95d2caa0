package org.tenor.data.yields;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.base.InputException;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.data.Reading;
import org.tenor.data.YieldPanel;
import org.tenor.data.table.Limits;

class PanelReaderTest extends ReaderFixture {
  private static final String CLEAN = "date,3m,10y\n2020-01-31,1.5,2.25\n2020-02-29,,2.5\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\",\"date\",\"X3m\",\"X10y\"\n\"1\",2020-01-31,1.5,2.25\n\"2\",2020-02-29,NA,2.5",
        "\"date\" \"X0.25\" \"X10\"\n\"1\" 2020-01-31 1.5 2.25\n\"2\" 2020-02-29 NA 2.5",
        "\"3m\" \"10y\"\n\"2020-01-31\" 1.5 2.25\n\"2020-02-29\" NA 2.5",
        "\"3m\",\"10y\"\n\"2020-01-31\",1.5,2.25\n\"2020-02-29\",NA,2.5",
        "             3m   10y\ndate                 \n2020-01-31  1.5  2.25\n2020-02-29  NaN  2.50",
        "Yields by 2 desks\nDate          3 Mo   10 Yr\n----------\n31 Jan 2020   1.5 %  2.25 %\n29 Feb 2020          2.5 %",
        "# date 3m 10y\n2020-01-31 1.5 2.25\n2020-02-29 NA 2.5",
        "date,3m,10y,5y5y,10y-3m\n2020-01-31,1.5,2.25,3,0.75\n2020-02-29,,2.5,3,",
        "date,m3,y10\n31jan2020,1.5,2.25\n29feb2020,.,2.5",
        "Datum;3 Monate;10 Jahre\n31.01.20;1,5;2,25\n29.02.20;#NV;2,5",
        "Date;3 mois;10 ans\njanv.-20;1,50 %;2,25 %\nfévr.-20;#N/A;2,50 %",
        "year,month,three-month,ten-year\n2020,1,1.5,2.25\n2020,2,-999,2.5",
        "month,3,120\n202001,1.5,2.25\n202002,-99.99,2.5",
        ",Months,Years\nDate,3,10\n2020M01,1.5,2.25\n2020M02,ND,2.5",
        ",Spot,,Forward,\nDate,3m,10y,3m,10y\n2020-01-31,1.5,2.25,7,8\n2020-02-29,,2.5,7,8",
        "date,ZC025YR,ZC1000YR\n43861,0.015,0.0225\n43890,na,0.025",
        "Unit: bp\ndate,3m,10y\n2020-01-31 00:00:00,150,225\n2020-02-29 00:00:00,,250",
        "A note\nmaturity,X2020.02.29,X2020.01.31\n3m,,1.5\n10y,2.5,2.25",
        ",date,variable,value\n0,2020-01-31,3m,1.5\n1,2020-01-31,10y,2.25\n2,2020-02-29,10y,2.5",
        "date,maturity (months),yield,flag\n2020-01-31,3,1.5,A\n2020-01-31,120,2.25,A\n2020-02-29,120,2.5,P",
        "date,tau,y\n2020-01-31,0.25,1.5\n2020-01-31,10,2.25\n2020-02-29,0.25,\n2020-02-29,10,2.5",
        "date,3m,10y\n2020-01-31,1.5,2.25\ndate,3m,10y\n2020-01-31,1.5,2.25\n2020-02-29,,2.5\nMean,1.5,2.4",
        "| date | 3m | 10y |\n|---|---|---|\n| 2020-01-31 | 1.5 | 2.25 |\n| 2020-02-29 | | 2.5 |",
        "日付,3ヶ月,10年\n令和2年1月31日,1.5,2.25\nR2.2.29,-,2.5",
        "date,SP500,3m,M2,10y,T10Y3M\n2020-01-31,3225,1.5,15400,2.25,0.75\n2020-02-29,2954,,15450,2.5,",
      })
  void exportsOfEveryKindGiveTheSamePanel(String text) {
    assertThat(csv(read(text))).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,3 meses,10 años",
    "Shift_JIS,金利(3か月物),金利(10年物)",
    "UTF-8,3 mois à échéance,10 années d'été",
    "UTF-16,3m,10y"
  })
  void encodingsAreRecognised(String charset, String first, String second) {
    String text = CLEAN.replace("3m", first).replace("10y", second);
    assertThat(csv(read(text.getBytes(Charset.forName(charset))))).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,1y/2020-01-31,1.5/2020-02-29,1.5x      | line 3, column 2 (1y): '1.5x' is not a number
          date,1y,2y/2020-01-31,1.5,a/2020-02-29,1,b  | line 2, column 3 (2y): 'a' is not a number
          date,1y/2020-01-31,1/2020-02-30,2/2020-03-31,3 | line 3, column 1: '2020-02-30' is not a date
          date,1y/2020-13-31,1/2020-02-29,2/2020-03-31,3 | line 2, column 1: '2020-13-31' is not a date
          date,1y/2020-01-31,1/2020-02-29,2/2020-03-32,3 | line 4, column 1: '2020-03-32' is not a date
          date,1y/2020-01-31,1/,2/2020-03-31,3        | line 3, column 1: a row inside the table
          date,1y,2y/2020-01-31,1,5,2/2020-02-29,1,2  | line 2: 4 cells under a header of 3
          date,1y/2020-01-31,1/2020-01-31,2           | line 2 and line 3 give different values
          date,1y/01-02-2020,1/01-03-2020,2           | --date-format
          date,1,3,6,12/2020-01-31,1,2,3,4            | months or years
          date,US 1y,DE 1y/2020-01-31,1,2             | --columns "US 1y" or --columns "DE 1y"
          date,land,1y/2020-01-31,US,1/2020-01-31,DE,2/2020-02-29,US,1/2020-02-29,DE,2 | --columns US or
          date,V1,V2/2020-01-31,1,2                   | no yields found
          date,1y forward/2020-01-31,1                | no yields found
          2020-01-31,1.5,2.5/2020-02-29,1.5,2.5       | no yields found
          date,1y/2020-01-31,"1/2020-02-29,2          | line 2: a quotation mark is never closed
          """)
  void whatIsWrongOrAmbiguousIsRefusedWithItsPlace(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("yields.csv", message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    String text = "date,3,6\n01/02/2020,1,2\n01/03/2020,3,4\n";
    assertThat(csv(read(text, "date-format=%d/%m/%Y", "columns=months")))
        .startsWith("date,3m,6m\n2020-02-01,");
    assertThat(csv(read(text, "date-format=mdy", "columns=#3=2y")))
        .startsWith("date,2y\n2020-01-02,2\n");
    assertThat(csv(read("date,1y\n310190,5\n280290,6\n", "date-format=ddMMyy")))
        .contains("1990-02-28,6");
  }

  @Test
  void nearZeroPercentIsNotTakenForDecimals() {
    String negative = "date,1y,5y\n2016-07-29,-0.2514,-0.1713\n2016-08-31,-0.2122,-0.1679\n";
    String steep = "date,1y,5y\n2003-05-30,0.0114,0.1713\n2003-06-30,0.0122,0.1879\n";
    String decimals = "date,1y,5y\n2003-05-30,0.0114,0.0231\n2003-06-30,0.0109,0.0246\n";
    assertThat(csv(read(negative))).isEqualTo(negative);
    assertThat(csv(read(steep))).isEqualTo(steep);
    assertThat(csv(read(decimals))).contains("1.14,2.31");
  }

  @Test
  void percentDeclaredAsDecimalsGivesAWarningAboutUnits() {
    assertThat(read(CLEAN, "units=decimal").warnings()).anyMatch(line -> line.contains("--units"));
    assertThat(read(CLEAN).warnings()).isEmpty();
  }

  @Test
  void aSeparatorOfThousandsIsToldFromADecimalComma() {
    assertThat(csv(read("date\t1y\n1981-01-31\t1,250\n1981-02-28\t990\n")))
        .contains(",12.5\n", ",9.9\n");
    assertThat(csv(read("date\t1y\n1981-01-31\t1,250\n1981-02-28\t0,990\n")))
        .contains(",1.25\n", ",0.99\n");
  }

  @Test
  void fromAndToIncludeTheirPeriodAndACoarserFrequencyKeepsTheLastObservation() {
    StringBuilder daily = new StringBuilder("date,1y,2y\n");
    for (int day = 0; day < 600; day++) {
      daily.append(Frequency.DAILY.after(LocalDate.of(2019, 1, 1), day)).append(",1.5,2\n");
    }
    YieldPanel panel =
        read(daily.toString(), "from=2020-02", "to=2020", "frequency=quarterly", "maturities=2y")
            .panel();
    assertThat(panel.dates()).hasToString("[2020-03-31, 2020-06-30, 2020-09-30, 2020-12-31]");
    assertThat(panel.maturities()).isEqualTo(List.of(Maturity.ofYears(2)));
    assertThat(read(daily.toString(), "from=2020-02", "to=2020-02").panel().size()).isEqualTo(20);
    assertThatThrownBy(() -> read(CLEAN, "frequency=daily")).hasMessageContaining("finer");
    assertThatThrownBy(() -> read(CLEAN, "from=2021")).hasMessageContaining("2020-02-29");
    assertThatThrownBy(() -> read(CLEAN, "to=2020-13")).hasMessageContaining("--to 2020-13");
    assertThatThrownBy(() -> read(CLEAN, "maturities=7y")).hasMessageContaining("only 3m, 10y");
  }

  @Test
  void aHeadingCannotBreakOutOfItsLineOfOutput() {
    Reading reading = read("date,1y,\"<script>\n=cmd\u001b[H\"\n2020-01-31,1.5,7\n");
    assertThat(reading.notices()).anyMatch(line -> line.contains("<script> =cmd [H"));
    assertThat(csv(reading)).isEqualTo("date,1y\n2020-01-31,1.5\n");
  }

  @Test
  void inputPastTheLimitsIsRefused() throws IOException {
    Path huge = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(Limits.FILE_BYTES + 1L);
    }
    assertThatThrownBy(() -> YieldPanel.read(huge)).hasMessageContaining("limit of 200 MB");
    byte[] commas = new byte[3 * Limits.COLUMNS];
    Arrays.fill(commas, ",".getBytes(UTF_8)[0]);
    assertThatThrownBy(() -> read(commas)).hasMessageContaining("columns");
    assertThatThrownBy(() -> read("date,1y\n2020-01-02,1\n2020-01-03,1\n9020-01-06,1\n"))
        .hasMessageContaining("500,000 dates");
  }

  @ParameterizedTest
  @CsvSource({"Shift_JIS,3か月,10年", "UTF-16LE,3m,10y", "windows-1250,3 miesiące,10 lat"})
  void anEncodingThatIsNotDetectedIsAskedFor(String charset, String first, String second) {
    byte[] bytes =
        CLEAN.replace("3m", first).replace("10y", second).getBytes(Charset.forName(charset));
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("--encoding");
    assertThat(csv(read(bytes, "encoding=" + charset))).isEqualTo(CLEAN);
  }
}
