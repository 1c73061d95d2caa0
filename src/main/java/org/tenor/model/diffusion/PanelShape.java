package org.tenor.model.diffusion;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.tenor.data.YieldPanel;

/**
 * The few features of a panel from which first guesses are made, in decimals per year.
 *
 * @param volatility of the middle maturity's changes, per root year
 */
record PanelShape(double shortMean, double longMean, double lowest, double volatility) {
  static PanelShape of(YieldPanel panel) {
    int count = panel.maturities().size();
    double[] middle = column(panel, count / 2);
    double squares =
        IntStream.range(1, middle.length)
            .mapToDouble(t -> Math.pow(middle[t] - middle[t - 1], 2))
            .average()
            .orElse(0);
    DoubleSummaryStatistics shortest = Arrays.stream(column(panel, 0)).summaryStatistics();
    return new PanelShape(
        shortest.getAverage(),
        Arrays.stream(column(panel, count - 1)).average().orElseThrow(),
        shortest.getMin(),
        Math.max(1e-3, Math.min(0.02, Math.sqrt(squares * panel.frequency().perYear()))));
  }

  /** A typical level of the curve that is safely above zero. */
  double level() {
    return Math.max(0.005, (shortMean + longMean) / 2);
  }

  private static double[] column(YieldPanel panel, int maturity) {
    return IntStream.range(0, panel.size())
        .mapToDouble(t -> panel.yieldAt(t, maturity))
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }
}
