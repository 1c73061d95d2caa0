package org.tenor.timeseries;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Listener;

/** Bauer, Rudebusch and Wu's inverse bootstrap on one thread: three yields, 1990 to 2007. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class BootstrapBenchmark {
  private Var leastSquares;

  @Setup
  public void fit() {
    double[][] yields = TestData.panel(Path.of("examples/data/us-treasury-zero.csv")).yields();
    leastSquares =
        Var.fit(
            Arrays.stream(yields, 100, 316)
                .map(row -> new double[] {row[0], row[3], row[7]})
                .toArray(double[][]::new));
  }

  @Benchmark
  public CorrectedVar inverseBootstrap() {
    return BiasCorrection.of(BiasCorrection.Method.INVERSE_BOOTSTRAP, BiasCorrection.Centre.MEAN)
        .apply(leastSquares, new Job(1, 1, Listener.SILENT));
  }
}
