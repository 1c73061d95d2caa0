package org.tenor.statespace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenor.math.Dense;
import org.tenor.math.LogProduct;
import org.tenor.math.Normal;
import org.tenor.statespace.KalmanSmoother.Later;

/**
 * The Kalman filter, taking one series at a time (Durbin and Koopman 2012, section 6.4), so that
 * missing cells and exact series need no special case.
 *
 * <p>A transition that depends on the state is evaluated at the filtered mean, which gives the
 * quasi-likelihood of Brandt and He's equation 14. A nonlinear measurement is linearised again at
 * the updated mean until that settles. Data are {@code [date][series]}, NaN where missing.
 */
public final class KalmanFilter {
  private static final int MOST_RELINEARISATIONS = 8;

  private final StateSpace model;
  private final int n;
  private final double[] mean;
  private final double[] covariance;
  private final double[] predictedMean;
  private final double[] predictedCovariance;
  private final double[] intercept;
  private final double[] matrix;
  private final double[] noise;
  private final double[] levels;
  private final double[] loadings;
  private final double[] gains;
  private final double[] precisions;
  private final double[] work;
  private double squares;
  private double determinant;
  private int cells;

  private KalmanFilter(StateSpace model) {
    this.model = model;
    n = model.transition().dimension();
    int series = model.measurement().series();
    mean = new double[n];
    covariance = new double[n * n];
    predictedMean = new double[n];
    predictedCovariance = new double[n * n];
    intercept = new double[n];
    matrix = new double[n * n];
    noise = new double[n * n];
    levels = new double[series];
    loadings = new double[series * n];
    gains = new double[series * n];
    precisions = new double[series];
    work = new double[n * n];
    model.transition().initial(predictedMean, predictedCovariance);
    model.transition().linearise(predictedMean, intercept, matrix, noise);
    model.measurement().linearise(predictedMean, levels, loadings);
  }

  /** The log-likelihood of the observed cells, with every constant. It keeps no history. */
  public static double logLikelihood(StateSpace model, Observations data) {
    return OneStateFilter.suits(model)
        ? OneStateFilter.logLikelihood(model, data)
        : CollapsedFilter.logLikelihood(model, data, 0, (date, state, mean, variance) -> {})
            .orElseGet(() -> new KalmanFilter(model).logLikelihood(data));
  }

  /** The same, telling the receiver of so many of the first states. */
  public static double logLikelihood(
      StateSpace model, Observations data, int states, Marginals marginals) {
    int n = model.transition().dimension();
    Filter.Receiver receiver =
        (date, mean, covariance, term) -> {
          for (int i = 0; i < states; i++) {
            marginals.add(date, i, mean[i], covariance[i * n + i]);
          }
        };
    return CollapsedFilter.logLikelihood(model, data, states, marginals)
        .orElseGet(() -> run(model, data.rows(), receiver));
  }

  /** The model with its data. */
  public static Filter of(StateSpace model, Observations data) {
    return new Bound(model, data);
  }

  /** Filters, tells the receiver of each date, and returns the log-likelihood. */
  public static double run(StateSpace model, double[][] data, Filter.Receiver receiver) {
    return new KalmanFilter(model).run(data, receiver, null);
  }

  /** The states given all the data. */
  public static KalmanSmoother smooth(StateSpace model, double[][] data) {
    KalmanSmoother smoother = new KalmanSmoother(data.length, model.transition().dimension());
    smoother.setLogLikelihood(new KalmanFilter(model).run(data, smoother::filtered, smoother));
    return smoother;
  }

  private double run(double[][] data, Filter.Receiver receiver, @Nullable KalmanSmoother smoother) {
    double total = 0;
    for (int t = 0; t < data.length; t++) {
      update(data[t]);
      double term = logLikelihoodOfDate();
      total += term;
      receiver.filtered(t, mean, covariance, term);
      predict();
      if (smoother != null) {
        // The step has left the next state's covariance with this one in the workspace.
        Later next = new Later(new int[] {t + 1}, predictedMean, predictedCovariance, work);
        smoother.condition(
            t, mean.clone(), covariance.clone(), t + 1 < data.length ? next : Later.NONE);
      }
    }
    return total;
  }

  private double logLikelihood(Observations data) {
    SteadyFilter steady =
        model.isLinearGaussian() && n <= SteadyFilter.MOST_STATES
            ? new SteadyFilter(n, (LinearMeasurement) model.measurement(), data)
            : null;
    double[] previous = new double[n * n];
    LogProduct determinants = new LogProduct();
    double total = 0;
    for (int t = 0; t < data.dates(); t++) {
      if (steady != null) {
        System.arraycopy(predictedCovariance, 0, previous, 0, n * n);
      }
      update(data.row(t));
      total -= 0.5 * squares + cells * Normal.LOG_ROOT_TWO_PI;
      determinants.times(determinant);
      predict();
      if (steady != null && hasSettled(predictedCovariance, previous, n)) {
        int end = data.sameCellsUntil(t);
        SteadyFilter.Step step = new SteadyFilter.Step(intercept, matrix, gains, precisions);
        total += steady.run(step, t + 1, end, predictedMean);
        t = end - 1;
      }
    }
    return total - 0.5 * determinants.log();
  }

