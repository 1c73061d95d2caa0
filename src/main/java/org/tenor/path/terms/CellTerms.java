package org.tenor.path.terms;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.Shocks;
import org.tenor.statespace.Batch;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Measurement;

/** The terms of one group of series: their exact density given the path, and its derivatives. */
final class CellTerms {
  final List<Strand> strands;
  final int spacing;
  final int[][] rows;

  /** The states at the dates, {@code [state][date]}, as the last density had them. */
  final double[][] states;

  /** By series and date: how much each shock then counted beside a normal one. */
  final double[][] tailWeights;

  Measurement measurement;
  ErrorLaw errors;

  private final Batch batch;
  private final List<Strand.Shocks> shocks;
  private final double[][] values;
  private final double[][] byValue;
  private final double[][] byState;
  private final double[] column;
  private final double[] squares;
  private double logScales;
  private double logTails;

  /**
   * For cells at dates so many sites apart. The measurement and the errors are of any parameters.
   */
  CellTerms(List<Cell> cells, int dates, int spacing, int n, Measurement like, ErrorLaw errors) {
    this.spacing = spacing;
    this.errors = errors;
    measurement = like;
    strands =
        cells.stream()
            .collect(Collectors.groupingBy(Cell::series, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(own -> new Strand(own.getKey(), own.getValue(), errors.persists(), dates))
            .toList();
    shocks = strands.stream().map(strand -> strand.new Shocks()).toList();
    rows = strands.stream().map(strand -> strand.rows).toArray(int[][]::new);
    batch = newBatch(n);
    states = new double[n][dates];
    byState = new double[n][dates];
    values = new double[rows.length][dates];
    byValue = new double[rows.length][dates];
    tailWeights = new double[rows.length][];
    Arrays.setAll(tailWeights, j -> Dense.filled(dates, 1));
    column = new double[dates];
    squares = new double[cells.size()];
  }

  Batch newBatch(int n) {
    return rows.length == 0 ? Batch.EMPTY : measurement.batch(rows, n);
  }

  /** Each pair of an earlier and a later site that a persistent error ties. */
  Stream<int[]> ties() {
    return strands.stream()
        .flatMap(
            strand ->
                IntStream.of(strand.dates)
                    .filter(strand::follows)
                    .mapToObj(t -> new int[] {strand.previous[t] * spacing, t * spacing}));
  }

  void set(Measurement pricing, ErrorLaw law) {
    measurement = pricing;
    errors = law;
    logScales = 0;
    for (Strand strand : strands) {
      logScales += strand.set(law);
    }
  }

  double logDensity(double[] path) {
    for (int i = 0; i < states.length; i++) {
      Columns.pick(states[i], path, i, spacing * states.length);
    }
    batch.price(measurement, states, values);
    double sum = 0;
    for (int j = 0, c = 0; j < rows.length; j++) {
      Strand strand = strands.get(j);
      shocks.get(j).set(values[j]);
      double[] shock = shocks.get(j).shock;
      Columns.multiply(column, strand.weight, shock);
      if (errors.isNormal()) {
        sum += Columns.dot(column, shock);
        continue;
      }
      for (int t : strand.dates) {
        squares[c] = column[t] * shock[t];
        tailWeights[j][t] = errors.tails().weight(squares[c++]);
      }
    }
    logTails =
        errors.isNormal()
            ? -sum / 2 - squares.length * Normal.LOG_ROOT_TWO_PI
            : errors.tails().logDensity(squares, squares.length);
    return logScales + logTails;
  }

  /** Adds the derivatives by the path, and keeps those by the law. */
  void logDensityBack(double[] byPath) {
    for (int j = 0; j < rows.length; j++) {
      Strand strand = strands.get(j);
      double[] shock = shocks.get(j).shock;
      Arrays.fill(strand.byWeight, 0);
      Arrays.fill(strand.byCarry, 0);
      Columns.multiply(column, tailWeights[j], shock);
      Columns.add(strand.byWeight, -0.5, column, shock);
      Columns.multiply(column, column, strand.weight);
      Columns.scale(column, -1, column);
      shocks.get(j).setBack(column, byValue[j]);
    }
    Columns.clear(byState);
    batch.priceBack(byValue, byState);
    for (int i = 0; i < states.length; i++) {
      Columns.addSpaced(byPath, i, spacing * states.length, byState[i]);
    }
  }

  double change(Measurement moved) {
    return batch.change(moved);
  }

  /** The strands must have summed their derivatives. */
  double change(ErrorLaw moved) {
    double sum =
        errors.isNormal() ? 0 : moved.tails().logDensity(squares, squares.length) - logTails;
    for (Strand strand : strands) {
      sum += strand.change(moved);
    }
    return sum;
  }
}
