package org.tenor.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;
import org.tenor.base.Options;
import org.tenor.model.Model;

/**
 * Wilks's test of a restricted fit against a more general one.
 *
 * @param statistic twice the gain in log-likelihood
 * @param degrees the number of restrictions
 * @param p the chance of a larger statistic under the χ² law
 * @param caution why that law may not hold for these two fits, in plain words
 */
public record LikelihoodRatio(
    Fit restricted,
    Fit general,
    double statistic,
    int degrees,
    double p,
    Optional<String> caution) {

  /** Options under which two likelihoods are of different things. */
  private static final List<String> DEFINING = List.of("exact", "first-date");

  /**
   * The test of whichever fit has fewer free parameters. It is empty unless the two have the same
   * data, likelihood method and family, and the larger has at least the other's factors.
   */
  public static Optional<LikelihoodRatio> of(Fit one, Fit other) {
    OptionalDouble own = freeParameters(one);
    OptionalDouble others = freeParameters(other);
    if (own.isEmpty() || others.isEmpty() || own.getAsDouble() == others.getAsDouble()) {
      return Optional.empty();
    }
    Fit restricted = own.getAsDouble() < others.getAsDouble() ? one : other;
    Fit general = own.getAsDouble() < others.getAsDouble() ? other : one;
    if (!areComparable(restricted, general)) {
      return Optional.empty();
    }
    int degrees = (int) Math.abs(own.getAsDouble() - others.getAsDouble());
    double statistic =
        2 * (general.logLikelihood().orElseThrow() - restricted.logLikelihood().orElseThrow());
    double p = statistic > 0 ? Gamma.regularizedGammaQ(degrees / 2.0, statistic / 2) : 1;
    return Optional.of(
        new LikelihoodRatio(
            restricted, general, statistic, degrees, p, caution(restricted, general, statistic)));
  }

  private static boolean areComparable(Fit restricted, Fit general) {
    Model small = restricted.problem().model();
    Model large = general.problem().model();
    Options own = restricted.options();
    return restricted.method().equals(general.method())
        && small.family().name().equals(large.family().name())
        && small.factors() <= large.factors()
        && DEFINING.stream()
            .allMatch(
                name ->
                    own.typed()
                        .getOrDefault(name, "")
                        .equals(general.options().typed().getOrDefault(name, "")))
        && Arrays.equals(restricted.problem().maturities(), general.problem().maturities())
        && Arrays.deepEquals(restricted.problem().yields(), general.problem().yields());
  }

  private static Optional<String> caution(Fit restricted, Fit general, double statistic) {
    if (statistic < -0.01) {
      return Optional.of(
          "The larger model fits worse, so it does not nest the smaller, or its search missed the"
              + " maximum.");
    }
    if (restricted.problem().model().factors() < general.problem().model().factors()) {
      return Optional.of(
          "Without the extra factor its parameters are not identified, so the p-value is only a"
              + " guide.");
    }
    if (!isNested(restricted, general)) {
      return Optional.of(
          "The smaller model frees something that the larger holds or lacks, so the p-value does"
              + " not hold: compare by AIC or BIC.");
    }
    return Optional.empty();
  }

  /** The forms of the errors nest in the order of their sizes, so only the model's part counts. */
  private static boolean isNested(Fit restricted, Fit general) {
    List<String> names = restricted.problem().names().subList(0, restricted.problem().firstError());
    Map<String, Double> held = restricted.options().get(Restrictions.FIX, Map.of());
    return general.problem().variables().containsAll(names)
        && held.entrySet().containsAll(general.options().get(Restrictions.FIX, Map.of()).entrySet())
        && restricted.problem().parameters().size() - restricted.problem().firstError()
            <= general.problem().parameters().size() - general.problem().firstError();
  }

  private static OptionalDouble freeParameters(Fit fit) {
    if (fit.logLikelihood().isEmpty()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        fit.statistics().stream()
            .filter(row -> row.variable().equals(MaximumLikelihood.FREE_PARAMETERS))
            .mapToDouble(Statistic::estimate)
            .findFirst()
            .orElse(fit.problem().parameters().size()));
  }
}
