package org.tenor.estimate.twostep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Option;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.StandardErrors;
import org.tenor.estimate.Statistic;
import org.tenor.math.Dense;
import org.tenor.math.Rows;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.StateSpace;
import org.tenor.timeseries.BiasCorrection;
import org.tenor.timeseries.CorrectedVar;
import org.tenor.timeseries.LongRunVariance;

/** What every fit with observed factors reports. */
public final class ObservedFactors {
  /** The options of an estimator whose first step is the factors' autoregression. */
  public static final List<Option<?>> OPTIONS =
      Stream.concat(BiasCorrection.OPTIONS.stream(), Stream.of(StandardErrors.OPTION)).toList();

  /** The forward rates of Bauer, Rudebusch and Wu's (2012) tables 2 and 5. */
  private static final List<List<String>> FORWARDS =
      List.of(List.of("47m", "48m"), List.of("5y", "10y"));

  private ObservedFactors() {}

  /**
   * Starts a fit with its path, the account of its bias correction, and the sds of two forward
   * rates and their parts, in percent.
   *
   * @param factors {@code [date][factor]}, NaN at a date without a whole curve
   */
  public static Fit.Builder fit(
      Estimator estimator,
      FitRequest request,
      double[] values,
      double[][] factors,
      CorrectedVar correction) {
    TermStructure curve = request.problem().specification().at(values);
    double[][] seen =
        Arrays.stream(factors).filter(x -> !Double.isNaN(x[0])).toArray(double[][]::new);
    Fit.Builder fit = fit(estimator, request, values, factors);
    correction.notes().forEach(fit::note);
    correction.warnings().forEach(fit::warning);
    if (!Arrays.equals(correction.corrected().matrix(), correction.leastSquares().matrix())) {
      fit.statistic(new Statistic("max_eigenvalue_ols", correction.leastSquares().maxEigenvalue()));
      fit.statistic(new Statistic("bias_share_kept", correction.share()));
    }
    correction.rootDistance().ifPresent(d -> fit.statistic(new Statistic("bias_root_distance", d)));
    boolean explodes = request.problem().explodesAt(new Scenario(values, seen));
    FORWARDS.forEach(span -> addForward(fit, curve, seen, span, explodes));
    return fit;
  }

  /** Starts a fit with its path alone. */
  public static Fit.Builder fit(
      Estimator estimator, FitRequest request, double[] values, double[][] factors) {
    int[] gaps =
        IntStream.range(0, factors.length).filter(t -> Double.isNaN(factors[t][0])).toArray();
    double[][] path = gaps.length == 0 ? factors : bridged(request.problem(), values, factors);
    Fit.Builder fit = Fit.builder(estimator, request, new Scenario(values, path));
    if (gaps.length > 0) {
      fit.note(
          Text.format(
              "Left out of the estimate for want of a whole curve: %s. The factors there are"
                  + " expected values, given any yields of the date and the dates around it.",
              describe(request.problem().panel(), gaps)));
    }
    return fit;
  }

  /**
   * The variance of an estimate of errors' sd, however their squares persist.
   *
   * @param errors {@code [date][maturity]} of those that share the sd; NaN where missing
   */
  public static double varianceOfSd(double sd, double[][] errors) {
    double[] squares =
        Arrays.stream(errors)
            .flatMapToDouble(
                row ->
                    Arrays.stream(row).filter(Double::isFinite).map(e -> e * e).average().stream())
            .toArray();
    double mean = StatUtils.mean(squares);
    double[] shares =
        Arrays.stream(squares)
            .map(own -> mean > 0 ? (own / mean - 1) / squares.length : 0)
            .toArray();
    return sd * sd / 4 * LongRunVariance.ofSum(new SimpleMatrix(shares)).get(0, 0);
  }

  /** Some of a panel's dates in a few words. */
  public static String describe(YieldPanel panel, int[] dates) {
    if (dates.length <= 3) {
      return Text.list(Arrays.stream(dates).mapToObj(panel.dates()::get).toList(), 3);
    }
    return Text.format(
        "%d dates from %s to %s",
        dates.length, panel.dates().get(dates[0]), panel.dates().get(dates[dates.length - 1]));
  }

  /** Smooths a state that is seen exactly where the factors are known, and else through yields. */
  private static double[][] bridged(PanelModel problem, double[] values, double[][] factors) {
    int n = factors[0].length;
    StateSpace model = problem.stateSpace(values);
    LinearMeasurement yields = (LinearMeasurement) model.measurement();
    Measurement both =
        new LinearMeasurement(
            Dense.flatten(new double[n], yields.intercept()),
            Dense.flatten(Dense.identity(n), yields.loadings()));
    double[] unseen = Dense.filled(yields.series(), Double.NaN);
    double[][] data = new double[factors.length][];
    Arrays.setAll(
        data,
        t -> Dense.flatten(factors[t], Double.isNaN(factors[t][0]) ? problem.yields()[t] : unseen));
    double[] variances = Dense.flatten(new double[n], model.errorVariances());
    double[][] path =
        KalmanFilter.smooth(new StateSpace(model.transition(), both, variances), data).means();
    Arrays.setAll(path, t -> Double.isNaN(factors[t][0]) ? path[t] : factors[t]);
    return path;
  }

  private static void addForward(
      Fit.Builder fit,
      TermStructure curve,
      double[][] factors,
      List<String> span,
      boolean explodes) {
    double[] ends = Maturity.years(span.stream().map(Maturity::parse).toList());
    Measurement yields = curve.yields(ends);
    Measurement expectations = curve.expectedYields(ends);
    double[][] parts = new double[factors.length][];
    for (int t = 0; t < parts.length; t++) {
      double fitted = forward(yields.values(factors[t]), ends);
      double expected = forward(expectations.values(factors[t]), ends);
      parts[t] = new double[] {fitted, expected, fitted - expected};
    }
    double[] moments = Rows.sampleCovariance(parts);
    List<String> names = List.of("forward", "expected", "premium");
    for (int k = 0; k < names.size(); k++) {
      double sd = Math.sqrt(moments[k * names.size() + k]);
      String name = "sd_" + names.get(k) + "_" + String.join("_", span);
      fit.statistic(new Statistic(name, explodes && k > 0 ? Double.NaN : 100 * sd));
    }
  }

  private static double forward(double[] yields, double[] ends) {
    return (ends[1] * yields[1] - ends[0] * yields[0]) / (ends[1] - ends[0]);
  }
}
