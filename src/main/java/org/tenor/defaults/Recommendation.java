package org.tenor.defaults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Restrictions;
import org.tenor.model.Cir;
import org.tenor.model.Model;
import org.tenor.model.gaussian.GaussianFamily;
import org.tenor.model.lowerbound.Floor;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.model.physical.DriftingEndpoint;
import org.tenor.observe.Macro;
import org.tenor.observe.RealYields;
import org.tenor.observe.Surveys;
import org.tenor.posterior.SamplerOptions;
import org.tenor.prior.Priors;

/**
 * The model of a command that names none: three Gaussian factors, with a lower bound if yields have
 * rested on a floor, and a drifting endpoint if there are surveys. {@link Defaults} gives it
 * persistent errors and its prior, as it does a named one.
 *
 * @param model a named one
 * @param reasons a sentence for each choice that the user might not expect
 */
public record Recommendation(Model model, List<String> reasons) {
  private static final String FAMILY = "gaussian";
  private static final String BOUNDED = "shadow";
  private static final int MONTHS = 12;
  private static final List<Option<?>> FURTHER_STATES = List.of(Macro.FILES, RealYields.FILE);

  /** One series has no cross-section, which the family needs. */
  private static final String OF_ONE_SERIES = "vasicek";

  /** Settles a model that is not named, and leaves one that is. */
  public static Recommendation of(Model asked, YieldPanel panel) {
    if (asked.isNamed()) {
      return new Recommendation(asked, List.of());
    }
    List<String> reasons = new ArrayList<>();
    Model model = withBound(asked, panel, reasons);
    boolean usual = List.of(FAMILY, BOUNDED).contains(model.family().name());
    if (usual && !asked.options().has(Model.FACTORS)) {
      int most = mostFactors(panel);
      if (panel.maturities().size() == 1 && model.family().name().equals(FAMILY)) {
        reasons.add("One maturity shows one factor and no curve, so the model is vasicek.");
        return new Recommendation(asked.orElse(OF_ONE_SERIES), reasons);
      }
      if (most < model.factors()) {
        reasons.add(
            Text.format(
                "The model has %s, as %d maturities on %d dates cannot show more.",
                most == 1 ? "one factor" : "two factors", panel.maturities().size(), panel.size()));
        model = model.factors(most);
      }
    }
    if (usual
        && asked.options().has(Surveys.FILES)
        && !asked.options().has(DriftingEndpoint.OPTION)) {
      reasons.add(
          "The rate that the short rate reverts to may drift, as the surveys' long-run forecasts do.");
      model = model.with(DriftingEndpoint.OPTION.name(), DriftingEndpoint.Kind.DRIFTING);
    }
    return new Recommendation(model, reasons);
  }

  /** The model that is not named, for a method or a sample that rules a bound out. */
  public static Model unbounded(Model asked) {
    return mayTakeBound(asked) ? asked.with(ShadowFamily.BOUND.name(), "none") : asked;
  }

  /**
   * A bound is recommended only to the methods that estimate it well. Its kinks stop the filter's
   * search.
   */
  public static Model forMethod(String method, Model asked) {
    return List.of("posterior", "sr").contains(method) ? asked : unbounded(asked);
  }

  /** Whether yields have spent a year near a floor, however long ago. */
  public static boolean hasRested(YieldPanel panel) {
    return Floor.restingDates(panel) >= panel.frequency().perYear();
  }

  private static boolean mayTakeBound(Model asked) {
    return !asked.isNamed()
        && asked.family().name().equals(FAMILY)
        && !asked.options().has(ShadowFamily.BOUND);
  }

