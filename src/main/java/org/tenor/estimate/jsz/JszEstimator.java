package org.tenor.estimate.jsz;

import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.StandardErrors;
import org.tenor.estimate.twostep.ExactPortfolios;
import org.tenor.estimate.twostep.ObservedFactors;
import org.tenor.estimate.twostep.PersistenceTables;
import org.tenor.estimate.twostep.PricingSearch;
import org.tenor.estimate.twostep.ReducedForm;
import org.tenor.math.Optimum;
import org.tenor.model.ErrorForm;
import org.tenor.model.Model;
import org.tenor.model.Scenario;
import org.tenor.model.gaussian.GaussianFamily;
import org.tenor.timeseries.BiasCorrection;
import org.tenor.timeseries.CorrectedVar;
import org.tenor.timeseries.Var;

/**
 * {@code --method jsz}: Joslin, Singleton and Zhu's (2011) two steps, as in Bauer, Rudebusch and Wu
 * (2012, section 4.1). Least squares, corrected for bias if asked, gives the physical drift, and
 * maximum likelihood the rest.
 */
public final class JszEstimator implements Estimator {
  @Override
  public String name() {
    return "jsz";
  }

  @Override
  public boolean suits(Model model) {
    return model.family() instanceof GaussianFamily && model.errors() == ErrorForm.COMMON;
  }

  @Override
  public boolean takesWholeCurves() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return ObservedFactors.OPTIONS;
  }

  @Override
  public Fit fit(FitRequest request) {
    BiasCorrection bias = BiasCorrection.from(request.options());
    ExactPortfolios data = new ExactPortfolios(request.problem(), name());
    CorrectedVar correction = bias.apply(data.leastSquares(), request.job());
    ReducedForm reduced = data.reducedForm(correction.corrected());
    JszLikelihood likelihood = new JszLikelihood(data.model(), reduced);
    PricingSearch search = new PricingSearch(data.model());
    Optimum optimum =
        search.maximise(likelihood, reduced, search.starts(request), PricingSearch.PRECISE);
    double[] values = likelihood.allValues(optimum.point());

    Fit.Builder fit = ObservedFactors.fit(this, request, values, data.factors(), correction);
    search.describe(optimum, fit);
    PersistenceTables.add(fit, request, reduced.dynamics(), Var::matrix);
    return fit.logLikelihood(optimum.value())
        .covariance(
            likelihood.covariance(values, data, StandardErrors.allowPersistence(request.options())))
        .note(
            "The portfolios are priced exactly, and the likelihood is conditional on the first"
                + " date, so it cannot be compared with the Kalman filter's.")
        .build();
  }

  @Override
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    ExactPortfolios data = new ExactPortfolios(fit.problem(), name());
    return data.replicates(fit, reduced -> new JszLikelihood(data.model(), reduced), count, job);
  }
}
