package org.tenor.cli;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Listener;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.run.OutputFolder;

/** Results go to standard output; progress, notices and warnings to standard error. */
final class Terminal implements Listener {
  private static final int DIGITS = 4;

  private Writer out;
  private String destination = "standard output";
  private final PrintStream err;
  private final Progress progress;
  private Optional<OutputStream> opened = Optional.empty();
  private boolean quiet;
  private volatile Optional<Events> events = Optional.empty();
  private volatile @Nullable Path folder;

  Terminal(OutputStream out, PrintStream err, boolean interactive) {
    this.out = writerOf(out);
    this.err = err;
    this.progress = new Progress(err, interactive);
  }

  private static Writer writerOf(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  /** Sends the results to a file that is new or empty, which a JVM's own messages cannot reach. */
  void printTo(Path file) {
    if (opened.isPresent()) {
      return;
    }
    if (file.toFile().length() > 0) {
      throw new InputException("%s is not empty: choose another file for --print-to", file);
    }
    try {
      opened = Optional.of(new FileOutputStream(file.toFile(), true));
    } catch (IOException e) {
      throw new InputException(
          "%s: cannot be written, so choose another file for --print-to", file);
    }
    out = writerOf(opened.get());
    destination = file.toString();
  }

  void beQuiet() {
    quiet = true;
  }

  void logTo(Path file) {
    events = events.or(() -> Optional.of(new Events(file)));
  }

  void workingIn(Path path) {
    folder = path;
    events.ifPresent(log -> log.folder(path));
  }

  /** Says why the command cannot go on. */
  void fail(String cause) {
    events.ifPresent(log -> log.message("error", cause));
    complain("tenor: " + cause);
  }

  void exit(int status) {
    try {
      if (opened.isPresent()) {
        opened.get().close();
      }
    } catch (IOException e) {
      // Every write has been flushed, and has reported its own failure.
    }
    events.ifPresent(log -> log.exit(status));
  }

  /** The folder that the command writes, for advice if it is cut short. */
  Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  @Override
  public void progress(String task, long done, long total) {
    events.ifPresent(log -> log.progress(task, done, total));
    if (!quiet) {
      progress.show(task, done, total);
    }
  }

  @Override
  public void notice(String message) {
    events.ifPresent(log -> log.message("notice", message));
    if (!quiet) {
      complain(message);
    }
  }

  @Override
  public void warning(String message) {
    events.ifPresent(log -> log.message("warning", message));
    complain("Warning: " + message);
  }

  /** For what the results have shown already, and R and Python would not see. */
  void warnFrontEnds(String message) {
    events.ifPresent(log -> log.message("warning", message));
  }

  private void complain(String message) {
    progress.clear();
    err.println(Text.oneLine(message));
  }

  void println(String text) {
    write(writer -> writer.append(text).append('\n'));
  }

  /** Ends an analysis with its warnings, and says where its table and its report are. */
  void finish(List<String> warnings, Path folder, String table) {
    println("");
    warnings.forEach(this::warning);
    println("Table:  " + Text.oneLine(folder.resolve(table + ".csv").toString()));
    showReport(folder);
  }

  void showReport(Path folder) {
    println("Report: " + Text.oneLine(folder.resolve("report.html").toString()));
  }

  void printCsv(Table table) {
    write(table::write);
  }

  /** Prints the table in aligned columns, its numbers rounded for reading. */
  void print(Table table) {
    List<StringBuilder> lines = new ArrayList<>();
    for (int row = -1; row < table.size(); row++) {
      lines.add(new StringBuilder());
    }
    for (String column : table.columns()) {
      List<String> cells = new ArrayList<>(List.of(Text.oneLine(column)));
      for (int row = 0; row < table.size(); row++) {
        double number = table.number(row, column);
        cells.add(
            Double.isNaN(number)
                ? Text.oneLine(table.text(row, column))
                : Text.rounded(number, DIGITS));
      }
      int width = cells.stream().mapToInt(String::length).max().orElse(1);
      boolean first = column.equals(table.columns().get(0));
      for (int row = 0; row < cells.size(); row++) {
        String gap = " ".repeat(width - cells.get(row).length());
        lines.get(row).append(first ? cells.get(row) + gap : "  " + gap + cells.get(row));
      }
    }
    lines.forEach(line -> println(line.toString().stripTrailing()));
  }

  private void write(OutputFolder.Content<Writer> content) {
    progress.clear();
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + destination + ": " + e.getMessage(), e);
    }
  }
}
