package org.tenor.model.lowerbound;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;

/** How low a panel's yields have gone, which a lower bound must allow. */
public final class Floor {
  /** A yield under this is held up by a floor. */
  private static final double NEAR = 0.005;

  /** Cash has kept nominal yields above this. */
  private static final double DEEPEST_PERCENT = -1.5;

  /** So small a share of the dates under a bound can pass for pricing errors. */
  private static final double TOLERATED_SHARE = 0.02;

  private static final int MOST_TOLERATED = 20;

  private Floor() {}

  /**
   * The bound in percent: zero, unless yields have been well below it, and then their lowest,
   * rounded down to a tenth. One bad quote does not count, as a low must last for two dates.
   */
  static double of(YieldPanel panel) {
    double[] lows = lows(panel);
    double lowest =
        IntStream.range(1, lows.length)
            .mapToDouble(t -> Math.max(lows[t - 1], lows[t]))
            .min()
            .orElse(0);
    return lowest < -Bound.WELL_BELOW ? Math.floor(1000 * lowest + 1e-9) / 10 : 0;
  }

  /**
   * The dates on which some yield is under half a percent; none if the yields can only be real
   * ones.
   */
  public static int restingDates(YieldPanel panel) {
    return of(panel) < DEEPEST_PERCENT
        ? 0
        : (int) Arrays.stream(lows(panel)).filter(low -> low < NEAR).count();
  }

  /** Why a given bound is too high, if yields lie well below it on many dates. */
  static Optional<String> objection(Bound bound) {
    double given = bound.fixed().orElse(Double.NEGATIVE_INFINITY);
    double[] lows = lows(bound.panel());
    long below = Arrays.stream(lows).filter(low -> low < given - Bound.WELL_BELOW).count();
    double floor = of(bound.panel());
    return tolerates(below, lows.length) || 100 * given <= floor
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "on %d dates yields lie more than 10 bp below the bound of %s%%, where the model cannot reach them: use --bound %s, or --model gaussian, which has none",
                below, Text.rounded(100 * given, 3), Text.exact(floor)));
  }

  /** Whether so many of the dates may have a yield well below the bound. */
  static boolean tolerates(long below, int dates) {
    return below <= Math.max(2, Math.min(MOST_TOLERATED, TOLERATED_SHARE * dates));
  }

  /** The lowest yield of each date that has any. */
  private static double[] lows(YieldPanel panel) {
    return Arrays.stream(panel.yields())
        .flatMapToDouble(curve -> Arrays.stream(curve).filter(Double::isFinite).min().stream())
        .toArray();
  }
}
