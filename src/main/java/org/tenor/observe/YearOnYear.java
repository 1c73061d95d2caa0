package org.tenor.observe;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.tenor.data.Dating;
import org.tenor.data.Frequency;
import org.tenor.model.Period;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;

/**
 * A forecast of inflation over the twelve months before each moment of a stretch, as a mean over
 * that stretch. For a calendar year that is its mean price level over the last year's, to first
 * order, which the ECB's survey asks for. Much of it has often happened already.
 *
 * @param weights of the inflation that is expected 0, 1, 2, … steps ahead
 * @param known what the prices that are already out contribute, in decimals
 */
record YearOnYear(double[] weights, double known) {
  /** A past month without a price counts at the origin's expected inflation. */
  static YearOnYear of(
      SurveyAnswer answer, LocalDate origin, Frequency frequency, Optional<Releases> inflation) {
    double now = Horizon.monthsTo(origin) + 0.5 / origin.lengthOfMonth();
    double from = answer.from().start(answer.date());
    double to = answer.to().end(answer.date());
    double step = 12 * frequency.step();
    double[] weights = new double[(int) Math.ceil(Math.max(0, to - now) / step) + 2];
    for (int h = 0; h + 1 < weights.length; h++) {
      double share = share(now + (h + 1) * step, from, to) - share(now + h * step, from, to);
      weights[h] += share / 2;
      weights[h + 1] += share / 2;
    }
    double known = 0;
    for (int month = (int) from - 12; month < now; month++) {
      double share = share(Math.min(month + 1, now), from, to) - share(month, from, to);
      LocalDate day = LocalDate.of(month / 12, month % 12 + 1, 1);
      Optional<Double> percent =
          inflation.map(past -> past.values().get(Dating.endOf(day, past.months())));
      known += share * percent.orElse(0.0) / 100;
      weights[0] += percent.isPresent() ? 0 : share;
    }
    return new YearOnYear(weights, known);
  }

  /** The model's value of each, as a function of the states at its origin. */
  static LinearMeasurement means(
      LinearTransition law, LinearMeasurement inflation, List<YearOnYear> all) {
    int n = law.dimension();
    double[][] ahead =
        Period.ahead(
            law,
            inflation.widened(n),
            all.stream().mapToInt(one -> one.weights.length).max().orElse(0));
    double[] intercept = new double[all.size()];
    double[] loadings = new double[all.size() * n];
    for (int row = 0; row < intercept.length; row++) {
      double[] weights = all.get(row).weights;
      intercept[row] = all.get(row).known;
      for (int h = 0; h < weights.length; h++) {
        intercept[row] += weights[h] * ahead[h][n];
        for (int i = 0; i < n; i++) {
          loadings[row * n + i] += weights[h] * ahead[h][i];
        }
      }
    }
    return new LinearMeasurement(intercept, loadings);
  }

  /** The share of the forecast that is made of inflation before a time. All three are in months. */
  private static double share(double time, double from, double to) {
    if (to - from < 1e-6) {
      return Math.min(1, Math.max(0, (time - from) / 12 + 1));
    }
    return (ramp(time - from + 12) - ramp(time - from) - ramp(time - to + 12) + ramp(time - to))
        / (12 * (to - from));
  }

  private static double ramp(double months) {
    return months > 0 ? months * months / 2 : 0;
  }
}
