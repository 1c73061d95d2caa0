package org.tenor.posterior.path;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;

/** The path of any number of factors, square-root or Gaussian, under any pricing function. */
public final class MultiFactorPath implements PathModel {
  /** A rough guess of a factor's volatility, per root year; it only smooths the first anchor. */
  private static final double TYPICAL_VOLATILITY = 0.02;

  /** The first anchor of a volatility factor bends away from zero over about this range. */
  private static final double SOFT_FLOOR = 2e-4;

  private final Grid grid;
  private final int passes;
  private final int n;
  private final int last;
  private final double[][] guide;
  private final RowInformation rows;
  private final BlockNormal.Terms terms;
  private final BlockNormal whole;
  private final BlockNormal stretch;
  private final double[] estimates;
  private final double[] x;
  private TermStructure curve;
  private StepLaw law;
  private @Nullable Measurement pricing;
  private boolean approximated;

  /** The guide is a fixed path, {@code [date][factor]}, from which the approximation starts. */
  MultiFactorPath(Grid grid, int passes, double[][] guide, double[] values) {
    this.grid = grid;
    this.passes = passes;
    this.guide = guide;
    n = grid.problem().model().factors();
    last = grid.sites() - 1;
    rows = new RowInformation(grid);
    terms = new BlockNormal.Terms(grid.sites(), n);
    estimates = new double[grid.rows().length * n];
    x = new double[n];
    set(values);
    whole = new BlockNormal(terms, n, law.volatilityFactors());
    stretch = new BlockNormal(terms, n, law.volatilityFactors());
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
      firstAnchor();
      for (int pass = 0; pass < passes; pass++) {
        if (pass > 0) {
          whole.moveAnchorToMean();
        }
        expand();
        whole.factor(terms.anchor(), 0, last);
      }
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
    BlockNormal.Terms part = new BlockNormal.Terms(last + 1, g);
    for (int k = 0; k < part.pull().length; k++) {
      int source = k / g * n + m + k % g;
      part.pull()[k] = terms.pull()[source];
      System.arraycopy(terms.own(), source * n + m, part.own(), k * g, g);
      System.arraycopy(terms.link(), source * n + m, part.link(), k * g, g);
    }
    BlockNormal conditional = new BlockNormal(part, g, 0);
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
    boolean linear = pricing() instanceof LinearMeasurement;
    for (int row = 0; row < grid.rows().length; row++) {
      law.factors(terms.anchor(), row * grid.rowSpacing(), x);
      if (!linear) {
        rows.linearise(pricing(), row, x);
      }
      rows.expand(terms, row, x, law.volatilityFactors());
    }
    law.expand(terms);
  }

  /** Linear yields give their own estimates of the factors; nonlinear ones start from the guide. */
  private void firstAnchor() {
    int spacing = grid.rowSpacing();
    int m = law.volatilityFactors();
    if (pricing() instanceof LinearMeasurement linear) {
      rows.linearise(linear);
      if (m > 0) {
        double variance = TYPICAL_VOLATILITY * TYPICAL_VOLATILITY * grid.step() * spacing;
        rows.estimate(guide[0], 1 / variance, estimates);
      }
    } else {
      for (int row = 0; row < grid.rows().length; row++) {
        System.arraycopy(guide[row * spacing / grid.spacing()], 0, estimates, row * n, n);
      }
    }
    double[] anchor = terms.anchor();
    for (int row = 0; row < grid.rows().length; row++) {
      for (int i = 0, k = row * spacing * n; i < n; i++, k++) {
        double value = estimates[row * n + i];
        anchor[k] =
            i < m
                ? Math.sqrt(0.5 * (value + Math.sqrt(value * value + SOFT_FLOOR * SOFT_FLOOR)))
                : value;
        for (int back = 1; back < spacing && row > 0; back++) {
          anchor[k - back * n] = anchor[k] + (anchor[k - spacing * n] - anchor[k]) * back / spacing;
        }
      }
    }
  }
}
