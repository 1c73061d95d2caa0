package org.tenor.path.terms;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Rng;
import org.tenor.math.Columns;
import org.tenor.statespace.Measurement;

/**
 * A map from the parameters and a free coordinate for each of the path's values to that path. It is
 * fitted so that those coordinates are near standard normal, whatever the parameters. A poor fit
 * slows a chain, and cannot bias it. A point holds the parameters' coordinates and then the path's.
 */
interface Coordinates {
  /** Fits the map to some draws, whatever it was before. It leaves the terms at any of them. */
  void fit(List<PathDraw> draws);

  /**
   * Writes the path at the terms' values, and returns the log Jacobian of the map to what they are
   * a density of.
   */
  double colour(double[] point);

  /** Carries the derivatives by the path to the gradient, and to the terms, with the Jacobian's. */
  void colourBack(double[] point, double[] gradient);

  /**
   * What the density gains through the map if one group of series is priced at nearby parameters.
   */
  default double change(int group, Measurement moved) {
    return 0;
  }

  /** The inverse of {@link #colour}: writes the coordinates of the terms' path. */
  void whiten(double[] point);

  /**
   * Fits the map, so many times, to paths that it draws itself in mirrored pairs. Each time is a
   * Newton step on their mean, so kinks and heavy tails are averaged over the path's spread.
   */
  default List<PathDraw> settle(Terms terms, double[] values, double[] point, int rounds, Rng rng) {
    List<PathDraw> fitted = List.of();
    double[] normals = new double[terms.path.values.length];
    for (int round = 0; round < rounds && terms.set(values); round++) {
      List<PathDraw> draws = new ArrayList<>();
      for (int k = 0; k < 6; k++) {
        Columns.scale(normals, -1, k % 2 == 0 ? rng.normals(normals) : normals);
        System.arraycopy(normals, 0, point, point.length - normals.length, normals.length);
        if (Double.isFinite(colour(point) + terms.logDensity())) {
          draws.add(new PathDraw(values, terms.path.values.clone()));
        }
      }
      if (!draws.isEmpty()) {
        fit(draws);
        fitted = draws;
      }
    }
    return fitted;
  }
}
