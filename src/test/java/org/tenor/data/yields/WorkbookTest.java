package org.tenor.data.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.data.table.Limits;

class WorkbookTest extends ReaderFixture {
  private static final String FIRST = "date,1y\n2020-01-31,1.5\n";
  private static final String SECOND = "date,1y\n2020-01-31,2.5\n";

  @Test
  void theSheetOfYieldsIsChosenOverNotesAndForwards() throws IOException {
    Xlsx book = new Xlsx().sheet("About", "Read me").sheet("Forwards", SECOND).sheet("Data", FIRST);
    assertThat(csv(read(book.bytes()))).isEqualTo(FIRST);
  }

  @Test
  void twoSheetsOfYieldsNeedTheSheetOption() throws IOException {
    byte[] book = new Xlsx().sheet("US", FIRST).sheet("UK", SECOND).bytes();
    assertThatThrownBy(() -> read(book)).hasMessageContainingAll("'US', 'UK'", "--sheet");
    assertThat(csv(read(book, "sheet=uk"))).isEqualTo(SECOND);
    assertThat(csv(read(book, "sheet=1"))).isEqualTo(FIRST);
  }

  @Test
  void aBadCellDoesNotHandTheChoiceToAnotherSheet() throws IOException {
    byte[] book = new Xlsx().sheet("US", FIRST + "2020-02-29,oops").sheet("UK", SECOND).bytes();
    assertThatThrownBy(() -> read(book)).hasMessageContaining("sheet 'US', row 3, column B");
  }

  @Test
  void strictOpenXmlIsRead() throws IOException {
    Xlsx book =
        new Xlsx()
            .sheet("US", "date,1y\n2020-01-31,1.5%")
            .edited(
                xml ->
                    xml.replace(
                            "schemas.openxmlformats.org/spreadsheetml/2006",
                            "purl.oclc.org/ooxml/spreadsheetml")
                        .replace(
                            "schemas.openxmlformats.org/officeDocument/2006",
                            "purl.oclc.org/ooxml/officeDocument")
                        .replace("s='1'><v>43861", "s='1' t='d'><v>2020-01-31"));
    assertThat(csv(read(book.bytes()))).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s='1'><v>42399", "><v>42399", "t='d'><v>2020-01-31T00:00:00"})
  void datesOfThe1904SystemAreRightWithOrWithoutAFormat(String cell) throws IOException {
    Xlsx book =
        new Xlsx()
            .sheet("US", FIRST)
            .edited(
                xml ->
                    xml.replace("<workbookPr", "<workbookPr date1904='1'")
                        .replace("s='1'><v>43861", cell));
    assertThat(csv(read(book.bytes()))).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f>B2+1</f>", "<f>B2+1</f><v/>"})
  void aFormulaThatWasNeverCalculatedIsNoZero(String formula) throws IOException {
    Xlsx book =
        new Xlsx()
            .sheet("US", FIRST + "2020-02-29,7")
            .edited(xml -> xml.replace("<v>7</v>", formula));
    assertThatThrownBy(() -> read(book.bytes()))
        .hasMessageContainingAll("row 3, column B", "=B2+1");
  }

  @Test
  void aNumberCellWithoutAValueIsMissing() throws IOException {
    Xlsx book =
        new Xlsx()
            .sheet("US", FIRST + "2020-02-29,7")
            .edited(xml -> xml.replace("<v>7</v>", "<v/>"));
    assertThat(csv(read(book.bytes()))).isEqualTo(FIRST);
  }

  @Test
  void aHiddenSheetIsReadOnlyWhenAskedFor() throws IOException {
    byte[] book =
        new Xlsx()
            .sheet("US", FIRST)
            .sheet("UK", SECOND)
            .edited(xml -> xml.replace("name='UK'", "name='UK' state='hidden'"))
            .bytes();
    assertThat(csv(read(book))).isEqualTo(FIRST);
    assertThat(csv(read(book, "sheet=UK"))).isEqualTo(SECOND);
  }

  @Test
  void anOldWorkbookIsRead() throws IOException {
    assertThat(csv(read(Xlsx.old()))).isEqualTo(FIRST);
  }

  @Test
  void anArchivesTableIsReadPastItsOtherFiles() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : List.of("README.txt", "__MACOSX/._us.csv", "terms.txt", "data/us.csv")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(
            (name.startsWith("data") ? FIRST : "Terms of use").getBytes(StandardCharsets.UTF_8));
      }
    }
    assertThat(csv(read(bytes.toByteArray()))).isEqualTo(FIRST);
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] rows = "<row></row>".repeat(100_000).getBytes(StandardCharsets.UTF_8);
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      for (long size = 0; size < 1.01 * Limits.UNPACKED_BYTES; size += rows.length) {
        zip.write(rows);
      }
    }
    assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("500 MB unpacked");
  }
}
