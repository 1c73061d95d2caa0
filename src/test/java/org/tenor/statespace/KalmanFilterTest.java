package org.tenor.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.TestData;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.math.Dense;

class KalmanFilterTest {
  @ParameterizedTest
  @ValueSource(strings = {"1f", "3f"})
  void likelihoodAndStatesMatchTheReferenceAtItsTolerances(String name) {
    StateSpace model = model(name);
    double[][] data = data(name);
    Table states = TestData.reference("kalman-" + name + "-states");
    double total = TestData.reference("kalman-loglik").where("model", name).number(0, "loglik");
    assertThat(KalmanFilter.logLikelihood(model, new Observations(data)))
        .isCloseTo(total, within(1e-8));
    double[] terms = new double[data.length];
    KalmanFilter.run(model, data, (t, mean, covariance, term) -> terms[t] = term);
    assertThat(terms).containsExactly(states.numbers("loglik"), within(1e-8));
    KalmanSmoother smoother = KalmanFilter.smooth(model, data);
    assertMoments(states, "filt", smoother.filteredMeans(), smoother.filteredCovariances());
    assertMoments(states, "smooth", smoother.means(), smoother.covariances());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1f", "3f"})
  void shortcutsEqualTheTextbookFilterAcrossGapsAndWithAnExactSeries(String name) {
    StateSpace noisy = model(name);
    double[][] data = longData(noisy);
    for (int t = 0; t < data.length; t++) {
      data[t][1] = t > 700 && t < 1500 ? Double.NaN : data[t][1];
      if (t == 0 || t == 1800 || t == data.length - 1) {
        Arrays.fill(data[t], Double.NaN);
      }
    }
    for (double variance : new double[] {noisy.errorVariances()[0], 1e-18, 0}) {
      noisy.errorVariances()[0] = variance;
      assertThat(KalmanFilter.logLikelihood(noisy, new Observations(data)))
          .isCloseTo(textbookLogLikelihood(noisy, data), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void shortcutsEqualTheTextbookFilterOnRandomSystemsWithRandomGaps(int n) {
    for (int seed = 0; seed < 10; seed++) {
      Rng rng = Rng.of(seed, n);
      int series = n + seed % 3;
      double[] matrix = Arrays.stream(rng.normals(new double[n * n])).map(z -> 0.3 * z).toArray();
      double[] shocks = Dense.identity(n);
      StateSpace model =
          new StateSpace(
              new LinearTransition(
                  rng.normals(new double[n]), matrix, shocks, new double[n], shocks),
              new LinearMeasurement(
                  rng.normals(new double[series]), rng.normals(new double[series * n])),
              IntStream.range(0, series).mapToDouble(j -> 0.05 + rng.uniform()).toArray());
      double[][] data = new double[300][series];
      int gap = series;
      for (double[] row : data) {
        rng.normals(row);
        gap = rng.uniform() < 0.02 ? (int) (2 * series * rng.uniform()) : gap;
        if (gap < series) {
          row[gap] = Double.NaN;
        }
      }
      double expected = textbookLogLikelihood(model, data);
      assertThat(KalmanFilter.logLikelihood(model, new Observations(data)))
          .isCloseTo(expected, within(1e-7));
      assertThat(KalmanFilter.run(model, data, (t, mean, covariance, term) -> {}))
          .isCloseTo(expected, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void collapsedDatesEqualTheirSeriesOneByOneWhereShocksGrowWithTheStates(int n) {
    for (int seed = 0; seed < 20; seed++) {
      Rng rng = Rng.of(seed, n);
      int series = n + seed % 4;
      double[] matrix = Arrays.stream(rng.normals(new double[n * n])).map(z -> 0.3 * z).toArray();
      double[][] slopes = new double[1 + seed % n][];
      Arrays.setAll(slopes, j -> randomCovariance(n, rng));
      LinearTransition atZero =
          new LinearTransition(
              rng.normals(new double[n]),
              matrix,
              randomCovariance(n, rng),
              rng.normals(new double[n]),
              randomCovariance(n, rng));
      StateSpace model =
          new StateSpace(
              new AffineStep(atZero, slopes),
              new LinearMeasurement(
                  rng.normals(new double[series]), rng.normals(new double[series * n])),
              IntStream.range(0, series).mapToDouble(j -> Math.exp(3 * rng.normal())).toArray());
      double[][] data = new double[100][series];
      Arrays.stream(data).forEach(rng::normals);
      List<double[]> moments = new ArrayList<>();
      double expected =
          KalmanFilter.run(
              model,
              data,
              (t, mean, covariance, term) -> moments.add(Dense.flatten(mean, covariance)));
      Marginals same =
          (t, i, mean, variance) -> {
            double[] known = moments.get(t);
            assertThat(mean).isCloseTo(known[i], within(1e-6 * (1 + Math.abs(mean))));
            assertThat(variance).isCloseTo(known[n + i * n + i], within(1e-6 * (1 + variance)));
          };
      assertThat(CollapsedFilter.logLikelihood(model, new Observations(data), n, same))
          .hasValueCloseTo(expected, within(1e-9 * Math.abs(expected)));
      model.errorVariances()[0] = 0;
      assertThat(CollapsedFilter.logLikelihood(model, new Observations(data), n, same)).isEmpty();
      model.errorVariances()[0] = 1;
      data[50][0] = Double.NaN;
      assertThat(CollapsedFilter.logLikelihood(model, new Observations(data), n, same)).isEmpty();
    }
  }

  private static double[] randomCovariance(int n, Rng rng) {
    SimpleMatrix root = Dense.square(rng.normals(new double[n * n]));
    return Dense.flat(root.mult(root.transpose()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1f", "3f"})
  void aWhollyBlankSeriesLeavesTheJointNormalDensityOfTheOthers(String name) {
    StateSpace model = model(name);
    double[][] data = Arrays.copyOf(data(name), 40);
    Arrays.stream(data).forEach(row -> row[row.length - 1] = Double.NaN);
    double expected = denseLogLikelihood(model, data);

    assertThat(KalmanFilter.logLikelihood(model, new Observations(data)))
        .isCloseTo(expected, within(1e-7));
    assertThat(textbookLogLikelihood(model, data)).isCloseTo(expected, within(1e-7));
  }

  /** A path is linear in its shocks, so unit shocks give the smoother's covariance exactly. */
  @Test
  void simulationSmootherWithInterceptsMatchesDenseConditioning() {
    StateSpace model = model("3f");
    double[][] data = Arrays.copyOfRange(data("3f"), 21, 28);
    int size = 3 * data.length;
    SimpleMatrix[] dense = denseConditioning(model, data);
    KalmanSmoother smoother = KalmanFilter.smooth(model, data);
    SimpleMatrix mean = stacked(smoother.means());
    SimpleMatrix covariance = new SimpleMatrix(size, size);
    for (int k = 0; k < size; k++) {
      double[][] unit = new double[data.length][3];
      unit[k / 3][k % 3] = 1;
      SimpleMatrix response = stacked(smoother.path(unit)).minus(mean);
      covariance = covariance.plus(response.mult(response.transpose()));
    }
    assertThat(mean.minus(dense[0]).elementMaxAbs()).isLessThan(1e-11);
    assertThat(covariance.minus(dense[1]).elementMaxAbs()).isLessThan(1e-14);
    double peak = -0.5 * Math.log(dense[1].scale(2 * Math.PI).determinant());
    assertThat(smoother.logPeakDensity()).isCloseTo(peak, within(1e-7));
  }

  /** The density of all observed cells as one normal vector, with no filtering. */
  private static double denseLogLikelihood(StateSpace model, double[][] data) {
    LinearTransition step = (LinearTransition) model.transition();
    int n = step.dimension();
    int size = n * data.length;
    SimpleMatrix feedback = Dense.square(step.matrix());
    SimpleMatrix differences = SimpleMatrix.identity(size);
    SimpleMatrix shocks = SimpleMatrix.identity(data.length).kron(Dense.square(step.covariance()));
    SimpleMatrix levels =
        SimpleMatrix.ones(data.length, 1).kron(new SimpleMatrix(step.intercept()));
    shocks.insertIntoThis(0, 0, Dense.square(step.initialCovariance()));
    levels.insertIntoThis(0, 0, new SimpleMatrix(step.initialMean()));
    for (int t = 1; t < data.length; t++) {
      differences.insertIntoThis(n * t, n * t - n, feedback.negative());
    }
    SimpleMatrix sums = differences.invert();
    return observe(model, data, sums.mult(levels), sums.mult(shocks).mult(sums.transpose()))
        .logDensity();
  }

  /** The filter in whole matrices, which shares no step with the one under test. */
  private static double textbookLogLikelihood(StateSpace model, double[][] data) {
    LinearTransition step = (LinearTransition) model.transition();
    SimpleMatrix feedback = Dense.square(step.matrix());
    SimpleMatrix mean = new SimpleMatrix(step.initialMean());
    SimpleMatrix spread = Dense.square(step.initialCovariance());
    double sum = 0;
    for (double[] row : data) {
      Conditioned seen = observe(model, new double[][] {row}, mean, spread);
      sum += seen.logDensity();
      mean = feedback.mult(seen.mean()).plus(new SimpleMatrix(step.intercept()));
      spread =
          feedback
              .mult(seen.spread())
              .mult(feedback.transpose())
              .plus(Dense.square(step.covariance()));
    }
    return sum;
  }

  private record Conditioned(SimpleMatrix mean, SimpleMatrix spread, double logDensity) {}

  /** Conditions the stacked states of some dates on those dates' observed cells. */
  private static Conditioned observe(
      StateSpace model, double[][] dates, SimpleMatrix mean, SimpleMatrix spread) {
    LinearMeasurement seen = (LinearMeasurement) model.measurement();
    int n = model.transition().dimension();
    double[] cells = Dense.flatten(dates);
    int[] known = IntStream.range(0, cells.length).filter(c -> !Double.isNaN(cells[c])).toArray();
    if (known.length == 0) {
      return new Conditioned(mean, spread, 0);
    }
    SimpleMatrix loadings = new SimpleMatrix(known.length, mean.getNumRows());
    SimpleMatrix noise = new SimpleMatrix(known.length, known.length);
    SimpleMatrix values = new SimpleMatrix(known.length, 1);
    for (int k = 0; k < known.length; k++) {
      int j = known[k] % seen.series();
      loadings.setRow(
          k, known[k] / seen.series() * n, Arrays.copyOfRange(seen.loadings(), j * n, j * n + n));
      noise.set(k, k, model.errorVariances()[j]);
      values.set(k, cells[known[k]] - seen.intercept()[j]);
    }
    SimpleMatrix surprise = values.minus(loadings.mult(mean));
    SimpleMatrix variance = loadings.mult(spread).mult(loadings.transpose()).plus(noise);
    SimpleMatrix gain = variance.solve(loadings.mult(spread)).transpose();
    SimpleMatrix left = spread.minus(gain.mult(loadings).mult(spread));
    double logDeterminant =
        Arrays.stream(variance.svd().getSingularValues()).map(v -> Math.log(2 * Math.PI * v)).sum();
    return new Conditioned(
        mean.plus(gain.mult(surprise)),
        left.plus(left.transpose()).divide(2),
        -(logDeterminant + surprise.dot(variance.solve(surprise))) / 2);
  }

  /** The mean and covariance of all states at once, given the observed cells. */
  private static SimpleMatrix[] denseConditioning(StateSpace model, double[][] data) {
    LinearTransition step = (LinearTransition) model.transition();
    LinearMeasurement seen = (LinearMeasurement) model.measurement();
    int size = 3 * data.length;
    SimpleMatrix differences = SimpleMatrix.identity(size);
    SimpleMatrix shocks = new SimpleMatrix(size, size);
    SimpleMatrix levels = new SimpleMatrix(size, 1);
    for (int t = 0; t < data.length; t++) {
      double[] noise = t == 0 ? step.initialCovariance() : step.covariance();
      shocks.insertIntoThis(3 * t, 3 * t, new SimpleMatrix(3, 3, true, noise));
      levels.insertIntoThis(
          3 * t, 0, new SimpleMatrix(t == 0 ? step.initialMean() : step.intercept()));
      if (t > 0) {
        differences.insertIntoThis(
            3 * t, 3 * t - 3, new SimpleMatrix(3, 3, true, step.matrix()).negative());
      }
    }
    SimpleMatrix precision = differences.transpose().mult(shocks.invert()).mult(differences);
    SimpleMatrix pull = differences.transpose().mult(shocks.invert()).mult(levels);
    for (int t = 0; t < data.length; t++) {
      for (int j = 0; j < seen.series(); j++) {
        if (!Double.isNaN(data[t][j])) {
          SimpleMatrix loading = new SimpleMatrix(size, 1);
          loading.setColumn(0, 3 * t, Arrays.copyOfRange(seen.loadings(), 3 * j, 3 * j + 3));
          double variance = model.errorVariances()[j];
          precision = precision.plus(loading.mult(loading.transpose()).divide(variance));
          pull = pull.plus(loading.scale((data[t][j] - seen.intercept()[j]) / variance));
        }
      }
    }
    return new SimpleMatrix[] {precision.solve(pull), precision.invert()};
  }

  private static SimpleMatrix stacked(double[][] path) {
    return new SimpleMatrix(Arrays.stream(path).flatMapToDouble(Arrays::stream).toArray());
  }

  private static double[][] longData(StateSpace model) {
    Rng rng = Rng.of(1);
    double[][] blank = new double[2500][model.measurement().series()];
    Arrays.stream(blank).forEach(row -> Arrays.fill(row, Double.NaN));
    double[][] path = KalmanFilter.smooth(model, blank).draw(rng);
    double[][] data = Arrays.stream(path).map(model.measurement()::values).toArray(double[][]::new);
    for (double[] row : data) {
      Arrays.setAll(row, j -> row[j] + Math.sqrt(model.errorVariances()[j]) * rng.normal());
    }
    return data;
  }

  private static void assertMoments(
      Table states, String kind, double[][] means, double[][] covariances) {
    int n = means[0].length;
    for (int t = 0; t < means.length; t++) {
      for (int i = 0; i < n; i++) {
        assertThat(means[t][i])
            .isCloseTo(states.number(t, kind + "_mean" + (i + 1)), within(1e-11));
        for (int j = i; j < n; j++) {
          assertThat(covariances[t][i * n + j])
              .isCloseTo(states.number(t, kind + "_cov" + (i + 1) + (j + 1)), within(1e-14));
        }
      }
    }
  }

  private static StateSpace model(String name) {
    Table entries = TestData.reference("kalman-models").where("model", name);
    double[][] errors = TestData.matrix(entries, "H");
    return new StateSpace(
        new LinearTransition(
            TestData.flat(entries, "c"),
            TestData.flat(entries, "F"),
            TestData.flat(entries, "Q"),
            TestData.flat(entries, "a1"),
            TestData.flat(entries, "P1")),
        new LinearMeasurement(TestData.flat(entries, "d"), TestData.flat(entries, "Z")),
        IntStream.range(0, errors.length).mapToDouble(j -> errors[j][j]).toArray());
  }

  private static double[][] data(String name) {
    Table rows = TestData.reference("kalman-" + name + "-data");
    return IntStream.range(0, rows.size())
        .mapToObj(
            t -> rows.columns().stream().skip(1).mapToDouble(c -> rows.number(t, c)).toArray())
        .toArray(double[][]::new);
  }
}
