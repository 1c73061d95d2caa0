package org.tenor.analysis.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Restrictions;
import org.tenor.model.Extras;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.posterior.Peak;
import org.tenor.posterior.Posterior;
import org.tenor.prior.Family;

/** The classical estimate that stands beside a posterior. */
public final class Baseline {
  /** Within this many log units, the likelihood may rank two modes otherwise than the posterior. */
  private static final double CLOSE_MODES = 30;

  private Baseline() {}

  /**
   * The Kalman estimate where it suits, with normal shocks and errors, and holding what the prior
   * fixes. The search over modes has been made once already, so it is repeated only where that is
   * cheap and the modes are close.
   */
  public static Fit of(Posterior posterior, Job job) {
    ModelPrior prior = posterior.prior().normal();
    PanelModel problem = Extras.classical(prior.problem());
    Estimator kalman = Estimators.named("kalman");
    Estimator estimator =
        kalman.suits(problem.model())
            ? kalman
            : Estimators.named(problem.model().family().defaultMethod());
    String fixed =
        prior.priors().entries().entrySet().stream()
            .filter(entry -> entry.getValue().family() == Family.FIXED)
            .map(entry -> entry.getKey() + "=" + Text.exact(entry.getValue().number("value")))
            .collect(Collectors.joining(","));
    Options options =
        fixed.isEmpty() ? Options.NONE : Options.NONE.with(Restrictions.FIX.name(), fixed);
    List<Peak> modes = posterior.peaks();
    boolean close =
        modes.size() > 1 && modes.get(0).logMass() - modes.get(1).logMass() < CLOSE_MODES;
    Optional<double[]> start =
        close && problem.model().factors() == 1
            ? Optional.empty()
            : Optional.of(prior.valuesFrom(posterior.prior(), posterior.heaviestMode()));
    return Estimators.fit(estimator, problem.model(), problem.panel(), options, job, start);
  }
}
