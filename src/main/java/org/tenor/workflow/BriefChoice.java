package org.tenor.workflow;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Variation;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.estimate.Result;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;

/** What a brief adds to the recommended model: its sample, and what to use if it fails. */
public final class BriefChoice {
  /** A window that rolled would revise every past premium each time that it dropped a year. */
  private static final int FIRST_YEAR = 1990;

  private static final int FEWEST_YEARS = 20;

  /** In percentage points. */
  private static final double WIDEST_SHORT_BAND = 2;

  private static final int DRAWS = 200;

  private BriefChoice() {}

  /**
   * The years from 1990, or the last twenty if those are more, unless the options say otherwise.
   */
  public static YieldPanel sample(YieldPanel read, Options given, Consumer<String> notice) {
    int last = read.dates().get(read.size() - 1).getYear();
    LocalDate start = LocalDate.of(Math.min(FIRST_YEAR, last - FEWEST_YEARS), 1, 1);
    if (given.has(PanelReader.FROM) || !read.dates().get(0).isBefore(start)) {
      return read;
    }
    notice.accept(
        Text.format(
            "The sample starts in %d, as rates followed another law in the decades before; --from changes that.",
            start.getYear()));
    return read.between(start, LocalDate.MAX);
  }

  /** A model that takes another's place, and what is wrong with that one, to follow its name. */
  record Fallback(Model model, String fault) {}

  /** None for a result that a brief can use, or one of the simplest model. */
  static Optional<Fallback> fallback(Result result) {
    PanelModel problem = result.problem();
    if (result.account().hasFailed()) {
      return simpler(problem).map(model -> new Fallback(model, "did not converge"));
    }
    return fewerFactors(problem)
        .filter(model -> result.converged() && losesTheShortRate(latestPremia(result)))
        .map(model -> new Fallback(model, "cannot tell where the short rate stands"));
  }

  /**
   * A premium is surer the shorter its term, unless a factor has fitted the noise of rough yields
   * and carries it on to the short rate.
   *
   * @param premia one date's, from the shortest term up
   */
  static boolean losesTheShortRate(List<Premia.Row> premia) {
    double[] bands =
        premia.stream().mapToDouble(row -> row.premiumQ95() - row.premiumQ5()).toArray();
    return bands.length > 1 && bands[0] > Math.max(WIDEST_SHORT_BAND, bands[1]);
  }

  private static List<Premia.Row> latestPremia(Result result) {
    return Premia.latest(
        new Ensemble(result.problem(), Optional.empty(), result.account().atHand(DRAWS)),
        Term.maturitiesOf(result.problem().panel()),
        Job.quiet(result.seed()));
  }

  /**
   * The model without its hardest part: the bound, then shocks that are not normal, then a factor.
   */
  private static Optional<Model> simpler(PanelModel problem) {
    Variation own = Variation.of(problem);
    Model model = problem.model();
    if (own.isBounded()) {
      return Optional.of(own.unbounded().model());
    }
    if (!model.extras().areNormal()) {
      return Optional.of(own.without(model.extras().notNormal()).model());
    }
    return fewerFactors(problem);
  }

  private static Optional<Model> fewerFactors(PanelModel problem) {
    int factors = problem.model().factors();
    return factors > 1
        ? Optional.of(Variation.of(problem).with(Model.FACTORS, factors - 1).model())
        : Optional.empty();
  }
}
