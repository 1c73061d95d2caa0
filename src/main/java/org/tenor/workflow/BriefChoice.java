package org.tenor.workflow;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.model.PanelModel;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.PersistentErrors;

/** What a brief adds to the recommended model: a shorter sample, and its reasons in plain words. */
public final class BriefChoice {
  private static final int MOST_YEARS = 35;

  /** A yield under this is near any floor. */
  private static final double NEAR = 0.005;

  private static final double LEAST_SHARE = 0.1;

  private BriefChoice() {}

  /** The latest years of a panel, unless the options say where it starts. */
  public static YieldPanel sample(YieldPanel read, Options given, Consumer<String> reason) {
    LocalDate start = read.dates().get(read.size() - 1).minusYears(MOST_YEARS).withDayOfYear(1);
    if (given.has(PanelReader.FROM) || !read.dates().get(0).isBefore(start)) {
      return read;
    }
    reason.accept(
        Text.format(
            "The sample starts in %d, as one law seldom holds for more than %d years; --from changes that.",
            start.getYear(), MOST_YEARS));
    return read.between(start, LocalDate.MAX);
  }

  /** A sentence for each choice in the model that a reader may ask about. */
  public static List<String> reasons(PanelModel problem) {
    Options options = problem.model().options();
    List<String> reasons = new ArrayList<>();
    if (options.get(RiskPrior.OPTION, RiskPrior.Kind.FLAT) == RiskPrior.Kind.PERSISTENT) {
      reasons.add(
          "The prior takes the level of rates to be near a random walk, since a few decades always look as if rates reverted to their mean.");
    }
    if (options.has(ShadowFamily.BOUND)) {
      reasons.add(
          "A lower bound was given, so the short rate is the greater of it and a shadow rate.");
    } else {
      atFloor(problem.panel()).ifPresent(reasons::add);
    }
    reasons.add(
        new PersistentErrors().isChosen(options)
            ? "Pricing errors are allowed to persist, as real ones do; otherwise the bands would be too narrow."
            : "Pricing errors are taken as independent, since in this model persistent ones take over the factors' work. The rivals let them persist.");
    return reasons;
  }

  private static Optional<String> atFloor(YieldPanel panel) {
    long near =
        Arrays.stream(panel.yields())
            .filter(curve -> Arrays.stream(curve).anyMatch(y -> y < NEAR))
            .count();
    return near < LEAST_SHARE * panel.size()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Yields were under half a percent on %d of %d dates. The model has no lower bound, so its premia are least sure there; --bound gives a shadow rate.",
                near, panel.size()));
  }
}
