package org.tenor.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.TestFits;
import org.tenor.math.Columns;
import org.tenor.math.Dense;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Period;
import org.tenor.model.TermStructure;

/**
 * Each batch's hand-written derivatives, beside the prices that its measurement gives date by date.
 */
class BatchTest {
  private static final int DATES = 6;
  private static final List<Period> PERIODS =
      List.of(new Period(-2, 1), new Period(3, 15), new Period(0, 120), new Period(7, 7));

  @ParameterizedTest
  @CsvSource({
    "gaussian, false",
    "shadow on bonds, false",
    "shadow bound estimate, false",
    "shadow pricing second-order, false",
    "shadow endpoint drifting, false",
    "quadratic, false",
    "shadow bound estimate, true",
    "shadow endpoint drifting, true"
  })
  void itsValuesAndDerivativesAreThoseOfTheMeasurement(String words, boolean forecasts) {
    Rng rng = Rng.of(words.length());
    boolean bonds = words.contains("bonds");
    PanelModel problem =
        Model.from(TestFits.options("factors 2 model " + (bonds ? "shadow" : words)))
            .forSampling()
            .on(
                YieldPanel.read(
                    Path.of("examples/data/us-treasury-" + (bonds ? "bonds.csv" : "zero.csv"))));
    ParameterSpace space = new ParameterSpace(problem.specification().parameters());
    double[] point = space.point(problem.specification().starts().get(0));
    Function<double[], Measurement> at =
        own -> measurement(problem, problem.specification().at(space.values(own)), forecasts);
    Measurement pricing = at.apply(point);
    int n = problem.states();
    int[][] rows = new int[forecasts || bonds ? 2 : pricing.series()][DATES];
    for (int j = 0; j < rows.length; j++) {
      int series = j;
      Arrays.setAll(
          rows[j],
          t ->
              t == series
                  ? Cells.NONE
                  : forecasts || bonds ? series * PERIODS.size() + t % PERIODS.size() : series);
    }
    double[][] states = new double[n][DATES];
    double[][] by = new double[rows.length][DATES];
    Arrays.stream(states).forEach(column -> Arrays.setAll(column, t -> 0.01 * rng.normal()));
    IntStream.range(0, rows.length)
        .forEach(j -> Arrays.setAll(by[j], t -> rows[j][t] == Cells.NONE ? 0 : rng.normal()));
    double[][] values = new double[rows.length][DATES];
    double[][] byState = new double[n][DATES];

    Batch batch = pricing.batch(rows, n);
    batch.price(pricing, states, values);
    batch.priceBack(by, byState);

    double sum = weighted(pricing, rows, states, by);
    assertThat(Columns.dot(Dense.flatten(values), Dense.flatten(by))).isCloseTo(sum, within(1e-13));
    for (int k = 0; k < n * DATES; k++) {
      states[k % n][k / n] += 1e-8;
      assertThat(byState[k % n][k / n])
          .isCloseTo((weighted(pricing, rows, states, by) - sum) / 1e-8, within(1e-4));
      states[k % n][k / n] -= 1e-8;
    }
    for (int k = 0; k < point.length; k++) {
      double[] moved = point.clone();
      moved[k] += 1e-7;
      double change = weighted(at.apply(moved), rows, states, by) - sum;
      assertThat(batch.change(at.apply(moved)))
          .isCloseTo(change, within(1e-14 + 1e-3 * Math.abs(change)));
    }
  }

  private static Measurement measurement(
      PanelModel problem, TermStructure curve, boolean forecasts) {
    LinearTransition law = (LinearTransition) curve.dynamics().transition();
    return forecasts
        ? JoinedMeasurement.of(
            DoubleStream.of(0.25, 10)
                .mapToObj(years -> curve.floored().orElseThrow().forecasts(law, years, PERIODS))
                .toList(),
            law.dimension())
        : problem.measurement(problem.panel().bonds().isPresent() ? 1 : 0, curve);
  }

  private static double weighted(
      Measurement pricing, int[][] rows, double[][] states, double[][] by) {
    double sum = 0;
    for (int t = 0; t < DATES; t++) {
      int date = t;
      double[] values =
          pricing.values(Arrays.stream(states).mapToDouble(column -> column[date]).toArray());
      for (int j = 0; j < rows.length; j++) {
        sum += rows[j][t] == Cells.NONE ? 0 : by[j][t] * values[rows[j][t]];
      }
    }
    return sum;
  }
}
