package org.tenor.observe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.analysis.forecast.Condition;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.cli.Cli;
import org.tenor.data.table.DatedSeries;
import org.tenor.data.table.Limits;
import org.tenor.data.yields.Xlsx;
import org.tenor.model.PanelModel;

/** Files beside the yields that were once misread in silence, or refused without cause. */
class FurtherFilesTest {
  private static final String KALMAN =
      "--model gaussian --factors 2 --error-dynamics independent --method kalman --seed 1 --quiet";

  @TempDir Path scratch;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  private static String text(String name) throws IOException {
    return Files.readString(Inputs.FOLDER.resolve(name));
  }

  private static List<String> warnings(PanelModel problem) {
    return problem.resolution().warnings();
  }

  @Test
  void realYieldsAreTheRealColumnsOfAFile() {
    Path run = scratch.resolve("run");
    Cli.ok(
        Inputs.located("fit ~nominal.csv --real ~nominal-and-real.csv --prices ~cpi.csv"),
        KALMAN,
        "--out",
        run);
    Cli.ok("premia", run, "--maturities 10y --quiet");
    double[] breakeven = TestData.table(run.resolve("breakeven.csv")).numbers("breakeven");
    assertThat(breakeven[breakeven.length - 1]).isCloseTo(2.39, within(0.02));
    PanelModel plain = Inputs.problem("nominal.csv", "real ~real.csv prices ~cpi.csv");
    assertThat(warnings(plain)).isEmpty();

    assertThat(run.resolve("inputs/real.csv"))
        .content()
        .isEqualTo(
            Inputs.input(
                    Inputs.problem("nominal.csv", "real ~real.csv#to=2007 prices ~cpi.csv"), "real")
                .toCsv());
  }

