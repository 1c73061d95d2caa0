package org.tenor.path.terms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A Gaussian law of the path, exp(linear · x − x′ precision x / 2). The path is flat, site by site.
 * Each site is tied to the one before it, and a persistent error ties it to its series' last date.
 *
 * <p>A site's front is the lower triangle over its own values and those of the earlier sites that
 * it is tied to. Each row begins with its linear term. Integrating a site out leaves the rest of
 * its front to the site before, so the cost is linear in the sites however far a tie reaches.
 */
final class Band {
  final double[] entries;
  final double[] byEntry;

  /** By value: where its row begins. */
  final int[] rows;

  /** By site: the values of its front, counted from the site's first. */
  final int[][] fronts;

  private final int n;
  private final int[] starts;

  /** By site: where the rest of its front goes in the front before. */
  private final int[][] handOvers;

  /** For sites of n values, and further ties between an earlier and a later site. */
  Band(int sites, int n, List<int[]> ties) {
    this.n = n;
    Map<Integer, List<int[]>> arriving =
        ties.stream().collect(Collectors.groupingBy(tie -> tie[1]));
    Map<List<Integer>, int[]> shapes = new HashMap<>();
    NavigableSet<Integer> open = new TreeSet<>();
    fronts = new int[sites][];
    for (int site = sites - 1; site >= 0; site--) {
      int own = site;
      open.remove(site + 1);
      open.addAll(List.of(Math.max(0, site - 1), site));
      arriving.getOrDefault(site, List.of()).forEach(tie -> open.add(tie[0]));
      fronts[site] =
          shapes.computeIfAbsent(
              open.stream().map(tied -> tied - own).toList(),
              shape ->
                  shape.stream()
                      .flatMapToInt(tied -> IntStream.range(tied * n, tied * n + n))
                      .toArray());
    }
    starts = new int[sites + 1];
    rows = new int[sites * n];
    handOvers = new int[sites][0];
    Map<List<int[]>, int[]> known = new HashMap<>();
    for (int site = 0; site < sites; site++) {
      starts[site + 1] = starts[site] + size(fronts[site].length);
      for (int i = 0; i < n; i++) {
        rows[site * n + i] = starts[site] + size(fronts[site].length - n + i);
      }
      if (site > 0) {
        handOvers[site] =
            known.computeIfAbsent(List.of(fronts[site], fronts[site - 1]), this::handOver);
      }
    }
    entries = new double[starts[sites]];
    byEntry = entries.clone();
  }

  /** An empty one of the same shape. */
  Band(Band other) {
    n = other.n;
    rows = other.rows;
    fronts = other.fronts;
    starts = other.starts;
    handOvers = other.handOvers;
    entries = new double[other.entries.length];
    byEntry = entries.clone();
  }

  /** The entry of the precision that ties a value to an earlier one, or to itself. */
  int place(int later, int earlier) {
    return rows[later] + 1 + Arrays.binarySearch(fronts[later / n], earlier - later / n * n);
  }

  /** The last site that is tied to this one or to any before it. */
  int reach(int site) {
    int last = site;
    while (last + 1 < fronts.length && last + 1 + fronts[last + 1][0] / n <= site) {
      last++;
    }
    return last;
  }

  /** Takes some sites' fronts from another. */
  void copy(Band other, int first, int last) {
    System.arraycopy(
        other.entries, starts[first], entries, starts[first], starts[last + 1] - starts[first]);
  }

  /**
   * Integrates the sites out, last to first, so that each value's row becomes its law given the
   * earlier ones. As it goes, a value is also seen with the precision {@code pins} to be at its
   * centre: that tells the earlier ones, and not itself, that it rests on zero. An infinite pin
   * conditions on it.
   */
  void eliminate(int first, int last, double[] pins, double[] centres) {
    double[] a = entries;
    for (int site = last; site >= first; site--) {
      int start = starts[site];
      for (int k = site * n + n - 1, width = fronts[site].length - 1; k >= site * n; k--, width--) {
        int row = rows[k];
        double inverse = 1 / (a[row + 1 + width] + pins[k]);
        double mean = inverse == 0 ? centres[k] : (a[row] + pins[k] * centres[k]) * inverse;
        for (int j = 1, other = start; j <= width; other += ++j) {
          double tie = a[row + j];
          if (tie != 0) {
            double share = tie * inverse;
            a[other] -= tie * mean;
            for (int l = 1; l <= j; l++) {
              a[other + l] -= share * a[row + l];
            }
          }
        }
      }
      int[] places = handOvers[site];
      for (int p = 0, before = starts[Math.max(0, site - 1)]; p < places.length; p++) {
        a[before + places[p]] += a[start + p];
      }
    }
  }

