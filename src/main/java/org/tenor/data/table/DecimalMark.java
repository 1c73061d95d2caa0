package org.tenor.data.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tenor.base.Text;

/** Reads the numbers of some cells, and decides by the others whether 1,020 is over a thousand. */
final class DecimalMark {
  enum Kind {
    POINT,
    COMMA
  }

  private static final Pattern OPEN = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final CellTable table;
  private final Sheet sheet;
  private final Supplier<Stream<String>> own;
  private final Supplier<Stream<String>> peers;
  private final boolean anySize;
  private final Map<Character, Boolean> grouping = new HashMap<>();

  /**
   * Nothing is decided until a cell needs it.
   *
   * @param peers the cells of all series, its own included
   * @param anySize false for rates, which are over a thousand only beside others over a hundred
   */
  DecimalMark(
      CellTable table,
      Sheet sheet,
      Supplier<Stream<String>> own,
      Supplier<Stream<String>> peers,
      boolean anySize) {
    this.table = table;
    this.sheet = sheet;
    this.own = own;
    this.peers = peers;
    this.anySize = anySize;
  }

  /** What no such number reaches. */
  double largest() {
    return anySize ? 1e30 : 1e5;
  }

  /** NaN if the cell holds none. */
  double number(String cell) {
    char mark = cell.length() < 5 ? ' ' : cell.charAt(cell.length() - 4);
    boolean grouped =
        (mark == '.' || mark == ',')
            && grouping.getOrDefault(mark, true)
            && isOpen(cell)
            && grouping.computeIfAbsent(mark, key -> groups(key, cell));
    return grouped ? Math.rint(1000 * Numbers.parse(cell)) : Numbers.parse(cell);
  }

  private boolean groups(char mark, String cell) {
    Optional<Kind> declared =
        table.input().option(Input.DECIMAL, kind -> !isDecimal(kind == Kind.POINT ? ',' : '.'));
    if (declared.isPresent() || isDecimal(mark)) {
      return declared.equals(Optional.of(mark == ',' ? Kind.POINT : Kind.COMMA));
    }
    boolean hundreds =
        own.get()
                .anyMatch(
                    other ->
                        !isOpen(other) && Numbers.parse(other) >= 100 && !other.startsWith("999"))
            && own.get().anyMatch(other -> isOpen(other) && Math.abs(Numbers.parse(other)) < 10);
    if (hundreds || !anySize || isDecimal(mark == ',' ? '.' : ',')) {
      return hundreds || anySize;
    }
    boolean groups = mark == ',' && sheet.separator() == ',';
    if ((mark == ',') != (sheet.separator() == ';')) {
      table
          .remarks()
          .warn(
              "'%s' was read as %s; if that is wrong, give --decimal %s",
              cell,
              Text.exact(Numbers.parse(groups ? cell.replace(",", "") : cell)),
              mark == ',' && !groups ? "point" : "comma");
    }
    return groups;
  }

  private boolean isDecimal(char mark) {
    return peers
        .get()
        .anyMatch(
            cell -> Numbers.decimalMark(cell) == mark && !isOpen(cell) && Numbers.isNumber(cell));
  }

  private static boolean isOpen(String cell) {
    return OPEN.matcher(cell).matches();
  }
}
