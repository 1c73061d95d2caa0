package org.tenor.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.Condition;
import org.tenor.analysis.forecast.KeptScenario;
import org.tenor.analysis.forecast.Outlook.Fan;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.base.Pivot;
import org.tenor.base.Text;
import org.tenor.run.Run;

/** The scenarios beside the baseline, and beside each other. */
final class ScenarioSection {
  private static final String UNNAMED = "The latest scenario";

  /** A chart's heading has room for so many conditions. */
  private static final int CONDITIONS_SHOWN = 3;

  private ScenarioSection() {}

  static Html of(Run run) {
    List<KeptScenario> all = new ArrayList<>(KeptScenario.in(run));
    WhatIf.in(run)
        .filter(
            latest -> all.stream().noneMatch(kept -> kept.scenario().rows().equals(latest.rows())))
        .ifPresent(latest -> all.add(new KeptScenario(UNNAMED, latest)));
    return all.isEmpty()
        ? Html.EMPTY
        : Html.join(
            Html.aside(
                "A scenario shows what has gone with such rates, not what a policy decision would cause. Each table gives its mean in percent a year, and its gap to the baseline in basis points."),
            all.size() > 1 ? together(all) : Html.EMPTY,
            Html.join(all.stream().map(ScenarioSection::alone).toList()));
  }

  private static Html together(List<KeptScenario> all) {
    List<Html> charts = new ArrayList<>();
    for (Term term : leading(all.get(0).scenario())) {
      Chart chart =
          new Chart(
                  term.describe() + " in each scenario", "median, percent a year", Chart.Size.HALF)
              .overTime();
      List<Fan> first = fansOf(all.get(0).scenario(), term);
      chart.line(
          "observed",
          Colour.INK,
          Grids.dates(first, Fan::date),
          Grids.numbers(first, Fan::observed));
      for (int k = 0; k < all.size(); k++) {
        List<Fan> own = fansOf(all.get(k).scenario(), term);
        chart.line(
            all.get(k).name(),
            Colour.series(k),
            Grids.dates(own, Fan::date),
            Grids.numbers(own, Fan::q50));
      }
      charts.add(chart.draw());
    }
    return Html.pairs(charts);
  }

  private static Html alone(KeptScenario kept) {
    WhatIf scenario = kept.scenario();
    List<Term> leading = leading(scenario);
    Function<Boolean, Html> fans =
        first ->
            Html.pairs(
                Grids.each(
                    scenario.fans().stream()
                        .filter(fan -> leading.contains(fan.maturity()) == first)
                        .toList(),
                    Fan::maturity,
                    (term, own) -> fan(kept, term, own)));
    Pivot grid = new Pivot();
    for (WhatIf.Row row : scenario.rows()) {
      grid.put(
          row.maturity().describe(),
          "in " + row.horizon(),
          Figures.fixed(row.mean(), 2)
              + " ("
              + Figures.signedBp(row.mean() - row.baseline())
              + ")");
    }
    return Html.join(
        Html.heading(kept.name()),
        Html.paragraph(
            Text.format(
                "From %s, given %s. %s",
                Prose.day(origin(scenario.fans())),
                conditions(scenario, Integer.MAX_VALUE),
                scenario.describe())),
        fans.apply(true),
        Html.table(grid.table()),
        Html.fold("The other maturities", "", fans.apply(false)));
  }

  private static List<Term> leading(WhatIf scenario) {
    List<Term> terms = scenario.fans().stream().map(Fan::maturity).distinct().toList();
    return Stream.of(terms.get(0), Term.leading(terms)).distinct().toList();
  }

  private static List<Fan> fansOf(WhatIf scenario, Term term) {
    return scenario.fans().stream().filter(fan -> fan.maturity().end().equals(term.end())).toList();
  }

  private static LocalDate origin(List<Fan> fans) {
    return fans.stream()
        .filter(fan -> !Double.isNaN(fan.observed()))
        .map(Fan::date)
        .max(Comparator.naturalOrder())
        .orElse(fans.get(0).date());
  }

  /** The baseline is the scenario's own, since the run's may have been made from later yields. */
  private static Html fan(KeptScenario kept, Term term, List<Fan> own) {
    WhatIf scenario = kept.scenario();
    double now = Scale.years(origin(scenario.fans()));
    List<WhatIf.Row> rows =
        scenario.rows().stream()
            .filter(row -> row.maturity().equals(term))
            .sorted(Comparator.comparing(row -> row.horizon().end()))
            .toList();
    List<Condition> set =
        scenario.given().stream()
            .map(WhatIf.Given::condition)
            .filter(one -> one.maturity().map(Term::end).equals(Optional.of(term.end())))
            .toList();
    return ForecastSection.fan(
            term.describe()
                + (kept.name().equals(UNNAMED) ? " in the scenario" : ": " + kept.name()),
            "percent a year, given " + conditions(scenario, CONDITIONS_SHOWN),
            own)
        .line(
            "baseline mean",
            Colour.ORANGE,
            Grids.numbers(rows, row -> now + row.horizon().end().years()),
            Grids.numbers(rows, WhatIf.Row::baseline))
        .dots(
            "condition",
            Colour.RED,
            Grids.numbers(set, one -> now + one.horizon().end().years()),
            Grids.numbers(set, Condition::value))
        .draw();
  }

  private static String conditions(WhatIf scenario, int most) {
    List<String> words = new ArrayList<>();
    for (WhatIf.Given given :
        scenario.given().subList(0, Math.min(most, scenario.given().size()))) {
      Condition one = given.condition();
      words.add(
          Text.format(
              "%s %s %s%% in %s",
              one.subject(),
              one.sd() > 0 ? "near" : "at",
              Figures.minus(Text.exact(one.value())),
              Prose.span(one.horizon())));
    }
    if (words.size() < scenario.given().size()) {
      words.add((scenario.given().size() - words.size()) + " more");
    }
    return Prose.list(words);
  }
}
