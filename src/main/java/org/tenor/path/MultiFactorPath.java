package org.tenor.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.model.PathLaw;
import org.tenor.model.TermStructure;
import org.tenor.statespace.CellLaw;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/** The path of any number of factors, square-root or Gaussian, under any pricing function. */
public final class MultiFactorPath implements PathModel {
  private static final double NEAR_ZERO = 1e-3;

  /** Near zero, Gauss-Newton takes many passes from a rough start; they are made only once. */
  private static final int SETTLING_PASSES = 12;

  /** The draws from which heavy tails and scales are learnt, round by round. */
  private static final int[] LEARNING_DRAWS = {2, 2, 2, 4, 4, 8, 8, 40};

  private static final int TANGENT_ROUNDS = 5;
  private static final int TANGENT_DRAWS = 16;

  private final Sites sites;
  private final int passes;
  private final int n;
  private final int last;
  private final double[] firstGuess;
  private final FactorColumns settled;
  private final double[][] settledEstimates;
  private final double[][] estimates;
  private final double[] anchorByRow;
  private final RowInformation rows;
  private final @Nullable CellInformation cells;
  private final BlockTerms terms;
  private final StepExpansion steps;
  private final BlockNormal whole;
  private final BlockNormal stretch;
  private final double[] x;
  private TermStructure curve;
  private PathLaw law;
  private @Nullable Measurement pricing;
  private boolean approximated;

  /**
   * The approximation is settled at the given values, from the guide ({@code [date][factor]}), and
   * all later ones start from there.
   */
  MultiFactorPath(Sites sites, int passes, double[][] guide, double[] values) {
    this.sites = sites;
    firstGuess = guide[0];
    n = sites.problem().states();
    last = sites.count() - 1;
    TermStructure settledCurve = sites.problem().specification().at(values);
    int m = settledCurve.dynamics().volatilityFactors();
    boolean keepsTangents = PathPlan.keepsTangents(settledCurve);
    this.passes = keepsTangents ? 1 : passes;
    cells =
        sites.problem().isPlain()
                && !keepsTangents
                && settledCurve.yields(sites.problem().maturities()) instanceof LinearMeasurement
            ? null
            : new CellInformation(sites, sites.problem().cellLaw(settledCurve, values));
    rows = new RowInformation(sites, m);
    anchorByRow = new double[sites.rows().length];
    estimates = new double[n][anchorByRow.length];
    x = new double[sites.count() * n];
    set(values);
    terms = new BlockTerms(sites.count(), n, m, cells == null ? FarLinks.NONE : cells.farLinks());
    steps = new StepExpansion(terms);
    whole = new BlockNormal(terms);
    stretch = new BlockNormal(terms);
    settled = new FactorColumns(n, m, anchorByRow.length);
    for (int i = 0; i < n; i++) {
      for (int row = 0; row < anchorByRow.length; row++) {
        double rough = guide[row * sites.rowSpacing() / sites.spacing()][i];
        settled.values()[i][row] = i < m ? Math.max(rough, NEAR_ZERO) : rough;
      }
    }
    estimateRows();
    settledEstimates = Arrays.stream(estimates).map(double[]::clone).toArray(double[][]::new);
    anchorOnSettledPath();
    terms.orderRootsByAnchor();
    approximate(SETTLING_PASSES / 2);
    terms.orderRootsByAnchor();
    approximate(SETTLING_PASSES / 2 + 1);
    if (!sites.problem().model().extras().areNormal()) {
      learnWeights();
    }
    if (keepsTangents) {
      learnTangents();
    }
    settled.pick(terms.anchor(), 0, sites.rowSpacing());
  }

  @Override
  public boolean set(double[] values) {
    curve = sites.problem().specification().at(values);
    law = sites.density(curve.dynamics());
    rows.setErrors(sites.problem().errorVariances(values));
    pricing = null;
    if (cells != null) {
      CellLaw observed = sites.problem().cellLaw(curve, values);
      cells.set(observed);
      pricing = observed.measurements().get(0);
    }
    approximated = false;
    return Double.isFinite(law.firstMean()[0] + law.shocks().logDeterminant());
  }

  @Override
  public TermStructure curve() {
    return curve;
  }

  @Override
  public Measurement pricing() {
    if (pricing == null) {
      pricing = curve.yields(sites.problem().maturities());
    }
    return pricing;
  }

  @Override
  public void factors(double[] path, int site, double[] out) {
    for (int i = 0; i < n; i++) {
      double held = path[site * n + i];
      out[i] = i < terms.steps().length ? held * held : held;
    }
  }

  @Override
  public double logDynamics(double[] path, int from, int to) {
    return law.logAround(path, from, to, last, x);
  }

  @Override
  public double logMeasurement(double[] path, int from, int to) {
    if (cells != null) {
      return cells.logDensity(this, path, from, to);
    }
    law.shocks().factors(path, from, to, x);
    return rows.logDensity((LinearMeasurement) pricing(), x, from, to);
  }

