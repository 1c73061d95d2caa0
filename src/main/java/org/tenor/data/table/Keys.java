package org.tenor.data.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Groups the rows of a long table, in which dates repeat, by the cells that tell them apart. */
public record Keys(Body body, Remarks remarks) {
  /**
   * The entries of each series, as indices into the body's rows.
   *
   * @param first a column that is a key in any case, or -1
   * @param keys the others, of which each counts only if it tells apart more rows of one date
   */
  public List<int[]> groups(int first, List<Integer> keys) {
    int[] group = first < 0 ? new int[body.rows.length] : refined(new int[body.rows.length], first);
    if (body.datesRepeat()) {
      int[] dates = refined(new int[group.length], body.dateColumn);
      long told = pairs(dates, group);
      for (int i = 0; i < keys.size() && told < group.length; i++) {
        int size = distinct(keys.get(i)).size();
        boolean rowNames = size > Limits.SERIES || (first < 0 && 2 * size > group.length);
        int[] finer = rowNames ? group : refined(group, keys.get(i));
        if (pairs(dates, finer) > told) {
          group = finer;
          told = pairs(dates, finer);
        }
      }
    }
    Map<Integer, IntStream.Builder> entries = new LinkedHashMap<>();
    for (int entry = 0; entry < group.length; entry++) {
      entries.computeIfAbsent(group[entry], key -> IntStream.builder()).add(entry);
      Limits.check(entries.size(), Limits.SERIES, "series", remarks);
    }
    return entries.values().stream().map(builder -> builder.build().toArray()).toList();
  }

  public boolean tellsRowsOfADateApart(int column) {
    int[] none = new int[body.rows.length];
    return 2 * distinct(column).size() <= none.length
        && pairs(refined(none, body.dateColumn), refined(none, column)) == none.length;
  }

  private int[] refined(int[] group, int column) {
    record Key(int group, String cell) {}
    Map<Key, Integer> numbers = new HashMap<>();
    int[] finer = new int[group.length];
    Arrays.setAll(
        finer,
        i -> numbers.computeIfAbsent(new Key(group[i], cell(i, column)), key -> numbers.size()));
    return finer;
  }

  /** The number of distinct pairs of date and group. */
  private static long pairs(int[] dates, int[] group) {
    long[] pairs = new long[dates.length];
    Arrays.setAll(pairs, i -> (long) dates[i] * dates.length + group[i]);
    Arrays.sort(pairs);
    return IntStream.range(0, pairs.length).filter(i -> i == 0 || pairs[i] != pairs[i - 1]).count();
  }

  /** A column's distinct cells, counted no further than just past the limit on series. */
  public Set<String> distinct(int column) {
    Set<String> cells = new HashSet<>();
    for (int entry = 0; entry < body.rows.length && cells.size() <= Limits.SERIES; entry++) {
      cells.add(cell(entry, column));
    }
    return cells;
  }

  public String cell(int entry, int column) {
    return body.sheet.cell(body.rows[entry], column);
  }
}
