package org.tenor.workflow;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.DeferredSXSSFSheet;
import org.apache.poi.xssf.streaming.DeferredSXSSFWorkbook;
import org.tenor.analysis.checks.CampbellShiller;
import org.tenor.analysis.checks.ModelChecks;
import org.tenor.analysis.checks.ModelFit;
import org.tenor.analysis.checks.PricingGap;
import org.tenor.analysis.checks.VolatilityCheck;
import org.tenor.analysis.premia.Loadings;
import org.tenor.analysis.premia.PremiumDraws;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.base.Version;
import org.tenor.estimate.Result;
import org.tenor.report.CountriesPage;
import org.tenor.run.CountriesRun;
import org.tenor.run.FitCheck;
import org.tenor.run.ResultTables;
import org.tenor.run.Run;

/**
 * A run as one workbook: a sheet that says what it is, and one for each table. No cell is a
 * formula.
 */
public final class RunWorkbook {
  private static final SpreadsheetVersion LIMITS = SpreadsheetVersion.EXCEL2007;

  /** Spreadsheets have no dates before 1900. */
  private static final Pattern DATE = Pattern.compile("(19|[2-9]\\d)\\d\\d-\\d\\d-\\d\\d");

  private static final List<String> DATE_COLUMNS = List.of("date", "from", "to", "origin");

  /** The tables that serve the estimation and its checks, and no reader of the results. */
  private static final List<String> WORKINGS =
      List.of(
          "modes",
          PremiumDraws.AT_DATES,
          Loadings.LOADINGS,
          Loadings.WEIGHTS,
          FitCheck.SCHEMA.name(),
          CampbellShiller.SCHEMA.name(),
          ModelChecks.MOMENTS.name(),
          VolatilityCheck.SERIES.name(),
          VolatilityCheck.FITS.name(),
          PricingGap.SCHEMA.name());

  private final DeferredSXSSFWorkbook book;
  private final CellStyle heading;
  private final CellStyle date;

  private RunWorkbook(DeferredSXSSFWorkbook book) {
    this.book = book;
    Font bold = book.createFont();
    bold.setBold(true);
    heading = book.createCellStyle();
    heading.setFont(bold);
    date = book.createCellStyle();
    date.setDataFormat(book.createDataFormat().getFormat("yyyy-mm-dd"));
  }

  /**
   * Writes it with the analyses first, through no temporary file. A table that is too long for one
   * sheet goes on in the next.
   */
  public static void write(Run run, boolean withWorkings, OutputStream out) throws IOException {
    List<Table> tables =
        ResultTables.of(run).stream()
            .filter(table -> withWorkings || !WORKINGS.contains(table.name()))
            .sorted(
                Comparator.comparing(
                    table ->
                        run.analysis(table.name()).isEmpty() || WORKINGS.contains(table.name())))
            .toList();
    write(about(run), tables, out);
  }

  /** The same for a run of several countries. */
  public static void write(CountriesRun run, OutputStream out) throws IOException {
    List<Table> tables = new ArrayList<>(run.tables().values());
    run.model()
        .all()
        .forEach(own -> tables.add(own.panel().toTable().named("input_" + own.name())));
    write(new CountriesPage(run).about(), tables, out);
  }

  private static void write(Table about, List<Table> tables, OutputStream out) throws IOException {
    tables.forEach(table -> about.add("sheet " + table.name(), Catalogue.holds(table.name())));
    try (DeferredSXSSFWorkbook book = new DeferredSXSSFWorkbook()) {
      RunWorkbook writer = new RunWorkbook(book);
      writer.add(about);
      book.getSheetAt(0).setColumnWidth(1, 120 * 256);
      tables.forEach(writer::add);
      book.writeAvoidingTempFiles(out);
    }
  }

  private static Table about(Run run) {
    Result result = run.result();
    Table about =
        new Table("about", "item", "description")
            .add("result", result.account().title())
            .add("made with", "tenor " + Version.current())
            .add(
                "source of the yields",
                run.source().file().isEmpty() ? "given in memory" : run.source().file());
    Options options = result.problem().model().options();
    result
        .problem()
        .model()
        .extras()
        .observables()
        .forEach(
            kind ->
                options
                    .only(kind.options().subList(0, 1))
                    .typed()
                    .values()
                    .forEach(files -> about.add("source of " + kind.name(), files)));
    run.source().notices().forEach(notice -> about.add("as read", notice));
    about.add("command", run.command()).add("convergence", result.account().convergence());
    ModelFit.in(run)
        .ifPresent(
            verdict -> verdict.findings().forEach(finding -> about.add("model fit", finding)));
    run.warnings().forEach(warning -> about.add("warning", warning));
    return about;
  }

  private void add(Table table) {
    int room = LIMITS.getMaxRows() - 1;
    for (int first = 0; first == 0 || first < table.size(); first += room) {
      DeferredSXSSFSheet sheet =
          book.createSheet(table.name() + (first == 0 ? "" : " " + (1 + first / room)));
      List<String> columns = table.columns();
      for (int j = 0; j < columns.size(); j++) {
        sheet.setColumnWidth(
            j, 256 * Math.min(60, Math.max(j == 0 ? 22 : 13, columns.get(j).length() + 2)));
      }
      sheet.createFreezePane(0, 1);
      int from = first;
      sheet.setRowGenerator(rows -> fill(rows, table, from, Math.min(table.size(), from + room)));
    }
  }

  private void fill(Sheet sheet, Table table, int from, int to) {
    List<String> columns = table.columns();
    Row head = sheet.createRow(0);
    for (int j = 0; j < columns.size(); j++) {
      head.createCell(j).setCellValue(columns.get(j));
      head.getCell(j).setCellStyle(heading);
    }
    for (int i = from; i < to; i++) {
      Job.stopIfInterrupted();
      Row row = sheet.createRow(i - from + 1);
      for (int j = 0; j < columns.size(); j++) {
        fill(row.createCell(j), table, i, columns.get(j));
      }
    }
  }

  private void fill(Cell cell, Table table, int row, String column) {
    double number = table.number(row, column);
    String text = Double.isFinite(number) ? "" : table.text(row, column);
    if (Double.isFinite(number)) {
      cell.setCellValue(number);
    } else if (DATE_COLUMNS.contains(column) && DATE.matcher(text).matches()) {
      cell.setCellValue(LocalDate.parse(text));
      cell.setCellStyle(date);
    } else if (!text.isEmpty() && !text.equals("NA")) {
      cell.setCellValue(text.substring(0, Math.min(text.length(), LIMITS.getMaxTextLength())));
    }
  }
}
