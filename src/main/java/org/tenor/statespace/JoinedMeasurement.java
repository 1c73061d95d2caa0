package org.tenor.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Several measurements of one state, their series laid end to end. */
public final class JoinedMeasurement implements Measurement {
  private final List<Measurement> parts;

  private JoinedMeasurement(List<Measurement> parts) {
    this.parts = parts;
  }

  /** It is linear if all parts are. */
  public static Measurement of(List<Measurement> parts, int states) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Measurement joined = new JoinedMeasurement(parts);
    return parts.stream().allMatch(LinearMeasurement.class::isInstance)
        ? LinearMeasurement.at(joined, new double[states])
        : joined;
  }

  @Override
  public int series() {
    return parts.stream().mapToInt(Measurement::series).sum();
  }

  @Override
  public void values(double[] state, double[] out) {
    int row = 0;
    for (Measurement part : parts) {
      System.arraycopy(part.values(state), 0, out, row, part.series());
      row += part.series();
    }
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] loadings) {
    int row = 0;
    for (Measurement part : parts) {
      LinearMeasurement tangent = LinearMeasurement.at(part, state);
      System.arraycopy(tangent.intercept(), 0, intercept, row, part.series());
      System.arraycopy(
          tangent.loadings(), 0, loadings, row * state.length, tangent.loadings().length);
      row += part.series();
    }
  }

  /** A series reads rows of one part only, and goes to that part's batch. */
  @Override
  public Batch batch(int[][] rows, int states) {
    List<int[]> members = new ArrayList<>();
    List<Batch> batches = new ArrayList<>();
    for (int k = 0, start = 0; k < parts.size(); start += parts.get(k++).series()) {
      int number = k;
      int first = start;
      int end = start + parts.get(k).series();
      int[] own =
          IntStream.range(0, rows.length)
              .filter(j -> IntStream.of(rows[j]).anyMatch(row -> row >= first && row < end))
              .toArray();
      int[][] shifted =
          IntStream.of(own)
              .mapToObj(
                  j ->
                      IntStream.of(rows[j])
                          .map(row -> row == Cells.NONE ? row : row - first)
                          .toArray())
              .toArray(int[][]::new);
      members.add(own);
      batches.add(
          parts
              .get(k)
              .batch(shifted, states)
              .within(all -> ((JoinedMeasurement) all).parts.get(number)));
    }
    return new Batch() {
      @Override
      public void price(Measurement at, double[][] x, double[][] values) {
        for (int k = 0; k < batches.size(); k++) {
          batches.get(k).price(at, x, part(k, values));
        }
      }

      @Override
      public void priceBack(double[][] byValue, double[][] byState) {
        for (int k = 0; k < batches.size(); k++) {
          batches.get(k).priceBack(part(k, byValue), byState);
        }
      }

      @Override
      public double change(Measurement moved) {
        return batches.stream().mapToDouble(batch -> batch.change(moved)).sum();
      }

      private double[][] part(int k, double[][] columns) {
        return IntStream.of(members.get(k)).mapToObj(j -> columns[j]).toArray(double[][]::new);
      }
    };
  }
}
