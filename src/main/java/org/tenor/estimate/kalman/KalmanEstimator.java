package org.tenor.estimate.kalman;

import java.util.Arrays;
import java.util.List;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Text;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.FactorTables;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.KalmanLikelihood;
import org.tenor.estimate.MaximumLikelihood;
import org.tenor.estimate.Restrictions;
import org.tenor.estimate.StandardErrors;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.Scenario;

/**
 * Maximum likelihood by the Kalman filter: Brandt and He's section 2.3, and Duffee and Stanton's.
 * It is exact for a Gaussian model, and a quasi-likelihood for any other.
 */
public final class KalmanEstimator implements Estimator {
  /** Pricing errors alone put a factor that nears zero below it now and then. */
  private static final double TOLERATED_SHARE = 0.02;

  /** For the service loader. */
  public KalmanEstimator() {}

  @Override
  public String name() {
    return "kalman";
  }

  @Override
  public boolean suits(Model model) {
    return true;
  }

  @Override
  public boolean reads(Extras extras) {
    return extras.areClassical();
  }

  @Override
  public boolean readsBonds() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return MaximumLikelihood.OPTIONS;
  }

  @Override
  public Fit fit(FitRequest request) {
    Restrictions restrictions = new Restrictions(request.problem(), request.options());
    MaximumLikelihood maximum =
        MaximumLikelihood.search(request, restrictions, new KalmanLikelihood(restrictions));
    Fit.Builder fit = FactorTables.smoothed(this, request, restrictions, maximum.values());
    boolean exact = restrictions.filter(maximum.values()).isExact();
    fit.note(
        exact
            ? "The model is Gaussian, so the Kalman filter gives its exact likelihood."
            : "The model is not linear and Gaussian, so the Kalman filter gives a quasi-likelihood.");
    long negative = datesBelowZero(restrictions, maximum.values());
    if (negative > TOLERATED_SHARE * request.problem().panel().size()) {
      fit.warning(
          Text.format(
              "The filter puts a square-root factor below zero on %d dates, which the model rules"
                  + " out. There the quasi-likelihood is biased and rough, so the search may stop"
                  + " short of its maximum. Prefer a posterior, --shift or a Gaussian model.",
              negative));
    }
    return maximum.describe(fit, exact ? StandardErrors.HESSIAN : StandardErrors.SANDWICH).build();
  }

  @Override
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    return new Restrictions(fit.problem(), fit.options()).replicates(fit, count, job);
  }

  private static long datesBelowZero(Restrictions restrictions, double[] values) {
    int roots = restrictions.problem().specification().at(values).dynamics().volatilityFactors();
    return roots == 0
        ? 0
        : Arrays.stream(restrictions.filter(values).smoother().filteredMeans())
            .filter(factors -> Arrays.stream(factors, 0, roots).anyMatch(x -> x < 0))
            .count();
  }
}
