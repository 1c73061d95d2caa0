package org.tenor.statespace;

import java.util.Arrays;
import java.util.List;

/** Each series' tangent at its latest cell, and at the cell before that. */
final class Tangents {
  private final CellLaw law;
  private final int n;

  /** By group and series: the intercept, then the loadings. */
  private final double[][][] latest;

  private final double[][][] earlier;
  private final double[][] levels;
  private final double[][] loadings;
  private int date = -1;

  Tangents(CellLaw law, int n) {
    this.law = law;
    this.n = n;
    List<Measurement> groups = law.measurements();
    levels = groups.stream().map(m -> new double[m.series()]).toArray(double[][]::new);
    loadings = groups.stream().map(m -> new double[m.series() * n]).toArray(double[][]::new);
    latest = new double[groups.size()][][];
    Arrays.setAll(latest, g -> new double[law.errors().get(g).variances().length][n + 1]);
    earlier = new double[groups.size()][][];
    Arrays.setAll(earlier, g -> new double[latest[g].length][n + 1]);
  }

  void linearise(int t, double[] state) {
    Cells cells = law.cells();
    for (int c = cells.first(t), done = -1; c < cells.first(t + 1); c++) {
      int group = cells.group(c);
      Measurement measurement = law.measurements().get(group);
      if (group != done) {
        measurement.linearise(state, cells.rows(group, t), levels[group], loadings[group]);
        done = group;
      }
      int series = cells.get(c).series();
      if (measurement instanceof LinearMeasurement linear && cells.previous(c) != Cells.NONE) {
        // Dates whose update was reused have left no tangent behind.
        read(
            linear.intercept(),
            linear.loadings(),
            cells.get(cells.previous(c)).row(),
            earlier[group][series]);
      } else if (t != date) {
        System.arraycopy(latest[group][series], 0, earlier[group][series], 0, n + 1);
      }
      read(levels[group], loadings[group], cells.get(c).row(), latest[group][series]);
    }
    date = t;
  }

  double[] of(int cell) {
    return latest[law.cells().group(cell)][law.cells().get(cell).series()];
  }

  double[] before(int cell) {
    return earlier[law.cells().group(cell)][law.cells().get(cell).series()];
  }

  private void read(double[] intercept, double[] slopes, int row, double[] tangent) {
    tangent[0] = intercept[row];
    System.arraycopy(slopes, row * n, tangent, 1, n);
  }
}
