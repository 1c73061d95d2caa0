package org.tenor.path.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.math.Columns;
import org.tenor.model.Shocks;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Cells;
import org.tenor.statespace.Measurement;

/**
 * The Gauss-Newton expansion of a group's {@link CellTerms} about an anchor. Each cell adds −½
 * weight · shock², and its shock is its error less a share of the one before, so it ties two dates.
 * The slopes are differences of prices, which is exact where those are linear, and needs no second
 * derivative where they are not.
 */
final class CellCurvature {
  private static final double NUDGE = 1e-5;
  private static final double[][] NOT_BY_STATE = {};

  /** The states, and the weights of heavy tails, about which it expands. */
  final double[][] anchor;

  final double[][] tailWeights;

  private final CellTerms terms;
  private final int n;
  private final List<Part> parts = new ArrayList<>();
  private final List<Ties> ties = new ArrayList<>();
  private final Entries own;
  private final Entries linear;

  /**
   * With each state nudged in turn, and last with none: the states, the values, their derivatives.
   */
  private final Batch[] batches;

  private final double[][][] states;
  private final double[][][] values;
  private final double[][][] byValue;
  private final double[] column;
  private final double[] sum;
  private final double[] byTotal;
  private final double[] byPull;

  /** The ties of series that never part on where a date's previous cell is. */
  private record Ties(int[] previous, Entries entries) {}

  CellCurvature(CellTerms terms, Band band) {
    this.terms = terms;
    n = terms.states.length;
    int dates = terms.states[0].length;
    int[] sites = IntStream.range(0, dates).map(t -> t * terms.spacing).toArray();
    anchor = new double[n][dates];
    tailWeights = Arrays.stream(terms.tailWeights).map(double[]::clone).toArray(double[][]::new);
    own = Entries.own(band, n, sites);
    linear = Entries.linear(band, n, sites);
    batches = new Batch[n + 1];
    Arrays.setAll(batches, a -> terms.newBatch(n));
    states = new double[n + 1][][];
    Arrays.setAll(states, a -> anchor.clone());
    IntStream.range(0, n).forEach(a -> states[a][a] = new double[dates]);
    values = new double[n + 1][terms.rows.length][dates];
    byValue = new double[n + 1][terms.rows.length][dates];
    column = new double[dates];
    sum = new double[dates];
    byTotal = new double[dates];
    byPull = new double[dates];
    List<int[]> patterns = new ArrayList<>();
    for (Strand strand : terms.strands) {
      parts.add(new Part(strand, parts.size(), strand.linked ? join(patterns, strand) : -1));
    }
    for (int[] previous : patterns) {
      ties.add(
          new Ties(
              previous,
              Entries.between(
                  band, n, sites, IntStream.of(previous).map(t -> sites[t]).toArray())));
    }
  }

  /**
   * The number of the first pattern that has room for a strand's ties. A date with none is its own
   * previous one.
   */
  private static int join(List<int[]> patterns, Strand strand) {
    int[] tied = IntStream.of(strand.dates).filter(strand::follows).toArray();
    for (int number = 0; ; number++) {
      if (number == patterns.size()) {
        patterns.add(IntStream.range(0, strand.rows.length).toArray());
      }
      int[] pattern = patterns.get(number);
      if (IntStream.of(tied).allMatch(t -> pattern[t] == t || pattern[t] == strand.previous[t])) {
        IntStream.of(tied).forEach(t -> pattern[t] = strand.previous[t]);
        return number;
      }
    }
  }

  void approximate(Band band) {
    for (int a = 0; a <= n; a++) {
      if (a < n) {
        Arrays.fill(states[a][a], NUDGE);
        Columns.add(states[a][a], 1, anchor[a]);
      }
      batches[a].price(terms.measurement, states[a], values[a]);
    }
    entries().forEach(Entries::clear);
    parts.forEach(Part::approximate);
    entries().forEach(entries -> entries.addTo(band));
  }

  void approximateBack(Band band) {
    entries().forEach(entries -> entries.takeBack(band));
    parts.forEach(Part::approximateBack);
    for (int a = 0; a <= n; a++) {
      batches[a].priceBack(byValue[a], NOT_BY_STATE);
    }
  }

  double change(Measurement moved) {
    double total = 0;
    for (Batch batch : batches) {
      total += batch.change(moved);
    }
    return total;
  }

  /**
   * Adds the curvature and the slope of one date's cells at a path, were their errors independent.
   */
  void inform(int date, double[] path, double[] information, double[] score) {
    for (Part part : parts) {
      if (part.strand.rows[date] != Cells.NONE) {
        double gap = part.shocks.error[date];
        for (int a = 0; a < n; a++) {
          gap -= part.slopes[a][date] * path[date * terms.spacing * n + a];
        }
        for (int a = 0; a < n; a++) {
          double weighted = part.slopes[a][date] / terms.errors.variances()[part.strand.series];
          score[a] += weighted * gap;
          for (int b = 0; b < n; b++) {
            information[a * n + b] += weighted * part.slopes[b][date];
          }
        }
      }
    }
  }

