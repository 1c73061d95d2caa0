package org.tenor.posterior.path;

import org.tenor.math.Normal;
import org.tenor.model.TermStructure;
import org.tenor.model.diffusion.Diffusion;
import org.tenor.statespace.LinearMeasurement;

/**
 * The path of a single square-root factor: Sanford and Martin's equations 45 to 47. It does in
 * scalars what {@link MultiFactorPath} does in blocks, about ten times as fast.
 */
final class OneFactorPath implements PathModel {
  private final Grid grid;
  private final int passes;
  private final int last;
  private final CrossSections sections;
  private final ScalarNormal.Terms terms;
  private final ScalarNormal whole;
  private final ScalarNormal stretch;
  private final double[] anchor;
  private final double[] precisions;
  private final double[] estimates;
  private final double[] floors;
  private final double[] slopes;
  private final double[] intercepts;
  private TermStructure curve;
  private LinearMeasurement pricing;
  private Diffusion law;
  private boolean approximated;
  private double power;

  OneFactorPath(Grid grid, int passes, double[] values) {
    this.grid = grid;
    this.passes = passes;
    int sites = grid.sites();
    last = sites - 1;
    sections = new CrossSections(grid);
    terms = new ScalarNormal.Terms(new double[sites], new double[sites], new double[sites]);
    whole = new ScalarNormal(sites);
    stretch = new ScalarNormal(sites);
    anchor = new double[sites];
    precisions = new double[sites];
    estimates = new double[sites];
    floors = new double[sites];
    slopes = new double[sites];
    intercepts = new double[sites];
    set(values);
  }

  @Override
  public boolean set(double[] values) {
    curve = grid.problem().specification().at(values);
    law = (Diffusion) curve.dynamics();
    pricing = (LinearMeasurement) curve.yields(grid.problem().maturities());
    sections.set(pricing, grid.problem().errorVariances(values));
    approximated = false;
    return Double.isFinite(law.first().mean()[0]);
  }

  @Override
  public TermStructure curve() {
    return curve;
  }

  @Override
  public LinearMeasurement pricing() {
    return pricing;
  }

  @Override
  public void factors(double[] path, int site, double[] out) {
    out[0] = path[site] * path[site];
  }

  @Override
  public double logMeasurement(double[] path, int from, int to) {
    return sections.logDensity(path, from, to);
  }

  @Override
  public double logDynamics(double[] path, int from, int to) {
    int start = Math.max(from - 1, 0);
    int end = Math.min(to + 1, last);
    double first =
        from > 0
            ? 0
            : law.first().logDensity(new double[] {path[0] * path[0]}) + Math.log(2 * path[0]);
    return first
        + (grid.isEuler()
            ? logEuler(path, start, end)
            : law.squareRootLaws().get(0).logDensityOfRoots(path, start, end, 1));
  }

  /** Equation 30. Each step's x^(−½) cancels the Jacobian of the root before it. */
  private double logEuler(double[] roots, int start, int end) {
    double step = grid.step();
    double inflow = law.process().intercept()[0] * step;
    double kept = 1 - law.process().reversion()[0] * step;
    double pull = law.rootDrift(0, 0) * step;
    double squares = 0;
    for (int t = start; t < end; t++) {
      double root = roots[t];
      double shock = (roots[t + 1] * roots[t + 1] - inflow) / root - kept * root - pull;
      squares += shock * shock;
    }
    double variance = law.varianceRate(0) * step;
    return -squares / (2 * variance)
        + (end - start) * (0.5 * Math.log(4 / variance) - Normal.LOG_ROOT_TWO_PI)
        + Math.log(roots[end] / roots[start]);
  }

  @Override
  public PathNormal approximation() {
    if (!approximated) {
      RootStep step = RootStep.of(law, 0, grid);
      power = step.power();
      anchorOnCrossSections();
      for (int pass = 0; pass < passes; pass++) {
        if (pass > 0) {
          whole.positiveMean(anchor);
        }
        expandMeasurement();
        expandDynamics(step);
        whole.factor(terms, power, anchor, 0, last);
      }
      approximated = true;
    }
    return whole;
  }

  @Override
  public PathNormal approximation(double[] path, int from, int to) {
    approximation();
    stretch.factor(terms, power, path, from, to);
    return stretch;
  }

  /** Starts from a smooth positive function of each cross-section's own estimate. */
  private void anchorOnCrossSections() {
    double[] precision = sections.precisions();
    double[] estimate = sections.estimates();
    int spacing = grid.rowSpacing();
    double root = 0;
    double known = 0;
    double floor = 0;
    for (int row = 0, site = 0; row < precision.length; row++, site += spacing) {
      if (precision[row] != known) {
        known = precision[row];
        floor = 2 * Math.sqrt(known);
      }
      if (known > 0) {
        double x = estimate[row];
        root = Math.sqrt(0.5 * (x + Math.sqrt(x * x + 2 / known)));
      }
      precisions[site] = known;
      estimates[site] = estimate[row];
      floors[site] = floor;
      for (int t = site; t < site + spacing && t <= last; t++) {
        anchor[t] = root;
      }
    }
  }

  /**
   * Gauss-Newton on −½ p (s² − x̂)², with the exact curvature where that is the greater, and never
   * less than the quartic's own, 2√p.
   */
  private void expandMeasurement() {
    double[] own = terms.own();
    double[] pull = terms.pull();
    for (int t = 0; t < own.length; t++) {
      double root = anchor[t];
      double excess = precisions[t] * (root * root - estimates[t]);
      double curvature = 4 * precisions[t] * root * root + excess + Math.abs(excess);
      curvature = 0.5 * (curvature + floors[t] + Math.abs(curvature - floors[t]));
      own[t] = curvature;
      pull[t] = (curvature - 2 * excess) * root;
    }
  }

  private void expandDynamics(RootStep step) {
    double weight = 1 / step.variance();
    double softening = step.softening();
    double push = step.push();
    double persistence = step.persistence();
    double offset = step.offset();
    for (int t = 0; t < anchor.length; t++) {
      double root = anchor[t];
      double inverse = 1 / (root * root + softening);
      double bend = 2 * push * root * root * inverse * inverse;
      slopes[t] = persistence + push * inverse - bend;
      intercepts[t] = offset + bend * root;
    }
    slopes[last] = 0;
    double[] own = terms.own();
    double[] link = terms.link();
    double[] pull = terms.pull();
    // The gamma law of the first date, by its mode and curvature in the root.
    double rate = law.first().mean()[0] / law.first().covariance()[0];
    double mode = Math.sqrt(Math.max(0, law.first().mean()[0] - 0.5 / rate));
    own[0] += 4 * rate - weight;
    double arriving = 4 * rate * mode;
    for (int t = 0; t < own.length; t++) {
      double leaving = weight * intercepts[t];
      link[t] = weight * slopes[t];
      own[t] += weight + link[t] * slopes[t];
      pull[t] += arriving - leaving * slopes[t];
      arriving = leaving;
    }
  }
}
