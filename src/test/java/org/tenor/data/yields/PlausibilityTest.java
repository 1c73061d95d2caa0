package org.tenor.data.yields;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tenor.TestData;
import org.tenor.data.PanelReader;

class PlausibilityTest extends ReaderFixture {
  private static final Path SAMPLE = Path.of("examples/data/us-treasury-zero.csv");

  @Test
  void cleanPanelsDrawNoWarning() throws IOException {
    assertThat(warnings(rows -> {})).isEmpty();
    try (Stream<Path> files = Files.list(TestData.real("panels"))) {
      assertThat(files.flatMap(file -> PanelReader.read(file, options()).warnings().stream()))
          .isEmpty();
    }
  }

  @Test
  void aDecimalSlipIsNamedByItsDate() {
    assertThat(PanelReader.read(TestData.testCase("decimal-slip.csv"), options()).warnings())
        .singleElement()
        .asString()
        .containsPattern("1 yield is .* 0.0374% on 200\\d-");
  }

  @Test
  void allHundredfoldCellsAreCounted() throws IOException {
    List<String> warnings =
        warnings(
            rows -> {
              rows.get(50)[3] += "e2";
              rows.subList(100, 112).forEach(row -> row[8] += "e-2");
              rows.subList(1, 4).forEach(row -> row[1] += "e-2");
            });
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(
            "16 yields are", "on 1981-09-30 and on to 1981-11-30", "1985-10-31", "1990-11-30");
  }

  @Test
  void allJumpsAreCounted() throws IOException {
    assertThat(warnings(rows -> List.of(200, 210, 220, 230).forEach(t -> rows.get(t)[4] = "25")))
        .singleElement()
        .asString()
        .contains("4 jumps", "to 25% on 1998-04-30", "and 1 more");
  }

  @Test
  void aConstantColumnIsNamed() throws IOException {
    assertThat(warnings(rows -> rows.stream().skip(1).forEach(row -> row[5] = "3")))
        .singleElement()
        .asString()
        .contains("constant", "3y is 3%");
  }

  @Test
  void aKinkOfOneDateIsNamed() throws IOException {
    assertThat(warnings(rows -> rows.get(200)[6] = "6.5"))
        .singleElement()
        .asString()
        .contains("a kink", "5y is 6.5% on 1998-04-30");
  }

  @Test
  void aRowPushedRightIsNamed() throws IOException {
    byte[] book =
        new Xlsx()
            .sheet("a", "date,1y,2y\n2020-01-31,1.5,2\n2020-02-29,,1.6,2.1\n2020-03-31,1.7,2.2")
            .bytes();
    assertThat(said(read(book))).contains("row 3 may not line up with the header");
  }

  private List<String> warnings(Consumer<List<String[]>> change) throws IOException {
    List<String[]> rows = Files.readAllLines(SAMPLE).stream().map(l -> l.split(",", -1)).toList();
    change.accept(rows);
    return read(rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n")))
        .warnings();
  }
}
