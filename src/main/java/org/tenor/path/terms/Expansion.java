package org.tenor.path.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The Gaussian approximation of the path: the curvature of all {@link Terms} about an anchor,
 * summed into a band.
 */
final class Expansion {
  final Band band;
  final StepCurvature steps;
  final List<CellCurvature> groups;

  /** What the terms note as they take a density, and the anchor's part that stands for each. */
  private final List<double[]> seen = new ArrayList<>();

  private final List<double[]> anchor = new ArrayList<>();

  Expansion(Terms terms) {
    band =
        new Band(
            terms.path.sites, terms.n, terms.groups.stream().flatMap(CellTerms::ties).toList());
    steps = new StepCurvature(terms.law, band, terms.path.sites - 1);
    groups = terms.groups.stream().map(group -> new CellCurvature(group, band)).toList();
    Collections.addAll(
        seen, terms.steps.scales, terms.steps.scaleCurvatures, terms.steps.scalePulls);
    Collections.addAll(anchor, steps.scales, steps.scaleCurvatures, steps.scalePulls);
    for (int g = 0; g < groups.size(); g++) {
      Collections.addAll(seen, terms.groups.get(g).states);
      Collections.addAll(anchor, groups.get(g).anchor);
      Collections.addAll(seen, terms.groups.get(g).tailWeights);
      Collections.addAll(anchor, groups.get(g).tailWeights);
    }
  }

  /**
   * Makes the anchor the mean of so many paths, of which the last is that of the terms' last
   * density.
   */
  void anchorOn(int count) {
    for (int k = 0; k < anchor.size(); k++) {
      double[] own = anchor.get(k);
      double[] latest = seen.get(k);
      Arrays.setAll(own, t -> count == 1 ? latest[t] : own[t] + (latest[t] - own[t]) / count);
    }
  }

  /** Writes the band at the terms' values. */
  void approximate() {
    approximateCells(band);
    steps.approximate(band);
  }

  void approximateCells(Band into) {
    Arrays.fill(into.entries, 0);
    groups.forEach(group -> group.approximate(into));
  }
}
