package org.tenor.posterior.path;

import java.util.Arrays;
import org.tenor.model.PanelModel;

/**
 * The sites at which one chain holds the path: the panel's dates, and H latent points between each
 * two (Sanford and Martin, section 4.1). A path is flat, site by site, and holds a volatility
 * factor as its square root, where the diffusion is constant.
 */
public final class Grid {
  private final PanelModel problem;
  private final boolean euler;
  private final int spacing;
  private final int rowSpacing;
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] present;
  private boolean columnsAreKnown;

  /**
   * Lays the sites out.
   *
   * @param euler whether steps follow the Euler scheme, not the exact law
   * @param latent H
   * @param latentYields whether the latent points have yields too, which the chain samples
   */
  public Grid(PanelModel problem, boolean euler, int latent, boolean latentYields) {
    this.problem = problem;
    this.euler = euler;
    spacing = latent + 1;
    rowSpacing = latentYields ? 1 : spacing;
    double[][] yields = problem.yields();
    rows = new double[(sites() - 1) / rowSpacing + 1][];
    for (int row = 0; row < rows.length; row++) {
      int site = row * rowSpacing;
      rows[row] = site % spacing == 0 ? yields[site / spacing] : blank(yields[0].length);
    }
    columns = new double[yields[0].length][rows.length];
    present = new double[columns.length][rows.length];
  }

  /** The model and the data. */
  public PanelModel problem() {
    return problem;
  }

  /** The number of sites. */
  public int sites() {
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
    columnsAreKnown = false;
  }

  /** A maturity's yields by row, with zero where one is missing. */
  double[] column(int maturity) {
    readRows();
    return columns[maturity];
  }

  /** By row, one where the maturity's yield is there and zero where it is not. */
  double[] present(int maturity) {
    readRows();
    return present[maturity];
  }

  boolean isEuler() {
    return euler;
  }

  /** The time between sites, in years. */
  double step() {
    return problem.panel().frequency().step() / spacing;
  }

  /** The first row at or after a site. */
  int firstRow(int site) {
    return (site + rowSpacing - 1) / rowSpacing;
  }

  private void readRows() {
    for (int j = 0; j < columns.length && !columnsAreKnown; j++) {
      for (int row = 0; row < rows.length; row++) {
        boolean missing = Double.isNaN(rows[row][j]);
        columns[j][row] = missing ? 0 : rows[row][j];
        present[j][row] = missing ? 0 : 1;
      }
    }
    columnsAreKnown = true;
  }

  private static double[] blank(int maturities) {
    double[] row = new double[maturities];
    Arrays.fill(row, Double.NaN);
    return row;
  }
}
