package org.tenor.data;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.bonds.BondOptions;
import org.tenor.data.bonds.BondReader;
import org.tenor.data.bonds.BondReading;
import org.tenor.data.curves.BondsAsPanel;
import org.tenor.data.table.Input;
import org.tenor.data.yields.ColumnRequest;
import org.tenor.data.yields.Preparation;

/**
 * Reads a panel of yields from a text file or workbook, whose layout it works out by content. A
 * file of bonds gives a panel that {@link YieldPanel#bonds holds them}.
 */
public final class PanelReader {
  /** The first year, month or day to keep. */
  public static final Option<String> FROM = Input.FROM;

  /** The last year, month or day to keep. */
  public static final Option<String> TO = Input.TO;

  /** The maturities to keep. */
  public static final Option<List<Maturity>> MATURITIES =
      Option.list("maturities", Maturity::parse, "The maturities to use, such as 6m,2y.");

  /** A coarser frequency to thin the panel to. */
  public static final Option<Frequency> FREQUENCY =
      Option.choice("frequency", Frequency.class, "Keep each period's last observation.");

  /** Declares the file's units. */
  public static final Option<Units> UNITS = Input.UNITS;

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
          Option.checkedBy(ColumnRequest::parse),
          "The columns to read, by text in their headings, as in SVENY or short=3m; or months or"
              + " years, the unit of bare numbers.");

  /** Declares how dates are written. */
  public static final Option<String> DATE_FORMAT = Input.DATE_FORMAT;

  /** Picks a workbook's sheet. */
  public static final Option<String> SHEET = Input.SHEET;

  /** Skips the conversion to continuously compounded zero yields. */
  public static final Option<Boolean> AS_QUOTED =
      Option.flag("as-quoted", "Do not convert to continuously compounded zero yields.");

  /** The options of every command that reads a panel. */
  public static final List<Option<?>> OPTIONS =
      Stream.of(
              List.of(
                  FROM,
                  TO,
                  MATURITIES,
                  FREQUENCY,
                  QUOTE,
                  COMPOUNDING,
                  Preparation.DAY_COUNT,
                  COLUMNS,
                  SHEET),
              Input.SHARED,
              BondOptions.ALL)
          .<Option<?>>flatMap(List::stream)
          .toList();

  private PanelReader() {}

  /** The arguments that read a panel again from its copy in a run's folder. */
  public static String stored(YieldPanel panel) {
    return panel.bonds().isEmpty()
        ? "data.csv --units percent"
        : "inputs/bonds.csv --units percent --shortest 0m --longest 100y "
            + Text.arguments(Options.NONE.with(MATURITIES, panel.maturities()));
  }

  /**
   * Reads a file as it was published, and refuses what is ambiguous in it.
   *
   * @param file {@code -} is standard input, and {@code FILE#PART} a sheet, a member or columns
   * @param options those of {@link #OPTIONS} and {@link #AS_QUOTED} count, and others are ignored
   */
  public static Reading read(Path file, Options options) {
    return read(List.of(file), options);
  }

  /** Joins by date several files that hold different maturities, or different dates, of a curve. */
  public static Reading read(List<Path> files, Options options) {
    return read(
        files,
        options,
        yields -> yields,
        BondsAsPanel.CHOICE,
        bonds -> BondsAsPanel.of(bonds, options));
  }

  /**
   * What one function makes of files of yields, or another of files of bonds.
   *
   * @param choice the bonds to keep where the options do not say
   */
  public static <T> T read(
      List<Path> files,
      Options options,
      Function<Reading, T> ofYields,
      Options choice,
      Function<BondReading, T> ofBonds) {
    options.without(List.of(AS_QUOTED)).check(OPTIONS, "a file of yields");
    if (files.isEmpty()) {
      throw new InputException("no file of yields was given");
    }
    List<Input> inputs =
        files.stream()
            .flatMap(file -> Input.main(file.toString(), options, OPTIONS).stream())
            .toList();
    if (inputs.stream().allMatch(file -> file.options().only(BondOptions.ALL).typed().isEmpty())) {
      AtomicBoolean listsBonds = new AtomicBoolean();
      try {
        return ofYields.apply(
            Preparation.read(inputs, /* real= */ false, () -> listsBonds.set(true)));
      } catch (InputException noYields) {
        if (!listsBonds.get()) {
          throw noYields;
        }
      }
    }
    return ofBonds.apply(BondReader.read(inputs, choice));
  }
}
