package org.tenor.observe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.data.yields.Xlsx;

/** Writes a clean table again in a random way that says the same. */
public final class Respelling {
  private static final List<String> DAYS =
      List.of(
          "uuuu-MM-dd",
          "dd.MM.uuuu",
          "uuuu/M/d",
          "uuuuMMdd",
          "d MMM uuuu",
          "MMMM d, uuuu",
          "ddMMMuuuu");
  private static final List<String> MONTHS =
      List.of("uuuu-MM", "uuuu'M'MM", "MMM uuuu", "uuuuMM", "uuuu-MM-15");

  /** What may be done to a kind of input. */
  public enum Kind {
    YIELDS("nominal.csv", false, true),
    REAL("real.csv", false, true),
    PRICES("cpi.csv", true, false),
    MACRO("macro.csv", true, false),
    SURVEYS("survey.csv", false, true),
    BOUND("bound.csv", false, false),
    GIVEN("given.csv", false, true),
    DRAWS("draws.csv", false, false);

    public final Path clean;
    private final boolean ofMonths;
    private final boolean rowsMayBeOnTwoSheets;

    Kind(String file, boolean ofMonths, boolean rowsMayBeOnTwoSheets) {
      clean = Inputs.FOLDER.resolve(file);
      this.ofMonths = ofMonths;
      this.rowsMayBeOnTwoSheets = rowsMayBeOnTwoSheets;
    }
  }

  private Respelling() {}

  public static byte[] of(Kind kind, long seed) throws IOException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<List<String>> lines =
        Files.readAllLines(kind.clean).stream().map(line -> List.of(line.split(",", -1))).toList();
    List<String> patterns = kind.ofMonths && random.nextBoolean() ? MONTHS : DAYS;
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(patterns.get(random.nextInt(patterns.size())), Locale.ENGLISH);
    String separator = List.of(",", ";", "\t", "|", "sheets").get(random.nextInt(5));
    boolean commas = !separator.equals(",") && !separator.equals("sheets") && random.nextBoolean();
    List<Integer> columns =
        new ArrayList<>(IntStream.range(0, lines.get(0).size()).boxed().toList());
    Collections.shuffle(columns, random);
    List<List<String>> rows = new ArrayList<>();
    for (List<String> line : lines) {
      rows.add(
          columns.stream()
              .map(line::get)
              .map(
                  cell ->
                      cell.matches("\\d{4}-\\d\\d-\\d\\d")
                          ? LocalDate.parse(cell).format(format)
                          : commas ? cell.replace('.', ',') : cell)
              .toList());
    }
    // The order of a chain's draws is what they are.
    if (kind != Kind.DRAWS) {
      Collections.shuffle(rows.subList(1, rows.size()), random);
    }
    if (separator.equals("sheets")) {
      return workbook(kind, rows, random);
    }
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
                    .collect(Collectors.joining(separator)))
        .collect(Collectors.joining("\r\n", random.nextBoolean() ? "Our own figures\n\n" : "", ""))
        .getBytes(UTF_8);
  }

  private static byte[] workbook(Kind kind, List<List<String>> rows, Random random)
      throws IOException {
    List<List<List<String>>> sheets = new ArrayList<>(List.of(List.of(List.of("Nothing here"))));
    if (kind == Kind.MACRO) {
      int dates = rows.get(0).indexOf("date");
      IntStream.range(0, 3)
          .filter(j -> j != dates)
          .forEach(
              j ->
                  sheets.add(
                      rows.stream().map(row -> List.of(row.get(dates), row.get(j))).toList()));
    } else if (kind.rowsMayBeOnTwoSheets) {
      int half = (rows.size() + 1) / 2;
      sheets.add(rows.subList(0, half));
      sheets.add(Stream.concat(Stream.of(rows.get(0)), rows.stream().skip(half)).toList());
    } else {
      sheets.add(rows);
    }
    Collections.shuffle(sheets, random);
    Xlsx book = new Xlsx();
    IntStream.range(0, sheets.size())
        .forEach(k -> book.sheet("Sheet " + (char) ('A' + k), sheets.get(k)));
    return book.bytes();
  }
}
