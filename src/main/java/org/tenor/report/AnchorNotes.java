package org.tenor.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tenor.analysis.Term;
import org.tenor.analysis.checks.SurveyFit;
import org.tenor.analysis.compare.Consensus;
import org.tenor.analysis.compare.Rivals;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.math.Quantiles;
import org.tenor.model.LongRun;
import org.tenor.model.Model;
import org.tenor.model.physical.RiskPrior;
import org.tenor.observe.LongRunView;
import org.tenor.observe.Surveys;
import org.tenor.run.Run;

/** What ties a brief's expectations down, and how well the model follows it. */
final class AnchorNotes {
  private AnchorNotes() {}

  /** Each anchor, as it follows "anchored by". */
  static List<String> names(Model model) {
    List<String> names = new ArrayList<>();
    if (model.options().has(Surveys.FILES)) {
      names.add("surveys of forecasters");
    }
    model
        .options()
        .find(LongRunView.OPTION)
        .ifPresent(
            view ->
                names.add("a view that the short rate settles near " + Prose.percent(view.mean())));
    if (RiskPrior.isAnchor(model.options())) {
      names.add("a prior that the prices of risk are small");
    }
    return names;
  }

  /** Empty for a run with no anchor. */
  static Html of(Run run, Consensus leading) {
    List<String> names = names(run.result().problem().model());
    if (names.isEmpty()) {
      return Html.EMPTY;
    }
    List<String> sentences =
        new ArrayList<>(List.of("Expectations are anchored by " + Prose.list(names) + "."));
    view(run.result()).ifPresent(sentences::add);
    leading.others().stream()
        .filter(row -> row.variant().equals(Rivals.UNANCHORED))
        .forEach(
            free ->
                sentences.add(
                    Text.format(
                        "With no anchor the %s premium would be %s, in place of %s.",
                        Prose.length(free.maturity()),
                        Prose.percent(free.premium()),
                        Prose.percent(leading.own().premium()))));
    List<SurveyFit> answers = run.rows(SurveyFit.SCHEMA);
    return Html.join(
        Html.paragraph(String.join(" ", sentences)),
        Html.table(surveys(answers)),
        answers.isEmpty()
            ? Html.EMPTY
            : Html.aside(
                "Rates are in percent, continuously compounded. The typical miss is the root mean square over all of a survey's rounds."));
  }

  private static Optional<String> view(Result result) {
    return result
        .problem()
        .model()
        .options()
        .find(LongRunView.OPTION)
        .flatMap(
            view ->
                result
                    .account()
                    .draws()
                    .filter(draws -> result.problem().variables().contains(LongRun.NAME))
                    .map(
                        draws ->
                            Text.format(
                                "The view has a standard deviation of %s percentage points; with the yields, the model settles at %s.",
                                Figures.fixed(view.sd(), 2),
                                Prose.percent(
                                    100 * Quantiles.of(draws.pooled(LongRun.NAME), 0.5)))));
  }

  private static Table surveys(List<SurveyFit> answers) {
    Table table =
        new Table(
            "surveys", "survey forecast of", "latest round", "survey", "model", "typical miss, bp");
    for (List<SurveyFit> own : Grids.by(answers, SurveyFit::series).values()) {
      SurveyFit last = Collections.max(own, Comparator.comparing(SurveyFit::date));
      table.add(
          subject(last),
          Figures.date(last.date()),
          Figures.fixed(last.observed(), 2),
          Figures.fixed(last.fitted(), 2),
          Figures.fixed(100 * Grids.rootMeanSquare(own, SurveyFit::residual), 0));
    }
    return table;
  }

  private static String subject(SurveyFit answer) {
    String variable =
        answer.variable().startsWith("inflation")
            ? "Inflation"
            : Prose.length(Term.parseLength(answer.variable())) + " rate";
    return variable
        + ", "
        + answer.from()
        + (answer.to().equals(answer.from()) ? "" : " to " + answer.to())
        + (answer.to().span() == 0 ? " ahead" : "");
  }
}
