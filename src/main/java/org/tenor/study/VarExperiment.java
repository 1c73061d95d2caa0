package org.tenor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.sr.Scaling;
import org.tenor.math.Dense;
import org.tenor.math.Lyapunov;
import org.tenor.model.Dynamics;
import org.tenor.model.GaussianDynamics;
import org.tenor.model.Parameter;
import org.tenor.statespace.LinearTransition;
import org.tenor.timeseries.BiasCorrection;
import org.tenor.timeseries.CorrectedVar;
import org.tenor.timeseries.Persistence;
import org.tenor.timeseries.Var;
import tools.jackson.databind.JsonNode;

/**
 * Series from a bare autoregression, x′ = mu + phi · x + sigma · ε, that starts from its stationary
 * law: the truth of Bauer, Rudebusch and Wu's appendix C, Andreasen and Meldrum's table 1 and
 * Duffee and Stanton's table 10. Time is counted in steps.
 */
final class VarExperiment implements Experiment<double[][]> {
  private static final Option<Scaling> STATIONARITY =
      Option.choice("stationarity", Scaling.class, "");
  private static final Option<Double> FIRST_SD = Option.number("first-sd", "");
  private static final int IMPULSE_STEPS = 60;

  private final int n;
  private final int periods;
  private final double[] mu;
  private final double[] phi;
  private final double[] covariance;
  private final Dynamics dynamics;
  private final Map<String, Double> truth;

  VarExperiment(StudyFile.Setting setting) {
    if (!setting.model().typed().isEmpty() || !setting.prior().isEmpty()) {
      throw new InputException("an autoregression has no [model] and no [prior]");
    }
    setting.design().check(List.of(PanelDesign.PERIODS, FIRST_SD), "an autoregression");
    periods =
        setting
            .design()
            .find(PanelDesign.PERIODS)
            .orElseThrow(() -> new InputException("[design] needs periods"));
    JsonNode table = setting.truth();
    mu = numbers(table.path("mu"));
    phi = numbers(table.path("phi"));
    double[] sigma = numbers(table.path("sigma"));
    n = mu.length;
    if (table.size() != 3 || n == 0 || phi.length != n * n || sigma.length != n * n) {
      throw new InputException(
          "[truth] needs just mu, a number for each series, and the square matrices phi and sigma");
    }
    new Limit("[truth]: the series", 20, "give fewer").check(n);
    if (!Persistence.isStationary(phi, n)) {
      throw new InputException("[truth]: phi is not stationary");
    }
    SimpleMatrix root = new SimpleMatrix(n, n, true, sigma);
    if (root.determinant() == 0) {
      throw new InputException("[truth]: sigma is singular");
    }
    covariance = root.mult(root.transpose()).getDDRM().getData();
    SimpleMatrix gap = SimpleMatrix.identity(n).minus(new SimpleMatrix(n, n, true, phi));
    double[] mean = gap.solve(new SimpleMatrix(mu)).getDDRM().getData();
    double[] first =
        setting
            .design()
            .find(FIRST_SD)
            .map(sd -> SimpleMatrix.identity(n).scale(sd * sd).getDDRM().getData())
            .orElseGet(() -> Lyapunov.discrete(phi, covariance, n));
    dynamics = new GaussianDynamics(new LinearTransition(mu, phi, covariance, mean, first));
    truth = figures(mu, phi, covariance);
  }

  @Override
  public double[][] draw(Rng rng) {
    return dynamics.drawPath(periods, rng);
  }

  @Override
  public BiFunction<double[][], Job, Outcome<Estimate>> estimator(Options options, JsonNode prior) {
    String method = options.get(Estimators.METHOD, "");
    Options own = options.without(List.of(Estimators.METHOD));
    if (method.equals(ScoreTests.METHOD) && n == 1 && prior.isMissingNode()) {
      own.check(List.of(), method);
      ScoreTests tests = new ScoreTests(mu[0], phi[0], covariance[0]);
      return (series, job) -> Outcome.of(tests.on(Var.fit(series)), true, List.of());
    }
    if (!method.equals("ols") || !prior.isMissingNode()) {
      throw new InputException(
          "an autoregression takes method ols, or %s for one series, and no prior",
          ScoreTests.METHOD);
    }
    List<Option<?>> known = new ArrayList<>(BiasCorrection.OPTIONS);
    known.add(STATIONARITY);
    own.check(known, method);
    BiasCorrection bias = BiasCorrection.from(own);
    boolean corrects = bias.method() != BiasCorrection.Method.NONE;
    Scaling scaling = own.get(STATIONARITY, corrects ? Scaling.KILIAN : Scaling.NONE);
    return (series, job) -> describe(bias.apply(Var.fit(series), job), scaling);
  }

  private Outcome<Estimate> describe(CorrectedVar corrected, Scaling scaling) {
    Var used = scaling.apply(corrected).dynamics();
    double rows = used.rows();
    double[] shocks =
        Arrays.stream(used.covariance()).map(v -> v * rows / (rows - n - 1)).toArray();
    SimpleMatrix errors = used.coefficientCovariance(shocks);
    List<Estimate> estimates = new ArrayList<>();
    figures(used.intercept(), used.matrix(), shocks)
        .forEach(
            (name, value) -> {
              int k = estimates.size();
              double se = k < errors.getNumRows() ? Math.sqrt(errors.get(k, k)) : Double.NaN;
              estimates.add(Estimate.of(name, truth.getOrDefault(name, Double.NaN), value, se));
            });
    estimates.add(Estimate.figure("explosive_at_first", explosive(corrected.whole())));
    estimates.add(Estimate.figure("explosive", explosive(used.matrix())));
    return Outcome.of(estimates, true, corrected.warnings());
  }

  /** The coefficients come first, in the order of {@link Var#coefficientCovariance}. */
  private Map<String, Double> figures(double[] intercept, double[] matrix, double[] shocks) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, n).forEach(i -> named.put(Parameter.indexed("mu", i, n), intercept[i]));
    IntStream.range(0, n * n).forEach(k -> named.put(entry("phi", k), matrix[k]));
    double[] root = Dense.cholesky(shocks, n);
    IntStream.range(0, n * n)
        .filter(k -> k % n <= k / n)
        .forEach(k -> named.put(entry("sigma", k), root[k]));
    double[] spread = explosive(matrix) == 0 ? Lyapunov.discrete(matrix, shocks, n) : new double[0];
    for (int i = 0; i < n; i++) {
      double sd = spread.length == 0 ? Double.NaN : Math.sqrt(spread[i * n + i]);
      named.put(Parameter.indexed("sd", i, n), sd);
    }
    named.put("max_eigenvalue", Persistence.maxEigenvalue(matrix, n));
    named.put("half_life", Persistence.halfLife(matrix, n));
    named.put("impulse_" + IMPULSE_STEPS, Persistence.responses(matrix, n, IMPULSE_STEPS)[0]);
    return named;
  }

  private String entry(String name, int flat) {
    return n == 1 ? name : Parameter.entry(name, flat / n, flat % n);
  }

  private double explosive(double[] matrix) {
    return Persistence.isStationary(matrix, n) ? 0 : 1;
  }

  private static double[] numbers(JsonNode node) {
    if (node.isArray() || node.isMissingNode()) {
      return node.valueStream().flatMapToDouble(entry -> Arrays.stream(numbers(entry))).toArray();
    }
    if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
      throw new InputException("[truth]: expected numbers, not %s", node);
    }
    return new double[] {node.doubleValue()};
  }
}
