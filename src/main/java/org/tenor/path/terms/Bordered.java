package org.tenor.path.terms;

import java.util.Arrays;
import java.util.List;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.model.ParameterSpace;

/**
 * Coordinates from one band, the mean of the draws' own, with a dense border for the parameters:
 * the path's mean is linear in them, and so is the logarithm of each state's spread. Nothing is
 * factored as a chain moves. They serve where no state is a square-root factor.
 */
final class Bordered implements Coordinates {
  /** So short that it all but never spans a kink, where the slopes jump and would spoil the map. */
  private static final double NUDGE = 1e-7;

  private final Terms terms;
  private final ParameterSpace space;
  private final Expansion expansion;
  private final Band band;
  private final int n;
  private final int sites;
  private final double[] origin;
  private final double[] centre;
  private final double[] sds;
  private final double[] zeros;

  /** By parameter: the derivatives of the path's mean, and of each state's log spread. */
  private final double[][] border;

  private final double[][] widening;
  private final double[] spreads;
  private final double[] deviations;
  private double logVolume;

  Bordered(Terms terms, ParameterSpace space) {
    this.terms = terms;
    this.space = space;
    expansion = new Expansion(terms);
    band = new Band(expansion.band);
    n = terms.n;
    sites = terms.path.sites;
    origin = new double[space.dimension()];
    centre = new double[sites * n];
    sds = centre.clone();
    zeros = centre.clone();
    deviations = centre.clone();
    border = new double[origin.length][centre.length];
    widening = new double[origin.length][n];
    spreads = new double[n];
  }

  @Override
  public void fit(List<PathDraw> draws) {
    Columns.clear(border, new double[][] {band.entries, origin});

    for (PathDraw draw : draws) {
      addBorder(draw, 1.0 / draws.size());
      terms.standAt(draw);
      terms.logDensity();
      expansion.anchorOn(1);
      expansion.approximate();
      Columns.add(band.entries, 1.0 / draws.size(), expansion.band.entries);
      Columns.add(origin, 1.0 / draws.size(), space.point(draw.values()));
    }
    Columns.gather(centre, band.entries, band.rows);
    band.eliminate(0, sites - 1, zeros, zeros);
    band.solve(centre);
    Arrays.stream(border).forEach(band::solve);
    Arrays.setAll(sds, k -> 1 / Math.sqrt(band.pivot(k / n, k % n)));
    logVolume = sites * Columns.sum(logSpreads(band));
    double[] point = space.point(draws.get(draws.size() - 1).values());
    double[] usual = logSpreadsAt(space.values(point));
    for (int p = 0; p < origin.length; p++) {
      double[] moved = logSpreadsAt(nudged(point, p));
      Arrays.setAll(
          widening[p],
          i -> Double.isFinite(moved[i] - usual[i]) ? (moved[i] - usual[i]) / NUDGE : 0);
    }
  }

  @Override
  public double colour(double[] point) {
    double[] x = terms.path.values;
    double logJacobian = follow(point, x);
    for (int site = 0, k = 0; site < sites; site++) {
      for (int i = 0; i < n; i++, k++) {
        deviations[k] =
            sds[k] * spreads[i] * point[origin.length + k]
                - sds[k] * sds[k] * band.tied(site, i, deviations);
      }
    }
    Columns.add(x, 1, deviations);
    return logJacobian;
  }

  @Override
  public void colourBack(double[] point, double[] gradient) {
    double[] by = terms.path.byValue;
    for (int p = 0; p < origin.length; p++) {
      gradient[p] += Columns.dot(border[p], by);
    }
    double[] byLogSpread = Dense.filled(n, sites);
    for (int site = sites - 1, k = by.length - 1; site >= 0; site--) {
      for (int i = n - 1; i >= 0; i--, k--) {
        gradient[origin.length + k] = by[k] * sds[k] * spreads[i];
        byLogSpread[i] += gradient[origin.length + k] * point[origin.length + k];
        band.spread(site, i, -by[k] * sds[k] * sds[k], by);
      }
    }
    for (int p = 0; p < origin.length; p++) {
      gradient[p] += Columns.dot(widening[p], byLogSpread);
    }
  }

  @Override
  public void whiten(double[] point) {
    follow(point, deviations);
    Columns.plus(deviations, terms.path.values, -1, deviations);
    for (int k = 0; k < sds.length; k++) {
      point[origin.length + k] =
          (deviations[k] / sds[k] + sds[k] * band.tied(k / n, k % n, deviations)) / spreads[k % n];
    }
  }

  /** Writes the mean and the spreads at the parameters, and returns the log Jacobian. */
  private double follow(double[] point, double[] mean) {
    System.arraycopy(centre, 0, mean, 0, mean.length);
    Arrays.fill(spreads, 0);
    for (int p = 0; p < origin.length; p++) {
      Columns.add(mean, point[p] - origin[p], border[p]);
      Columns.add(spreads, point[p] - origin[p], widening[p]);
    }
    double logJacobian = logVolume + sites * Columns.sum(spreads);
    Arrays.setAll(spreads, i -> Math.exp(spreads[i]));
    return logJacobian;
  }

  /** Adds a share of how each parameter changes the slopes by the path. */
  private void addBorder(PathDraw draw, double share) {
    double[] point = space.point(draw.values());
    terms.standAt(draw);
    if (!slopesAt(space.values(point))) {
      return;
    }
    double[] usual = terms.path.byValue.clone();
    for (int p = 0; p < origin.length; p++) {
      if (slopesAt(nudged(point, p))) {
        Columns.add(terms.path.byValue, -1, usual);
        Columns.add(border[p], share / NUDGE, terms.path.byValue);
      }
    }
  }

  private boolean slopesAt(double[] values) {
    boolean exists = terms.set(values) && Double.isFinite(terms.logDensity());
    terms.logDensityBack();
    return exists;
  }

  private double[] logSpreadsAt(double[] values) {
    if (!terms.set(values)) {
      return Dense.filled(n, Double.NaN);
    }
    expansion.approximate();
    expansion.band.eliminate(0, sites - 1, zeros, zeros);
    return logSpreads(expansion.band);
  }

  /** For each state, the mean logarithm of its sd given the earlier values. */
  private double[] logSpreads(Band factored) {
    double[] logs = new double[n];
    for (int i = 0; i < n; i++) {
      LogProduct pivots = new LogProduct();
      for (int site = 0; site < sites; site++) {
        pivots.times(factored.pivot(site, i));
      }
      logs[i] = -pivots.log() / (2 * sites);
    }
    return logs;
  }

  private double[] nudged(double[] point, int coordinate) {
    double[] moved = point.clone();
    moved[coordinate] += NUDGE;
    return space.values(moved);
  }
}
