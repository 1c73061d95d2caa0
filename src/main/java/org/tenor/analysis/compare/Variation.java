package org.tenor.analysis.compare;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.ModelFamily;
import org.tenor.model.PanelModel;
import org.tenor.model.Resolution;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.model.physical.DriftingEndpoint;
import org.tenor.model.physical.PersistentPrior;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.LongRunView;
import org.tenor.observe.Surveys;

/** A problem with some of its choices changed, and its further inputs as they were read. */
public record Variation(PanelModel original, Options options, YieldPanel panel) {
  private static final String UNBOUNDED = "gaussian";

  /** The problem as it is. */
  public static Variation of(PanelModel problem) {
    return new Variation(problem, problem.model().options(), problem.panel());
  }

  /** With an option set. */
  public <T> Variation with(Option<T> option, T value) {
    return new Variation(original, options.with(option, value), panel);
  }

  /** With options left out. */
  public Variation without(List<Option<?>> dropped) {
    return new Variation(original, options.without(dropped), panel);
  }

  /** On the dates from a year's start. */
  public Variation from(int year) {
    return new Variation(original, options, panel.between(LocalDate.of(year, 1, 1), LocalDate.MAX));
  }

  /** Whether its short rate has a lower bound. */
  public boolean isBounded() {
    return family().options().contains(ShadowFamily.BOUND);
  }

  /** The Gaussian model of a bounded one, and else itself. */
  public Variation unbounded() {
    List<Option<?>> ofBound = new ArrayList<>(family().options());
    ofBound.removeAll(Model.named(UNBOUNDED).family().options());
    return isBounded() ? without(ofBound).with(Model.NAME, UNBOUNDED) : this;
  }

  /** Without surveys, a view of the long run or a prior on the prices of risk. */
  Variation unanchored() {
    Variation free = without(new Surveys().options()).without(new LongRunView().options());
    if (options.has(Surveys.FILES)) {
      // The endpoint drifts for the surveys' sake, and nothing else would show where it goes.
      free = free.without(List.of(DriftingEndpoint.OPTION));
    }
    return RiskPrior.isAnchor(options)
        ? free.with(RiskPrior.OPTION, RiskPrior.Kind.PERSISTENT)
        : free;
  }

  /** Its model, which guesses all anew from the panel. */
  public Model model() {
    return guessing(Options.NONE);
  }

  /**
   * Its model with the original's factors, so that the original's parameters keep their meaning.
   */
  Model withOriginalFactors() {
    Options guesses = original.model().guessingAs(original, panel).resolution().guesses();
    return guessing(guesses.without(List.of(PersistentPrior.SAMPLE)));
  }

  private Model guessing(Options guesses) {
    return Model.from(options)
        .resolvedAs(new Resolution(guesses, original.resolution().inputs()), panel);
  }

  private ModelFamily family() {
    return Model.from(options).family();
  }
}
