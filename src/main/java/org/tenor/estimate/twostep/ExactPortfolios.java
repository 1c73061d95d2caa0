package org.tenor.estimate.twostep;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Fit;
import org.tenor.math.Dense;
import org.tenor.math.QuasiNewton;
import org.tenor.math.Rows;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.gaussian.GaussianParameters;
import org.tenor.model.gaussian.GaussianSpecification;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.timeseries.Regression;
import org.tenor.timeseries.Var;
import org.tenor.timeseries.VarReplicates;

/**
 * A panel whose portfolios are taken to be priced without error, and so are the Gaussian model's
 * factors (Bauer, Rudebusch and Wu 2012, section 2.1). As in Joslin, Singleton and Zhu, estimates
 * are conditional on the first date. Dates without a whole curve are passed over.
 */
public final class ExactPortfolios {
  /** Beyond this share of dates, leaving out partial curves would be to estimate another sample. */
  private static final double MOST_PARTIAL = 0.05;

  private final GaussianSpecification model;
  private final double[][] yields;
  private final double[][] factors;
  private final double[][] laterYields;
  private final double[][] laterFactors;
  private final Var leastSquares;

  /** Refuses a panel with many partial curves, in the name of the given method. */
  public ExactPortfolios(PanelModel problem, String method) {
    model = (GaussianSpecification) problem.specification();
    yields = problem.yields();
    factors = model.portfolios().of(yields);
    YieldPanel panel = problem.panel();
    requireWholeCurves(panel, method);
    int[] later =
        IntStream.range(1, panel.size()).filter(t -> !Double.isNaN(factors[t][0])).toArray();
    laterYields = Rows.pick(problem.yields(), later);
    laterFactors = Rows.pick(factors, later);
    leastSquares = Var.fit(factors);
  }

  /** The model. */
  public GaussianSpecification model() {
    return model;
  }

  /** The factors, {@code [date][factor]}; NaN at a date without a whole curve. */
  public double[][] factors() {
    return factors;
  }

  /** The factors' autoregression by least squares. */
  public Var leastSquares() {
    return leastSquares;
  }

  /** The reduced form that has the given estimate of the dynamics. */
  public ReducedForm reducedForm(Var dynamics) {
    return new ReducedForm(
        dynamics, dynamics.covariance(), Regression.of(laterYields, laterFactors));
  }

  /** The factors' autoregression at the model's values. */
  public Var dynamicsAt(double[] values) {
    GaussianParameters typed = GaussianParameters.of(values, leastSquares.dimension());
    return leastSquares.with(typed.mu(), typed.phi());
  }

  /**
   * Bootstraps a fit: the dynamics by {@link VarReplicates}, the shocks' covariance and the
   * cross-section by {@link BlockBootstrap}, and then the second step again. The factors stay as
   * observed.
   */
  public List<Scenario> replicates(
      Fit fit, Function<ReducedForm, SecondStep> secondStep, int count, Job job) {
    Var estimate = dynamicsAt(fit.centre().values());
    double[][] residuals = estimate.residuals();
    List<Var> dynamics = VarReplicates.draw(estimate, count, job);
    PricingSearch search = new PricingSearch(model);
    List<double[]> start = List.of(fit.centre().values());
    int block = BlockBootstrap.length(fit, laterYields.length);
    return job.map(
        count,
        b -> {
          Rng rng = job.rng(b);
          double[] shocks =
              BlockBootstrap.meanSquare(
                  residuals,
                  BlockBootstrap.draw(residuals.length, (int) Math.sqrt(residuals.length), rng));
          int[] picks = BlockBootstrap.draw(laterYields.length, block, rng);
          Regression crossSection =
              Regression.of(Rows.pick(laterYields, picks), Rows.pick(laterFactors, picks));
          ReducedForm reduced = new ReducedForm(dynamics.get(b), shocks, crossSection);
          SecondStep step = secondStep.apply(reduced);
          double[] pricing = search.maximise(step, reduced, start, QuasiNewton.ROUGH).point();
          return new Scenario(step.allValues(pricing), fit.centre().path());
        });
  }

  /**
   * The slopes, in the pricing values, of each date's log-likelihood: a row for each date.
   *
   * @param variances of each maturity's error
   */
  public SimpleMatrix scores(double[] pricing, Var dynamics, double[] variances) {
    return new PricingSearch(model).slopes(v -> terms(v, dynamics, variances), pricing);
  }

  /** The pricing errors, {@code [date][maturity]}; NaN at a date without a whole curve. */
  public double[][] errors(double[] pricing) {
    LinearMeasurement curve = model.panelYields(pricing);
    double[][] errors = new double[yields.length][];
    Arrays.setAll(errors, t -> Dense.plus(yields[t], -1, curve.values(factors[t])));
    return errors;
  }

  /** Each date's part of the log-likelihood, less constants. */
  private double[] terms(double[] pricing, Var dynamics, double[] variances) {
    int n = dynamics.dimension();
    double[][] errors = errors(pricing);
    double[] sigma = GaussianParameters.unpackLower(pricing, n, n);
    double[] terms = new double[yields.length];
    for (int t = 1; t < terms.length; t++) {
      if (Double.isNaN(factors[t][0])) {
        continue;
      }
      for (int j = 0; j < variances.length; j++) {
        terms[t] -= errors[t][j] * errors[t][j] / variances[j] / 2;
      }
      if (!Double.isNaN(factors[t - 1][0])) {
        double[] expected = Dense.affine(dynamics.intercept(), dynamics.matrix(), factors[t - 1]);
        terms[t] += Dense.logNormal(sigma, Dense.plus(expected, -1, factors[t]), n);
      }
    }
    return terms;
  }

  private void requireWholeCurves(YieldPanel panel, String method) {
    int[] partial =
        IntStream.range(0, panel.size())
            .filter(t -> panel.isObserved(t) && Double.isNaN(factors[t][0]))
            .toArray();
    if (partial.length <= MOST_PARTIAL * panel.size()) {
      return;
    }
    List<?> lacking =
        IntStream.range(0, panel.maturities().size())
            .filter(j -> Arrays.stream(partial).anyMatch(t -> Double.isNaN(panel.yieldAt(t, j))))
            .mapToObj(panel.maturities()::get)
            .toList();
    throw new InputException(
        "--method %s needs whole curves on nearly all dates, but yields (%s) are missing on %s: --method kalman and"
            + " tenor sample accept missing yields; or leave them out with --from, --to or"
            + " --maturities",
        method, Text.list(lacking, 6), ObservedFactors.describe(panel, partial));
  }
}
