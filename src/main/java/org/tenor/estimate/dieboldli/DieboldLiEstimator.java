package org.tenor.estimate.dieboldli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Text;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.StandardErrors;
import org.tenor.estimate.twostep.ObservedFactors;
import org.tenor.math.Dense;
import org.tenor.math.Range;
import org.tenor.model.ErrorForm;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Parameter;
import org.tenor.model.Scenario;
import org.tenor.model.nelsonsiegel.NelsonSiegelFamily;
import org.tenor.model.nelsonsiegel.NelsonSiegelSpecification;
import org.tenor.model.nelsonsiegel.TwoSteps;
import org.tenor.timeseries.Var;

/** {@code --method diebold-li}: the {@link TwoSteps} of Diebold and Li (2006). */
public final class DieboldLiEstimator implements Estimator {
  /** The paper's 0.0609 a month. */
  private static final double USUAL_DECAY = 0.7308;

  private static final Option<Double> DECAY =
      new Option<>(
          "decay",
          "X",
          "The decay a year at which diebold-li holds the loadings (default: 0.7308).",
          DieboldLiEstimator::parseDecay);

  @Override
  public String name() {
    return "diebold-li";
  }

  @Override
  public boolean suits(Model model) {
    return model.family() instanceof NelsonSiegelFamily && model.errors() == ErrorForm.COMMON;
  }

  @Override
  public boolean takesWholeCurves() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DECAY, StandardErrors.OPTION);
  }

  @Override
  public Fit fit(FitRequest request) {
    PanelModel problem = request.problem();
    NelsonSiegelSpecification model = (NelsonSiegelSpecification) problem.specification();
    double decay = request.options().get(DECAY, USUAL_DECAY);
    TwoSteps steps = TwoSteps.of(model, problem.yields(), decay);
    if (steps.spare() == 0) {
      throw new InputException("diebold-li needs a date with four yields: use --method kalman");
    }
    double errorSd = Math.sqrt(steps.squares() / steps.spare());
    double[] values = problem.withErrors(steps.values(), errorSd);
    Fit.Builder fit = ObservedFactors.fit(this, request, values, steps.factors());
    fit.note(
        Text.format(
            "The decay is held at %s a year. The standard errors take the factors as observed.",
            Text.exact(decay)));
    if (!model.priorAdmits(values)) {
      fit.warning(
          "The factors' autoregression is explosive, so premia and distant forecasts mean little."
              + " Use tenor sample, whose prior keeps it stationary.");
    }
    boolean persisting = StandardErrors.allowPersistence(request.options());
    SimpleMatrix covariance = new SimpleMatrix(values.length, values.length);
    for (int first = 0; first < steps.equations().size(); first++) {
      addDynamics(steps.equations().get(first), first, problem.names(), persisting, covariance);
    }
    double[][] errors = problem.residuals(problem.fitted(new Scenario(values, steps.factors())));
    covariance.set(
        values.length - 1,
        values.length - 1,
        persisting
            ? ObservedFactors.varianceOfSd(errorSd, errors)
            : errorSd * errorSd / 2 / steps.spare());
    return fit.covariance(covariance).build();
  }

  @Override
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    return Estimator.super.replicates(fit, count, job).stream()
        .map(drawn -> new Scenario(drawn.values(), fit.centre().path()))
        .toList();
  }

  /**
   * Of the autoregression whose first factor is given. That of sigma is Bartlett's, for large n.
   */
  private static void addDynamics(
      Var equation, int first, List<String> names, boolean persisting, SimpleMatrix out) {
    int n = equation.dimension();
    List<String> order = new ArrayList<>();
    IntStream.range(0, n).forEach(i -> order.add("mu." + (first + i + 1)));
    IntStream.range(0, n * n)
        .forEach(k -> order.add(Parameter.entry("phi", first + k / n, first + k % n)));
    SimpleMatrix coefficients =
        persisting
            ? equation.persistingCoefficientCovariance()
            : equation.coefficientCovariance(equation.covariance());
    for (int a = 0; a < order.size(); a++) {
      for (int b = 0; b < order.size(); b++) {
        out.set(names.indexOf(order.get(a)), names.indexOf(order.get(b)), coefficients.get(a, b));
      }
    }
    double[] root = Dense.cholesky(equation.covariance(), n);
    for (int j = 0; j < n; j++) {
      for (int a = j; a < n; a++) {
        for (int b = j; b < n; b++) {
          double sum = Dense.dot(root, a * n + j, root, b * n + j, n - j);
          out.set(
              names.indexOf(Parameter.entry("sigma", first + a, first + j)),
              names.indexOf(Parameter.entry("sigma", first + b, first + j)),
              (sum - root[a * n + j] * root[b * n + j] / 2) / equation.rows());
        }
      }
    }
  }

  private static double parseDecay(String text) {
    double decay = Option.parseNumber(text);
    Range range = NelsonSiegelSpecification.DECAYS;
    if (decay <= range.lower() || decay >= range.upper()) {
      throw new IllegalArgumentException(
          Text.format(
              "expected a rate a year between %s and %s",
              Text.exact(range.lower()), Text.exact(range.upper())));
    }
    return decay;
  }
}
