package org.tenor.data.yields;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tenor.base.Text;

/** Turns a text file into cells, by the separator that leaves most lines with numbers and dates. */
final class DelimitedText {
  /** The comma comes last, since it is also a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_CELLS = 60;

  /** What is left when a table set apart by spaces is cut at its decimal commas. */
  private static final Pattern SPACED_CELLS =
      Pattern.compile("^\\d\\S* {2,}(\\S.*)?\\d|^\\d{4} {2,}");

  private DelimitedText() {}

  static Sheet read(byte[] bytes, Remarks remarks) {
    Charset charset = Decoding.of(bytes, remarks);
    checkLines(bytes, remarks);
    List<String> sample = Decoding.open(bytes, charset).lines().limit(SAMPLE_LINES).toList();
    char separator = separator(sample);
    StoredSheet sheet = new StoredSheet(/* spreadsheet= */ false, DateText.SERIAL_ZERO, remarks);
    if (separator == ' ') {
      AlignedText.read(() -> Decoding.open(bytes, charset).lines().iterator(), sheet, remarks);
    } else {
      parse(withStrayQuotesKept(bytes, charset, separator), separator, sheet, remarks);
    }
    sheet.headRowNames();
    return sheet;
  }

  /**
   * Notes may go on after a closing quote, so the parser allows that. It would then make 4.15 of
   * {@code "4.1"5}, so such a cell is quoted again, whole, to be refused as no number.
   */
  private static BufferedReader withStrayQuotesKept(byte[] bytes, Charset charset, char separator) {
    Pattern stray =
        Pattern.compile(
            Text.format(
                "(?<![^%s ])\"([-+\\d.,/]++)\"([-\\d.,/eE&&[^%1$s]][^%1$s\"]*+)", separator));
    Predicate<String> isStray = line -> line.indexOf('"') >= 0 && stray.matcher(line).find();
    if (Decoding.open(bytes, charset).lines().noneMatch(isStray)) {
      return Decoding.open(bytes, charset);
    }
    return new BufferedReader(
        new StringReader(
            Decoding.open(bytes, charset)
                .lines()
                .map(line -> stray.matcher(line).replaceAll("\"\"\"$1\"\"$2\""))
                .collect(Collectors.joining("\n"))));
  }

  private static void parse(
      BufferedReader text, char separator, StoredSheet sheet, Remarks remarks) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    long line = 1;
    try (CSVParser parser = format.parse(text)) {
      Iterator<CSVRecord> records = parser.iterator();
      while (records.hasNext()) {
        sheet.add(line, Arrays.asList(records.next().values()));
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw remarks.refusalAt("line " + line, "a quotation mark is never closed");
    }
  }

  private static char separator(List<String> lines) {
    char best = ',';
    long most = 0;
    for (char candidate : SEPARATORS) {
      long count = lines.stream().filter(line -> holdsData(line, candidate)).count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    // Notes are full of spaces, so these must do far better than any separator.
    boolean spaces =
        2 * most < lines.size()
            && lines.stream().filter(line -> holdsData(line, ' ')).count() > 2 * most + most / 2;
    return spaces ? ' ' : best;
  }

  private static boolean holdsData(String line, char separator) {
    String text = separator == ' ' ? line.replaceAll("\\s+", " ").strip() : line;
    int values = 0;
    int start = 0;
    int cells = 0;
    boolean quoted = false;
    for (int i = 0; i <= text.length() && values < 2 && cells < SAMPLE_CELLS; i++) {
      if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
        String cell = StoredSheet.clean(text.substring(start, i).replace("\"", ""));
        if (SPACED_CELLS.matcher(cell).find()) {
          return false;
        }
        values += Numbers.isNumber(cell) || DateText.isDate(cell) ? 1 : 0;
        values += values == 1 && cells > 0 && Numbers.isMissing(cell) ? 1 : 0;
        start = i + 1;
        cells++;
      } else {
        quoted ^= text.charAt(i) == '"';
      }
    }
    return values >= 2;
  }

  /** The CSV parser holds a whole line's cells at once, so their number is checked first. */
  private static void checkLines(byte[] bytes, Remarks remarks) {
    int length = 0;
    int separators = 0;
    int longest = 0;
    int widest = 0;
    for (byte b : bytes) {
      boolean end = b == '\n' || b == '\r';
      length = end ? 0 : length + 1;
      separators = end ? 0 : separators + (b == ',' || b == ';' || b == '\t' || b == '|' ? 1 : 0);
      longest = Math.max(longest, length);
      widest = Math.max(widest, separators);
    }
    Limits.check(longest, Limits.LINE_BYTES, "bytes in a line", remarks);
    // A decimal comma doubles the count.
    Limits.check(widest / 2, Limits.COLUMNS, "columns", remarks);
  }
}
