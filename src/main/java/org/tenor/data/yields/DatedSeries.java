package org.tenor.data.yields;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tenor.base.Text;

/**
 * One column of numbers by date, under any heading: a macro series, or a bound. The file may have
 * any format and wide layout that a file of yields may have.
 *
 * @param name its heading, or the file's name where the heading is only "value"
 * @param values as written, less any % sign; a missing value has no entry. A month, quarter or year
 *     stands for its last day
 * @param warnings what had to be guessed about its file
 */
public record DatedSeries(
    String name, NavigableMap<LocalDate, Double> values, List<String> warnings) {
  /** The series of a text file, or of a workbook's first sheet that has any, from left to right. */
  public static List<DatedSeries> read(Path file) {
    String reason = "it holds no table";
    for (CellTable table : CellTable.read(file)) {
      try {
        return of(table.sheet(), file, table.remarks());
      } catch (NoYields e) {
        reason = String.valueOf(e.getMessage());
      }
    }
    throw Remarks.on(file).refusal("no dated series found: %s", reason);
  }

  private static List<DatedSeries> of(Sheet sheet, Path file, Remarks remarks) {
    Body body = new Body(DateAxis.find(sheet, DateText::isDate, remarks), DateText::isDate);
    if (body.numeric.isEmpty()) {
      throw new NoYields("no column holds numbers");
    }
    Limits.check(body.numeric.size(), Limits.SERIES, "series", remarks);
    int header = headerRow(body);
    body.checkUndatedRows(body.numeric, remarks);
    if (header >= 0) {
      body.checkWidths(header, body.numeric, remarks);
    }
    List<LocalDate> dates = body.dates(null, sheet.dayZero(), remarks);
    List<DatedSeries> all = new ArrayList<>();
    for (int column : body.numeric) {
      String heading = header < 0 ? "" : body.sheet.cell(header, column);
      String stem = String.valueOf(file.getFileName()).replaceAll("\\.[^.]*$", "");
      boolean unnamed = heading.matches("(?i)|(obs[_ ])?values?");
      all.add(
          new DatedSeries(
              !unnamed ? heading : body.numeric.size() == 1 ? stem : stem + "." + (all.size() + 1),
              values(body, dates, column, remarks),
              remarks.warnings()));
    }
    return all;
  }

  /** The nearest row above the numbers that has a heading for most of them; -1 if none has. */
  private static int headerRow(Body body) {
    for (int row = body.rows[0] - 1; row >= 0; row--) {
      int above = row;
      long headed = body.numeric.stream().filter(c -> !body.sheet.cell(above, c).isEmpty()).count();
      if (2 * headed > body.numeric.size()) {
        return row;
      }
    }
    return -1;
  }

  private static NavigableMap<LocalDate, Double> values(
      Body body, List<LocalDate> dates, int column, Remarks remarks) {
    NavigableMap<LocalDate, Double> values = new TreeMap<>();
    for (int i = 0; i < body.rows.length; i++) {
      double value = CellTable.number(body.sheet, body.rows[i], column, remarks);
      Double earlier = Double.isNaN(value) ? null : values.put(dates.get(i), value);
      if (earlier != null && earlier != value) {
        throw remarks.refusalAt(
            body.sheet.place(body.rows[i], column),
            "%s has two values, %s and %s; give each series a column, and each date one row",
            dates.get(i),
            Text.exact(earlier),
            Text.exact(value));
      }
    }
    return Collections.unmodifiableNavigableMap(values);
  }
}
