package org.tenor.workflow;

import java.util.ArrayList;
import java.util.List;
import org.tenor.base.InputException;
import org.tenor.base.Options;
import org.tenor.base.Refusals;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.defaults.Recommendation;
import org.tenor.defaults.Tenors;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Restrictions;
import org.tenor.model.Model;
import org.tenor.model.lowerbound.SteppedBound;
import org.tenor.run.Source;

/** The model and the data of a new estimate, once the choices that its user left open are made. */
public record Setup(Model model, YieldPanel panel, Source source) {
  /** With the standard maturities, unless the user chose some. */
  public static Setup thinned(Model asked, YieldPanel panel, Source source, Options options) {
    if (source.options().has(PanelReader.MATURITIES)) {
      return whole(asked, panel, source);
    }
    List<Maturity> kept = new ArrayList<>(Tenors.of(panel, asked));
    kept.addAll(options.get(Restrictions.EXACT, List.of()));
    YieldPanel thin = panel.select(kept);
    if (thin.maturities().equals(panel.maturities())) {
      return whole(asked, panel, source);
    }
    String notice =
        Text.format(
            "Of %d maturities only %s are used, so that the answer does not hang on how the curve is tabulated; --maturities chooses others.",
            panel.maturities().size(), Text.list(thin.maturities(), Tenors.STANDARD.size() + 1));
    return whole(asked, thin, source.withNotices(List.of(notice)));
  }

  /** With every maturity. */
  public static Setup whole(Model asked, YieldPanel panel, Source source) {
    Recommendation choice = Recommendation.of(asked, panel);
    Runnable check = () -> requireSuited(choice.model(), panel);
    if (source.file().isEmpty()) {
      check.run();
    } else {
      Refusals.check(source.file(), check);
    }
    return new Setup(choice.model(), panel, source.withNotices(choice.reasons()));
  }

  /** With every maturity if the estimator is made for that, and else thinned. */
  public static Setup forMethod(
      Estimator estimator, Model asked, YieldPanel panel, Source source, Options options) {
    Model suited = Recommendation.forMethod(estimator.name(), asked);

    return estimator.takesWholeCurves()
        ? whole(suited, panel, source)
        : thinned(suited, panel, source, options);
  }

  /** Refuses yields that the model cannot hold, or from which it cannot be estimated. */
  public static void requireSuited(Model model, YieldPanel panel) {
    model.requireIdentified(panel);
    Model settled = Defaults.ofFamily(model, panel);
    boolean stepped = new SteppedBound().isChosen(settled.options());
    (stepped ? settled.on(panel).specification() : settled.unrefined(panel))
        .objection()
        .ifPresent(
            objection -> {
              throw new InputException("%s", objection);
            });
  }
}