  /** From the derivatives by the rows. A tie of zero is so by the model's form, and gets none. */
  void eliminateBack(double[] pins, double[] centres) {
    double[] a = entries;
    double[] by = byEntry;
    for (int site = 0; site < fronts.length; site++) {
      int start = starts[site];
      int[] places = handOvers[site];
      for (int p = 0, before = starts[Math.max(0, site - 1)]; p < places.length; p++) {
        by[start + p] = by[before + places[p]];
      }
      for (int k = site * n, width = fronts[site].length - n; k < site * n + n; k++, width++) {
        int row = rows[k];
        double inverse = 1 / (a[row + 1 + width] + pins[k]);
        double pull = a[row] + pins[k] * centres[k];
        double byPull = 0;
        double byPivot = 0;
        for (int j = 1, other = start; j <= width; other += ++j) {
          double share = a[row + j] * inverse;
          if (share != 0) {
            double byShare = -by[other] * pull;
            byPull -= by[other] * share;
            for (int l = 1; l <= j; l++) {
              byShare -= by[other + l] * a[row + l];
              by[row + l] -= by[other + l] * share;
            }
            by[row + j] += byShare * inverse;
            byPivot -= byShare * share;
          }
        }
        by[row] += byPull;
        by[row + 1 + width] += byPivot * inverse;
      }
    }
  }

  /** The precision of a site's value given the earlier ones, once it is eliminated. */
  double pivot(int site, int i) {
    return tie(site, i, i);
  }

  /** Its tie to value j of its own site, or if j is below zero, of the site before. */
  double tie(int site, int i, int j) {
    return entries[rows[site * n + i] + fronts[site].length - n + j + 1];
  }

  /** The sum of that value's ties times the earlier values. */
  double tied(int site, int i, double[] x) {
    int[] front = fronts[site];
    int row = rows[site * n + i] + 1;
    double sum = 0;
    for (int j = 0; j < front.length - n + i; j++) {
      sum += entries[row + j] * x[site * n + front[j]];
    }
    return sum;
  }

  /** Adds a multiple of its ties to the earlier values. */
  void spread(int site, int i, double times, double[] x) {
    int[] front = fronts[site];
    int row = rows[site * n + i] + 1;
    for (int j = 0; j < front.length - n + i; j++) {
      x[site * n + front[j]] += times * entries[row + j];
    }
  }

  /**
   * Writes the derivatives by its row, from those by its pivot and by its linear term less {@link
   * #tied}.
   */
  void rowBack(int site, int i, double byPull, double byPivot, double[] x) {
    int[] front = fronts[site];
    int row = rows[site * n + i];
    byEntry[row++] = byPull;
    for (int j = 0; j < front.length - n + i; j++) {
      byEntry[row++] = -byPull * x[site * n + front[j]];
    }
    byEntry[row] = byPivot;
  }

  /** Once all is eliminated: overwrites a linear term with the mean that it would give. */
  void solve(double[] x) {
    for (int k = x.length - 1; k >= 0; k--) {
      spread(k / n, k % n, -x[k] / pivot(k / n, k % n), x);
    }
    for (int k = 0; k < x.length; k++) {
      x[k] = (x[k] - tied(k / n, k % n, x)) / pivot(k / n, k % n);
    }
  }

  private int[] handOver(List<int[]> pair) {
    int[] moved =
        IntStream.range(0, pair.get(0).length - n)
            .map(j -> Arrays.binarySearch(pair.get(1), pair.get(0)[j] + n))
            .toArray();
    return IntStream.range(0, moved.length)
        .flatMap(
            j -> IntStream.rangeClosed(-1, j).map(l -> size(moved[j]) + (l < 0 ? 0 : 1 + moved[l])))
        .toArray();
  }

  /** The entries in so many rows. */
  private static int size(int count) {
    return count * (count + 3) / 2;
  }
}
