package org.tenor.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenor.base.Rng;

/**
 * Against one dense normal law of all states and cells, with the errors' covariance written out.
 */
class LinkedFilterTest {
  private static final int N = 2;
  private static final LinearTransition STEP =
      new LinearTransition(
          new double[] {0.1, -0.2},
          new double[] {0.9, 0.1, -0.2, 0.7},
          new double[] {1, 0.3, 0.3, 0.5},
          new double[] {1, 2},
          new double[] {4, 1, 1, 3});

  /** Three series with gaps, one of them exact, and a quarterly one that reads two rows in turn. */
  private static CellLaw law(int dates, double missing, Rng rng) {
    List<Cell> often = new ArrayList<>();
    List<Cell> seldom = new ArrayList<>();
    for (int t = 0; t < dates; t++) {
      for (int j = 0; j < 3; j++) {
        if (rng.uniform() >= missing && t != 4) {
          often.add(new Cell(t, j, j, rng.normal()));
        }
      }
      if (t % 3 == 1) {
        seldom.add(new Cell(t, 0, t % 2, rng.normal()));
      }
    }
    return new CellLaw(
        new Cells(dates, List.of(new Cells.Group(often, true), new Cells.Group(seldom, true))),
        List.of(
            new LinearMeasurement(rng.normals(new double[3]), rng.normals(new double[3 * N])),
            new LinearMeasurement(rng.normals(new double[2]), rng.normals(new double[2 * N]))),
        List.of(
            new ErrorLaw(new double[] {0.3, 0, 0.5}, new double[] {0.8, 0.5, 0.3}, Tails.NORMAL),
            new ErrorLaw(new double[] {0.4}, new double[] {0.9}, Tails.NORMAL)));
  }

  private record Joint(double logLikelihood, SimpleMatrix mean, SimpleMatrix covariance) {}

  /** The states given the first so many cells. */
  private static Joint dense(CellLaw law, int count) {
    Cells cells = law.cells();
    int size = cells.dates() * N;
    SimpleMatrix difference = SimpleMatrix.identity(size);
    SimpleMatrix shocks = new SimpleMatrix(size, size);
    SimpleMatrix drifts = new SimpleMatrix(size, 1);
    for (int t = 0; t < cells.dates(); t++) {
      drifts.insertIntoThis(
          t * N, 0, new SimpleMatrix(t == 0 ? STEP.initialMean() : STEP.intercept()));
      shocks.insertIntoThis(
          t * N, t * N, square(t == 0 ? STEP.initialCovariance() : STEP.covariance()));
      if (t > 0) {
        difference.insertIntoThis(t * N, (t - 1) * N, square(STEP.matrix()).negative());
      }
    }
    SimpleMatrix sums = difference.invert();
    SimpleMatrix mean = sums.mult(drifts);
    SimpleMatrix states = sums.mult(shocks).mult(sums.transpose());
    SimpleMatrix loadings = new SimpleMatrix(count, size);
    SimpleMatrix gaps = new SimpleMatrix(count, 1);
    SimpleMatrix errors = new SimpleMatrix(count, count);
    for (int c = 0; c < count; c++) {
      Cell cell = cells.get(c);
      LinearMeasurement rows = (LinearMeasurement) law.measurements().get(cells.group(c));
      loadings.setRow(
          c,
          cell.date() * N,
          Arrays.copyOfRange(rows.loadings(), cell.row() * N, (cell.row() + 1) * N));
      gaps.set(c, cell.value() - rows.intercept()[cell.row()]);
      ErrorLaw own = law.errors().get(cells.group(c));
      for (int d = 0; d < count; d++) {
        if (cells.group(d) == cells.group(c) && cells.get(d).series() == cell.series()) {
          int apart = Math.abs(cells.get(d).date() - cell.date());
          errors.set(
              c,
              d,
              own.variances()[cell.series()] * Math.pow(own.persistence()[cell.series()], apart));
        }
      }
    }
    SimpleMatrix surprise = gaps.minus(loadings.mult(mean));
    SimpleMatrix spread = loadings.mult(states).mult(loadings.transpose()).plus(errors);
    SimpleMatrix gain = spread.solve(loadings.mult(states)).transpose();
    return new Joint(
        -0.5
            * (surprise.dot(spread.solve(surprise))
                + logDeterminant(spread)
                + count * Math.log(2 * Math.PI)),
        mean.plus(gain.mult(surprise)),
        states.minus(gain.mult(loadings).mult(states)));
  }

