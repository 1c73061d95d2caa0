package org.tenor.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tenor.base.Job;

/** A ledger's table, read a row at a time so that it need not fit in memory. */
record LedgerRows(Ledger ledger) {
  record Row(CSVRecord cells) {
    /** Without the apostrophe that keeps a spreadsheet from running it. */
    String text(String column) {
      String text = cells.get(column);
      return text.startsWith("'") ? text.substring(1) : text;
    }

    double number(String column) {
      String text = cells.get(column);
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }
  }

  void forEach(Consumer<Row> action) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = format.parse(ledger.read())) {
      for (CSVRecord record : parser) {
        Job.stopIfInterrupted();
        action.accept(new Row(record));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the finished units: " + e.getMessage(), e);
    }
  }
}