  @Test
  void aRealCurvesSheetAndMaturitiesCanBeChosen() throws IOException {
    Path book =
        Files.write(
            scratch.resolve("curves.xlsx"),
            new Xlsx()
                .sheet("Curve", text("nominal.csv"))
                .sheet("Real", text("real.csv"))
                .sheet("Four", text("nominal.csv").replace(",4.", ",3."))
                .bytes());
    String real =
        Inputs.input(Inputs.problem("nominal.csv", "real ~real.csv prices ~cpi.csv"), "real")
            .toCsv();
    assertThat(
            Inputs.input(Inputs.problem("nominal.csv", "real " + book + " prices ~cpi.csv"), "real")
                .toCsv())
        .isEqualTo(real);
    assertThat(
            Inputs.input(
                    Inputs.problem(
                        "nominal.csv",
                        "real " + book + "#Four#maturities=1y,5y,10y prices ~cpi.csv"),
                    "real")
                .columns())
        .containsExactly("date", "1y", "5y", "10y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      yields.csv           | macro-thousands.csv      | HOUST    | 2000-01-31 | 1051
      yields.csv           | macro-quarters-colon.csv | UNRATE   | 2000-12-31 | 3.9
      yields-1990-2010.csv | macro-annual.csv         | U        | 2009-12-31 | 9.28
      yields-2015.csv      | macro-code-row.csv       | CPIAUCSL | 2015-02-28 | 103.48
      yields-2015.csv      | macro-long.csv           | INFL     | 2015-02-28 | 2.13
      yields-2015.csv      | macro-long.csv#UNRATE    | UNRATE   | 2015-02-28 | 5.99
      yields.csv           | macro-two-sheets.xlsx    | CPI      | 2000-03-31 | 179.3
      yields.csv           | macro-two-sheets.xlsx    | UNRATE   | 2000-02-29 | 4.1
      """)
  void aMacroFigureHasItsNameItsDateAndItsSize(
      String yields, String file, String name, LocalDate date, double value) {
    assertThat(Inputs.macro(Inputs.problem(yields, "macro ~" + file)).get(name))
        .containsEntry(date, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ;| 1.020;987            | 1020
      ;| 1,020;1,031          | 1.02
      ,| "1,020";"1,5"        | 1.02
      ,| 1.020;1.031          | 1.02
      ,| "1,020";"1,234,567.5"| 1020
      """,
      quoteCharacter = '\'')
  void theOtherCellsTellThousandsFromDecimals(String separator, String cells, double first)
      throws IOException {
    String[] pair = cells.split(";", -1);
    Path file =
        write(
            "m.csv",
            Text.format(
                "date%sX\n2020-01-31%1$s%s\n2020-02-29%1$s%s\n", separator, pair[0], pair[1]));
    assertThat(
            DatedSeries.read(file.toString(), Options.NONE, 1, warning -> {})
                .get(0)
                .values()
                .firstEntry()
                .getValue())
        .isEqualTo(first);
  }

  @Test
  void everyMemberOfAZipIsReadOrNamedAndPartsChooseAmongThem() throws IOException {
    Path zip = scratch.resolve("fredgraph.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Map.Entry<String, String> member :
          Map.of(
                  "README.txt",
                  "FRED",
                  "monthly.csv",
                  text("macro.csv"),
                  "quarterly.csv",
                  text("macro-quarters-colon.csv").replace("UNRATE", "GAP"))
              .entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue().getBytes(UTF_8));
      }
    }
    PanelModel whole = Inputs.problem("yields.csv", "macro " + zip);
    assertThat(Inputs.macro(whole)).containsOnlyKeys("UNRATE", "HOUST", "GAP");
    assertThat(warnings(whole)).singleElement().asString().contains("left out: README.txt");
    assertThat(
            Inputs.input(
                    Inputs.problem(
                        "yields.csv",
                        "macro " + zip + "#monthly#HOUST,UNRATE,~macro-two-sheets.xlsx#CPI"),
                    "macro")
                .columns())
        .containsExactly("date", "HOUST", "UNRATE", "CPI");
    assertThatThrownBy(() -> Inputs.problem("yields.csv", "macro " + zip + "#GAP,GDP"))
        .hasMessageContaining("no series GDP");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,U/,percent/2020-03,1.5/2020-06,2.5",
        "CDID,U/Unit,%/2020,9/2020 Q1,1.5/2020 Q2,2.5",
        "Series,Year,Period,U/x,2020,M03,1.5/x,2020,M06,2.5",
        "date,U/1Q20,1.5/2Q20,2.5"
      })
  void anOfficesOwnLayoutGivesTheSameSeries(String lines) throws IOException {
    DatedSeries series =
        DatedSeries.read(
                write("m.csv", lines.replace('/', '\n')).toString(), Options.NONE, 1, warning -> {})
            .get(0);
    assertThat(series.name() + series.values()).isEqualTo("U{2020-03-31=1.5, 2020-06-30=2.5}");
  }

  @Test
  void whatIsNotUsedIsNamed() throws IOException {
    Path file = write("m.csv", "year,quarter,GDP,status\n2020,1,1.5,final\n2020,2,-9.1,flash\n");
    Path blank = write("n.csv", "date,U,GAP\nTransform:,2,\n2020-01-31,3.5,\n2020-02-29,3.6,\n");
    List<String> warnings = new ArrayList<>();
    List<DatedSeries> all = DatedSeries.read(file + "," + blank, Options.NONE, 2, warnings::add);
    assertThat(all.get(0).values()).hasToString("{2020-03-31=1.5, 2020-06-30=-9.1}");
    assertThat(warnings)
        .map(warning -> warning.replaceAll(".*csv: ", ""))
        .containsExactly(
            "columns left out: status",
            "columns left out: GAP",
            "numbers without a date left out: line 2");
  }

  @Test
  void sheetsThatHoldTheSameSeriesAreAmbiguous() throws IOException {
    Path book =
        Files.write(
            scratch.resolve("world.xlsx"),
            new Xlsx()
                .sheet("US", text("macro.csv"))
                .sheet("Brazil", text("macro.csv").replace(",4.", ",9."))
                .bytes());
    assertThatThrownBy(() -> Inputs.problem("yields.csv", "macro " + book))
        .hasMessageContainingAll("ambiguous", "world.xlsx#sheet=");
    assertThat(
            Inputs.macro(Inputs.problem("yields.csv", "macro " + book + "#Brazil")).get("UNRATE"))
        .containsEntry(LocalDate.of(2000, 1, 31), 9.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      yields.csv      | survey-two-sheets.xlsx            | [3m 1y, 3m 5y to 10y]
      yields.csv      | survey-named-bill3.csv            | [BILL3, BILL10]
      yields.csv      | survey-decimals.csv#units=decimal | [3m 1y, 3m 5y to 10y]
      yields-2015.csv | spf-all-variables.xlsx            | [TBILL4, TBILL6]
      """)
  void everySeriesOfASurveyIsFound(String yields, String file, String series) {
    assertThat(Inputs.surveys(Inputs.problem(yields, "surveys ~" + file)).series())
        .hasToString(series);
  }

  @Test
  void theProfessionalsCorporateYieldsAreNoTreasuries() throws IOException {
    Path file = write("spf.csv", "YEAR,QUARTER,BOND4,BOND10\n2015,1,5.5,3.9\n");
    PanelModel problem = Inputs.problem("yields-2015.csv", "surveys " + file);
    assertThat(Inputs.input(problem, "surveys").distinct("series")).containsExactly("BOND10");
    assertThat(warnings(problem)).singleElement().asString().contains("left out: BOND4");
  }

  @Test
  void aRunOpensWhateverItsSeriesAreNamed() {
    Path run = scratch.resolve("run");
    Cli.ok(
        Inputs.located("fit ~yields.csv --surveys ~survey-named-01.csv"),
        KALMAN + " --factors 1",
        "--out",
        run);
    assertThat(Inputs.surveys(Tenor.open(run).result().problem()).series())
        .containsExactly("01", "02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      yields-2010s.csv | surveys ~survey-2010s-decimals.csv     | in decimals
      yields.csv       | surveys ~survey-300-series.csv         | limit of 40 series
      yields.csv       | bound ~bound-decimals.csv              | in decimals
      yields.csv       | bound ~bound-dmy.csv                   | bound-dmy.csv#date-format=
      nominal.csv      | real ~real.csv prices ~cpi-rebased.csv | from 198.1 to 100 on 2006-01-31
      nominal.csv      | real ~nominal.csv prices ~cpi.csv      | nominal yields again
      yields.csv       | macro ~survey-300-series.csv           | survey-300-series.csv
      """)
  void whatWouldBeMisreadIsRefusedWithItsCause(String yields, String words, String cause) {
    assertThatThrownBy(() -> Inputs.problem(yields, words))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aLevelOfNextToNothingHasNoRateOfGrowth() throws IOException {
    Path file = write("m.csv", text("macro.csv").replace("2000-02-01,4.1", "2000-02-01,1e-320"));
    assertThatThrownBy(
            () -> Inputs.problem("yields.csv", "macro " + file + " transform UNRATE=growth"))
        .hasMessageContaining("on 2000-02-29, and so has no rate of growth");
  }

  @Test
  void aBoundAboveManyYieldsIsRefused() throws IOException {
    Cli.run(
            Inputs.located("fit ~yields.csv --model shadow --factors 1 --quiet --bound"),
            write("bound.csv", "date,bound\n1999-01-01,0\n2002-01-01,3\n"),
            "--out",
            scratch.resolve("run"))
        .refused("from 2002-01-31 on", "below the file's bound");
  }

  @Test
  void aSurveyThatChangesItsUnitsIsRefused() throws IOException {
    List<String> lines = new ArrayList<>(text("survey.csv").lines().limit(21).toList());
    lines.addAll(text("survey-decimals.csv").lines().skip(21).toList());
    Path file = write("mixed.csv", String.join("\n", lines));
    assertThatThrownBy(() -> Inputs.problem("yields.csv", "surveys " + file))
        .hasMessageContainingAll("change its units", "2002-08-15");
  }

  @Test
  void aCommandsOptionsReachEveryFileThatCanBearThem() throws IOException {
    assertThat(
            Inputs.input(
                    Inputs.problem("yields.csv", "bound ~bound-dmy.csv date-format dmy"), "bound")
                .toCsv())
        .isEqualTo("date,bound\n1999-12-01,0.25\n2001-06-05,0.1\n");
    PanelModel decimal =
        Inputs.problem(
            "yields.csv",
            "surveys ~survey.csv units decimal date-format dmy macro "
                + write("m.csv", text("macro.csv").replaceAll("(\\d{4})-(\\d\\d)-01", "$2/15/$1")));
    assertThat(
            Inputs.input(
                    Inputs.problem("yields.csv", "bound ~bound-decimals.csv units decimal"),
                    "bound")
                .numbers("bound"))
        .containsExactly(-0.5, -0.4);
    assertThat(Inputs.input(decimal, "surveys").number(0, "value")).isEqualTo(6.35);
    assertThat(Inputs.macro(decimal).get("UNRATE")).hasSize(60);
  }

  @Test
  void aRunFileFindsThePartsOfFilesBesideIt() throws IOException {
    write("y.csv", text("yields.csv"));
    Files.writeString(
        scratch.resolve("m.csv"),
        text("macro.csv").replace("UNRATE", "Bezrobocie_śr"),
        Charset.forName("cp1250"));
    Path file =
        write(
            "run.toml",
            "command = 'fit'\ndata = 'y.csv#1y,2y,10y'\nmacro = 'm.csv#HOUST,Bezrobocie_śr'\nencoding = 'cp1250'\n");
    Cli.ok("run", file, KALMAN.replace("factors 2", "factors 1"), "--out", scratch.resolve("run"));
    assertThat(scratch.resolve("run/inputs/macro.csv"))
        .content(UTF_8)
        .startsWith("date,HOUST,Bezrobocie_śr\n2000-01-31,1051,4\n");
    assertThat(Tenor.open(scratch.resolve("run")).result().problem().panel().maturities())
        .hasSize(3);
    assertThat(Tenor.open(scratch.resolve("run")).command())
        .as("its copies are in UTF-8")
        .doesNotContain("--encoding");
  }

  @Test
  void conditionsAreReadAsAnyTableIs() throws IOException {
    assertThat(Condition.read(Inputs.located("~given-decimal-comma.csv")))
        .hasToString("[3m@1y=2.5]");
    assertThatThrownBy(() -> Condition.read(Inputs.located("~given-std.csv")))
        .hasMessageContaining("unknown column std");
    Path book =
        Files.write(
            scratch.resolve("given.xlsx"),
            new Xlsx()
                .sheet("Cuts", "Our scenario\nMaturity,Horizon,Value (%)\n3 months,1 year,2.5%")
                .bytes());
    assertThat(Condition.read(book.toString())).hasToString("[3m@1y=2.5]");
    assertThat(Condition.read(write("given.txt", "3m@1y=2,5~0,1\n").toString()))
        .hasToString("[3m@1y=2.5~0.1]");
  }

  @Test
  void aFurtherFilePastALimitIsRefused() throws IOException {
    StringBuilder rows = new StringBuilder("date,X\n");
    IntStream.rangeClosed(0, Limits.FIGURES)
        .forEach(day -> rows.append(LocalDate.ofEpochDay(day)).append(",1\n"));
    Path file = write("long.csv", rows.toString());
    assertThatThrownBy(() -> Inputs.problem("yields.csv", "macro " + file))
        .hasMessageContaining("limit of 50,000 dates");
    Path wide =
        write(
            "wide.csv",
            "date"
                + IntStream.range(0, 13).mapToObj(j -> ",x" + j).collect(Collectors.joining())
                + "\n2020-01-31"
                + ",1".repeat(13));
    assertThatThrownBy(() -> Inputs.problem("yields.csv", "macro " + wide))
        .hasMessageContainingAll("limit of 12", "wide.csv#columns=");
  }
}
