package org.tenor.report;

import static org.tenor.report.Grids.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Term;
import org.tenor.analysis.countries.ByCountry;
import org.tenor.analysis.countries.Spillovers;
import org.tenor.analysis.countries.Spillovers.Share;
import org.tenor.analysis.forecast.Outlook;
import org.tenor.analysis.forecast.WhatIf;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Responses;
import org.tenor.base.InputException;
import org.tenor.base.Pivot;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.countries.Countries;
import org.tenor.math.Columns;
import org.tenor.report.Chart.Size;
import org.tenor.run.CountriesRun;

/** The page of a run of several countries: how much of each premium is shared with the others. */
public final class CountriesPage {
  private static final String PREMIUM = "premium";
  private static final Map<String, String> PARTS =
      Map.of("yield", "yield", "expected", "expected part", PREMIUM, "term premium");

  private final CountriesRun run;
  private final List<String> names;
  private final Term maturity;
  private final Term horizon;

  /** The shares at that maturity and horizon. */
  private final List<Share> shares;

  /** It leads with the maturity nearest to ten years, and the horizon nearest to one. */
  public CountriesPage(CountriesRun run) {
    this.run = run;
    names = run.model().names();
    List<Share> all = Spillovers.SHARES.rows(run.table(Spillovers.SHARES.name()));
    maturity = Term.leading(all.stream().map(Share::maturity).toList());
    horizon = nearestToAYear(all.stream().map(Share::horizon).toList());
    shares =
        all.stream()
            .filter(s -> s.maturity().equals(maturity) && s.horizon().equals(horizon))
            .toList();
  }

  /** The answer, in a few sentences. */
  public List<String> opening() {
    if (run.settings().options().has(Countries.SEPARATE)) {
      return List.of("The countries were estimated separately, so nothing is shared between them.");
    }
    List<String> ranked =
        names.stream()
            .sorted(Comparator.comparingDouble(name -> share(name, name, PREMIUM).share()))
            .toList();
    String most = ranked.get(0);
    String least = ranked.get(ranked.size() - 1);
    return List.of(
        Text.format(
            "Of what is uncertain about the %s term premium %s ahead, the share that goes with shocks abroad runs from %s in %s to %s in %s.",
            maturity,
            horizon,
            Figures.percent(abroad(least, PREMIUM)),
            least,
            Figures.percent(abroad(most, PREMIUM)),
            most),
        Text.format(
            "On average it is %s for the premium, %s for the expected part and %s for the whole yield.",
            average(PREMIUM), average("expected"), average("yield")),
        "These shares say how much the countries move together, and not which moves which.");
  }

  /** Each country's latest premium, and the share of each part that goes with shocks abroad. */
  public Table overview() {
    Pivot grid = new Pivot();
    for (String name : names) {
      List<Premia.Row> premia = premia(name);
      Premia.Row last = premia.get(premia.size() - 1);
      grid.put(name, "date", last.date().toString());
      grid.put(
          name,
          last.maturity() + " premium, %",
          Figures.withBand(last.premium(), last.premiumQ5(), last.premiumQ95()));
      for (String part : List.of(PREMIUM, "expected", "yield")) {
        Share own = share(name, name, part);
        grid.put(name, "abroad: " + part, banded(1 - own.share(), 1 - own.q95(), 1 - own.q5()));
      }
    }
    return grid.table();
  }

  /** What the run is and where its data came from. */
  public Table about() {
    Table about = new Table("about", "item", "description").add("result", subtitle());
    for (CountriesRun.Member member : run.settings().countries()) {
      about.add(member.name(), String.join(" ", member.source().notices()));
    }
    about.add(
        "options", Text.arguments(run.settings().options().with("seed", run.settings().seed())));
    about.add("convergence", run.verdict().text());
    run.settings().warnings().forEach(warning -> about.add("warning", warning));
    return about;
  }

  /** Its charts, by section. */
  public Map<String, List<Picture>> pictures() {
    return page().pictures();
  }

  /** The page. */
  public Page page() {
    Html doubt =
        run.verdict().converged()
            ? Html.EMPTY
            : Html.note(
                Html.Tone.BAD,
                "Not converged.",
                "Do not rely on these figures.",
                run.verdict().problems());
    Html lead =
        Html.join(
            doubt,
            Html.opening(opening()),
            Html.table(overview()),
            Html.aside(
                "Brackets hold 90% bands. The last three columns are the shares that go with shocks abroad."
                    + " Every country has the Gaussian model with no lower bound, even if its own run would get one."),
            Html.warnings(run.settings().warnings()));
    return new Page("How much of the premium is imported?", subtitle(), lead)
        .section("Term premia", premia())
        .section("Spillovers", spillovers())
        .section("The common share", common())
        .section("Responses abroad", responses())
        .section("Forecasts", forecasts())
        .section(
            "Model and data",
            Html.paragraph(
                "Each country prices its own bonds from its own factors, with no lower bound. One autoregression moves all the factors, with correlated shocks and with its cross terms shrunk towards zero."
                    + " Yields alone say little of where rates will settle, so the premia's bands are wide, and the split of a shock between expectations and premium leans on the prior."),
            Html.table(about()));
  }

