package org.tenor.analysis.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Restrictions;
import org.tenor.model.ErrorForm;
import org.tenor.model.Extras;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.observe.PersistentErrors;
import org.tenor.posterior.Peak;
import org.tenor.posterior.Posterior;
import org.tenor.prior.Family;

/** The classical estimate that stands beside a posterior. */
public final class Baseline {
  /** Within this many log units, the likelihood may rank two modes otherwise than the posterior. */
  private static final double CLOSE_MODES = 30;

  private Baseline() {}

  /**
   * The Kalman estimate where it suits, or sequential regressions for a shadow rate, with normal
   * shocks and errors, and holding what the prior fixes. The search over modes has been made once
   * already, so it is repeated only where that is cheap and the modes are close.
   */
  public static Fit of(Posterior posterior, Job job) {
    ModelPrior prior = posterior.prior();

    String fixed =
        prior.priors().entries().entrySet().stream()
            .filter(entry -> entry.getValue().family() == Family.FIXED)
            .map(entry -> entry.getKey() + "=" + Text.exact(entry.getValue().number("value")))
            .collect(Collectors.joining(","));
    Options options =
        fixed.isEmpty() ? Options.NONE : Options.NONE.with(Restrictions.FIX.name(), fixed);
    PanelModel problem = Extras.classical(prior.problem());
    Estimator kalman = Estimators.named("kalman");
    boolean regressed =
        fixed.isEmpty()
            && new PersistentErrors().isChosen(problem.model().options())
            && suitsRegressions(problem);
    Estimator estimator =
        kalman.suits(problem.model()) && !regressed
            ? kalman
            : Estimators.named(problem.model().family().defaultMethod());
    problem = regressed ? Extras.ofYieldsAlone(problem) : problem;
    List<Peak> modes = posterior.peaks();
    boolean close =
        modes.size() > 1 && modes.get(0).logMass() - modes.get(1).logMass() < CLOSE_MODES;
    Optional<double[]> start =
        close && problem.model().factors() == 1
            ? Optional.empty()
            : Optional.of(posterior.prior().valuesFor(problem, posterior.heaviestMode()));
    return Estimators.fit(
        estimator,
        problem.model(),
        problem.panel(),
        regressed ? Defaults.ofMethod(estimator, problem.model(), options) : options,
        job,
        start);
  }

  /**
   * A shadow rate, which regressions estimate from the yields alone. With persistent errors its
   * filter is slow, and has kinks that stop a search.
   */
  private static boolean suitsRegressions(PanelModel problem) {
    Model model = problem.model();
    return model.family() instanceof ShadowFamily
        && model.errors() == ErrorForm.COMMON
        && problem.maturities().length > model.factors()
        && problem.panel().bonds().isEmpty()
        && Extras.ofYieldsAlone(problem).model().extras().isEmpty();
  }
}
