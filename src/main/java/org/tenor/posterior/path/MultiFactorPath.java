package org.tenor.posterior.path;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/** The path of any number of factors, square-root or Gaussian, under any pricing function. */
public final class MultiFactorPath implements PathModel {
  private static final double NEAR_ZERO = 1e-3;

  /** Near zero, Gauss-Newton takes many passes from a rough start; they are made only once. */
  private static final int SETTLING_PASSES = 12;

  private final Grid grid;
  private final int passes;
  private final int n;
  private final int last;
  private final double[] firstGuess;
  private final double[] settled;
  private final double[] settledEstimates;
  private final RowInformation rows;
  private final BlockTerms terms;
  private final BlockNormal whole;
  private final BlockNormal stretch;
  private final double[] estimates;
  private final double[] x;
  private TermStructure curve;
  private StepLaw law;
  private @Nullable Measurement pricing;
  private boolean approximated;

  /**
   * The approximation is settled at the given values, from the guide ({@code [date][factor]}), and
   * all later ones start from there.
   */
  MultiFactorPath(Grid grid, int passes, double[][] guide, double[] values) {
    this.grid = grid;
    this.passes = passes;
    firstGuess = guide[0];
    n = grid.problem().model().factors();
    last = grid.sites() - 1;
    rows = new RowInformation(grid);
    estimates = new double[grid.rows().length * n];
    x = new double[n];
    set(values);
    terms = new BlockTerms(grid.sites(), n, law.volatilityFactors());
    whole = new BlockNormal(terms);
    stretch = new BlockNormal(terms);
    settled = new double[estimates.length];
    for (int k = 0; k < settled.length; k++) {
      double rough = guide[k / n * grid.rowSpacing() / grid.spacing()][k % n];
      settled[k] = k % n < law.volatilityFactors() ? Math.max(rough, NEAR_ZERO) : rough;
    }
    estimateRows();
    settledEstimates = estimates.clone();
    anchorOnSettledPath();
    terms.orderRootsByAnchor();
    approximate(SETTLING_PASSES / 2);
    terms.orderRootsByAnchor();
    approximate(SETTLING_PASSES / 2 + 1);
    for (int row = 0; row < grid.rows().length; row++) {
      law.factors(terms.anchor(), row * grid.rowSpacing(), x);
      System.arraycopy(x, 0, settled, row * n, n);
    }
  }

  @Override
  public boolean set(double[] values) {
    curve = grid.problem().specification().at(values);
    law = new StepLaw(curve.dynamics(), grid);
    rows.setErrors(grid.problem().errorVariances(values));
    pricing = null;
    approximated = false;
    return law.exists();
  }

  @Override
  public TermStructure curve() {
    return curve;
  }

  @Override
  public Measurement pricing() {
    if (pricing == null) {
      pricing = curve.yields(grid.problem().maturities());
    }
    return pricing;
  }

  @Override
  public void factors(double[] path, int site, double[] out) {
    law.factors(path, site, out);
  }

  @Override
  public double logDynamics(double[] path, int from, int to) {
    return (from == 0 ? law.logFirst(path) : 0)
        + law.logSteps(path, Math.max(from - 1, 0), Math.min(to + 1, last));
  }

  @Override
  public double logMeasurement(double[] path, int from, int to) {
    double sum = 0;
    for (int row = grid.firstRow(from); row * grid.rowSpacing() <= to; row++) {
      law.factors(path, row * grid.rowSpacing(), x);
      sum += rows.logDensity(pricing(), row, x);
    }
    return sum;
  }

  @Override
  public PathNormal approximation() {
    if (!approximated) {
      estimateRows();
      anchorOnSettledPath();
      approximate(passes);
      approximated = true;
    }
    return whole;
  }

  @Override
  public PathNormal approximation(double[] path, int from, int to) {
    approximation();
    stretch.factor(path, from, to);
    return stretch;
  }

  /** How many of the factors are square-root ones. */
  public int volatilityFactors() {
    return law.volatilityFactors();
  }

  /**
   * Draws the Gaussian factors given the volatility factors, from the given normals: Sanford and
   * Martin's section 7. Expanded at the path itself, with the roots held, the density is exact.
   */
  public void drawGaussianFactors(double[] path, double[] normals) {
    int m = law.volatilityFactors();
    int g = n - m;
    rows.linearise((LinearMeasurement) pricing());
    System.arraycopy(path, 0, terms.anchor(), 0, path.length);
    expand();
    approximated = false;
    BlockTerms part = new BlockTerms(last + 1, g, 0);
    for (int k = 0; k < part.pull().length; k++) {
      int source = k / g * n + m + k % g;
      part.pull()[k] = terms.pull()[source];
      System.arraycopy(terms.own(), source * n + m, part.own(), k * g, g);
      System.arraycopy(terms.link(), source * n + m, part.link(), k * g, g);
    }
    BlockNormal conditional = new BlockNormal(part);
    double[] moves = new double[part.pull().length];
    conditional.factor(moves, 0, last);
    conditional.colour(normals, moves);
    for (int k = 0; k < moves.length; k++) {
      path[k / g * n + m + k % g] += moves[k];
    }
  }

  private void expand() {
    Arrays.fill(terms.own(), 0);
    Arrays.fill(terms.link(), 0);
    Arrays.fill(terms.pull(), 0);
    law.expand(terms);
    boolean linear = pricing() instanceof LinearMeasurement;
    for (int row = 0; row < grid.rows().length; row++) {
      law.factors(terms.anchor(), row * grid.rowSpacing(), x);
      if (!linear) {
        rows.linearise(pricing(), row, x);
      }
      rows.expand(terms, row, x, law.volatilityFactors());
    }
  }

  private void approximate(int count) {
    for (int pass = 0; pass < count; pass++) {
      if (pass > 0) {
        whole.moveAnchorToMean();
      }
      expand();
      whole.factor(terms.anchor(), 0, last);
    }
  }

  /** Each row's own estimate of the factors, where yields are linear and the anchor matters. */
  private void estimateRows() {
    if (pricing() instanceof LinearMeasurement linear) {
      rows.linearise(linear);
      if (law.volatilityFactors() > 0) {
        rows.estimate(firstGuess, estimates);
      }
    }
  }

  /**
   * Anchors on the settled path, shifted as the rows' own estimates have shifted since. A factor
   * that rests near zero stays there, whatever its estimate does.
   */
  private void anchorOnSettledPath() {
    int spacing = grid.rowSpacing();
    int m = law.volatilityFactors();
    double[] anchor = terms.anchor();
    for (int row = 0; row < grid.rows().length; row++) {
      for (int i = 0, k = row * spacing * n; i < n; i++, k++) {
        double from = settled[row * n + i];
        double shift = estimates[row * n + i] - settledEstimates[row * n + i];
        anchor[k] = i < m ? shiftedRoot(from, shift) : from + shift;
        for (int back = 1; back < spacing && row > 0; back++) {
          anchor[k - back * n] = anchor[k] + (anchor[k - spacing * n] - anchor[k]) * back / spacing;
        }
      }
    }
  }

  private static double shiftedRoot(double from, double shift) {
    double x = from + shift * from * from / (from * from + NEAR_ZERO * NEAR_ZERO);
    double floor = Math.min(Math.abs(from), NEAR_ZERO) / 5;
    return Math.sqrt(0.5 * (x + Math.sqrt(x * x + floor * floor)));
  }
}
