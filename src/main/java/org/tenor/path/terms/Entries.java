package org.tenor.path.terms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tenor.math.Columns;

/** Some entries of a {@link Band}, as columns with a number for each of some dates or steps. */
final class Entries {
  /** {@code [a * n + b]}, for value a of the later site and value b of the earlier one. */
  final double[][] columns;

  private final int[][] places;

  private Entries(double[][] columns, int[][] places) {
    this.columns = columns;
    this.places = places;
  }

  /** The linear terms of some sites, {@code [a]}. */
  static Entries linear(Band band, int n, int[] sites) {
    int[][] places = new int[n][];
    Arrays.setAll(places, a -> IntStream.of(sites).map(site -> band.rows[site * n + a]).toArray());
    return new Entries(new double[n][sites.length], places);
  }

  /** Their own precisions. The columns on either side of the diagonal are one array. */
  static Entries own(Band band, int n, int[] sites) {
    int[][] places = new int[n * n][];
    Arrays.setAll(
        places,
        k ->
            IntStream.of(sites)
                .filter(site -> k / n >= k % n)
                .map(site -> band.place(site * n + k / n, site * n + k % n))
                .toArray());
    return new Entries(Columns.symmetric(n, sites.length), places);
  }

  /**
   * The ties of later sites to earlier ones. Where a pair is one site, the columns must be zero.
   */
  static Entries between(Band band, int n, int[] later, int[] earlier) {
    int[][] places = new int[n * n][];
    Arrays.setAll(
        places,
        k ->
            IntStream.range(0, later.length)
                .map(
                    t ->
                        later[t] == earlier[t]
                            ? 0
                            : band.place(later[t] * n + k / n, earlier[t] * n + k % n))
                .toArray());
    return new Entries(new double[n * n][later.length], places);
  }

  void clear() {
    Columns.clear(columns);
  }

  void addTo(Band band) {
    for (int k = 0; k < places.length; k++) {
      Columns.scatter(band.entries, places[k], columns[k]);
    }
  }

  /** Overwrites the columns with the derivatives by them. */
  void takeBack(Band band) {
    for (int k = 0; k < places.length; k++) {
      Columns.gather(columns[k], band.byEntry, places[k]);
    }
  }
}