  @Override
  public void holdScales(double[] path, Rng rng) {
    if (cells != null) {
      cells.holdScales(this, path, rng);
      approximated = false;
    }
  }

  @Override
  public void releaseScales() {
    if (cells != null) {
      cells.releaseScales();
      approximated = false;
    }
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

  private int volatilityFactors() {
    return terms.steps().length;
  }

  /**
   * Draws the Gaussian factors given the volatility factors, from the given normals: Sanford and
   * Martin's section 7. Expanded at the path itself, with the roots held, the density is exact.
   */
  public void drawGaussianFactors(double[] path, double[] normals) {
    int m = volatilityFactors();
    int g = n - m;
    rows.linearise((LinearMeasurement) pricing());
    for (int k = 0; k < path.length; k++) {
      terms.anchor()[k % n][k / n] = path[k];
    }
    expand();
    approximated = false;
    BlockNormal conditional = new BlockNormal(terms.givenRoots());
    double[] moves = new double[(last + 1) * g];
    conditional.factor(moves, 0, last);
    conditional.colour(normals, moves);
    for (int k = 0; k < moves.length; k++) {
      path[k / g * n + m + k % g] += moves[k];
    }
  }

  /** Variational rounds: the weights that suit the spread of the approximation that they give. */
  private void learnWeights() {
    Rng rng = Rng.of(0);
    for (int count : LEARNING_DRAWS) {
      List<double[]> paths = mirroredDraws(count, rng);
      if (!paths.isEmpty()) {
        steps.learn(law, paths);
        if (cells != null) {
          cells.learn(this, paths);
        }
      }
      approximate(3);
    }
  }

  /**
   * Rounds of posterior linearisation: each yield's slopes are their mean over the approximation
   * that they give.
   */
  private void learnTangents() {
    for (int round = 0; round < TANGENT_ROUNDS; round++) {
      List<double[]> paths = mirroredDraws(TANGENT_DRAWS, Rng.of(0));
      whole.moveAnchorToMean();
      if (paths.isEmpty()) {
        return;
      }
      Objects.requireNonNull(cells).keepTangents(terms.anchor(), paths);
      approximate(1);
    }
  }

  /** Pairs of paths on opposite sides of the mean. */
  private List<double[]> mirroredDraws(int count, Rng rng) {
    List<double[]> paths = new ArrayList<>();
    double[] normals = new double[x.length];
    for (int k = 0; k < count; k++) {
      if (k % 2 == 0) {
        rng.normals(normals);
      } else {
        Columns.scale(normals, -1, normals);
      }
      double[] path = new double[x.length];
      if (Double.isFinite(whole.colour(normals, path))) {
        paths.add(path);
      }
    }
    return paths;
  }

  private void expand() {
    steps.expand(law);
    rows.expand(terms, cells);
  }

  private void approximate(int count) {
    for (int pass = 0; pass < count; pass++) {
      if (pass > 0) {
        whole.moveAnchorToMean();
      }
      expand();
      whole.factor(x, 0, last);
    }
  }

  /** Each row's own estimate of the factors, where yields are linear and the anchor matters. */
  private void estimateRows() {
    if (pricing() instanceof LinearMeasurement linear
        && (cells == null || volatilityFactors() > 0)) {
      rows.linearise(linear);
      if (volatilityFactors() > 0) {
        rows.estimate(firstGuess, estimates);
      }
    }
  }

  /**
   * Anchors on the settled path, shifted as the rows' own estimates have shifted since. A factor
   * that rests near zero stays there, whatever its estimate does.
   */
  private void anchorOnSettledPath() {
    for (int i = 0; i < n; i++) {
      double[] from = settled.values()[i];
      System.arraycopy(estimates[i], 0, anchorByRow, 0, anchorByRow.length);
      Columns.add(anchorByRow, -1, settledEstimates[i]);
      if (i < volatilityFactors()) {
        shiftRoots(from, anchorByRow);
      } else {
        Columns.add(anchorByRow, 1, from);
      }
      Columns.interpolate(terms.anchor()[i], anchorByRow, sites.rowSpacing());
    }
  }

  /**
   * Overwrites each shift with the root of the shifted factor, in loops short enough to vectorise.
   */
  private static void shiftRoots(double[] from, double[] shifts) {
    for (int t = 0; t < from.length; t++) {
      double square = from[t] * from[t];
      shifts[t] = from[t] + shifts[t] * square / (square + NEAR_ZERO * NEAR_ZERO);
    }
    for (int t = 0; t < from.length; t++) {
      double floor = Math.min(from[t], NEAR_ZERO) * 0.2;
      shifts[t] += Math.sqrt(shifts[t] * shifts[t] + floor * floor);
    }
    for (int t = 0; t < from.length; t++) {
      shifts[t] = Math.sqrt(0.5 * shifts[t]);
    }
  }
}