  private String subtitle() {
    return Text.format(
        "One model of the %s yield curves of %s, to %s",
        Text.word(run.model().timeline().frequency()),
        Text.list(names, Countries.MOST),
        Figures.date(run.model().timeline().lastDate()));
  }

  private Html premia() {
    List<List<Premia.Row>> all = names.stream().map(this::premia).toList();
    List<Premia.Row> pooled = all.stream().flatMap(List::stream).toList();
    Chart together =
        new Chart(
                "Term premium in the " + pooled.get(0).maturity().describe(),
                "percent a year",
                Size.WIDE)
            .overTime();
    List<Html> each = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      List<Premia.Row> own = all.get(c);
      double[] dates = Grids.dates(own, Premia.Row::date);
      together.line(names.get(c), Colour.series(c), dates, numbers(own, Premia.Row::premium));
      each.add(
          new Chart(names.get(c), "with its 90% band", Size.PANEL)
              .overTime()
              .yRange(
                  StatUtils.min(numbers(pooled, Premia.Row::premiumQ5)),
                  StatUtils.max(numbers(pooled, Premia.Row::premiumQ95)))
              .band(
                  "",
                  Colour.series(c),
                  dates,
                  numbers(own, Premia.Row::premiumQ5),
                  numbers(own, Premia.Row::premiumQ95))
              .line("", Colour.series(c), dates, numbers(own, Premia.Row::premium))
              .draw());
    }
    return Html.join(together.draw(), Html.panels(each));
  }

  private Html spillovers() {
    return Html.join(
        bars(PREMIUM, Size.WIDE),
        Html.aside(
            Text.format(
                "Each bar splits the variance of a forecast %s ahead by the country whose shocks go with it. A shock that countries share counts for each of them, and the shares are then scaled to add up to 100%%,"
                    + " so the share from abroad grows with the number of countries. Even unrelated countries show a few percent.",
                horizon)),
        matrix(PREMIUM),
        Html.pairs(List.of(bars("expected", Size.HALF), bars("yield", Size.HALF))),
        Html.fold("The table for the expected part", "", matrix("expected")),
        Html.fold("The table for the whole yield", "", matrix("yield")));
  }

  private Html bars(String part, Size size) {
    Chart chart =
        new Chart("Whose shocks go with the " + maturity + " " + PARTS.get(part), "percent", size)
            .categories(names)
            .yRange(0, 100);
    double[] x = new double[4 * names.size()];
    Arrays.setAll(x, k -> Math.floorDiv(k, 4) + (k % 4 < 2 ? -0.33 : 0.33));
    double[] reached = new double[x.length];
    for (int c = 0; c < names.size(); c++) {
      String from = names.get(c);
      double[] low = reached.clone();
      double[] added = new double[x.length];
      Arrays.setAll(
          added,
          k -> k % 4 == 0 || k % 4 == 3 ? 0 : 100 * share(from, names.get(k / 4), part).share());
      Columns.add(reached, 1, added);
      // Bands are pale, and three together make a solid bar.
      for (String label : List.of(from, "", "")) {
        chart.band(label, Colour.series(c), x, low, reached.clone());
      }
    }
    return chart.draw();
  }

  private Html matrix(String part) {
    Pivot grid = new Pivot();
    shares.stream()
        .filter(s -> s.part().equals(part))
        .forEach(
            s -> grid.put("to " + s.to(), "from " + s.from(), banded(s.share(), s.q5(), s.q95())));
    return Html.table(grid.table());
  }

  private Html common() {
    Pivot grid = new Pivot();
    for (Spillovers.Common row : Spillovers.COMMON.rows(run.table(Spillovers.COMMON.name()))) {
      if (row.maturity().equals(maturity) && !Double.isNaN(row.share())) {
        grid.put(
            row.country(),
            maturity + " " + PARTS.get(row.part()),
            banded(row.share(), row.q5(), row.q95()));
      }
    }
    return grid.table().size() == 0
        ? Html.EMPTY
        : Html.join(
            Html.paragraph(
                Text.format(
                    "The share of one step's variance that the countries' first common component explains. With %d unrelated countries it would still average %s.",
                    names.size(), Figures.percent(1.0 / names.size()))),
            Html.table(grid.table()));
  }

  private Html responses() {
    List<Html> charts = new ArrayList<>();
    Pivot grid = new Pivot();
    List<List<Responses.Row>> all =
        names.stream().map(name -> rows(Responses.SCHEMA, name)).toList();
    for (String from : names) {
      Chart chart =
          new Chart("After a surprise in " + from, "bp of the " + maturity + " premium", Size.HALF)
              .along("years after");
      for (int c = 0; c < names.size(); c++) {
        Map<String, List<Responses.Row>> own =
            Grids.by(
                all.get(c).stream().filter(row -> row.shock().startsWith(from + ".")).toList(),
                Responses.Row::response);
        List<Responses.Row> premium =
            own.getOrDefault(Spillovers.response(PREMIUM, maturity), List.of());
        chart.line(
            names.get(c),
            Colour.series(c),
            numbers(premium, row -> row.horizon().years()),
            numbers(premium, row -> 100 * row.mean()));
        for (Responses.Row row : own.getOrDefault(maturity.name(), List.of())) {
          if (row.horizon().months() == 0) {
            grid.put(
                "in " + names.get(c),
                "from " + from,
                Text.format(
                    "%.0f (%.0f, %.0f)", 100 * row.mean(), 100 * row.q5(), 100 * row.q95()));
          }
        }
      }
      charts.add(chart.draw());
    }
    return Html.join(
        Html.paragraph(
            "When one country's "
                + maturity
                + " yield comes out 100 bp above what was expected, the others' are higher at once by so many basis points."),
        Html.table(grid.table()),
        Html.fold("What the term premia then do", "", Html.pairs(charts)));
  }

  private Html forecasts() {
    Pivot baseline = new Pivot();
    Pivot scenario = new Pivot();
    boolean given = run.tables().containsKey(WhatIf.GIVEN.name());
    for (String name : names) {
      for (Outlook.Row row : leading(rows(Outlook.SCHEMA, name), Outlook.Row::maturity)) {
        baseline.put(
            name + " " + row.maturity(),
            "in " + row.horizon(),
            Text.format("%.2f (%.1f, %.1f)", row.mean(), row.q5(), row.q95()));
      }
      for (WhatIf.Row row :
          given
              ? leading(rows(WhatIf.SCHEMA, name), WhatIf.Row::maturity)
              : List.<WhatIf.Row>of()) {
        scenario.put(
            name + " " + row.maturity(),
            "in " + row.horizon(),
            Text.format("%.2f (%s)", row.mean(), Figures.signedBp(row.mean() - row.baseline())));
      }
    }
    return Html.join(
        Html.paragraph("Yields in percent a year: the mean, and the 90% range of outcomes."),
        Html.table(baseline.table()),
        given
            ? Html.paragraph(
                scenario()
                    + " Brackets hold the gap to the baseline in basis points. It shows what has gone with such rates, not what they would cause.")
            : Html.EMPTY,
        Html.table(scenario.table()));
  }

  /** The run's scenario, and how unlikely it is. */
  public String scenario() {
    List<WhatIf.Given> given = WhatIf.GIVEN.rows(run.table(WhatIf.GIVEN.name()));
    WhatIf scenario = new WhatIf(List.of(), List.of(), given);
    return "Given " + scenario.conditions() + ". " + scenario.describe();
  }

  private List<Premia.Row> premia(String country) {
    return leading(rows(Premia.SCHEMA, country), Premia.Row::maturity);
  }

  /** The rows of the page's maturity or, if a table lacks that, of the one nearest to ten years. */
  private <R> List<R> leading(List<R> rows, Function<R, Term> term) {
    Map<Term, List<R>> terms = Grids.by(rows, term);
    return terms.getOrDefault(maturity, terms.getOrDefault(Term.leading(terms.keySet()), rows));
  }

  private <R extends Record> List<R> rows(Schema<R> schema, String country) {
    return ByCountry.rows(schema, run.table(schema.name()), country);
  }

  private Share share(String from, String to, String part) {
    return shares.stream()
        .filter(s -> s.from().equals(from) && s.to().equals(to) && s.part().equals(part))
        .findFirst()
        .orElseThrow(
            () -> new InputException("spillovers.csv is damaged: it lacks %s to %s", from, to));
  }

  private double abroad(String country, String part) {
    return 1 - share(country, country, part).share();
  }

  private String average(String part) {
    return Figures.percent(StatUtils.mean(numbers(names, name -> abroad(name, part))));
  }

  private static String banded(double share, double low, double high) {
    return Text.format(
        "%s (%s, %s)",
        Figures.percent(share), Figures.fixed(100 * low, 0), Figures.fixed(100 * high, 0));
  }

  private static Term nearestToAYear(List<Term> horizons) {
    return Collections.min(
        horizons, Comparator.comparingDouble(h -> Math.abs(h.end().years() - 1)));
  }
}
