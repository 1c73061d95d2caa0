package org.tenor.data.yields;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tenor.data.table.Body;
import org.tenor.data.table.Header;
import org.tenor.data.table.Heading;
import org.tenor.data.table.Keys;
import org.tenor.data.table.Limits;
import org.tenor.data.table.Numbers;
import org.tenor.data.table.Remarks;
import org.tenor.data.table.Series;
import org.tenor.data.table.TimeUnitWord;
import org.tenor.data.table.Words;

/**
 * Cuts a table into series. Each column of numbers is one, or, where dates repeat, one for each key
 * that tells the rows apart. The maturity is in the heading (wide form) or in a key (long form).
 */
final class Layout {
  private static final Pattern STATED_UNIT =
      Pattern.compile(
          "(?<![a-z\\d])(?<!\\d[ -])(b?days|weeks|months|years|yrs|monaten?|jahren?|annees|anni|mesi|meses|anos)(?![a-z])");

  private final Body body;
  private final Header header;
  private final Remarks remarks;
  private final boolean repeats;
  private final Keys keys;

  /** The column that holds the maturities; -1 in wide form. */
  private int maturityColumn = -1;

  Layout(Body body, Header header, Remarks remarks) {
    this.body = body;
    this.header = header;
    this.remarks = remarks;
    repeats = body.datesRepeat();
    keys = new Keys(body, remarks);
    if (repeats || header.score() <= 1) {
      findMaturityColumn();
    }
  }

  boolean isLong() {
    return maturityColumn >= 0;
  }

  List<Series> series() {
    List<Integer> values = valueColumns();
    List<int[]> groups =
        keys.groups(
            maturityColumn,
            body.textual.stream()
                .sorted(
                    Comparator.comparing(column -> RateWords.NOT_A_RATE.in(header.name(column))))
                .toList());
    Limits.check((long) values.size() * groups.size(), Limits.SERIES, "series", remarks);
    TimeUnitWord common = commonUnit();
    List<Series> all = new ArrayList<>();
    for (int[] entries : groups) {
      for (int column : values) {
        List<String> labels = new ArrayList<>(header.labels(column));
        if (isLong() || groups.size() > 1) {
          labels.addAll(keysOf(body.rows[entries[0]]));
        }
        String name = isLong() ? keys.cell(entries[0], maturityColumn) : header.name(column);
        TimeUnitWord own = ownUnit(labels);
        all.add(new Series(name, labels, own == null ? common : own, column, entries));
      }
    }
    return all;
  }

  /** The unit of bare maturities that the corner, their heading or a note on them states. */
  private @Nullable TimeUnitWord commonUnit() {
    TimeUnitWord unit = unitIn(isLong() ? header.name(maturityColumn) : header.corner());
    for (String note : header.notes()) {
      if (unit == null && speaksOfMaturity(note)) {
        unit = unitIn(note);
      }
    }
    return unit;
  }

  /** The unit that stands over a group of columns, or beside a row's maturity. */
  private static @Nullable TimeUnitWord ownUnit(List<String> labels) {
    for (String label : labels) {
      TimeUnitWord unit =
          speaksOfMaturity(label) ? unitIn(label) : TimeUnitWord.of(Words.fold(label));
      if (unit != null && label.length() > 2) {
        return unit;
      }
    }
    return null;
  }

  private static boolean speaksOfMaturity(String text) {
    return Heading.MATURITY.in(text.replaceAll("(?i)months|years", ""));
  }

  private List<String> keysOf(int row) {
    return IntStream.range(0, body.sheet.width(row))
        .filter(column -> column == maturityColumn || body.textual.contains(column))
        .mapToObj(column -> body.sheet.cell(row, column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** The unit in {@code maturity (months)}; null if the text has none, or two. */
  private static @Nullable TimeUnitWord unitIn(String text) {
    Set<TimeUnitWord> units = new HashSet<>();
    Matcher word = STATED_UNIT.matcher(TimeUnitWord.shortened(Words.fold(text)));
    while (word.find()) {
      units.add(TimeUnitWord.of(word.group(1)));
    }
    return units.size() == 1 ? units.iterator().next() : null;
  }

  /** The key with the best maturities, if they are better than those of the headings. */
  private void findMaturityColumn() {
    List<Integer> candidates = new ArrayList<>(body.textual);
    if (body.numeric.size() > 1) {
      body.numeric.stream().filter(this::isHeadedAsMaturity).forEach(candidates::add);
    }
    int best = header.score();
    for (int column : candidates) {
      Set<String> cells = keys.distinct(column);
      boolean values = Heading.VALUE.is(header.name(column));
      int score = values || cells.size() > Limits.SERIES ? 0 : Maturities.score(cells);
      score *= isHeadedAsMaturity(column) ? 3 : 1;
      if (score > best) {
        best = score;
        maturityColumn = column;
      }
    }
    if (!isLong() && repeats && header.score() <= 1 && body.numeric.size() > 1) {
      // Whatever their heading, maturities take fewer values than yields do.
      maturityColumn =
          body.numeric.stream()
              .filter(column -> !Heading.VALUE.in(header.name(column)))
              .filter(keys::tellsRowsOfADateApart)
              .min(Comparator.comparing(column -> keys.distinct(column).size()))
              .orElse(-1);
    }
  }

  private boolean isHeadedAsMaturity(int column) {
    return Heading.MATURITY.in(header.name(column))
        && Maturities.label(header.name(column)) == null;
  }

  private List<Integer> valueColumns() {
    List<Integer> columns = new ArrayList<>(body.numeric);
    if (!isLong()) {
      return columns;
    }
    columns.remove((Integer) maturityColumn);
    List<Integer> named = columns.stream().filter(c -> Heading.VALUE.in(header.name(c))).toList();
    if (!named.isEmpty()) {
      return named;
    }
    // Row numbers and codes are whole, and yields seldom are.
    List<Integer> broken =
        columns.stream()
            .filter(
                c ->
                    keys.distinct(c).stream()
                        .anyMatch(cell -> Math.abs(Numbers.parse(cell)) % 1 > 0))
            .toList();
    if (broken.isEmpty() && columns.size() > 1 && columns.get(0) == 0) {
      columns.remove(0);
    }
    return broken.isEmpty() ? columns : broken;
  }
}
