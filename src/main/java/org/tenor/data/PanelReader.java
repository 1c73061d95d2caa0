package org.tenor.data;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;

/** Reads a panel of yields from a file. */
public final class PanelReader {
  /** The first year, month or day to keep. */
  public static final Option<String> FROM =
      Option.text("from", "DATE", "The first year, month or day to use, such as 1990 or 1990-06.");

  /** The last year, month or day to keep. */
  public static final Option<String> TO =
      Option.text("to", "DATE", "The last year, month or day to use; it is included.");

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
      Option.choice("compounding", Compounding.class, "How the file's yields compound.");

  /** Picks the series to read. */
  public static final Option<List<String>> COLUMNS =
      Option.list("columns", text -> text, "The columns to read, by words in their headers.");

  /** Declares how dates are written. */
  public static final Option<String> DATE_FORMAT =
      Option.text("date-format", "FORMAT", "How dates are written: dmy, mdy, ymd or a pattern.");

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

  /** Reads a clean panel. */
  public static Reading read(Path file, Options options) {
    try (Reader in = Files.newBufferedReader(file)) {
      YieldPanel panel = YieldPanel.fromTable(Table.read("data", in));
      YieldPanel chosen = options.find(MATURITIES).map(panel::select).orElse(panel);
      return new Reading(chosen, List.of(), List.of());
    } catch (IOException e) {
      throw new InputException("%s cannot be read: %s", file, e.toString());
    }
  }
}
