package org.tenor.data;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.yields.ColumnRequest;
import org.tenor.data.yields.DateOrder;
import org.tenor.data.yields.Preparation;
import org.tenor.data.yields.Span;

/** Reads a panel of yields from a text file or workbook, whose layout it works out by content. */
public final class PanelReader {
  /** The first year, month or day to keep. */
  public static final Option<String> FROM =
      new Option<>(
          "from",
          "DATE",
          "The first year, month or day to use, such as 1990 or 1990-06.",
          checkedBy(Span::parse));

  /** The last year, month or day to keep. */
  public static final Option<String> TO =
      new Option<>(
          "to",
          "DATE",
          "The last year, month or day to use; it is included.",
          checkedBy(Span::parse));

  /** The maturities to keep. */
  public static final Option<List<Maturity>> MATURITIES =
      Option.list("maturities", Maturity::parse, "The maturities to use, such as 6m,2y.");

  /** A coarser frequency to thin the panel to. */
  public static final Option<Frequency> FREQUENCY =
      Option.choice("frequency", Frequency.class, "Keep each period's last observation.");

  /** Declares the file's units. */
  public static final Option<Units> UNITS =
      Option.choice("units", Units.class, "The file's units. Default: found from the file.");

  /** Declares the kind of rate. */
  public static final Option<Quote> QUOTE =
      Option.choice("quote", Quote.class, "The file's kind of rate. Default: as it says, or zero.");

  /** Declares the compounding. */
  public static final Option<Compounding> COMPOUNDING =
      Option.choice(
          "compounding",
          Compounding.class,
          "How often its yields compound or its coupons fall. Default: continuous for zero yields,"
              + " else semiannual.");

  /** Picks the series to read. */
  public static final Option<List<String>> COLUMNS =
      Option.list(
          "columns",
          checkedBy(ColumnRequest::parse),
          "The columns to read, by text in their headings, as in SVENY or short=3m; or months or"
              + " years, the unit of bare numbers.");

  /** Declares how dates are written. */
  public static final Option<String> DATE_FORMAT =
      new Option<>(
          "date-format",
          "FORMAT",
          "How dates are written: dmy, mdy, ymd or a pattern.",
          checkedBy(DateOrder::of));

  /** Picks a workbook's sheet. */
  public static final Option<String> SHEET =
      Option.text("sheet", "NAME", "A workbook's sheet, by name or number.");

  /** Skips the conversion to continuously compounded zero yields. */
  public static final Option<Boolean> AS_QUOTED =
      Option.flag("as-quoted", "Do not convert to continuously compounded zero yields.");

  /** The options of every command that reads a panel. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          FROM, TO, MATURITIES, FREQUENCY, UNITS, QUOTE, COMPOUNDING, COLUMNS, DATE_FORMAT, SHEET);

  private PanelReader() {}

  /**
   * Reads a file as it was published, and refuses what is ambiguous in it.
   *
   * @param file {@code -} is standard input
   * @param options those of {@link #OPTIONS} and {@link #AS_QUOTED} count, and others are ignored
   */
  public static Reading read(Path file, Options options) {
    return read(List.of(file), options);
  }

  /** Joins by date several files that hold different maturities, or different dates, of a curve. */
  public static Reading read(List<Path> files, Options options) {
    options.without(List.of(AS_QUOTED)).check(OPTIONS, "a file of yields");
    return Preparation.read(files, options);
  }

  /** Keeps an option as text, once the parser has accepted it. */
  private static Function<String, String> checkedBy(Consumer<String> parser) {
    return text -> {
      parser.accept(text);
      return text;
    };
  }
}