  private Stream<Entries> entries() {
    return Stream.concat(Stream.of(own, linear), ties.stream().map(Ties::entries));
  }

  /** One series' share. Its shocks are those that it would have if the states were zero. */
  private final class Part {
    final Strand strand;
    final Strand.Shocks shocks;
    final double[][] slopes = new double[n][column.length];
    private final double[][] earlierSlopes = new double[n][column.length];
    private final int number;
    private final int pattern;

    /**
     * The weights of the date's own shock, of that and the next one, and of the tie between them.
     */
    private final double[] weight = column.clone();

    private final double[] total = column.clone();
    private final double[] tie = column.clone();
    private final double[] pull = column.clone();

    Part(Strand strand, int number, int pattern) {
      this.strand = strand;
      this.number = number;
      this.pattern = pattern;
      shocks = strand.new Shocks();
    }

    void approximate() {
      System.arraycopy(values[n][number], 0, column, 0, column.length);
      for (int a = 0; a < n; a++) {
        Columns.plus(slopes[a], values[a][number], -1, values[n][number]);
        Columns.scale(slopes[a], 1 / NUDGE, slopes[a]);
        Columns.add(column, -1, slopes[a], anchor[a]);
      }
      shocks.set(column);
      Columns.multiply(weight, strand.weight, tailWeights[number]);
      Columns.multiply(column, weight, shocks.shock);
      strand.differenceBack(column, pull);
      Columns.multiply(tie, weight, strand.carry);
      System.arraycopy(weight, 0, total, 0, total.length);
      strand.addCarriedBack(total, 1, tie);
      for (int a = 0; a < n; a++) {
        Columns.add(linear.columns[a], 1, pull, slopes[a]);
        Columns.multiply(column, total, slopes[a]);
        for (int b = 0; b <= a; b++) {
          Columns.add(own.columns[a * n + b], 1, column, slopes[b]);
        }
      }
      for (int b = 0; b < n && strand.linked; b++) {
        Columns.gather(earlierSlopes[b], slopes[b], strand.previous);
        Columns.multiply(column, tie, earlierSlopes[b]);
        for (int a = 0; a < n; a++) {
          Columns.add(ties.get(pattern).entries.columns[a * n + b], -1, column, slopes[a]);
        }
      }
    }

    /** Until its last lines, the derivatives by the nudged values hold those by the slopes. */
    void approximateBack() {
      Arrays.fill(byTotal, 0);
      Arrays.fill(byPull, 0);
      for (int a = 0; a < n; a++) {
        Arrays.fill(sum, 0);
        for (int b = 0; b < n; b++) {
          Columns.add(sum, a == b ? 2 : 1, own.columns[a * n + b], slopes[b]);
        }
        Columns.add(byTotal, 0.5, sum, slopes[a]);
        Columns.add(byPull, 1, linear.columns[a], slopes[a]);
        Columns.multiply(byValue[a][number], total, sum);
        Columns.add(byValue[a][number], 1, linear.columns[a], pull);
      }
      if (strand.linked) {
        tiesBack();
      }
      strand.difference(byPull, sum, column);
      Columns.multiply(sum, sum, weight);
      Columns.add(strand.byCarry, strand.linked ? -1 : 0, sum, shocks.shock);
      Columns.add(byTotal, 1, column, shocks.shock);
      Columns.add(strand.byWeight, 1, byTotal, tailWeights[number]);
      Columns.multiply(column, column, weight);
      shocks.setBack(column, sum);
      System.arraycopy(sum, 0, byValue[n][number], 0, sum.length);
      for (int a = 0; a < n; a++) {
        Columns.add(byValue[a][number], -1, sum, anchor[a]);
        Columns.scale(byValue[a][number], 1 / NUDGE, byValue[a][number]);
        Columns.add(byValue[n][number], -1, byValue[a][number]);
      }
    }

    /** It leaves the derivative by the date's own weight in place of that by the total. */
    private void tiesBack() {
      double[][] by = ties.get(pattern).entries.columns;
      double[] byTie = byValue[n][number];
      Columns.gather(column, byTotal, strand.previous);
      Columns.multiply(byTie, column, strand.carry);
      Columns.add(strand.byCarry, 1, column, tie);
      for (int a = 0; a < n; a++) {
        Arrays.fill(sum, 0);
        Arrays.fill(column, 0);
        for (int b = 0; b < n; b++) {
          Columns.add(sum, 1, by[a * n + b], earlierSlopes[b]);
          Columns.add(column, 1, by[b * n + a], slopes[b]);
        }
        Columns.add(byTie, -1, sum, slopes[a]);
        Columns.add(byValue[a][number], -1, sum, tie);
        Columns.multiply(column, column, weight);
        strand.addCarriedBack(byValue[a][number], -1, column);
      }
      Columns.add(strand.byCarry, 1, byTie, weight);
      Columns.add(byTotal, 1, byTie, strand.carry);
    }
  }
}
