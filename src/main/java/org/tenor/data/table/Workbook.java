package org.tenor.data.table;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Text;

/**
 * The sheets of an .xlsx or .xls workbook. Dates become ISO text, and percentages get their sign.
 * No other class touches the libraries, so a text file's run never loads them.
 */
final class Workbook implements AutoCloseable {
  private enum Shown {
    PLAIN,
    DATE,
    PERCENT
  }

  /** Day 2,958,465 is the last of the year 9999. */
  private static final int LAST_SERIAL = 2_958_465;

  private static final MathContext EXCEL_DIGITS = new MathContext(15);

  /** An .xls is held whole, at about so many times its size. */
  private static final int XLS_GROWTH = 5;

  private final org.apache.poi.ss.usermodel.Workbook book;
  private final Map<String, Shown> formats = new HashMap<>();
  private final List<String> names;
  private final List<String> visible;
  private final LocalDate dayZero;

  /** An .xlsx, unpacked for the library to stream. */
  private final @Nullable Path copy;

  Workbook(byte[] bytes, Remarks remarks) {
    copy = FileBytes.isZip(bytes) ? temporaryFile() : null;
    try {
      book = open(bytes, copy, remarks);
      names = IntStream.range(0, book.getNumberOfSheets()).mapToObj(book::getSheetName).toList();
      visible =
          IntStream.range(0, names.size())
              .filter(i -> !book.isSheetHidden(i) && !book.isSheetVeryHidden(i))
              .mapToObj(names::get)
              .toList();
      boolean from1904 =
          book instanceof HSSFWorkbook old
              ? old.getInternalWorkbook().isUsing1904DateWindowing()
              : ((Date1904Support) book).isDate1904();
      dayZero = from1904 ? LocalDate.of(1904, 1, 1) : DateText.SERIAL_ZERO;
    } catch (IOException | RuntimeException e) {
      removeCopy();
      throw asRefusal(e, remarks);
    }
  }

  private static Path temporaryFile() {
    try {
      return Files.createTempFile("tenor", ".xlsx");
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write in " + System.getProperty("java.io.tmpdir") + ", to unpack a workbook", e);
    }
  }

  private static org.apache.poi.ss.usermodel.Workbook open(
      byte[] bytes, @Nullable Path copy, Remarks remarks) throws IOException {
    if (copy == null) {
      Limits.checkMemory((long) XLS_GROWTH * bytes.length, remarks);
      return new HSSFWorkbook(new ByteArrayInputStream(bytes));
    }
    ZipFolder.unpackWorkbook(bytes, copy, remarks);
    return StreamingReader.builder()
        .setReadShapes(false)
        .setReadCoreProperties(false)
        .open(copy.toFile());
  }

  /** The names of the sheets, in their order. */
  List<String> sheets(boolean hiddenToo) {
    return hiddenToo ? names : visible;
  }

  Sheet sheet(String name, Remarks remarks) {
    StoredSheet sheet = new StoredSheet(/* spreadsheet= */ true, ' ', dayZero, remarks);
    try {
      for (Row row : book.getSheetAt(names.indexOf(name))) {
        sheet.add(row.getRowNum() + 1L, texts(row, remarks));
      }
    } catch (RuntimeException e) {
      throw asRefusal(e, remarks);
    }
    return sheet;
  }

  @Override
  public void close() {
    try {
      book.close();
    } catch (IOException nothingWasWritten) {
      // All that is wanted has been read.
    } finally {
      removeCopy();
    }
  }

  private void removeCopy() {
    if (copy != null) {
      copy.toFile().delete();
    }
  }

  private List<String> texts(Row row, Remarks remarks) {
    List<String> texts = new ArrayList<>();
    for (Cell cell : row) {
      String text = text(cell);
      Limits.check(cell.getColumnIndex(), Limits.COLUMNS, "columns", remarks);
      while (!text.isEmpty() && texts.size() <= cell.getColumnIndex()) {
        texts.add(texts.size() == cell.getColumnIndex() ? text : "");
      }
    }
    return texts;
  }

  private String text(Cell cell) {
    boolean formula = cell.getCellType() == CellType.FORMULA;
    CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
    return switch (type == CellType.NUMERIC && isEmpty(cell) ? CellType.BLANK : type) {
      case NUMERIC -> number(cell);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> "#N/A";
      // A formula that was never calculated is not a missing value.
      default -> formula ? "=" + cell.getCellFormula() : "";
    };
  }

  /** Scripts write a number's cell with nothing in it, which the library cannot tell us but so. */
  private static boolean isEmpty(Cell cell) {
    try {
      cell.getNumericCellValue();
      return false;
    } catch (NumberFormatException e) {
      return "empty String".equals(e.getMessage());
    }
  }

  private String number(Cell cell) {
    double value = cell.getNumericCellValue();
    Shown shown = shown(cell.getCellStyle());
    if (shown == Shown.DATE && value >= 1 && value <= LAST_SERIAL) {
      LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(86_400 * value));
      return value % 1 == 0 ? time.toLocalDate().toString() : time.toString();
    }
    return shown == Shown.PERCENT && Double.isFinite(value)
        ? Text.exact(new BigDecimal(value, EXCEL_DIGITS).scaleByPowerOfTen(2).doubleValue()) + "%"
        : Text.exact(value);
  }

  private Shown shown(CellStyle style) {
    int id = style == null ? 0 : style.getDataFormat();
    // These built-in formats are dates whose pattern depends on the user's country.
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    }
    String format = id == 0 ? null : style.getDataFormatString();
    return format == null ? Shown.PLAIN : formats.computeIfAbsent(format, Workbook::shown);
  }

  private static Shown shown(String format) {
    String code = format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").toLowerCase(Locale.ROOT);
    if (code.contains("%")) {
      return Shown.PERCENT;
    }
    return code.matches("(?s)[^0#]*(yy|mmm|d.{0,2}m|m.{0,2}d).*") ? Shown.DATE : Shown.PLAIN;
  }

  /** The libraries report a damaged workbook by exceptions of every kind. */
  private static RuntimeException asRefusal(Exception e, Remarks remarks) {
    if (e instanceof InputException || e instanceof CancellationException) {
      return (RuntimeException) e;
    }
    return remarks.refusal(
        "%s; save it as .xlsx or CSV",
        e instanceof EncryptedDocumentException
            ? "a workbook with a password"
            : e instanceof OldFileFormatException
                ? "a workbook from before Excel 97"
                : "a damaged workbook, or another program's file");
  }
}
