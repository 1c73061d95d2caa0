package org.tenor.workflow;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.analysis.compare.Variation;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;

/** What a brief adds to the recommended model: its sample, and what to use if it fails. */
public final class BriefChoice {
  /** A window that rolled would revise every past premium each time that it dropped a year. */
  private static final int FIRST_YEAR = 1990;

  private static final int FEWEST_YEARS = 20;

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

  /**
   * The model without its hardest part: the bound, then shocks that are not normal, then a factor.
   */
  static Optional<Model> simpler(PanelModel problem) {
    Variation own = Variation.of(problem);
    Model model = problem.model();
    if (own.isBounded()) {
      return Optional.of(own.unbounded().model());
    }
    if (!model.extras().areNormal()) {
      return Optional.of(own.without(model.extras().notNormal()).model());
    }
    return model.factors() > 1
        ? Optional.of(own.with(Model.FACTORS, model.factors() - 1).model())
        : Optional.empty();
  }
}
