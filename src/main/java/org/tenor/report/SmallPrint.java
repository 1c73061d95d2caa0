package org.tenor.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tenor.analysis.compare.Consensus;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.compare.Variation;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.model.lowerbound.SteppedBound;
import org.tenor.model.physical.DriftingEndpoint;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.LongRunView;
import org.tenor.observe.Macro;
import org.tenor.run.FitCheck;
import org.tenor.run.Run;

/** A brief's model and its weaknesses, in words for a reader who runs nothing. */
public final class SmallPrint {
  /** A sample of fewer years holds one cycle of rates or two. */
  private static final int SHORT_YEARS = 15;

  /** A miss of this size is as large as a usual month's move. */
  private static final int ROUGH_BP = 20;

  /** In percentage points. */
  private static final double FAR_OUTSIDE = 1;

  /** What each of the tests of the model's fit means when it fails. The report has the figures. */
  private static final Map<String, String> FINDINGS =
      Map.of(
          "persistent-errors",
          "The model's misses last longer than it allows for, so its bands are too narrow.",
          "heavy-tails",
          "On a few dates the model misses the yields by far more than usual, and those dates weigh on the estimates.",
          "missing-factor",
          "The curve takes shapes that the model cannot, so moves at single maturities may be put down to the wrong part.",
          "changing-volatility",
          "The model takes markets to be always equally volatile. Its ranges for future rates are too wide in calm times and too narrow in a crisis.",
          "lower-bound",
          "Short rates rested on a floor for part of the sample, and the model does not capture how still they stood. Its split is least reliable for those years.",
          "missed-survey",
          "The model's expectations stray from one of the surveys, so that survey anchors them only loosely.",
          // The headline says so, with the page's own band.
          "unanchored-premium",
          "");

  private SmallPrint() {}

