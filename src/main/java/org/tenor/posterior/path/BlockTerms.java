package org.tenor.posterior.path;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A quadratic expansion of a path's log density in its deviations d from the anchor: −½ Σ d[t]′
 * own[t] d[t] + Σ d[t]′ link[t] d[t+1] + Σ pull[t]′ d[t]. All is flat, site by site. Only the lower
 * triangle of own is read, and the last link is zero.
 *
 * @param bend yields are linear in a root's square, so once root j is drawn, each later factor i of
 *     its site feels the further pull bend[i][j] d[j]²
 * @param order each site's factors in the order in which they are drawn
 * @param steps the step of each root
 */
record BlockTerms(
    int factors,
    double[] anchor,
    double[] own,
    double[] link,
    double[] pull,
    double[] bend,
    int[] order,
    RootStep[] steps) {

  BlockTerms(int sites, int factors, int roots) {
    this(
        factors,
        new double[sites * factors],
        new double[sites * factors * factors],
        new double[sites * factors * factors],
        new double[sites * factors],
        new double[roots == 0 ? 0 : sites * factors * factors],
        IntStream.range(0, sites * factors).map(k -> k % factors).toArray(),
        new RootStep[roots]);
  }

  /**
   * Draws each site's smallest root first. It is the one that zero constrains, and a larger one can
   * then make up for it in a tightly fitted yield.
   */
  void orderRootsByAnchor() {
    Integer[] roots = new Integer[steps.length];
    for (int site = 0; site < anchor.length && roots.length > 1; site += factors) {
      int first = site;
      Arrays.setAll(roots, i -> i);
      Arrays.sort(roots, Comparator.comparingDouble(i -> anchor[first + i]));
      for (int i = 0; i < roots.length; i++) {
        order[site + i] = roots[i];
      }
    }
  }
}