  private static double logDeterminant(SimpleMatrix matrix) {
    RealMatrix root =
        new CholeskyDecomposition(new Array2DRowRealMatrix(matrix.toArray2()), 1e-6, 0).getL();
    return 2
        * IntStream.range(0, matrix.getNumRows())
            .mapToDouble(k -> Math.log(root.getEntry(k, k)))
            .sum();
  }

  private static SimpleMatrix square(double[] flat) {
    return new SimpleMatrix(N, N, true, flat);
  }

  private static void assertAt(Joint joint, int t, double[] mean, double[] covariance) {
    for (int k = 0; k < N * N; k++) {
      assertThat(mean[k % N]).isCloseTo(joint.mean().get(t * N + k % N), within(1e-6));
      assertThat(covariance[k])
          .isCloseTo(joint.covariance().get(t * N + k / N, t * N + k % N), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"14, 0.4", "14, 0.7", "30, 0.1", "100, 0"})
  void theLikelihoodAndTheMomentsAreThoseOfTheJointLaw(int dates, double missing) {
    CellLaw law = law(dates, missing, Rng.of(dates));
    Joint all = dense(law, law.cells().count());
    LinkedFilter filter = new LinkedFilter(STEP, law);
    assertThat(filter.logLikelihood()).isCloseTo(all.logLikelihood(), within(1e-6));
    KalmanSmoother smoother = filter.smoother();
    assertThat(smoother.logLikelihood()).isCloseTo(all.logLikelihood(), within(1e-6));
    double[][] means = smoother.means();
    double[][] covariances = smoother.covariances();
    IntStream.range(0, dates).forEach(t -> assertAt(all, t, means[t], covariances[t]));
    assertAt(
        dense(law, law.cells().first(10)),
        9,
        smoother.filteredMeans()[9],
        smoother.filteredCovariances()[9]);
  }

  /**
   * The longest crosses a block's end. The gaps part stretches, and the third series begins late.
   */
  @ParameterizedTest
  @CsvSource({"40, true", "40, false", "290, true"})
  void stretchesOfLikeDatesHaveTheLikelihoodOfTheJointLaw(int dates, boolean persists) {
    Rng rng = Rng.of(dates);
    List<Cell> cells = new ArrayList<>();
    for (int t = 0; t < dates; t++) {
      for (int j = 0; j < (t < 12 ? 1 : 3); j++) {
        if (t != 25 || j != 0) {
          cells.add(new Cell(t, j, j, rng.normal()));
        }
      }
    }
    double[] persistence = persists ? new double[] {0.8, 0.5, 0.3} : new double[3];
    CellLaw law =
        new CellLaw(
            new Cells(dates, List.of(new Cells.Group(cells, persists))),
            List.of(
                new LinearMeasurement(rng.normals(new double[3]), rng.normals(new double[3 * N]))),
            List.of(new ErrorLaw(new double[] {0.3, 0, 0.5}, persistence, Tails.NORMAL)));

    assertThat(IntStream.range(0, dates).filter(t -> law.cells().stretchFrom(t) != null))
        .hasSize(3);
    assertThat(new LinkedFilter(STEP, law).logLikelihood())
        .isCloseTo(dense(law, cells.size()).logLikelihood(), within(1e-6));
  }

  @Test
  void aMeasurementThatIsNotKnownToBeLinearGivesTheSameLikelihood() {
    CellLaw law = law(20, 0.3, Rng.of(1));
    List<Measurement> disguised =
        law.measurements().stream().<Measurement>map(Disguised::new).toList();
    assertThat(
            new LinkedFilter(STEP, new CellLaw(law.cells(), disguised, law.errors()))
                .logLikelihood())
        .isCloseTo(dense(law, law.cells().count()).logLikelihood(), within(1e-6));
  }

  @Test
  void filteringOnFromAKnownPathConditionsOnThatPath() {
    CellLaw law = law(12, 0.5, Rng.of(2));
    Joint all = dense(law, law.cells().count());
    // Given the smoothed means of the earlier states, the last one's mean is its smoothed mean.
    double[][] known = Arrays.copyOf(new LinkedFilter(STEP, law).smoother().means(), 8);
    double[][] last = new double[1][];
    new LinkedFilter(STEP, law).runAfter(known, (t, mean, covariance, term) -> last[0] = mean);
    assertThat(last[0])
        .containsExactly(
            new double[] {all.mean().get(11 * N), all.mean().get(11 * N + 1)}, within(1e-6));
  }

  private record Disguised(Measurement linear) implements Measurement {
    @Override
    public int series() {
      return linear.series();
    }

    @Override
    public void values(double[] state, double[] out) {
      linear.values(state, out);
    }

    @Override
    public void linearise(double[] state, double[] intercept, double[] loadings) {
      linear.linearise(state, intercept, loadings);
    }
  }
}
