package org.tenor.estimate.acm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.twostep.ObservedFactors;

/**
 * Yields at maturities that a panel lacks: a natural cubic spline through each date's own yields,
 * continued along its tangent beyond the shortest and the longest.
 */
final class SplineCurves {
  private static final int FEWEST_YIELDS = 3;

  /** A tangent is trusted over no more than the last third of the curve. */
  private static final double LEAST_REACH = 2.0 / 3;

  /** At the short end, curves bend too fast for a tangent to span more years than this. */
  private static final double LONGEST_SHORT_GAP = 1;

  private final YieldPanel panel;
  private final double[] years;

  /** Refuses a panel with a date whose yields are too few to stand for its curve. */
  SplineCurves(YieldPanel panel) {
    this.panel = panel;
    years = Maturity.years(panel.maturities());
    if (years.length < FEWEST_YIELDS) {
      throw new InputException(
          "--method acm needs %d maturities to fill in the curve: use --method jsz", FEWEST_YIELDS);
    }
    int[] thin =
        IntStream.range(0, panel.size()).filter(t -> panel.isObserved(t) && isThin(t)).toArray();
    if (thin.length > 0) {
      throw new InputException(
          "--method acm cannot fill in the curve on %s, where too much of it is missing: --method"
              + " kalman and tenor sample accept any missing yields; or leave them out with"
              + " --from, --to or --maturities",
          ObservedFactors.describe(panel, thin));
    }
  }

  /** The yields, {@code [date][wanted]}; NaN at a date without any. */
  double[][] at(double[] wanted) {
    double[][] curves = new double[panel.size()][wanted.length];
    for (int t = 0; t < curves.length; t++) {
      Job.stopIfInterrupted();
      if (panel.isObserved(t)) {
        fill(t, wanted, curves[t]);
      } else {
        Arrays.fill(curves[t], Double.NaN);
      }
    }
    return curves;
  }

  private void fill(int date, double[] wanted, double[] out) {
    int[] seen = seen(date);
    double[] knots = Arrays.stream(seen).mapToDouble(j -> years[j]).toArray();
    double[] yields = Arrays.stream(seen).mapToDouble(j -> panel.yieldAt(date, j)).toArray();
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(knots, yields);
    PolynomialSplineFunction slope = spline.polynomialSplineDerivative();
    for (int k = 0; k < wanted.length; k++) {
      double inside = Math.max(knots[0], Math.min(knots[knots.length - 1], wanted[k]));
      out[k] = spline.value(inside);
      if (inside != wanted[k]) {
        out[k] += (wanted[k] - inside) * slope.value(inside);
      }
    }
  }

  private boolean isThin(int date) {
    int[] seen = seen(date);
    return seen.length < FEWEST_YIELDS
        || years[seen[0]] > years[0] + LONGEST_SHORT_GAP
        || years[seen[seen.length - 1]] < LEAST_REACH * years[years.length - 1];
  }

  private int[] seen(int date) {
    return IntStream.range(0, years.length)
        .filter(j -> !Double.isNaN(panel.yieldAt(date, j)))
        .toArray();
  }
}
