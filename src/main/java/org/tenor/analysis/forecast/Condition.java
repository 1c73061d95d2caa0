package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Units;
import org.tenor.data.table.CellTable;
import org.tenor.data.table.FileNames;
import org.tenor.data.table.HeadedTable;
import org.tenor.data.table.Input;
import org.tenor.data.table.LengthLabel;
import org.tenor.data.table.Limits;
import org.tenor.data.table.NotFound;
import org.tenor.data.table.Sheet;

/**
 * What a scenario supposes of one yield or state at one horizon, as in {@code 3m@1y=2.5~0.1}.
 *
 * @param subject a maturity, or a variable of {@code states.csv} such as a macro series
 * @param value in percent
 * @param sd of a soft condition, which is read as a measurement with that error; zero for a hard
 *     one
 */
public record Condition(String subject, Term horizon, double value, double sd) {
  private static final Pattern TYPED = Pattern.compile("([^@]+)@([^=]+)=([^~]+)(?:~(.+))?");
  private static final String SUBJECT = "maturity|subject|variable";
  private static final String VALUE = "value|percent";
  private static final int MOST = 60;

  /** Reads one, or throws {@link IllegalArgumentException}. */
  public static Condition parse(String text) {
    Matcher parts = TYPED.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'"
              + text.strip()
              + "' is not MATURITY@HORIZON=PERCENT, as in 3m@1y=2.5 or 3m@1y=2.5~0.1");
    }
    double sd = parts.group(4) == null ? 0 : Option.parseNumber(parts.group(4).strip());
    if (sd < 0) {
      throw new IllegalArgumentException("the sd in '" + text.strip() + "' is negative");
    }
    return new Condition(
        parts.group(1).strip(),
        Term.parseLength(parts.group(2)),
        Option.parseNumber(parts.group(3).strip()),
        sd);
  }

  /** The same with no options, and no ear for warnings. */
  public static List<Condition> read(String given) {
    return read(given, Options.NONE, warning -> {});
  }

  /**
   * What {@code --given} names: conditions between commas, or a file of them. That has them as they
   * are typed, or is a table with the columns {@code maturity,horizon,value} and perhaps {@code
   * sd}.
   */
  public static List<Condition> read(String given, Options command, Consumer<String> warning) {
    boolean typed = given.contains("@") && given.contains("=") && !FileNames.exists(given);
    if (!typed && !FileNames.exists(given)) {
      throw new InputException(
          "--given %s: no such file, and not MATURITY@HORIZON=PERCENT as in 3m@1y=2.5", given);
    }
    List<Condition> all =
        typed
            ? parseAll(List.of(given.split(",", -1)), "--given")
            : Input.readAll(
                Input.further(given, command, List.of(Input.UNITS, Input.ENCODING, Input.SHEET)),
                "conditions",
                Condition::in,
                warning);
    if (all.isEmpty() || all.size() > MOST) {
      throw new InputException(
          "--given holds %d conditions, and needs from 1 to %d", all.size(), MOST);
    }
    // The order of a file's rows says nothing.
    Comparator<Condition> order =
        Comparator.comparing((Condition one) -> one.horizon.end())
            .thenComparingInt(one -> one.subject.length())
            .thenComparing(Condition::toString);
    return (typed ? all.stream() : all.stream().sorted(order)).distinct().toList();
  }

  /** The yield that it is about, unless its subject is a state. */
  public Optional<Term> maturity() {
    return subject.matches("(?i)[\\d.]+[dwmy]")
        ? Optional.of(subject).map(this::asMaturity)
        : Optional.empty();
  }

  private Term asMaturity(String text) {
    try {
      return Term.parseLength(text);
    } catch (IllegalArgumentException e) {
      throw new InputException("--given %s: %s", this, String.valueOf(e.getMessage()));
    }
  }

  /** As it is typed. */
  @Override
  public String toString() {
    return subject + "@" + horizon + "=" + Text.exact(value) + (sd > 0 ? "~" + Text.exact(sd) : "");
  }

  private static List<Condition> in(CellTable table) {
    Sheet sheet = table.cells().get();
    Limits.check(sheet.rows(), 10 * MOST, "rows", table.remarks());
    if (!table.picked().isEmpty()) {
      throw new NotFound("it has no part %s", table.picked().get(0));
    }
    return HeadedTable.under(table, sheet, SUBJECT, "horizon", VALUE)
        .map(rows -> inColumns(rows, table))
        .orElseGet(() -> asTyped(sheet, table));
  }

  private static List<Condition> inColumns(HeadedTable rows, CellTable table) {
    for (String other : rows.others(SUBJECT + "|horizon|" + VALUE + "|sd|notes?|comments?")) {
      throw table
          .remarks()
          .refusal(
              "unknown column %s: expected maturity, horizon and value, and perhaps sd and note",
              other);
    }
    Units units = table.options().get(Input.UNITS, Units.PERCENT);
    List<Condition> all = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      String subject = rows.parsed(row, SUBJECT, "", LengthLabel::asTyped);
      double value = units.toPercent(rows.number(row, VALUE));
      double sd = units.toPercent(rows.number(row, "sd"));
      if (subject.isEmpty() || Double.isNaN(value) || sd < 0) {
        throw rows.refusal(
            row, VALUE, "expected a maturity, a horizon and a value, and no negative sd");
      }
      Term horizon =
          rows.parsed(row, "horizon", "", text -> Term.parseLength(LengthLabel.asTyped(text)));
      all.add(new Condition(subject, horizon, value, Double.isNaN(sd) ? 0 : sd));
    }
    return all;
  }

  private static List<Condition> asTyped(Sheet sheet, CellTable table) {
    List<Condition> all = new ArrayList<>();
    for (int row = 0; row < sheet.rows(); row++) {
      String line =
          String.join(",", sheet.row(row)).replaceAll("(?s)#.*|,(?=[@=~])|(?<=[@=~]),", "");
      // No condition is a bare number, so a comma before one is a decimal mark.
      List<String> typed =
          Stream.of(
                  line.replaceAll("(?<=[=~]-?\\d{1,9}),(?=\\d+([,;~]|$))", ".")
                      .split("[,;\\t]", -1))
              .filter(cell -> !cell.isBlank())
              .toList();
      if (!all.isEmpty() || line.contains("@")) {
        all.addAll(parseAll(typed, table.remarks().source() + ", " + sheet.rowName(row)));
      }
    }
    if (all.isEmpty()) {
      throw new NotFound(
          "expected the columns maturity, horizon and value, or lines such as 3m@1y=2.5");
    }
    return all;
  }

  private static List<Condition> parseAll(List<String> typed, String place) {
    try {
      return typed.stream().map(Condition::parse).toList();
    } catch (IllegalArgumentException e) {
      throw new InputException("%s: %s", place, String.valueOf(e.getMessage()));
    }
  }
}
