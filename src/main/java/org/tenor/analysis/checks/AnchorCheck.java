package org.tenor.analysis.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Anchors;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.math.Derivatives;
import org.tenor.math.Normal;
import org.tenor.math.Quantiles;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.run.FitCheck;

/**
 * Does anything but the yields speak of the expected short rates, which decide the term premium?
 */
final class AnchorCheck {
  /** A 90% band of the premium that is wider, in basis points, is of no use in a briefing. */
  private static final double WIDEST_BP = 100;

  /** At a unit root the delta method gives such widths, which are no band at all. */
  private static final double MEANINGLESS_BP = 5000;

  private static final int DRAWS = 100;
  private static final int FEWEST_DRAWS = 20;

  private AnchorCheck() {}

  /** Empty for a model that has an anchor or can take none, and for a result with no spread. */
  static Optional<FitCheck> of(Result result, Remedies remedies) {
    PanelModel problem = result.problem();
    Scenario centre = result.centre();
    boolean discrete = !problem.specification().at(centre.values()).isContinuous();
    if (!discrete || problem.explodesAt(centre) || !Anchors.names(problem.model()).isEmpty()) {
      return Optional.empty();
    }
    Term term = Term.leading(Term.maturitiesOf(problem.panel()));
    Rates rates = new Rates(List.of(term));
    ToDoubleFunction<Scenario> premium =
        s ->
            100
                * Premia.split(problem.specification().at(s.values()), rates)
                    .apply(s.path()[s.path().length - 1])[0];
    double[] draws = result.account().atHand(DRAWS).stream().mapToDouble(premium).toArray();
    double width =
        draws.length >= FEWEST_DRAWS
            ? Quantiles.of(draws, 0.95) - Quantiles.of(draws, 0.05)
            : result
                .account()
                .covariance()
                .map(
                    covariance ->
                        2
                            * Normal.quantile(0.95)
                            * Derivatives.standardErrors(
                                v ->
                                    new double[] {
                                      premium.applyAsDouble(new Scenario(v, centre.path()))
                                    },
                                centre.values(),
                                covariance)[0])
                .orElse(Double.NaN);
    String option = width < MEANINGLESS_BP ? remedies.forAnchors() : "";
    if (option.isEmpty()) {
      return Optional.empty();
    }
    boolean found = width > WIDEST_BP;
    return Optional.of(
        new FitCheck(
            "unanchored-premium",
            width,
            WIDEST_BP,
            found ? option : "",
            found
                ? Text.format(
                    "nothing but the yields speaks of expected rates, so the latest %s premium has a 90%% band %.0f bp wide, and moves with the sample.",
                    term, width)
                : ""));
  }
}
