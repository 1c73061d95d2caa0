package org.tenor.data.table;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Text;
import org.tenor.data.Units;

/**
 * A file as a user names it: {@code FILE#PART#OPTION=VALUE}. A part is a member of a zip, a sheet,
 * or columns. Every table of every kind of input is read through this class.
 */
public final class Input {
  public static final Option<String> FROM =
      new Option<>(
          "from",
          "DATE",
          "The first year, month or day to use, such as 1990 or 1990-06.",
          Option.checkedBy(Span::parse));
  public static final Option<String> TO =
      new Option<>(
          "to",
          "DATE",
          "The last year, month or day to use; it is included.",
          Option.checkedBy(Span::parse));
  public static final Option<String> SHEET =
      Option.text("sheet", "NAME", "A workbook's sheet, by name or number.");
  public static final Option<Units> UNITS =
      Option.choice("units", Units.class, "The file's units. Default: found from the file.");
  public static final Option<String> DATE_FORMAT =
      new Option<>(
          "date-format",
          "FORMAT",
          "How dates are written: dmy, mdy, ymd or a pattern.",
          Option.checkedBy(DateOrder::of));
  public static final Option<Charset> ENCODING =
      new Option<>(
          "encoding",
          "NAME",
          "A text file's encoding, such as cp1250. Default: detected.",
          Input::charset);
  static final Option<DecimalMark.Kind> DECIMAL =
      Option.choice(
          "decimal", DecimalMark.Kind.class, "The decimal mark, where 1,020 leaves it open.");
  public static final Option<List<String>> COLUMNS = Option.list("columns", name -> name, "");

  /** The options of a command that reach each of its files. */
  public static final List<Option<?>> SHARED = List.of(UNITS, DATE_FORMAT, DECIMAL, ENCODING);

  /** The options that may follow any file's name. */
  public static final List<Option<?>> OWN =
      List.of(UNITS, DATE_FORMAT, DECIMAL, ENCODING, FROM, TO, SHEET, COLUMNS);

  final Path path;
  final List<String> parts = new ArrayList<>();
  private final Options inherited;
  private final Options own;
  private final Remarks remarks;
  private byte @Nullable [] piped;

  private Input(
      String name, Options binding, Options inherited, List<Option<?>> known, boolean further) {
    String file = FileNames.fileIn(name);
    Options given = binding;
    for (String part : FileNames.parts(name)) {
      String[] sides = part.split("=", 2);
      if (sides.length == 2 && known.stream().anyMatch(option -> option.name().equals(sides[0]))) {
        given = given.with(sides[0], sides[1]);
      } else if (!part.isBlank()) {
        parts.add(part.strip());
      }
    }
    this.own = given;
    this.inherited = inherited;
    remarks = new Remarks(file.equals("-") ? "standard input" : file, further ? file : "");
    try {
      path = Path.of(file);
    } catch (InvalidPathException e) {
      throw remarks.refusal("no such file");
    }
    Refusals.check(file, () -> own.only(known).check(known, file));
  }

  /** The files that a command is about, between commas. Its options bind them. */
  public static List<Input> main(String names, Options options, List<Option<?>> known) {
    return FileNames.split(names).stream()
        .map(name -> new Input(name, options, Options.NONE, known, false))
        .toList();
  }

  /** Files that are read beside those. They follow the command's options where they can. */
  public static List<Input> further(String names, Options command, List<Option<?>> known) {
    return FileNames.split(names).stream()
        .map(name -> new Input(name, Options.NONE, command.only(SHARED), known, true))
        .toList();
  }

  /** Its content. That of a pipe is kept, since a second reader could not get it again. */
  byte[] bytes() {
    byte[] bytes = piped == null ? FileBytes.read(path, remarks) : piped;
    piped = Files.isRegularFile(path) ? null : bytes;
    return bytes;
  }

  /** The options that bind this file. */
  public Options options() {
    return own;
  }

  public Remarks remarks() {
    return remarks;
  }

  /** An option that binds the file, or else the command's, if the file can bear it. */
  public <T> Optional<T> option(Option<T> option, Predicate<T> fits) {
    return own.find(option).or(() -> inherited.find(option).filter(fits));
  }

  /** The units of rates with this largest size, where one between two sizes in percent is usual. */
  public Units units(double largest, double least, double most) {
    return option(
            UNITS, units -> units.toPercent(largest) >= least && units.toPercent(largest) <= most)
        .orElse(Units.PERCENT);
  }

  /**
   * What a reader makes of each table. Those for which it throws {@link NotFound} are named as left
   * out, and the file is refused if all are.
   */
  public <T> List<T> read(String what, Function<CellTable, T> reader) {
    List<T> found = new ArrayList<>();
    Map<String, String> reasons = new LinkedHashMap<>();
    new TableWalk(
            this,
            table -> {
              try {
                found.add(reader.apply(table));
              } catch (NotFound e) {
                reasons.put(
                    table.place(),
                    (table.place().isEmpty() ? "" : table.place() + ": ")
                        + table.remarks().advised("%s", String.valueOf(e.getMessage())));
              }
            })
        .visit();
    if (found.isEmpty()) {
      throw remarks.refusal(
          "no %s found: %s",
          what,
          reasons.isEmpty()
              ? "it holds no CSV file or visible sheet"
              : Text.list(reasons.values(), 3));
    }
    remarks.leftOut("Left out, with no " + what, reasons.keySet());
    return found;
  }

  /** All that a reader finds in all tables of some files. */
  public static <T> List<T> readAll(
      List<Input> files,
      String what,
      Function<CellTable, List<T>> reader,
      Consumer<String> warning) {
    List<T> all = new ArrayList<>();
    for (Input file : files) {
      file.read(
          what,
          table -> {
            all.addAll(reader.apply(table));
            file.remarks.include(table.remarks());
            return table.name();
          });
      file.remarks.warnings().forEach(warning);
    }
    return all;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("expected a name such as utf-8, cp1250 or euc-kr", e);
    }
  }
}