  /** Whether a covariance repeats the one before it, but for rounding. */
  static boolean hasSettled(double[] covariance, double[] previous, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double change = covariance[i * n + j] - previous[i * n + j];
        if (!(change * change <= 1e-24 * previous[i * n + i] * previous[j * n + j])) {
          return false;
        }
      }
    }
    return true;
  }

  private double logLikelihoodOfDate() {
    return -0.5 * (squares + Math.log(determinant)) - cells * Normal.LOG_ROOT_TWO_PI;
  }

  private void update(double[] row) {
    if (model.measurement() instanceof LinearMeasurement) {
      absorb(row);
      return;
    }
    double[] anchor = predictedMean.clone();
    for (int pass = 0; pass < MOST_RELINEARISATIONS; pass++) {
      model.measurement().linearise(anchor, levels, loadings);
      absorb(row);
      double moved = 0;
      for (int i = 0; i < n; i++) {
        moved += Math.pow(mean[i] - anchor[i], 2) / predictedCovariance[i * n + i];
        anchor[i] = mean[i];
      }
      if (moved < 1e-8) {
        return;
      }
    }
  }

  private void absorb(double[] row) {
    if (n == 2 || n == 3) {
      absorbInRegisters(row);
      return;
    }
    System.arraycopy(predictedMean, 0, mean, 0, n);
    System.arraycopy(predictedCovariance, 0, covariance, 0, n * n);
    Arrays.fill(precisions, 0);
    squares = 0;
    determinant = 1;
    cells = 0;
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j])) {
        continue;
      }
      double surprise = row[j] - levels[j];
      double variance = model.errorVariances()[j];
      for (int a = 0; a < n; a++) {
        double sum = 0;
        for (int b = 0; b < n; b++) {
          sum += covariance[a * n + b] * loadings[j * n + b];
        }
        work[a] = sum;
        variance += loadings[j * n + a] * sum;
        surprise -= loadings[j * n + a] * mean[a];
      }
      double precision = count(j, surprise, variance);
      for (int a = 0; a < n; a++) {
        double gain = work[a] * precision;
        gains[j * n + a] = gain;
        mean[a] += gain * surprise;
        for (int b = 0; b < n; b++) {
          covariance[a * n + b] -= gain * work[b];
        }
      }
    }
  }

  /** The same for three states, or two and an idle third, which is twice as fast. */
  private void absorbInRegisters(double[] row) {
    boolean third = n == 3;
    double[] errors = model.errorVariances();
    double x0 = predictedMean[0];
    double x1 = predictedMean[1];
    double x2 = third ? predictedMean[2] : 0;
    double p00 = predictedCovariance[0];
    double p01 = predictedCovariance[1];
    double p11 = predictedCovariance[n + 1];
    double p02 = third ? predictedCovariance[2] : 0;
    double p12 = third ? predictedCovariance[5] : 0;
    double p22 = third ? predictedCovariance[8] : 0;
    squares = 0;
    determinant = 1;
    cells = 0;
    for (int j = 0, k = 0; j < row.length; j++, k += n) {
      if (Double.isNaN(row[j])) {
        precisions[j] = 0;
        continue;
      }
      double z0 = loadings[k];
      double z1 = loadings[k + 1];
      double z2 = third ? loadings[k + 2] : 0;
      double w0 = p00 * z0 + p01 * z1 + p02 * z2;
      double w1 = p01 * z0 + p11 * z1 + p12 * z2;
      double w2 = p02 * z0 + p12 * z1 + p22 * z2;
      double variance = (errors[j] + z0 * w0) + (z1 * w1 + z2 * w2);
      double surprise = (row[j] - levels[j] - z0 * x0) - (z1 * x1 + z2 * x2);
      double precision = count(j, surprise, variance);
      gains[k] = w0 * precision;
      gains[k + 1] = w1 * precision;
      if (third) {
        gains[k + 2] = w2 * precision;
      }
      x0 += w0 * surprise * precision;
      x1 += w1 * surprise * precision;
      x2 += w2 * surprise * precision;
      p00 -= w0 * w0 * precision;
      p01 -= w0 * w1 * precision;
      p02 -= w0 * w2 * precision;
      p11 -= w1 * w1 * precision;
      p12 -= w1 * w2 * precision;
      p22 -= w2 * w2 * precision;
    }
    mean[0] = x0;
    mean[1] = x1;
    covariance[0] = p00;
    covariance[1] = covariance[n] = p01;
    covariance[n + 1] = p11;
    if (third) {
      mean[2] = x2;
      covariance[2] = covariance[6] = p02;
      covariance[5] = covariance[7] = p12;
      covariance[8] = p22;
    }
  }

  /** Adds one cell to its date's likelihood, and returns its precision. */
  private double count(int series, double surprise, double variance) {
    double precision = variance > 0 ? 1 / variance : Double.NaN;
    precisions[series] = precision;
    squares += surprise * surprise * precision;
    determinant *= variance;
    if (determinant < 1e-100 || determinant > 1e100) {
      squares += Math.log(determinant);
      determinant = 1;
    }
    cells++;
    return precision;
  }

  private void predict() {
    if (!model.transition().isConstant()) {
      model.transition().linearise(mean, intercept, matrix, noise);
    }
    Dense.affine(intercept, matrix, mean, n, predictedMean);
    Dense.addSandwich(noise, matrix, covariance, n, work, predictedCovariance);
  }

  private record Bound(StateSpace model, Observations data) implements Filter {
    @Override
    public boolean isExact() {
      return model.isLinearGaussian();
    }

    @Override
    public double logLikelihood() {
      return KalmanFilter.logLikelihood(model, data);
    }

    @Override
    public void run(Receiver receiver) {
      KalmanFilter.run(model, data.rows(), receiver);
    }

    @Override
    public KalmanSmoother smoother() {
      return smooth(model, data.rows());
    }
  }
}
