package org.tenor.statespace;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The Kalman likelihood of 1,000 dates and five series: the system that statsmodels is given. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 3, time = 1)
public class FilterBenchmark {
  private static final int SERIES = 5;

  @Param({"1", "3"})
  public int states;

  private Observations observations;
  private StateSpace model;

  @Setup
  public void buildTheSystem() {
    double[][] data = new double[1000][SERIES];
    for (int t = 0; t < data.length; t++) {
      for (int j = 0; j < SERIES; j++) {
        data[t][j] = 0.04 + 0.02 * Math.sin(t / 40.0) + 0.002 * Math.cos(t * (j + 1.0));
      }
    }
    observations = new Observations(data);
    int n = states;
    double[] matrix = new double[n * n];
    double[] shocks = new double[n * n];
    double[] first = new double[n * n];
    double[] loadings = new double[SERIES * n];
    for (int i = 0; i < n; i++) {
      matrix[i * n + i] = 0.99 - 0.05 * i;
      shocks[i * n + i] = 4e-6;
      first[i * n + i] = 1e-3;
      for (int j = 0; j < SERIES; j++) {
        loadings[j * n + i] = Math.exp(-0.3 * i * j);
      }
    }
    double[] errors = new double[SERIES];
    Arrays.fill(errors, 4e-6);
    model =
        new StateSpace(
            new LinearTransition(new double[n], matrix, shocks, new double[n], first),
            new LinearMeasurement(new double[SERIES], loadings),
            errors);
  }

  @Benchmark
  public double likelihood() {
    return KalmanFilter.logLikelihood(model, observations);
  }
}
