package org.tenor.analysis.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.base.InputException;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Result;
import org.tenor.estimate.StandardErrors;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Resolution;
import org.tenor.prior.Priors;

/**
 * The options that deal with each finding, as they are typed. A change is tried on the run's own
 * model and method before it is offered, and one that the run has made already is passed over.
 */
record Remedies(Result result) {
  String forPersistence() {
    return first(set("error-dynamics", "ar1"), set("errors", "per-maturity"), moreFactors());
  }

  /** What persistence does to the result, if it would widen plain bands so many times. */
  String harmOfPersistence(double widening) {
    if (result.options().find(StandardErrors.OPTION).equals(Optional.of(StandardErrors.HAC))) {
      return "The standard errors allow for that, but forecasts start from the model's yields, not the observed ones.";
    }
    return Text.format("The bands may be %.1f times too narrow.", widening);
  }

  String forTails() {
    return first(set("error-tails", "student"));
  }

  String forPattern() {
    return first(moreFactors(), set("model", "gaussian").with(moreFactors()));
  }

  String forSurveys() {
    return first(set("endpoint", "drifting"), moreFactors());
  }

  /**
   * Wherever a view of the long run can be taken, so can surveys. Shrinking the prices of risk
   * narrows the band too, but forecast worse in backtests.
   */
  String forAnchors() {
    return first(set("long-run-rate", "3:0.5"))
        .replace("--long-run-rate 3:0.5", "--surveys FILE or --long-run-rate MEAN:SD");
  }

  /** A floor that is not about zero must be estimated. */
  String forBound(double floor) {
    Options shadow = set("model", "shadow");
    return first(floor < -0.001 || floor > 0.0025 ? shadow.with("bound", "estimate") : shadow);
  }

  private static Options set(String option, Object value) {
    return Options.NONE.with(option, value);
  }

  private Options moreFactors() {
    return set("factors", result.problem().model().factors() + 1);
  }

  private String first(Options... changes) {
    Options own = result.problem().model().options();
    return Stream.of(changes)
        .filter(change -> !own.with(change).equals(own))
        .flatMap(change -> typed(change).stream())
        .findFirst()
        .orElse("");
  }

  /** The change with what else it needs: for a fit, perhaps another method, or a posterior. */
  private Optional<String> typed(Options change) {
    String typed = Text.arguments(change);
    boolean sampled = result.account().draws().isPresent();
    if (!sampled
        && works(() -> Estimators.choose(changed(change), set("method", result.method())))) {
      return Optional.of(typed);
    }
    if (!sampled && works(() -> Estimators.choose(changed(change), set("method", "kalman")))) {
      return Optional.of(typed + " --method kalman");
    }
    return works(() -> plan(changed(change)))
        ? Optional.of(sampled ? typed : "tenor sample " + typed)
        : Optional.empty();
  }

  /** Another family keeps only those options that it shares with the run's. */
  private Model changed(Options change) {
    PanelModel problem = result.problem();
    Options options = problem.model().options().with(change);
    List<Option<?>> foreign = new ArrayList<>(problem.model().family().options());
    foreign.removeAll(Model.named(options.get(Model.NAME, "")).family().options());
    Model model =
        Model.from(options.without(foreign).with(change))
            .resolvedAs(
                new Resolution(Options.NONE, problem.resolution().inputs()), problem.panel());
    model.requireIdentified(problem.panel());
    model.on(problem.panel());
    return model;
  }

  private void plan(Model model) {
    Defaults.plan(model, result.problem().panel(), Priors.NONE, Options.NONE, 0);
  }

  private static boolean works(Runnable attempt) {
    try {
      attempt.run();
      return true;
    } catch (InputException refusal) {
      return false;
    }
  }
}
