package org.tenor.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.diagnostics.Draws;
import org.tenor.math.Range;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.Refinement;
import org.tenor.model.Scenario;
import org.tenor.observe.PersistentErrors;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;

/**
 * Finds the parameters that the prior decides and not the data: those whose posterior is nearly as
 * wide as the prior, and those that the prior pulls far. The pull is the posterior mean's response
 * to the prior's power (Kallioinen, Paananen, Bürkner and Vehtari 2024), in posterior sds.
 */
final class PriorInfluence {
  private static final double NEARLY_AS_WIDE = 0.7;
  private static final double FAR = 0.75;
  private static final int PRIOR_DRAWS = 1000;

  private PriorInfluence() {}

  /** Of the value's unbounded coordinate. */
  static double logDensity(Prior prior, double value) {
    return prior.logDensity(value) + prior.range().logSlope(prior.range().coordinate(value));
  }

  /**
   * A {@code --risk-prior} is there to decide the dynamics, and {@code --error-usual-rho} to keep
   * errors from lasting. "Model fit" says what they leave.
   */
  private static boolean isMeantTo(ModelPrior joint, int coordinate) {
    String name = joint.space().parameter(coordinate).name();
    Model model = joint.problem().model();
    boolean held =
        name.startsWith("phi.")
            ? model.extras().refinements().stream().anyMatch(Refinement::isPrior)
            : name.startsWith("error_rho") && model.options().has(PersistentErrors.USUAL);
    return held && !joint.changes().containsKey(name);
  }

  static List<String> warnings(ModelPrior joint, Draws draws, List<Scenario> scenarios) {
    List<String> wide = new ArrayList<>();
    List<String> pulled = new ArrayList<>();
    for (int k = 0; k < joint.space().dimension(); k++) {
      Prior prior = joint.of(k);
      String name = joint.space().parameter(k).name();
      double[] values = draws.pooled(name);
      if (!prior.isProper() || joint.isOnTie(k) || isMeantTo(joint, k) || values.length < 100) {
        continue;
      }
      Range range = prior.range();
      double[] coordinates = Arrays.stream(values).map(range::coordinate).toArray();
      double[] logPriors = new double[values.length];
      Arrays.setAll(logPriors, s -> logDensity(prior, values[s]));
      Rng rng = Rng.of(0);
      double[] before =
          DoubleStream.generate(() -> range.coordinate(prior.draw(rng)))
              .limit(PRIOR_DRAWS)
              .toArray();
      double sd = Math.sqrt(StatUtils.variance(coordinates));
      if (sd > NEARLY_AS_WIDE * Math.sqrt(StatUtils.variance(before))) {
        wide.add(name);
      } else if (Math.abs(new Covariance().covariance(coordinates, logPriors)) > FAR * sd) {
        pulled.add(name);
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!wide.isEmpty()) {
      warnings.add(
          Text.format(
              "The prior, not the data, decides %s: the posterior is nearly as wide as the prior."
                  + " Read it as an assumption, or give your own with --prior. %s",
              Text.list(wide, 8), new PremiumSensitivity(joint, scenarios).dependenceOn(wide)));
    }
    if (!pulled.isEmpty()) {
      warnings.add(
          Text.format(
              "The prior, not the data alone, decides %s: it pulls the posterior by about an sd or"
                  + " more. Try another with --prior, and see what changes. %s",
              Text.list(pulled, 8), new PremiumSensitivity(joint, scenarios).pullOf(pulled)));
    }
    if (!joint.improper().isEmpty()) {
      boolean sinks =
          joint.priors().entries().values().stream().anyMatch(p -> p.family() == Family.RECIPROCAL);
      warnings.add(
          Text.format(
              "The prior of %s is improper, and the posterior may be too%s. Prefer the default prior.",
              Text.list(joint.improper(), 8),
              sinks
                  ? ": under 1 / error_sd a chain can sink towards an error of zero for ever"
                  : ""));
    }
    return warnings;
  }
}