  /** With a bound every state of every date is sampled, which is too slow for many of either. */
  private static Model withBound(Model asked, YieldPanel panel, List<String> reasons) {
    Model own = asked.orElse(asked.family().name());
    if (!mayTakeBound(asked) || !hasRested(panel) || panel.maturities().size() == 1) {
      return own;
    }
    String rested =
        Text.format(
            "Yields were under half a percent on %,d of %,d dates",
            Floor.restingDates(panel), panel.size());
    if (panel.frequency().perYear() > MONTHS) {
      reasons.add(
          rested
              + ", but the model has no lower bound, which is slow on so many dates: give --frequency monthly, or --model shadow.");
      return own;
    }
    if (!asked.options().only(FURTHER_STATES).typed().isEmpty()) {
      reasons.add(
          rested
              + ", but with further series the model has no lower bound, unless --model shadow is given.");
      return own;
    }
    reasons.add(rested + ", so the short rate has a lower bound; --bound none leaves it out.");
    return asked.orElse(BOUNDED).forSampling();
  }

  /**
   * The model that a command's other options and its prior mean. A sampler, a method or a parameter
   * that the recommended model lacks names the first family that has it, beginning with cir.
   */
  public static Model respecting(Model asked, Options options, Priors priors) {
    if (asked.isNamed()) {
      return asked;
    }
    List<String> keys = new ArrayList<>(priors.entries().keySet());
    keys.addAll(options.get(Restrictions.FIX, Map.of()).keySet());
    if (options.has(SamplerOptions.AUGMENT)
        || options.has(SamplerOptions.AUGMENT_YIELDS)
        || !options.get(SamplerOptions.SAMPLER, "joint").equals("joint")
        || (asked.family().name().equals(FAMILY) && areOfCir(keys, asked))) {
      return asked.family().name().equals(FAMILY) ? asked.orElse(Cir.NAME) : asked;
    }
    return options
        .find(Estimators.METHOD)
        .filter(Estimators.names()::contains)
        .map(Estimators::named)
        .filter(method -> !method.suits(asked))
        .flatMap(
            method ->
                Stream.concat(Stream.of(FAMILY, Cir.NAME), Model.names().stream())
                    .filter(name -> method.suits(Model.named(name)))
                    .findFirst())
        .map(asked::orElse)
        .orElse(asked);
  }

  /** The options of a fit: unless they belong to another method, it is the Kalman filter's. */
  public static Options withMethod(Model asked, Options options) {
    Estimator kalman = Estimators.named("kalman");
    boolean open = !asked.isNamed() && asked.family().name().equals(FAMILY);
    return open && options.without(kalman.options()).typed().isEmpty()
        ? options.with(Estimators.METHOD, kalman.name())
        : options;
  }

  /**
   * The same on a panel. Under a bound the filter is slow and rough, so the family's own method
   * serves.
   */
  public static Options withMethod(Model asked, YieldPanel panel, Options options) {
    Model settled = of(asked, panel).model();
    return mayTakeBound(asked)
            && options.typed().isEmpty()
            && panel.bonds().isEmpty()
            && settled.family().name().equals(BOUNDED)
        ? options.with(Estimators.METHOD, Estimators.choose(settled, options).name())
        : withMethod(asked, options);
  }

  private static int mostFactors(YieldPanel panel) {
    long dates = IntStream.range(0, panel.size()).filter(panel::isObserved).count();
    return (int)
        Math.max(
            1, Math.min(GaussianFamily.distinctMaturities(panel) - 1, dates / Model.FEWEST_DATES));
  }

  /**
   * Whether parameters' names are the diffusions'. Both kinds have a mu and a sigma, and those are
   * theirs unless another name, or a second index, says otherwise.
   */
  private static boolean areOfCir(List<String> keys, Model asked) {
    boolean several = asked.options().get(Model.FACTORS, 1) > 1;
    boolean ownErrors = !asked.options().has(Model.ERRORS);
    Predicate<String> theirs =
        key ->
            key.matches("(kappa|lambda|lambda_root|delta0|sigma)(\\.\\d)?|mu")
                || (several && key.matches("mu\\.\\d"))
                || (ownErrors && key.matches("error_sd\\.\\d+"));
    return keys.stream().anyMatch(theirs)
        && keys.stream()
            .noneMatch(
                key ->
                    key.matches(
                        "(phi|lambda_q|k_inf|drift|lambda[01])(\\..*)?|sigma\\.(\\d\\.\\d|diagonal)"));
  }
}
