package org.tenor.statespace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Successive dates with the same cells, each linked to the date before or to none. Most of a panel
 * with persistent errors is one such stretch.
 *
 * @param blocks its values in columns, a few hundred dates at a time so that they stay in the cache
 */
record Stretch(int first, int end, List<Block> blocks) {
  static final int BLOCK = 256;

  /** A shorter one is quicker date by date. */
  private static final int SHORTEST = 8;

  /** Each cell's value, and that of the cell to which it is linked, {@code [cell][date]}. */
  record Block(double[][] values, double[][] before) {}

  /** The stretches of some cells, by their first dates. */
  static Map<Integer, Stretch> of(Cells cells, IntPredicate followsLastAlone) {
    Map<Integer, Stretch> found = new HashMap<>();
    for (int first = 1, end; first < cells.dates(); first = Math.max(end, first + 1)) {
      end = first;
      while (end < cells.dates()
          && followsLastAlone.test(end)
          && cells.pattern(end) == cells.pattern(first)) {
        end++;
      }
      if (end - first >= SHORTEST && cells.first(first + 1) > cells.first(first)) {
        List<Block> blocks = new ArrayList<>();
        for (int from = first; from < end; from += BLOCK) {
          blocks.add(block(cells, from, Math.min(end, from + BLOCK)));
        }
        found.put(first, new Stretch(first, end, blocks));
      }
    }
    return found;
  }

  private static Block block(Cells cells, int from, int to) {
    int count = cells.first(from + 1) - cells.first(from);
    Block block = new Block(new double[count][to - from], new double[count][to - from]);
    for (int t = from; t < to; t++) {
      for (int k = 0; k < count; k++) {
        block.values[k][t - from] = cells.value(cells.first(t) + k);
        block.before[k][t - from] = cells.valueBefore(cells.first(t) + k);
      }
    }
    return block;
  }
}
