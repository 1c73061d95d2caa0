package org.tenor.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.compare.Consensus;
import org.tenor.analysis.compare.Rivals;
import org.tenor.analysis.forecast.Policy;
import org.tenor.analysis.premia.Breakeven;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.math.Dense;
import org.tenor.run.Run;

/**
 * The page of {@code tenor brief}, which prints on two sheets or three.
 *
 * @param run one that holds premia, changes, a policy path and rivals
 * @param alerts what must be read before any figure, such as that the model has changed
 * @param earlier the last brief's premia; none if there is no such brief
 */
public record BriefPage(
    Run run,
    Optional<String> title,
    List<String> alerts,
    List<Premia.Row> earlier,
    List<Rivals.LeftOut> leftOut) {

  /** The given alerts, and those that the run itself calls for. */
  public List<String> allAlerts() {
    return Stream.concat(alerts.stream(), SmallPrint.cautions(run).stream()).toList();
  }

  /** Draws it. */
  public Page draw() {
    List<Premia.Row> premia = run.rows(Premia.SCHEMA);
    List<Changes.Row> changes = run.rows(Changes.SCHEMA);
    List<Rivals.Row> rivals = run.rows(Rivals.SCHEMA);
    List<Term> terms = RivalSection.mainTerms(rivals);
    Term term = terms.get(terms.size() - 1);
    Consensus leading = Consensus.of(term, rivals, changes);
    LastTime lastTime = new LastTime(run, earlier);
    List<String> paragraphs = new ArrayList<>(Headline.of(run));
    lastTime.summary().ifPresent(said -> paragraphs.add(2, said));
    Html lead =
        Html.join(
            run.result().converged()
                ? Html.EMPTY
                : Html.note(
                    Html.Tone.BAD,
                    "Not converged:",
                    "the estimation did not settle, so do not quote these figures.",
                    List.of()),
            Html.join(paragraphs.stream().map(one -> Html.opening(List.of(one))).toList()),
            allAlerts().isEmpty()
                ? Html.EMPTY
                : Html.note(
                    Html.Tone.WARNING, "Read with care.", String.join(" ", allAlerts()), List.of()),
            Html.pairs(
                List.of(
                    ChangeSection.chart(changes, Chart.Size.HALF).draw(),
                    premium(premia, leading),
                    PremiaSection.curve(premia, changes, Chart.Size.HALF),
                    ForecastSection.policy(run.rows(Policy.SCHEMA), Chart.Size.HALF).draw())));
    String day = Prose.day(leading.move().to());
    return new Page(
            title.orElse("The yield curve on " + day),
            "Expected short rates and term premia" + (title.isPresent() ? " on " + day : ""),
            lead)
        .compact()
        .section("The change since " + Prose.day(leading.move().from()), moves(changes, rivals))
        .section("Since the last brief", lastTime.section(terms))
        .section("What anchors the expectations", AnchorNotes.of(run, leading))
        .section("Breakeven inflation", breakeven(term))
        .section("The premium under other choices", RivalSection.of(run, leftOut))
        .section("What not to trust", Html.list(SmallPrint.doubts(run)))
        .section("The model, and why", Html.paragraph(String.join(" ", SmallPrint.reasons(run))));
  }

  private static Html moves(List<Changes.Row> changes, List<Rivals.Row> rivals) {
    return Html.join(
        Html.table(
            ChangeSection.table(
                changes,
                "premium's direction",
                row ->
                    switch (Consensus.of(row.maturity(), rivals, changes).direction()) {
                      case ROSE -> "rose";
                      case FELL -> "fell";
                      case FLAT -> "flat";
                      case UNCLEAR -> "unclear";
                      case DISPUTED -> "disputed";
                    })),
        Html.aside(
            "Basis points, with this model's 90% bands. The direction is unclear where the premium's band holds zero, and disputed where another estimate has it move the other way."));
  }

  private Html breakeven(Term term) {
    List<Breakeven.Row> rows =
        run.rows(Breakeven.SCHEMA).stream().filter(row -> row.maturity().equals(term)).toList();
    return rows.isEmpty()
        ? Html.EMPTY
        : Html.pairs(
            List.of(
                BreakevenSection.expected(term, rows).draw(),
                BreakevenSection.premia(term, rows).draw()));
  }

  private Html premium(List<Premia.Row> premia, Consensus leading) {
    Term term = leading.own().maturity();
    List<Premia.Row> own = premia.stream().filter(row -> row.maturity().equals(term)).toList();
    List<Premia.Row> said = earlier.stream().filter(row -> row.maturity().equals(term)).toList();
    double[] dates = Grids.dates(own, Premia.Row::date);
    double[] others = Grids.numbers(leading.others(), Rivals.Row::premium);
    double end = dates[dates.length - 1];
    double span = end - dates[0];
    return new Chart(
            "The " + Prose.length(term) + " term premium", "percent a year", Chart.Size.HALF)
        .overTime()
        .xRange(dates[0], end + 0.04 * span)
        .band(
            "90% band",
            Colour.BLUE,
            dates,
            Grids.numbers(own, Premia.Row::premiumQ5),
            Grids.numbers(own, Premia.Row::premiumQ95))
        .thinLine(
            "last brief",
            Colour.INK,
            Grids.dates(said, Premia.Row::date),
            Grids.numbers(said, Premia.Row::premium))
        .line("premium", Colour.BLUE, dates, Grids.numbers(own, Premia.Row::premium))
        .dots(
            "other estimates",
            Colour.ORANGE,
            Dense.filled(others.length, end + 0.02 * span),
            others)
        .draw();
  }
}
