package org.tenor;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;

/** Where tests find reference values and real yields. */
public final class TestData {
  private TestData() {}

  /** A file of the real-data collection; the test is skipped unless TENOR_DATA names its folder. */
  public static Path real(String name) {
    String folder = System.getenv("TENOR_DATA");
    assumeTrue(folder != null, "set TENOR_DATA to the folder of real yields to run this test");
    return Path.of(folder, name);
  }

  /** A clean panel of the real-data collection, such as {@code us-jsz-monthly}. */
  public static YieldPanel realPanel(String name) {
    return panel(real("panels/" + name + ".csv"));
  }

  /** An input that was once misread, refused or fatal. */
  public static Path testCase(String name) {
    return Path.of("src/test/resources/cases", name);
  }

  /** A clean panel. */
  public static YieldPanel panel(Path file) {
    return YieldPanel.fromTable(table(file));
  }

  /** The weekly one-factor panel that the Stan and JAGS posteriors were computed on. */
  public static YieldPanel simulatedWeekly() {
    return panel(Path.of("diagnostics/peers/cir-weekly-simulated.csv"));
  }

  /** A file of independent reference values, such as {@code cir-yields}. */
  public static Table reference(String name) {
    return table(Path.of("src/test/resources/reference", name + ".csv"));
  }

  /** The matrix called {@code name} in rows of the form {@code name,i,j,value}. */
  public static double[][] matrix(Table entries, String name) {
    Table rows = entries.where("name", name);
    int height = (int) Arrays.stream(rows.numbers("i")).max().orElseThrow();
    int width = (int) Arrays.stream(rows.numbers("j")).max().orElseThrow();
    double[][] matrix = new double[height][width];
    for (int row = 0; row < rows.size(); row++) {
      matrix[(int) rows.number(row, "i") - 1][(int) rows.number(row, "j") - 1] =
          rows.number(row, "value");
    }
    return matrix;
  }

  /** The same, flattened row by row. */
  public static double[] flat(Table entries, String name) {
    return Arrays.stream(matrix(entries, name)).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Any CSV file with a header. */
  public static Table table(Path file) {
    try (Reader in = Files.newBufferedReader(file)) {
      List<CSVRecord> records = CSVFormat.DEFAULT.parse(in).getRecords();
      Table table = new Table(file.getFileName().toString(), records.get(0).values());
      for (CSVRecord record : records.subList(1, records.size())) {
        List<Object> cells = new ArrayList<>();
        for (String text : record) {
          boolean number = text.matches("-?[\\d.]+([eE][-+]?\\d+)?");
          cells.add(text.isEmpty() ? Double.NaN : number ? (Object) Double.valueOf(text) : text);
        }
        table.add(cells.toArray());
      }
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A table as it is once it has been written and read again. */
  public static Table reread(Table table) {
    try {
      return Table.read(table.name(), new StringReader(table.toCsv()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
