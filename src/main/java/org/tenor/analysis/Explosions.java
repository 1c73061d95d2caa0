package org.tenor.analysis;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.math.Dense;
import org.tenor.model.Scenario;

/** Keeps a fit's explosive scenarios out of its premia and forecasts. A posterior has none. */
final class Explosions {

  /** Pricing, which is a recursion too, explodes if it misses the estimate's last curve by this. */
  private static final double WILD_MISS = 0.1;

  /** A replicate's expectations have run away if they are so far from the estimate's. */
  private static final double WILD_EXPECTATION = 0.25;

  /** Fewer draws do not reach the edge of a 90% band, and can be left out of it. */
  private static final double SHARE_THAT_MATTERS = 0.025;

  private Explosions() {}

  /**
   * The ensemble without the replicates that explode within so many years, or with none at all if
   * those are many.
   */
  static Ensemble screened(Ensemble all, Scenario estimate, double years, Consumer<String> reason) {
    if (all.problem().explodesAt(estimate)) {
      throw new InputException(
          "the estimate is explosive, so its expectations and premia mean nothing: use more dates, or tenor sample, whose prior keeps it stationary");
    }
    double[] maturities = all.problem().maturities();
    Function<Scenario, double[]> priced = s -> all.curve(s).yields(maturities).values(last(s));
    Function<Scenario, double[]> expected =
        s -> all.curve(s).expectedYields(new double[] {years}).values(last(s));
    List<Scenario> sound =
        all.draws().stream()
            .filter(
                near(priced, estimate, WILD_MISS).and(near(expected, estimate, WILD_EXPECTATION)))
            .toList();
    int lost = all.draws().size() - sound.size();
    boolean many = lost > SHARE_THAT_MATTERS * all.draws().size();
    if (many) {
      reason.accept(
          Text.format(
              "The bands are empty, as %d of the fit's %d replicates are explosive within %s years. Look less far ahead, or use more dates, fewer --factors or tenor sample.",
              lost, all.draws().size(), Text.rounded(years, 2)));
    } else if (sound.isEmpty()) {
      reason.accept(
          "The bands are empty, as the fit has no standard errors to draw from. That happens when an estimate is at the edge of its range; tenor sample gives bands there.");
    }
    return new Ensemble(all.problem(), all.estimate(), many ? List.of() : sound);
  }

  private static Predicate<Scenario> near(
      Function<Scenario, double[]> rates, Scenario estimate, double reach) {
    double[] own = rates.apply(estimate);
    return draw -> Dense.largest(Dense.plus(rates.apply(draw), -1, own)) < reach;
  }

  private static double[] last(Scenario scenario) {
    return scenario.path()[scenario.path().length - 1];
  }
}
