package org.tenor.data.yields;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.tenor.base.Text;

/** Writes a small workbook. ISO dates and percentages become formatted numbers, as in Excel. */
public final class Xlsx {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
  private static final String MAIN = " xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
  private static final String LINKS =
      "<Relationships xmlns='" + SCHEMAS + "package/2006/relationships'>";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, List<List<String>>> sheets = new LinkedHashMap<>();

  private UnaryOperator<String> edit = xml -> xml;

  /** Changes the XML of every part. */
  Xlsx edited(UnaryOperator<String> change) {
    edit = change;
    return this;
  }

  public Xlsx sheet(String name, List<List<String>> rows) {
    sheets.put(name, rows);
    return this;
  }

  public Xlsx sheet(String name, String csv) {
    return sheet(name, csv.lines().map(line -> List.of(line.split(",", -1))).toList());
  }

  public byte[] bytes() throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder types = new StringBuilder();
    StringBuilder links = new StringBuilder();
    sheets.forEach(
        (name, rows) -> {
          int id = parts.size() + 1;
          names.append(Text.format("<sheet name='%s' sheetId='%d' r:id='r%2$d'/>", name, id));
          links.append(
              Text.format(
                  "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/%1$d.xml'/>",
                  id, RELATIONS));
          types.append(
              Text.format(
                  "<Override PartName='/xl/worksheets/%d.xml' ContentType='%sworksheet+xml'/>",
                  id, TYPE));
          parts.put("xl/worksheets/" + id + ".xml", worksheet(rows));
        });
    parts.put(
        "xl/workbook.xml",
        Text.format(
            "<workbook%s xmlns:r='%s'><workbookPr/><sheets>%s</sheets></workbook>",
            MAIN, RELATIONS, names));
    String link = "<Relationship Id='s' Type='" + RELATIONS + "/%s' Target='%s'/></Relationships>";
    parts.put("_rels/.rels", LINKS + Text.format(link, "officeDocument", "xl/workbook.xml"));
    parts.put(
        "xl/_rels/workbook.xml.rels", LINKS + links + Text.format(link, "styles", "styles.xml"));
    parts.put(
        "xl/styles.xml",
        "<styleSheet"
            + MAIN
            + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='10'/></cellXfs></styleSheet>");
    parts.put(
        "[Content_Types].xml",
        Text.format(
            "<Types xmlns='%spackage/2006/content-types'><Default Extension='rels'"
                + " ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                + "<Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/>"
                + "<Override PartName='/xl/styles.xml' ContentType='%2$sstyles+xml'/>%s</Types>",
            SCHEMAS, TYPE, types));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(edit.apply(part.getValue()).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** An .xls workbook, in which the yield of one year is 1.5% on 2020-01-31. */
  static byte[] old() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet("US");
      sheet.createRow(0).createCell(0).setCellValue("date");
      sheet.getRow(0).createCell(1).setCellValue("1y");
      sheet.createRow(1).createCell(0).setCellValue(LocalDate.of(2020, 1, 31));
      sheet.getRow(1).createCell(1).setCellValue(0.015);
      for (int column = 0; column < 2; column++) {
        HSSFCellStyle style = book.createCellStyle();
        style.setDataFormat((short) (column == 0 ? 14 : 10));
        sheet.getRow(1).getCell(column).setCellStyle(style);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }

  private static String worksheet(List<List<String>> rows) {
    StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
    for (int row = 1; row <= rows.size(); row++) {
      xml.append("<row r='").append(row).append("'>");
      for (int column = 0; column < rows.get(row - 1).size(); column++) {
        String letters =
            (column < 26 ? "" : "" + (char) ('@' + column / 26)) + (char) ('A' + column % 26);
        xml.append(
            "<c r='" + letters + row + "'" + content(rows.get(row - 1).get(column)) + "</c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  private static String content(String cell) {
    if (cell.matches("\\d{4}-\\d\\d-\\d\\d")) {
      long serial = ChronoUnit.DAYS.between(LocalDate.of(1900, 1, 1), LocalDate.parse(cell)) + 2;
      return " s='1'><v>" + serial + "</v>";
    }
    if (cell.matches("-?\\d+(\\.\\d+)?%?")) {
      return (cell.endsWith("%") ? " s='2'><v>" : "><v>") + cell.replace("%", "E-2") + "</v>";
    }
    return " t='inlineStr'><is><t>" + cell.replace("<", "&lt;") + "</t></is>";
  }
}
