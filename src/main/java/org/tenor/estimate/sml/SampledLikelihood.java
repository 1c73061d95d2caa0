package org.tenor.estimate.sml;

import java.util.Arrays;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.estimate.ContinuousTime;
import org.tenor.estimate.KalmanLikelihood;
import org.tenor.estimate.Likelihood;
import org.tenor.estimate.Restrictions;
import org.tenor.statespace.KalmanSmoother;
import org.tenor.statespace.StateSpace;

/**
 * The likelihood as a mean over simulated paths: Brandt and He's equation 18. Every evaluation
 * draws the same random numbers again, so it is smooth in the values and stores none.
 *
 * @param groups how many independent sets of normals there are
 * @param group how many paths each gives: two if it is also used with its sign turned
 */
record SampledLikelihood(
    Restrictions restrictions, Importance importance, int groups, int group, Job job)
    implements Likelihood {

  /** The importance densities. */
  enum Importance {
    ROOTS,
    KALMAN
  }

  /** Equation 28's means, {@code [date][factor]}, and the covariances, {@code [date][flat]}. */
  record Smoothed(double[][] means, double[][] covariances) {}

  private interface Receiver {
    void drawn(int index, double[] roots, double logWeight);
  }

  @Override
  public double at(double[] values) {
    return weights(values).logLikelihood();
  }

  /** The correction does not split by date, so it is spread evenly over the filter's terms. */
  @Override
  public double[] byDate(double[] values) {
    double[] terms = new KalmanLikelihood(restrictions).byDate(values);
    double share = (at(values) - Arrays.stream(terms).sum()) / terms.length;
    return Arrays.stream(terms).map(term -> term + share).toArray();
  }

  Weights weights(double[] values) {
    double[] logWeights = new double[groups * group];
    simulate(values, (index, roots, logWeight) -> logWeights[index] = logWeight);
    return Weights.of(logWeights, group);
  }

  Smoothed smoothed(double[] values) {
    int n = restrictions.problem().model().factors();
    int dates = restrictions.problem().yields().length;
    double[] shares = weights(values).shares();
    double[][] means = new double[dates][n];
    double[][] covariances = new double[dates][n * n];
    simulate(
        values,
        (index, roots, logWeight) -> {
          for (int k = 0; k < roots.length && shares[index] > 0; k++) {
            double weighted = shares[index] * roots[k] * roots[k];
            means[k / n][k % n] += weighted;
            for (int j = 0; j < n; j++) {
              covariances[k / n][k % n * n + j] += weighted * Math.pow(roots[k / n * n + j], 2);
            }
          }
        });
    for (int t = 0; t < dates; t++) {
      for (int k = 0; k < n * n; k++) {
        covariances[t][k] -= means[t][k / n] * means[t][k % n];
      }
    }
    return new Smoothed(means, covariances);
  }

  private void simulate(double[] values, Receiver receiver) {
    double[][] yields = restrictions.problem().yields();
    StateSpace form = restrictions.stateSpace(values);
    KalmanSmoother smoother = new KalmanSmoother(form, yields);
    PathDensity target =
        new PathDensity(ContinuousTime.law(restrictions.problem(), values), form, yields);
    Proposal proposal =
        importance == Importance.ROOTS
            ? new RootProposal(target, smoother)
            : new KalmanProposal(smoother);
    double[] normals = new double[yields.length * form.transition().dimension()];
    double[] roots = new double[normals.length];
    Rng rng = job.rng();
    for (int index = 0; index < groups * group; index++) {
      Job.stopIfInterrupted();
      if (index % group == 0) {
        rng.normals(normals);
      } else {
        for (int k = 0; k < normals.length; k++) {
          normals[k] = -normals[k];
        }
      }
      double logProposal = proposal.draw(normals, roots);
      receiver.drawn(
          index,
          roots,
          Double.isFinite(logProposal)
              ? target.log(roots) - logProposal
              : Double.NEGATIVE_INFINITY);
    }
  }
}
