package org.tenor.data.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mozilla.universalchardet.UniversalDetector;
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

  static Sheet read(byte[] bytes, Input input, Remarks remarks) {
    Charset charset = charset(bytes, input, remarks);
    checkLines(bytes, remarks);
    List<String> sample = open(bytes, charset).lines().limit(SAMPLE_LINES).toList();
    if (sample.stream().anyMatch(line -> line.indexOf(0) >= 0)) {
      throw remarks.refusal(
          "not a text file or a workbook; save it as CSV, or give --encoding, such as utf-16le");
    }
    char separator = separator(sample);
    StoredSheet sheet =
        new StoredSheet(/* spreadsheet= */ false, separator, DateText.SERIAL_ZERO, remarks);
    if (separator == ' ') {
      AlignedText.read(() -> open(bytes, charset).lines().iterator(), sheet, remarks);
    } else {
      parse(withStrayQuotesKept(bytes, charset, separator), separator, sheet, remarks);
    }
    sheet.headRowNames();
    return sheet;
  }

  /** Only what is not UTF-8 is detected, since the library takes five accents in it for Chinese. */
  private static Charset charset(byte[] bytes, Input input, Remarks remarks) {
    int length = Math.min(bytes.length, Limits.MEGABYTE);
    try {
      String found =
          UTF_8
                  .newDecoder()
                  .decode(ByteBuffer.wrap(bytes, 0, length), CharBuffer.allocate(length), false)
                  .isError()
              ? Objects.requireNonNullElse(
                  UniversalDetector.detectCharset(new ByteArrayInputStream(bytes, 0, length)),
                  "windows-1252")
              : "UTF-8";
      Optional<Charset> declared = input.option(Input.ENCODING, any -> !found.startsWith("UTF"));
      if (declared.isEmpty() && !found.startsWith("UTF")) {
        remarks.guessEncoding(found);
      }
      return declared.orElseGet(() -> Charset.forName(found));
    } catch (IOException | IllegalArgumentException e) {
      throw remarks.refusal("its encoding is unknown; give --encoding");
    }
  }

  /** The text, without a byte-order mark. */
  private static BufferedReader open(byte[] bytes, Charset charset) {
    boolean marked = new String(bytes, 0, Math.min(4, bytes.length), charset).startsWith("\uFEFF");
    int mark = marked ? "\uFEFF".getBytes(charset).length : 0;
    return new BufferedReader(
        new InputStreamReader(new ByteArrayInputStream(bytes, mark, bytes.length - mark), charset));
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
    if (open(bytes, charset).lines().noneMatch(isStray)) {
      return open(bytes, charset);
    }
    return new BufferedReader(
        new StringReader(
            open(bytes, charset)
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
      long count = lines.stream().filter(line -> holdsData(line, candidate, 2)).count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    // Notes are full of spaces, so these must do far better than any separator.
    boolean spaces =
        2 * most < lines.size()
            && lines.stream().filter(line -> holdsData(line, ' ', 2)).count() > 2 * most + most / 2;
    if (spaces || most > 0) {
      return spaces ? ' ' : best;
    }
    // A list of conditions has only one number a line.
    return SEPARATORS.stream()
        .filter(
            mark ->
                lines.stream()
                    .anyMatch(line -> line.indexOf(mark) >= 0 && holdsData(line, mark, 1)))
        .findFirst()
        .orElse(',');
  }

  private static boolean holdsData(String line, char separator, int needed) {
    String text = separator == ' ' ? line.replaceAll("\\s+", " ").strip() : line;
    int values = 0;
    int start = 0;
    int cells = 0;
    boolean quoted = false;
    for (int i = 0; i <= text.length() && values < 2 && cells < SAMPLE_CELLS; i++) {
      if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
        String cell = Words.clean(text.substring(start, i).replace("\"", ""));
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
    return values >= needed;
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
