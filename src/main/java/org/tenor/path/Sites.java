package org.tenor.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tenor.model.Dynamics;
import org.tenor.model.PanelModel;
import org.tenor.model.PathLaw;
import org.tenor.model.Stepping;
import org.tenor.statespace.Cell;
import org.tenor.statespace.Cells;
import org.tenor.statespace.Observations;

/**
 * The sites at which one chain holds the path: the panel's dates, and H latent points between each
 * two (Sanford and Martin, section 4.1).
 */
public final class Sites {
  private final PanelModel problem;
  private final Stepping stepping;
  private final int spacing;
  private final int rowSpacing;
  private final double[][] rows;
  private @Nullable Observations observations;

  Sites(PanelModel problem, Stepping stepping, boolean latentYields) {
    this.problem = problem;
    this.stepping = stepping;
    spacing = stepping.pieces();
    rowSpacing = latentYields ? 1 : spacing;
    double[][] yields = problem.yields();
    rows = new double[(count() - 1) / rowSpacing + 1][];
    for (int row = 0; row < rows.length; row++) {
      int site = row * rowSpacing;
      rows[row] = site % spacing == 0 ? yields[site / spacing] : blank(yields[0].length);
    }
    observations = latentYields ? null : problem.observations();
  }

  /** The model and the data. */
  public PanelModel problem() {
    return problem;
  }

  /** The number of sites. */
  public int count() {
    return (problem.panel().size() - 1) * spacing + 1;
  }

  /** The sites from one date to the next. */
  public int spacing() {
    return spacing;
  }

  /** The sites from one row of yields to the next. */
  public int rowSpacing() {
    return rowSpacing;
  }

  /** The yields, observed or latent. Call {@link #rowsChanged} after writing latent ones. */
  public double[][] rows() {
    return rows;
  }

  /** Has the columns read from the rows again. */
  public void rowsChanged() {
    observations = null;
  }

  /** The rows, as columns. */
  Observations observations() {
    if (observations == null) {
      observations = new Observations(rows);
    }
    return observations;
  }

  /** How the path gets from one date to the next. */
  public Stepping stepping() {
    return stepping;
  }

  /** One group of a problem's cells, with a date for each row: the latent yields are cells too. */
  public List<Cell> cells(Cells observed, int group) {
    List<Cell> cells = new ArrayList<>();
    int rowsADate = spacing / rowSpacing;
    for (int row = 0; row < rows.length; row++) {
      int date = row / rowsADate;
      for (int j = 0; j < rows[row].length && row % rowsADate != 0; j++) {
        cells.add(new Cell(row, j, j, rows[row][j]));
      }
      for (int c = observed.first(date);
          c < observed.first(date + 1) && row % rowsADate == 0;
          c++) {
        Cell cell = observed.get(c);
        if (observed.group(c) == group) {
          cells.add(new Cell(row, cell.series(), cell.row(), cell.value(), cell.fresh()));
        }
      }
    }
    return cells;
  }

  /** The density of a path on these sites. */
  public PathLaw density(Dynamics dynamics) {
    return dynamics.density(stepping).orElseThrow();
  }

  /** The first row at or after a site. */
  int firstRow(int site) {
    return (site + rowSpacing - 1) / rowSpacing;
  }

  private static double[] blank(int maturities) {
    double[] row = new double[maturities];
    Arrays.fill(row, Double.NaN);
    return row;
  }
}
