package org.tenor.countries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.tenor.analysis.Term;
import org.tenor.analysis.countries.Spillovers;
import org.tenor.analysis.forecast.Condition;
import org.tenor.analysis.forecast.JointForecast;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.model.GaussianDynamics;
import org.tenor.statespace.Measurement;

/** The analyses' formulas against regressions on simulated futures. */
class SharedRisksTest {
  private static final int STEPS = 3;
  private static final List<Term> HORIZON = Term.list("3m");

  /** No panel has it, so it has no pricing error. */
  private static final List<Term> MATURITY = Term.list("7y");

  private static final SimulatedCountries DATA =
      SimulatedCountries.design(40, Options.NONE.with("factors", 2).with("cross-sd", 10))
          .apply(Rng.of(8));
  private static final Countries MODEL = DATA.model();
  private static final double[] VALUES = DATA.truth().values();
  private static final GaussianDynamics LAW = MODEL.dynamics(VALUES);
  private static final List<double[][]> FUTURES =
      IntStream.range(0, 20_000).mapToObj(k -> future(Rng.of(1, k))).toList();
  private static final Spillovers.Figures FIGURES =
      new Spillovers(MODEL, MATURITY, HORIZON).at(VALUES);

  private static double[][] future(Rng rng) {
    double[][] path = new double[STEPS + 2][];
    path[0] = DATA.truth().path()[DATA.truth().path().length - 1];
    for (int t = 1; t < path.length; t++) {
      path[t] = LAW.drawNext(path[t - 1], rng);
    }
    return path;
  }

  /** The yield, the expected part or the premium in each future. */
  private static double[] rates(int country, int part, int step) {
    Measurement whole = MODEL.curve(country, VALUES).yields(new double[] {7});
    Measurement expected = MODEL.curve(country, VALUES).expectedYields(new double[] {7});
    return FUTURES.stream()
        .map(path -> new double[] {whole.values(path[step])[0], expected.values(path[step])[0]})
        .mapToDouble(both -> part < 2 ? both[part] : both[0] - both[1])
        .toArray();
  }

  private static double explainedBy(int country, double[] outcomes) {
    double[][] shocks = new double[FUTURES.size()][];
    Arrays.setAll(shocks, k -> shocks(country, FUTURES.get(k)));
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(outcomes, shocks);
    return regression.calculateRSquared();
  }

  private static double[] shocks(int country, double[][] path) {
    return Dense.flatten(
        IntStream.range(0, STEPS)
            .mapToObj(
                t ->
                    Dense.plus(
                        path[t + 1],
                        -1,
                        Dense.affine(
                            LAW.transition().intercept(), LAW.transition().matrix(), path[t])))
            .map(all -> Dense.part(all, MODEL.places(country)))
            .toArray(double[][]::new));
  }

  private static SimpleRegression regression(double[] x, double[] y) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, x.length).forEach(k -> line.addData(x[k], y[k]));
    return line;
  }

  @Test
  void aShareIsWhatACountrysShocksExplainScaledToAddUp() {
    for (int part = 0; part < 3; part++) {
      double[] outcomes = rates(0, part, STEPS);
      double abroad = explainedBy(1, outcomes);
      assertThat(abroad).isGreaterThan(0.05);
      assertThat(FIGURES.shares()[part][0][1])
          .isCloseTo(abroad / (abroad + explainedBy(0, outcomes)), within(0.01));
    }
  }

  @Test
  void theCommonShareOfTwoIsHalfOfOnePlusTheirCorrelation() {
    for (int part = 0; part < 3; part++) {
      double correlation =
          new PearsonsCorrelation().correlation(rates(0, part, 1), rates(1, part, 1));
      assertThat(FIGURES.common()[part]).isCloseTo((1 + Math.abs(correlation)) / 2, within(0.01));
    }
  }

  @Test
  void aResponseIsTheSlopeOnTheForeignSurprise() {
    for (int part = 0; part < 3; part++) {
      SimpleRegression line = regression(rates(1, 0, 1), rates(0, part, 1 + STEPS));
      assertThat(FIGURES.responses()[part][1][1])
          .isCloseTo(line.getSlope(), within(4 * line.getSlopeStdErr()));
    }
  }

  @Test
  void aForeignConditionMovesAForecastAlongTheRegression() {
    CountryDraws one = new CountryDraws(MODEL, 1);
    one.keep(DATA.state(Rng.of(1)));
    double[] abroad = rates(1, 0, 1);
    double given = StatUtils.mean(abroad) + 2 * Math.sqrt(StatUtils.variance(abroad));
    List<Condition> conditions = List.of(Condition.parse("b.7y@1m=" + 100 * given));
    JointForecast forecast =
        new JointForecast(
            new JointPosterior(MODEL, List.of(one)),
            own -> MATURITY,
            HORIZON,
            conditions,
            Job.quiet(1));
    double[] home = rates(0, 0, STEPS);
    SimpleRegression line = regression(abroad, home);
    WhatIf.Row row = forecast.scenario(0).get(1);
    double sd = 100 * Math.sqrt(line.getMeanSquareError());
    assertThat(row.baseline()).isCloseTo(100 * StatUtils.mean(home), within(0.04 * sd));
    assertThat(row.mean()).isCloseTo(100 * line.predict(given), within(0.06 * sd));
    assertThat(Math.abs(row.mean() - row.baseline())).isGreaterThan(0.2 * sd);
    assertThat(row.sd()).isCloseTo(sd, withinPercentage(2));
    assertThat(forecast.given(warning -> {}).get(0).surprise()).isCloseTo(2, within(0.05));
  }
}
