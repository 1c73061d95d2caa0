package org.tenor.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is observed, numbered in the order of the dates. Where errors persist, a cell is linked
 * to the one before it in its series, however long the gap.
 */
public final class Cells {
  /** In place of a cell's number, where there is no such cell. */
  public static final int NONE = -1;

  private final Cell[] cells;
  private final double[] values;
  private final double[] valuesBefore;
  private final int[] firsts;
  private final int[] groups;
  private final int[] previous;
  private final int[] next;
  private final int[] kindOf;
  private final List<Kind> kinds;
  private final int[] lastUse;
  private final int[] patterns;
  private final BitSet recurring = new BitSet();

  /** By group and date. */
  private final int[][][] rows;

  private final Map<Integer, Stretch> stretches;
  private int mostHeld = 1;

  /** The cells that share a {@link Measurement} and an {@link ErrorLaw}. */
  public record Group(List<Cell> cells, boolean persists) {}

  /** Cells of one kind have the same law, given the error before them. */
  record Kind(int group, int series, int gap) {}

  private record Placed(int group, Cell cell) {}

  /** Lays out the groups' cells. Within a date they keep their order. */
  public Cells(int dates, List<Group> given) {
    List<Placed> placed = new ArrayList<>();
    for (int group = 0; group < given.size(); group++) {
      for (Cell cell : given.get(group).cells()) {
        placed.add(new Placed(group, cell));
      }
    }
    placed.sort(Comparator.comparingInt(place -> place.cell().date()));
    cells = placed.stream().map(Placed::cell).toArray(Cell[]::new);
    groups = placed.stream().mapToInt(Placed::group).toArray();
    firsts = new int[dates + 1];
    Arrays.stream(cells).forEach(cell -> firsts[cell.date() + 1]++);
    Arrays.parallelPrefix(firsts, Integer::sum);
    previous = new int[cells.length];
    next = new int[cells.length];
    kindOf = new int[cells.length];
    lastUse = new int[dates];
    patterns = new int[dates];
    kinds = link(given);
    BitSet afterLastAlone = findPatterns();
    values = Arrays.stream(cells).mapToDouble(Cell::value).toArray();
    valuesBefore = Arrays.stream(previous).mapToDouble(c -> c == NONE ? 0 : values[c]).toArray();
    stretches = Stretch.of(this, afterLastAlone::get);
    rows = new int[given.size()][dates][];
    for (int group = 0; group < rows.length; group++) {
      int own = group;
      Arrays.setAll(
          rows[group],
          t ->
              IntStream.range(firsts[t], firsts[t + 1])
                  .filter(c -> groups[c] == own)
                  .map(c -> cells[c].row())
                  .toArray());
    }
  }

  /** The number of dates. */
  public int dates() {
    return lastUse.length;
  }

  /** The number of cells. */
  public int count() {
    return cells.length;
  }

  /** The number of the first cell at or after a date. */
  public int first(int date) {
    return firsts[date];
  }

  /** The cell with a number. */
  public Cell get(int cell) {
    return cells[cell];
  }

  /** The group that a cell came in. */
  public int group(int cell) {
    return groups[cell];
  }

  /** The rows of a group's measurement that a date's cells read. Do not change them. */
  public int[] rows(int group, int date) {
    return rows[group][date];
  }

  /** The cell whose error carries over to this one. */
  public int previous(int cell) {
    return previous[cell];
  }

  /** The cell to which this one's error carries over. */
  public int next(int cell) {
    return next[cell];
  }

  double value(int cell) {
    return values[cell];
  }

  /** The value of the cell to which this one is linked; zero if there is none. */
  double valueBefore(int cell) {
    return valuesBefore[cell];
  }

  int kind(int cell) {
    return kindOf[cell];
  }

  List<Kind> kinds() {
    return kinds;
  }

  /** The last date that has a cell linked to one of this date's; at least the date itself. */
  int lastUse(int date) {
    return lastUse[date];
  }

  /** The most dates whose states a filter must hold at once. */
  int mostHeld() {
    return mostHeld;
  }

  /** A number, below that of the dates, which those share that differ only in their values. */
  int pattern(int date) {
    return patterns[date];
  }

  /** Whether another date has this one's pattern. */
  boolean recurs(int date) {
    return recurring.get(patterns[date]);
  }

  /** The stretch that begins at a date, if one does. */
  @Nullable Stretch stretchFrom(int date) {
    return stretches.get(date);
  }

  private List<Kind> link(List<Group> given) {
    Map<Kind, Integer> latest = new HashMap<>();
    Map<Kind, Integer> numbers = new LinkedHashMap<>();
    Arrays.fill(next, NONE);
    Arrays.setAll(lastUse, date -> date);
    for (int c = 0; c < cells.length; c++) {
      Kind kind = new Kind(groups[c], cells[c].series(), ErrorLaw.FIRST);
      Integer before = given.get(groups[c]).persists() ? latest.put(kind, c) : null;
      previous[c] = NONE;
      if (before != null && !cells[c].fresh()) {
        previous[c] = before;
        int earlier = cells[before].date();
        if (earlier == cells[c].date()) {
          throw new IllegalArgumentException("a series has two cells on one date");
        }
        next[before] = c;
        lastUse[earlier] = cells[c].date();
        kind = new Kind(groups[c], cells[c].series(), cells[c].date() - earlier);
      }
      kindOf[c] = numbers.computeIfAbsent(kind, unseen -> numbers.size());
    }
    return List.copyOf(numbers.keySet());
  }

  /** Returns the dates at which no state is held but the last. */
  private BitSet findPatterns() {
    BitSet afterLastAlone = new BitSet();
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    List<Integer> held = new ArrayList<>();
    for (int t = 0; t < dates(); t++) {
      int date = t;
      held.removeIf(earlier -> lastUse[earlier] < date);
      afterLastAlone.set(
          t, held.stream().allMatch(earlier -> earlier == date - 1 && lastUse[earlier] <= date));
      List<Integer> shape = new ArrayList<>(List.of(held.size()));
      held.forEach(earlier -> shape.add(date - earlier));
      for (int c = firsts[t]; c < firsts[t + 1]; c++) {
        int linkedRow = previous[c] == NONE ? NONE : cells[previous[c]].row();
        shape.addAll(List.of(kindOf[c], cells[c].row(), linkedRow));
      }
      if (numbers.containsKey(shape)) {
        recurring.set(numbers.get(shape));
      }
      patterns[t] = numbers.computeIfAbsent(shape, unseen -> numbers.size());
      held.add(t);
      mostHeld = Math.max(mostHeld, held.size() + 1);
    }
    return afterLastAlone;
  }
}
