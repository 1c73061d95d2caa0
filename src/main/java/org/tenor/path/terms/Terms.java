package org.tenor.path.terms;

import java.util.List;
import java.util.stream.IntStream;
import org.tenor.model.PanelModel;
import org.tenor.model.TermStructure;
import org.tenor.path.Sites;
import org.tenor.statespace.CellLaw;

/**
 * The joint density of a path and of all that is observed, as a sum of terms that each involve one
 * site or two. Every sampler but the Kalman filter's reads these.
 */
final class Terms {
  /** What a path that holds no logarithms can still work with. */
  static final double LEAST_FACTOR = 1e-290;

  final PanelModel problem;
  final int n;
  final int m;
  final Path path;
  final StepLaw law;
  final StepLaw byLaw;
  final StepTerms steps;
  final List<CellTerms> groups;
  TermStructure curve;

  /** The values are any at which the model shows its form. */
  Terms(Sites sites, double[] values) {
    problem = sites.problem();
    curve = problem.specification().at(values);
    n = problem.states();
    m = curve.dynamics().volatilityFactors();
    path = new Path(sites.count(), n);
    law = new StepLaw(n, m, sites.stepping());
    byLaw = new StepLaw(n, m, sites.stepping());
    steps = new StepTerms(law, byLaw, path);
    CellLaw observed = problem.cellLaw(curve, values);
    groups =
        IntStream.range(0, observed.errors().size())
            .mapToObj(
                group ->
                    new CellTerms(
                        sites.cells(observed.cells(), group),
                        sites.rows().length,
                        sites.rowSpacing(),
                        n,
                        observed.measurements().get(group),
                        observed.errors().get(group)))
            .toList();
  }

  /** Moves to other values; false if the model has no law there. */
  boolean set(double[] values) {
    curve = problem.specification().at(values);
    if (!law.set(curve.dynamics())) {
      return false;
    }
    for (int group = 0; group < groups.size(); group++) {
      groups.get(group).set(problem.measurement(group, curve), problem.errors(group, values));
    }
    return true;
  }

  /** The same, and takes the draw's path, with its roots kept above zero. */
  boolean standAt(PathDraw draw) {
    for (int k = 0; k < path.values.length; k++) {
      path.values[k] = k % n < m ? Math.max(LEAST_FACTOR, draw.path()[k]) : draw.path()[k];
      path.logs[k] = k % n < m ? Math.log(path.values[k]) : 0;
    }
    return set(draw.values());
  }

  /** Of the Gaussian states and the logarithms of the square-root ones. */
  double logDensity() {
    byLaw.clear();
    path.clearDerivatives();
    double sum = steps.logDensity();
    for (CellTerms group : groups) {
      sum += group.logDensity(path.values);
    }
    return sum;
  }

  /** Completes the derivatives of the last density. */
  void logDensityBack() {
    groups.forEach(group -> group.logDensityBack(path.byValue));
  }

  /** The log Jacobian from square roots to logarithms, over some sites. */
  double logRoots(int first, int last) {
    double sum = 0;
    for (int i = 0; i < m; i++) {
      for (int site = first; site <= last; site++) {
        sum += Math.log(2) - path.logs[site * n + i] / 2;
      }
    }
    return sum;
  }
}
