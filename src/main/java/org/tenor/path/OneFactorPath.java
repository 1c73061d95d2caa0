package org.tenor.path;

import org.tenor.model.PathLaw;
import org.tenor.model.TermStructure;
import org.tenor.statespace.CrossSections;
import org.tenor.statespace.LinearMeasurement;

/**
 * The path of a single square-root factor: Sanford and Martin's equations 45 to 47. It does in
 * scalars what the banded path does in blocks, several times as fast.
 */
final class OneFactorPath implements PathModel {
  private final Sites sites;
  private final int passes;
  private final int last;
  private final CrossSections sections;
  private final double[] room;
  private final RootExpansion expansion;
  private TermStructure curve;
  private LinearMeasurement pricing;
  private PathLaw law;
  private boolean approximated;

  OneFactorPath(Sites sites, int passes, double[] values) {
    this.sites = sites;
    this.passes = passes;
    last = sites.count() - 1;
    sections = new CrossSections(sites.rows().length);
    room = new double[sites.count()];
    set(values);
    expansion = new RootExpansion(sites, sections, law);
  }

  @Override
  public boolean set(double[] values) {
    curve = sites.problem().specification().at(values);
    law = sites.density(curve.dynamics());
    pricing = (LinearMeasurement) curve.yields(sites.problem().maturities());
    sections.set(sites.observations(), pricing, sites.problem().errorVariances(values));
    approximated = false;
    return Double.isFinite(law.firstMean()[0]);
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
    int spacing = sites.rowSpacing();
    int lastRow = to / spacing;
    double[] estimates = sections.estimates();
    double[] precisions = sections.precisions();
    double[] misfits = sections.misfits();
    double constants = 0;
    double squares = 0;
    for (int row = sites.firstRow(from); row <= lastRow; row++) {
      double root = spacing == 1 ? path[row] : path[row * spacing];
      double gap = root * root - estimates[row];
      constants += misfits[row];
      squares += precisions[row] * gap * gap;
    }
    return -0.5 * (constants + squares);
  }

  @Override
  public double logDynamics(double[] path, int from, int to) {
    return law.logAround(path, from, to, last, room);
  }

  @Override
  public PathNormal approximation() {
    if (!approximated) {
      expansion.expand(law, passes);
      approximated = true;
    }
    return expansion.whole();
  }

  @Override
  public PathNormal approximation(double[] path, int from, int to) {
    approximation();
    return expansion.stretch(path, from, to);
  }
}
