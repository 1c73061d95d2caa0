package org.tenor.posterior;

import java.util.function.ToDoubleFunction;
import org.tenor.math.Dense;
import org.tenor.math.Normal;
import org.tenor.model.PanelModel;
import org.tenor.model.PathLaw;
import org.tenor.model.TermStructure;
import org.tenor.statespace.KalmanFilter;
import org.tenor.statespace.StateSpace;

/**
 * The Kalman quasi-posterior of yields alone, with its roots kept above zero, and the first date's
 * own law in place of the normal one. Towards a unit root those two part without limit, and a chain
 * on the plain filter would stick in that tail.
 */
final class FilteredPosterior implements ToDoubleFunction<double[]> {
  private final SamplingPlan plan;
  private final double[][] firstDate;

  FilteredPosterior(SamplingPlan plan) {
    this.plan = plan;
    firstDate = new double[][] {plan.problem().yields()[0]};
  }

  @Override
  public double applyAsDouble(double[] point) {
    PanelModel problem = plan.problem();
    double[] values = new double[problem.parameters().size()];
    double logPrior = plan.prior().logDensity(point, values);
    if (!Double.isFinite(logPrior)) {
      return logPrior;
    }
    TermStructure curve = problem.specification().at(values);
    StateSpace model =
        new StateSpace(
            curve.dynamics().transition(),
            curve.yields(problem.maturities()),
            problem.errorVariances(values));
    int roots = curve.dynamics().volatilityFactors();
    Survival survival = new Survival();
    double logLikelihood =
        KalmanFilter.logLikelihood(model, problem.observations(), roots, survival);
    return logPrior + logLikelihood + survival.logChance() + excessAtStart(curve, model);
  }

  /** The log ratio of the two laws at the first filtered factors, lifted above zero. */
  private double excessAtStart(TermStructure curve, StateSpace model) {
    int n = plan.problem().states();
    int roots = curve.dynamics().volatilityFactors();
    double[] factors = new double[n];
    KalmanFilter.run(
        model,
        firstDate,
        (date, mean, covariance, term) -> {
          for (int i = 0; i < n; i++) {
            factors[i] = i < roots ? Normal.lifted(mean[i], covariance[i * n + i]) : mean[i];
          }
        });
    double[] held = factors.clone();
    double logSlopes = 0;
    for (int i = 0; i < roots; i++) {
      held[i] = Math.sqrt(factors[i]);
      logSlopes += Math.log(2 * held[i]);
    }
    PathLaw law = curve.dynamics().density(plan.path().stepping()).orElseThrow();
    double[] gap = Dense.plus(factors, -1, law.firstMean());
    return law.logFirst(held)
        - logSlopes
        - Dense.logNormal(Dense.cholesky(law.firstCovariance(), n), gap, n);
  }
}
