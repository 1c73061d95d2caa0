package org.tenor.estimate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.data.curves.BondFit;
import org.tenor.diagnostics.Draws;
import org.tenor.math.Normal;
import org.tenor.model.BondReadings;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.prior.Priors;

/**
 * What analyses, reports and the console ask of a result, so that they need not know its kind. The
 * defaults describe a point estimate of which only the {@link Result} is known.
 */
public interface Account {
  /** A variable's estimate or posterior mean, with its sd and 90% interval; NaN where unknown. */
  record Interval(String variable, double estimate, double sd, double q5, double q95) {
    /** With the interval of a normal law. */
    public static Interval of(Statistic row) {
      double reach = Normal.quantile(0.95) * row.se();
      double centre = row.estimate();
      return new Interval(row.variable(), centre, row.se(), centre - reach, centre + reach);
    }
  }

  /** The result. */
  Result result();

  /** A heading, such as "Posterior of the 1-factor cir model". */
  default String title() {
    return Text.format("The %s model, fitted by %s", result().problem().model(), result().method());
  }

  /** The command that repeats it in its folder, given the options of its model and its own. */
  default String command(Options model, Options own) {
    Options all = model.with(Estimators.METHOD, result().method()).with(own);
    return "tenor fit "
        + PanelReader.stored(result().problem().panel())
        + " "
        + Text.arguments(all);
  }

  /** Whether it converged, in a line that begins "Converged:" or "Not converged:". */
  default String convergence() {
    return result().converged()
        ? "Converged: the estimator reached its solution."
        : "Not converged: do not rely on these estimates.";
  }

  /** Whether it was left to converge and did not. A run of a given length promised nothing. */
  default boolean hasFailed() {
    return !result().converged();
  }

  /** What keeps it from having converged, beyond its warnings. */
  default List<String> problems() {
    return List.of();
  }

  /** The scenario that gives its central figures; empty if those are means over its scenarios. */
  default Optional<Scenario> estimate() {
    return Optional.of(result().centre());
  }

  /** Up to so many scenarios that cost nothing: kept draws, or else the estimate alone. */
  default List<Scenario> atHand(int count) {
    return List.of(result().centre());
  }

  /** Each variable's draws, if it was sampled. */
  default Optional<Draws> draws() {
    return Optional.empty();
  }

  /** Its variables, and then its other figures, such as {@code rmse_bp} or {@code aic}. */
  default List<Interval> intervals() {
    return List.of();
  }

  /** The greatest log-likelihood, if it found one. */
  default OptionalDouble logLikelihood() {
    return OptionalDouble.empty();
  }

  /** The short rate and the factors at each date. */
  default List<StateTable.Row> states() {
    return StateTable.SCHEMA.rows(result().states());
  }

  /**
   * The root mean square of the observed yields, of zeros or of bonds, less the fitted ones, in
   * basis points.
   */
  default double rmseBp() {
    return BondFit.errorBp(bonds()).orElseGet(() -> result().problem().rmseBp(result().fitted()));
  }

  /** Each quote beside its fitted yield; empty unless the model observes bonds. */
  default List<BondFit> bonds() {
    PanelModel problem = result().problem();
    return problem
        .readings(BondReadings.class)
        .map(bonds -> bonds.fits(problem, atHand(BondReadings.DRAWS)))
        .orElse(List.of());
  }

  /** Its prior; for a fit, the model's default, which analyses of its likelihood start from. */
  default ModelPrior prior() {
    return new ModelPrior(result().problem(), Priors.NONE);
  }

  /** The covariance of a point estimate of all parameters, if it has one. */
  default Optional<SimpleMatrix> covariance() {
    return Optional.empty();
  }
}
