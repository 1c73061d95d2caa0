package org.tenor.estimate;

import org.tenor.statespace.KalmanFilter;

/**
 * The Kalman filter's log-likelihood: Brandt and He's equation 14. It is cheap and defined almost
 * everywhere, so the other likelihood methods start from its maximum.
 */
public record KalmanLikelihood(Restrictions restrictions) implements Likelihood {
  @Override
  public double at(double[] values) {
    return KalmanFilter.logLikelihood(
        restrictions.stateSpace(values), restrictions.problem().observations());
  }

  @Override
  public double[] byDate(double[] values) {
    double[][] yields = restrictions.problem().yields();
    double[] terms = new double[yields.length];
    KalmanFilter.run(
        restrictions.stateSpace(values),
        yields,
        (date, mean, covariance, term) -> terms[date] = term);
    return terms;
  }
}
