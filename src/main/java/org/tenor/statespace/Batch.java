package org.tenor.statespace;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A workspace that prices a group of series at all dates at once, and carries derivatives back to
 * the states and to whatever the parameters change. States are {@code [state][date]}, and values
 * {@code [series][date]}. A name that begins with {@code by} is a derivative by that thing.
 */
public interface Batch {
  /** The batch of no series, as the yields are where bonds stand in their place. */
  Batch EMPTY =
      new Batch() {
        @Override
        public void price(Measurement at, double[][] states, double[][] values) {}

        @Override
        public void priceBack(double[][] byValue, double[][] byState) {}

        @Override
        public double change(Measurement moved) {
          return 0;
        }
      };

  /** Writes the values. One that no cell reads may be left as it is. */
  void price(Measurement at, double[][] states, double[][] values);

  /**
   * Adds the derivatives by the last states, for as many of them as there is room. The caller
   * leaves the arguments of both methods as they are for as long as it asks for a {@link #change}.
   */
  void priceBack(double[][] byValue, double[][] byState);

  /** What those derivatives gain if the states are priced by a measurement at nearby parameters. */
  double change(Measurement moved);

  /** The same batch, for measurements that hold its own kind as a part. */
  default Batch within(UnaryOperator<Measurement> part) {
    Batch inner = this;
    return new Batch() {
      @Override
      public void price(Measurement at, double[][] states, double[][] values) {
        inner.price(part.apply(at), states, values);
      }

      @Override
      public void priceBack(double[][] byValue, double[][] byState) {
        inner.priceBack(byValue, byState);
      }

      @Override
      public double change(Measurement moved) {
        return inner.change(part.apply(moved));
      }
    };
  }

  /** The rows that each date reads, from those that each series does. */
  static int[][] byDate(int[][] rows) {
    return IntStream.range(0, rows.length == 0 ? 0 : rows[0].length)
        .mapToObj(
            t ->
                Arrays.stream(rows)
                    .mapToInt(own -> own[t])
                    .filter(row -> row != Cells.NONE)
                    .toArray())
        .toArray(int[][]::new);
  }
}
