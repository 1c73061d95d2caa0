package org.tenor.estimate.sr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Job;
import org.tenor.math.Derivatives;
import org.tenor.timeseries.LongRunVariance;

/**
 * The covariance of the estimates by Andreasen and Meldrum's equations 9 and 18, robust to errors
 * that are heteroskedastic and correlated over time and across maturities.
 */
final class Sandwich {
  private static final double REPEATED_GAP = 0.02;

  private Sandwich() {}

  /**
   * The covariance of so many values, with zeros for those that are neither in θ₁₁ nor in θ₂.
   *
   * @param dynamics the covariance of θ₂
   */
  static SimpleMatrix covariance(
      DateRegressions sections,
      Solution at,
      SimpleMatrix dynamics,
      int size,
      Settings settings,
      Job job) {
    ValueGroups groups = ValueGroups.of(sections.model().parameters(), sections.factors());
    int p = groups.pricing().length;
    int[] sigma = Arrays.copyOfRange(groups.dynamics(), groups.sigmaAt(), groups.dynamics().length);
    List<Slopes.Nudge> nudges = new ArrayList<>();
    for (int i :
        IntStream.concat(Arrays.stream(groups.pricing()), Arrays.stream(sigma)).toArray()) {
      double[] moved = at.values().clone();
      double distance = 1e-7 * (Math.abs(moved[i]) + 1e-2);
      moved[i] += distance;
      nudges.add(new Slopes.Nudge(moved, distance));
    }
    Slopes slopes = new Slopes(sections, at, nudges, job);
    SimpleMatrix normal = slopes.normal();
    SimpleMatrix free = freeDirections(groups, at.values());
    SimpleMatrix reduced = free.transpose().mult(normal.extractMatrix(0, p, 0, p)).mult(free);
    SimpleMatrix bread = free.mult(inverse(reduced)).mult(free.transpose());
    SimpleMatrix own = bread.mult(meat(sections, slopes, p, settings)).mult(bread);
    // K, by the implicit function theorem on step 3's normal equations.
    SimpleMatrix response = bread.mult(normal.extractMatrix(0, p, p, p + sigma.length)).negative();

    SimpleMatrix carried = new SimpleMatrix(size, groups.dynamics().length);
    SimpleMatrix placed = new SimpleMatrix(size, p);
    for (int k = 0; k < groups.dynamics().length; k++) {
      carried.set(groups.dynamics()[k], k, 1);
    }
    for (int a = 0; a < p; a++) {
      placed.set(groups.pricing()[a], a, 1);
      carried.insertIntoThis(groups.pricing()[a], groups.sigmaAt(), response.getRow(a));
    }
    return Derivatives.carried(carried, dynamics).plus(Derivatives.carried(placed, own));
  }

  /**
   * Whether a risk-neutral root, counted from zero, has met the one before it. Prices then do not
   * change with their gap to first order, so only their common value has a standard error.
   */
  static boolean isRepeated(double[] values, int root) {
    return root > 0 && values[root - 1] - values[root] < REPEATED_GAP * (1 - values[root]);
  }

  /** A column for each direction of θ₁₁, which begins with the roots. */
  private static SimpleMatrix freeDirections(ValueGroups groups, double[] values) {
    int p = groups.pricing().length;
    SimpleMatrix directions = new SimpleMatrix(p, p);
    int last = -1;
    for (int a = 0; a < p; a++) {
      last += a < groups.factors() && isRepeated(values, a) ? 0 : 1;
      directions.set(a, last, 1);
    }
    return directions.cols(0, last + 1);
  }

  /** N times the paper's B. */
  private static SimpleMatrix meat(
      DateRegressions sections, Slopes slopes, int p, Settings settings) {
    int width = sections.maturities().length;
    int cells = sections.size() * width;
    double[] residuals = new double[cells];
    double[] ownExcess = new double[cells];
    for (int t = 0; t < sections.size(); t++) {
      DateTangent date = slopes.tangents().get(t);
      double variance = date.squares() / Math.max(1, date.degreesOfFreedom());
      for (int j = 0; j < width; j++) {
        residuals[t * width + j] = date.residuals()[j];
        // A cell's product with itself uses the date's variance in place of its own square.
        ownExcess[t * width + j] = variance - date.residuals()[j] * date.residuals()[j];
      }
    }
    double[][] errors =
        slopes.tangents().stream().map(DateTangent::residuals).toArray(double[][]::new);
    int lags =
        settings
            .timeLags()
            .orElseGet(() -> Math.max(Settings.PAPERS_TIME_LAGS, LongRunVariance.span(errors)));
    SimpleMatrix meat = new SimpleMatrix(p, p);
    for (int a = 0; a < p; a++) {
      double[] slope = slopes.columns().get(a).yields();
      double[] scores = new double[cells];
      Arrays.setAll(scores, c -> slope[c] * residuals[c]);
      double[] near = overTime(acrossMaturities(scores, width, settings), sections, lags);
      for (int b = 0; b < p; b++) {
        double[] other = slopes.columns().get(b).yields();
        double sum = 0;
        for (int c = 0; c < cells; c++) {
          sum += other[c] * (residuals[c] * near[c] + ownExcess[c] * slope[c]);
        }
        meat.set(a, b, sum);
      }
    }
    return meat;
  }

  private static double[] acrossMaturities(double[] scores, int width, Settings settings) {
    int lags = settings.maturityLags();
    double[] sums = new double[scores.length];
    for (int c = 0; c < scores.length; c++) {
      int j = c % width;
      for (int gap = Math.max(-lags, -j); gap <= Math.min(lags, width - 1 - j); gap++) {
        sums[c] += (1 - Math.abs(gap) / (lags + 1.0)) * scores[c + gap];
      }
    }
    return sums;
  }

  private static double[] overTime(double[] scores, DateRegressions sections, int lags) {
    int width = sections.maturities().length;
    int[] dates = sections.dates();
    double[] sums = new double[scores.length];
    for (int t = 0; t < dates.length; t++) {
      for (int s = Math.max(0, t - lags); s <= Math.min(dates.length - 1, t + lags); s++) {
        double weight = Math.max(0, 1 - Math.abs(dates[s] - dates[t]) / (lags + 1.0));
        for (int j = 0; j < width; j++) {
          sums[t * width + j] += weight * scores[s * width + j];
        }
      }
    }
    return sums;
  }

  /** Inverted on the scale of correlations, as the parameters' own scales differ widely. */
  private static SimpleMatrix inverse(SimpleMatrix normal) {
    double[] scales = new double[normal.getNumRows()];
    Arrays.setAll(scales, k -> normal.get(k, k) > 0 ? 1 / Math.sqrt(normal.get(k, k)) : 0);
    SimpleMatrix scale = SimpleMatrix.diag(scales);
    return scale.mult(scale.mult(normal).mult(scale).pseudoInverse()).mult(scale);
  }
}
