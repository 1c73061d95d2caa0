package org.tenor.run.migrate;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tools.jackson.databind.node.ObjectNode;

/** Adds the last column of today's forecasts to those of a stopped backtest of format 1. */
public final class ModelColumn {
  private static final String NAME = "model";

  private ModelColumn() {}

  /** Whether the file lacks it, and today's rows, which have these columns, do not. */
  public static boolean isMissing(Path file, List<String> columns) throws IOException {
    return columns.contains(NAME) && !header(file).contains(NAME);
  }

  /** Writes the file's rows with the backtest's one model. */
  public static void add(Path file, String model, Writer out) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try (CSVParser rows = format.parse(Files.newBufferedReader(file))) {
      for (CSVRecord row : rows) {
        String last = row.getRecordNumber() == 1 ? NAME : model;
        format.printRecord(out, Stream.concat(row.stream(), Stream.of(last)).toArray());
      }
    }
  }

  /** A table that has it was rewritten whole, by a process that was killed before its run.json. */
  static void countAdded(ObjectNode json, Path file) {
    try {
      if (header(file).contains(NAME)) {
        json.put("table_bytes", Files.size(file));
      }
    } catch (IOException lost) {
      // Resuming refuses the folder, and names the table.
    }
  }

  private static List<String> header(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      return List.of(lines.findFirst().orElse("").split(",", -1));
    }
  }
}
