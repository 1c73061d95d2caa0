package org.tenor.base;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A result as users get it: named columns of text and numbers, written as one CSV file. */
public final class Table {
  private static final Pattern FORMULA = Pattern.compile("(?s)'*[=+\\-@\t\r].*");
  private static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*(E-?\\d+)?|Infinity)");

  private final String name;
  private final List<String> columns;
  private final List<Object[]> rows = new ArrayList<>();

  /** An empty table, which a run folder keeps as {@code name.csv}. */
  public Table(String name, String... columns) {
    this.name = name;
    this.columns = List.of(columns);
  }

  /** Adds a row. A {@link Number} is a number, NaN is an empty cell, and all else is text. */
  public Table add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(name + " has " + columns.size() + " columns");
    }
    Object[] row = new Object[cells.length];
    for (int i = 0; i < row.length; i++) {
      row[i] =
          cells[i] instanceof Number number
              ? (Object) number.doubleValue()
              : String.valueOf(cells[i]);
    }
    rows.add(row);
    return this;
  }

  /** The file's name without {@code .csv}. */
  public String name() {
    return name;
  }

  /** The names of the columns. */
  public List<String> columns() {
    return columns;
  }

  /** The number of rows. */
  public int size() {
    return rows.size();
  }

  /** Whether a cell holds a number or nothing. */
  public boolean isNumber(int row, String column) {
    return cell(row, column) instanceof Double;
  }

  /** A cell's number; NaN if it is empty or text. */
  public double number(int row, String column) {
    return cell(row, column) instanceof Double value ? value : Double.NaN;
  }

  /** A cell as text, a number in all its digits. */
  public String text(int row, String column) {
    return asText(cell(row, column));
  }

  /** A whole column of numbers. */
  public double[] numbers(String column) {
    double[] values = new double[size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = number(row, column);
    }
    return values;
  }

  /** The distinct texts of a column, in their order. */
  public List<String> distinct(String column) {
    int index = indexOf(column);
    return rows.stream().map(row -> asText(row[index])).distinct().toList();
  }

  /** The rows whose cell in the column reads as the given text. */
  public Table where(String column, String text) {
    int index = indexOf(column);
    Table part = new Table(name, columns.toArray(String[]::new));
    rows.stream().filter(row -> asText(row[index]).equals(text)).forEach(part.rows::add);
    return part;
  }

  /** Writes CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
  public void write(Appendable out) throws IOException {
    writeRow(columns.toArray(), out);
    for (Object[] row : rows) {
      writeRow(row, out);
    }
  }

  /** The text that {@link #write} writes. */
  public String toCsv() {
    StringBuilder text = new StringBuilder();
    try {
      write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Reads what {@link #write} wrote, and throws {@link IOException} for anything else. */
  public static Table read(String name, Reader in) throws IOException {
    try (CSVParser parser = CSVFormat.DEFAULT.parse(in)) {
      Iterator<CSVRecord> records = parser.iterator();
      if (!records.hasNext()) {
        throw new IOException("it is empty");
      }
      Table table =
          new Table(name, records.next().stream().map(Table::unguard).toArray(String[]::new));
      while (records.hasNext()) {
        CSVRecord record = records.next();
        if (record.size() != table.columns.size()) {
          throw new IOException("line " + record.getRecordNumber() + " is cut short or too long");
        }
        table.rows.add(
            IntStream.range(0, record.size())
                .mapToObj(j -> parseCell(record.get(j), table.columns.get(j)))
                .toArray());
      }
      return table;
    }
  }

  private Object cell(int row, String column) {
    return rows.get(row)[indexOf(column)];
  }

  private int indexOf(String column) {
    int index = columns.indexOf(column);
    if (index < 0) {
      throw new InputException("%s.csv has no column %s", name, column);
    }
    return index;
  }

  private static String asText(Object cell) {
    if (cell instanceof Double value) {
      return value.isNaN() ? "" : Text.exact(value);
    }
    return cell.toString();
  }

  private static void writeRow(Object[] row, Appendable out) throws IOException {
    for (int i = 0; i < row.length; i++) {
      out.append(i == 0 ? "" : ",");
      out.append(row[i] instanceof String text ? guard(text) : asText(row[i]));
    }
    out.append('\n');
  }

  private static String guard(String text) {
    boolean formula = !text.isEmpty() && !Character.isLetterOrDigit(text.charAt(0));
    String safe = formula && FORMULA.matcher(text).matches() ? "'" + text : text;
    boolean plain = safe.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  private static String unguard(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).matches() ? text.substring(1) : text;
  }

  private static Object parseCell(String text, String column) {
    if (text.isEmpty()) {
      return Double.NaN;
    }
    // A user may name a series or a bond 01.
    return !column.equals("series") && !column.equals("id") && NUMBER.matcher(text).matches()
        ? (Object) Double.valueOf(text)
        : unguard(text);
  }

  /** The same rows under another name. */
  public Table named(String other) {
    Table copy = new Table(other, columns.toArray(String[]::new));
    copy.rows.addAll(rows);
    return copy;
  }
}
