package org.tenor.defaults;

import java.util.Optional;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.estimate.StandardErrors;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Specification;
import org.tenor.model.TermStructure;
import org.tenor.model.lowerbound.QuadraticFamily;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.PersistentErrors;
import org.tenor.posterior.SamplerOptions;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;
import org.tenor.statespace.StateSpace;

/**
 * What a new estimate takes where its options are silent. They are filled in before it is made, so
 * a run records them, and a stored run is never given later ones: to a {@link Model} itself, an
 * absent option means independent errors, the flat prior and a bound of zero.
 */
public final class Defaults {
  private static final Options PERSISTING =
      Options.NONE.with(PersistentErrors.OPTION, PersistentErrors.Kind.AR1);

  private Defaults() {}

  /** The model of a posterior that has these options of the sampler. */
  public static Model ofPosterior(Model given, YieldPanel panel, Options sampler) {
    Model model = ofFamily(given.forSampling(), panel);
    if (model.unrefined(panel).roughFactors().isPresent()) {
      model = model.withDefaults(Options.NONE.with(RiskPrior.OPTION, RiskPrior.Kind.PERSISTENT));
    }
    if (!sampler.get(SamplerOptions.AUGMENT_YIELDS, false)) {
      model = model.withDefaults(PERSISTING);
    }
    return new PersistentErrors().isChosen(model.options()) && !isLinear(model, panel)
        ? model.withDefaults(
            Options.NONE.with(
                PersistentErrors.USUAL, PersistentErrors.ofResiduals(panel, model.factors())))
        : model;
  }

  /** The plan of a posterior with all of its defaults. */
  public static SamplingPlan plan(
      Model given, YieldPanel panel, Priors priors, Options sampler, long seed) {
    given.requireIdentified(panel);
    refuseHopeless(given, panel, sampler);
    PanelModel problem = ofPosterior(given, panel, sampler).on(panel);
    return SamplingPlan.of(new ModelPrior(problem, priors), sampler, seed);
  }

  /** The model of a fit by this estimator. */
  public static Model ofFit(Estimator estimator, Model given, YieldPanel panel) {
    Model model = ofFamily(given, panel);
    Model persisting = model.withDefaults(PERSISTING);
    return estimator.reads(persisting.extras())
            && (isLinearGaussian(model, panel) || isGaussianOnBonds(model, panel))
        ? persisting
        : model;
  }

  /** Under a bound, bonds' lasting errors that are taken as new lead the search to an edge. */
  private static boolean isGaussianOnBonds(Model model, YieldPanel panel) {
    return panel.bonds().isPresent()
        && Specification.typical(model.unrefined(panel)).dynamics().volatilityFactors() == 0;
  }

  /**
   * An estimator's options for a model from {@link #ofFit}. Where that says nothing of how errors
   * persist, the standard errors allow for any way.
   */
  public static Options ofMethod(Estimator estimator, Model model, Options given) {
    boolean unstated = !model.options().has(PersistentErrors.OPTION);
    return unstated && estimator.options().contains(StandardErrors.OPTION)
        ? Options.NONE.with(StandardErrors.OPTION, StandardErrors.HAC).with(given)
        : given;
  }

  /** Runs an estimator with all of its defaults. */
  public static Fit fit(
      Estimator estimator,
      Model given,
      YieldPanel panel,
      Options options,
      Job job,
      Optional<double[]> start) {
    Model model = ofFit(estimator, given, panel);
    return Estimators.fit(estimator, model, panel, ofMethod(estimator, model, options), job, start);
  }

  /**
   * A stored model with what its absent options mean spelled out, so that no default changes it.
   */
  public static Model spelledOut(Model stored) {
    Options plain =
        Options.NONE
            .with(PersistentErrors.OPTION, PersistentErrors.Kind.INDEPENDENT)
            .with(RiskPrior.OPTION, RiskPrior.Kind.FLAT);
    boolean bounded = stored.family().options().contains(ShadowFamily.BOUND);
    return stored.withDefaults(bounded ? plain.with(ShadowFamily.BOUND.name(), 0) : plain);
  }

  /** The model with what its family takes from the data, such as a bound. */
  public static Model ofFamily(Model model, YieldPanel panel) {
    return model.withDefaults(model.family().defaultsFor(panel));
  }

  /** Whether the Kalman filter is exact. */
  public static boolean isLinearGaussian(Model model, YieldPanel panel) {
    return model.extras().areNormal() && isLinear(model, panel);
  }

  /** Whether it has neither a bound nor a square-root factor. */
  private static boolean isLinear(Model model, YieldPanel panel) {
    TermStructure curve = Specification.typical(model.unrefined(panel));
    StateSpace ofOneYield =
        new StateSpace(
            curve.dynamics().transition(), curve.yields(new double[] {1}), new double[1]);
    return ofOneYield.isLinearGaussian();
  }

  /** Such chains settle in different places, and it takes minutes to find that out. */
  private static void refuseHopeless(Model model, YieldPanel panel, Options sampler) {
    if (model.family() instanceof QuadraticFamily
        && model.factors() > 2
        && Recommendation.hasRested(panel)
        && !sampler.has(SamplerOptions.DRAWS)) {
      throw new InputException(
          "chains of quadratic with %d factors do not converge on yields that have rested on a floor: use --factors 2, --model shadow or tenor fit, or set --draws to sample it all the same",
          model.factors());
    }
  }
}
