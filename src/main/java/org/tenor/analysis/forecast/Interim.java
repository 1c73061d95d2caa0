package org.tenor.analysis.forecast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tenor.analysis.FactorMoments;
import org.tenor.base.Rng;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.Measurement;
import org.tenor.statespace.Transition;

/**
 * A scenario's states between its dates, such as the days of a monthly run. Each day is filtered
 * from the scenario's last state before it, over the share of a step that has passed, and from that
 * day's yields alone. So a day never looks ahead, and a month's end is one step of the run's
 * filter.
 */
final class Interim {
  private static final int MOST_RELINEARISATIONS = 8;

  private final YieldPanel own;
  private final YieldPanel frequent;
  private final Scenario scenario;
  private final Transition law;
  private final Measurement pricing;
  private final ErrorLaw errors;
  private final int n;
  private final int m;

  /** The frequent panel's column of each of the run's maturities; −1 if it has none. */
  private final int[] columns;

  private final double[] intercept;
  private final double[] loadings;

  /** The step that starts at one of the run's dates, and that date's pricing errors. */
  private record Origin(
      int date, double[] state, double[] next, double[] covariance, double[] errors) {}

  Interim(PanelModel problem, Scenario scenario, YieldPanel frequent) {
    this.own = problem.panel();
    this.frequent = frequent;
    this.scenario = scenario;
    TermStructure curve = problem.specification().at(scenario.values());
    law = curve.dynamics().transition();
    pricing = curve.yields(problem.maturities());
    errors = problem.pricingErrors(scenario.values());
    n = law.dimension();
    m = pricing.series();
    columns = own.maturities().stream().mapToInt(frequent.maturities()::indexOf).toArray();
    intercept = new double[m];
    loadings = new double[m * n];
  }

  /** The filtered means or, given a generator, a draw at each date. */
  Scenario path(Optional<Rng> rng) {
    return new Scenario(scenario.values(), at(IntStream.range(0, frequent.size()).toArray(), rng));
  }

  /** The same at some of the frequent dates, which ascend. */
  double[][] at(int[] places, Optional<Rng> rng) {
    double[][] path = new double[places.length][];
    double[] normals = new double[n];
    Origin origin = origin(own.lastOnOrBefore(frequent.dates().get(places[0])));
    double before = 0;
    for (int k = 0; k < path.length; k++) {
      int t = places[k];
      LocalDate date = frequent.dates().get(t);
      int last = own.lastOnOrBefore(date);
      if (last != origin.date) {
        origin = origin(last);
        before = 0;
      }
      double share =
          Math.min(
              1,
              ChronoUnit.DAYS.between(own.dates().get(last), date)
                  * own.frequency().perYear()
                  / 365.25);
      if (share == 0) {
        path[k] = origin.state;
        continue;
      }
      FactorMoments filtered = filter(origin, share, t);
      // An error that persists is shared by the days of a step, as a random walk's is.
      double kept = errors.persists() ? Math.sqrt(before / share) : 0;
      path[k] = rng.map(stream -> filtered.draw(normals, kept, stream)).orElse(filtered.mean());
      before = share;
    }
    return path;
  }

  private Origin origin(int date) {
    double[] state = scenario.path()[date];
    double[] constant = new double[n];
    double[] matrix = new double[n * n];
    double[] covariance = new double[n * n];
    law.linearise(state, constant, matrix, covariance);
    double[] gaps = pricing.values(state);
    Arrays.setAll(gaps, j -> own.yieldAt(date, j) - gaps[j]);
    return new Origin(date, state, Dense.affine(constant, matrix, state), covariance, gaps);
  }

  private FactorMoments filter(Origin origin, double share, int date) {
    double[] prior = Dense.between(origin.state, origin.next, share);
    // Against errors of full size, a part of a step's variance would book a jump as an error.
    double[] spread =
        Dense.plus(new double[n * n], errors.persists() ? share : 1, origin.covariance);
    double[] anchor = prior;
    for (int pass = 1; ; pass++) {
      pricing.linearise(anchor, intercept, loadings);
      FactorMoments moments = new FactorMoments(prior.clone(), spread.clone());
      for (int j = 0; j < m; j++) {
        double yield = columns[j] < 0 ? Double.NaN : frequent.yieldAt(date, columns[j]);
        if (!Double.isNaN(yield)) {
          double carry =
              errors.persists() && !Double.isNaN(origin.errors[j])
                  ? Math.pow(errors.carry(j, 1), share)
                  : 0;
          double value = yield - intercept[j] - (carry == 0 ? 0 : carry * origin.errors[j]);
          observe(moments, j, value, errors.variances()[j] * (1 - carry * carry));
        }
      }
      if (pricing instanceof LinearMeasurement
          || pass == MOST_RELINEARISATIONS
          || Dense.largest(Dense.plus(moments.mean(), -1, anchor)) < 1e-6) {
        return moments;
      }
      anchor = moments.mean();
    }
  }

  /** Kalman's update for one yield, in place. */
  private void observe(FactorMoments moments, int maturity, double value, double variance) {
    double[] mean = moments.mean();
    double[] covariance = moments.covariance();
    double[] gain = new double[n];
    for (int i = 0; i < n; i++) {
      gain[i] = Dense.dot(covariance, i * n, loadings, maturity * n, n);
    }
    double total = variance + Dense.dot(loadings, maturity * n, gain, n);
    double surprise = value - Dense.dot(loadings, maturity * n, mean, n);
    for (int i = 0; i < n && total > 0; i++) {
      mean[i] += gain[i] * surprise / total;
      for (int k = 0; k < n; k++) {
        covariance[i * n + k] -= gain[i] * gain[k] / total;
      }
    }
  }
}