  /** What must be known before any figure is read. */
  static List<String> cautions(Run run) {
    YieldPanel panel = run.result().problem().panel();
    return Stream.of(
            shortSample(panel),
            roughFit(run.result().account().rmseBp()),
            trend(Premia.latest(run.rows(Premia.SCHEMA)), panel))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Expectations that leave the range of all the yields ever seen come from a trend. */
  static Optional<String> trend(List<Premia.Row> latest, YieldPanel panel) {
    Premia.Row longest = latest.get(latest.size() - 1);
    DoubleSummaryStatistics seen =
        Arrays.stream(panel.yields())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(rate -> 100 * rate)
            .summaryStatistics();
    boolean falls = longest.expected() < seen.getMin() - FAR_OUTSIDE;
    return falls || longest.expected() > seen.getMax() + FAR_OUTSIDE
        ? Optional.of(
            Text.format(
                "The model carries the sample's %s in rates into the future: it expects short rates to average %s over %s, far %s any yield in the sample. Do not quote its level of the premium.",
                falls ? "fall" : "rise",
                Prose.percent(longest.expected()),
                Prose.span(longest.maturity()),
                falls ? "below" : "above"))
        : Optional.empty();
  }

  private static Optional<String> roughFit(double missBp) {
    return missBp < ROUGH_BP
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The model misses these yields by %s bp, so a move of that size may be noise.",
                Figures.fixed(missBp, 0)));
  }

  private static Optional<String> shortSample(YieldPanel panel) {
    double years = panel.size() * panel.frequency().step();
    return years >= SHORT_YEARS
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The sample is short, at %s. That is too little to learn how rates revert, so the split between expectations and premium rests largely on the model's assumptions.",
                years < 2 ? panel.size() + " dates" : (int) years + " years"));
  }

  /** What not to trust in a run with a brief's tables. */
  public static List<String> doubts(Run run) {
    List<String> doubts = new ArrayList<>(disputes(run));
    for (FitCheck found : FitCheck.findings(run.rows(FitCheck.SCHEMA))) {
      doubts.add(FINDINGS.getOrDefault(found.check(), Prose.withoutAdvice(found.finding())));
    }
    String file = run.source().file();
    Stream.concat(run.source().warnings().stream(), run.result().problem().warnings().stream())
        .map(
            warning ->
                file.isEmpty()
                    ? warning
                    : warning.replace(file + ": ", "").replace(file, Overview.fileName(run)))
        .forEach(warning -> doubts.add(Prose.withoutAdvice(warning)));
    doubts.add(
        "Every band holds the doubt within one model and one sample only. Forecasts from such models have seldom beaten the forecast of no change.");
    return doubts.stream().filter(doubt -> !doubt.isEmpty()).toList();
  }

  private static List<String> disputes(Run run) {
    List<Rivals.Row> rivals = run.rows(Rivals.SCHEMA);
    List<Changes.Row> changes = run.rows(Changes.SCHEMA);
    List<Consensus> terms =
        Grids.by(rivals, Rivals.Row::maturity).keySet().stream()
            .map(term -> Consensus.of(term, rivals, changes))
            .toList();
    return Stream.of(
            where(terms, one -> one.direction() == Consensus.Direction.DISPUTED)
                .map(
                    list ->
                        "The direction of the premium's move at "
                            + list
                            + " depends on the method."),
            where(terms, one -> one.outside() > 0)
                .map(
                    list ->
                        "The premium's level at "
                            + list
                            + " is less sure than its band says: other estimates lie outside it."))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> where(List<Consensus> terms, Predicate<Consensus> holds) {
    List<String> found =
        terms.stream()
            .filter(holds)
            .map(one -> Prose.span(one.own().maturity()).replace("a year", "1 year"))
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            found.size() == terms.size() && found.size() > 1
                ? "every maturity"
                : Prose.list(found));
  }

  /** The data and the model, with the reason for each choice that a reader may ask about. */
  public static List<String> reasons(Run run) {
    PanelModel problem = run.result().problem();
    YieldPanel panel = problem.panel();
    Options options = problem.model().options();
    List<String> reasons = new ArrayList<>();
    reasons.add(
        Text.format(
            "The figures are Bayesian estimates of %s, from %s %s since %s%s. It misses a yield by %s bp in root mean square.",
            describe(problem.model()),
            Text.word(panel.frequency()),
            observed(panel),
            Prose.month(panel.dates().get(0)),
            Overview.fileName(run).isEmpty() ? "" : " (" + Overview.fileName(run) + ")",
            Figures.fixed(run.result().account().rmseBp(), 0)));
    if (panel.bonds().isPresent()) {
      reasons.add(
          "The yields on this page are zero-coupon yields, from a curve through each date's bonds.");
    }
    if (Variation.of(problem).isBounded()) {
      reasons.add(
          "The short rate cannot fall below "
              + bound(options)
              + ", so a floor is not mistaken for a low premium.");
    }
    if (new DriftingEndpoint().isChosen(options)) {
      reasons.add("The level to which the short rate reverts may drift over the years.");
    } else if (options.get(RiskPrior.OPTION, RiskPrior.Kind.FLAT) == RiskPrior.Kind.PERSISTENT
        && !options.has(LongRunView.OPTION)) {
      reasons.add(
          "Rates are assumed to revert only very slowly, since any sample exaggerates their pull to the mean.");
    }
    if (new Macro().isChosen(options)) {
      reasons.add("Macroeconomic series help to forecast the short rate.");
    }
    reasons.add(
        "The term premium is the part of a yield that expected short rates do not explain.");
    return reasons;
  }

  private static String observed(YieldPanel panel) {
    List<String> maturities = panel.maturities().stream().map(Object::toString).toList();
    return panel
        .bonds()
        .map(bonds -> Text.format("quotes of %,d bonds", bonds.count()))
        .orElse("zero-coupon yields of " + Prose.list(maturities));
  }

  /** As in "a 3-factor shadow-rate model". */
  public static String describe(Model model) {
    return Text.format(
        "a %d-factor %s",
        model.factors(),
        switch (model.family().name()) {
          case "shadow" -> "shadow-rate model";
          case "gaussian" -> "Gaussian model with no lower bound";
          case "vasicek" -> "Vasicek model";
          default -> model.family().name() + " model";
        });
  }

  private static String bound(Options options) {
    if (new SteppedBound().isChosen(options)) {
      return "a bound that has moved over time";
    }
    String typed = options.typed().getOrDefault(ShadowFamily.BOUND.name(), "0");
    return typed.equals("estimate")
        ? "a bound that is estimated"
        : Prose.percent(Option.parseNumber(typed));
  }
}
