package org.tenor.analysis.countries;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Premia;
import org.tenor.base.Job;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.countries.Countries;
import org.tenor.countries.Country;
import org.tenor.countries.JointPosterior;
import org.tenor.diagnostics.StateMixing;
import org.tenor.diagnostics.Summary;
import org.tenor.estimate.StateTable;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;

/** The usual tables of a run, for several countries: each has a {@code country} column last. */
public final class ByCountry {
  /** That column. */
  public static final String COLUMN = "country";

  private ByCountry() {}

  /** Each country's table, one under the other. */
  public static Table stacked(Countries model, IntFunction<Table> own) {
    List<Table> parts = IntStream.range(0, model.all().size()).mapToObj(own).toList();
    Table all = labelled(parts.get(0));
    for (int c = 0; c < parts.size(); c++) {
      for (int row = 0; row < parts.get(c).size(); row++) {
        all.add(cells(parts.get(c), row, model.names().get(c)));
      }
    }
    return all;
  }

  /** One country's rows of such a table. */
  public static <R extends Record> List<R> rows(Schema<R> schema, Table table, String country) {
    return schema.rows(table.where(COLUMN, country));
  }

  /** {@code summary.csv}, with each variable under the name that it has within its country. */
  public static Table summary(Countries model, List<Summary> summaries) {
    Table plain = Summary.table(summaries);
    Table all = labelled(plain);
    for (int row = 0; row < plain.size(); row++) {
      Object[] cells = cells(plain, row, model.variables().get(row).country());
      cells[0] = model.variables().get(row).name();
      all.add(cells);
    }
    return all;
  }

  /** {@code premia.csv}, at each country's own dates. */
  public static Table premia(
      JointPosterior posterior, Function<Country, List<Term>> terms, Job job) {
    return stacked(
        posterior.model(),
        c -> {
          Ensemble own =
              new Ensemble(posterior.seenFrom(c), Optional.empty(), posterior.atDatesOf(c));
          return Premia.SCHEMA.table(
              Premia.of(own, terms.apply(posterior.model().all().get(c)), job));
        });
  }

  /** {@code states.csv}. It also tells how each factor mixes at each date. */
  public static Table states(JointPosterior posterior, Consumer<StateMixing> mixing, Job job) {
    Countries model = posterior.model();
    return stacked(
        model,
        c -> {
          Country country = model.all().get(c);
          List<Scenario> draws = posterior.atDatesOf(c);
          List<TermStructure> curves =
              job.map(draws.size(), s -> model.curve(c, draws.get(s).values()));
          List<StateTable.Row> rows = new ArrayList<>();
          for (int factor = 0; factor <= model.factors(); factor++) {
            int state = c * model.factors() + factor - 1;
            boolean rate = factor == 0;
            String name = rate ? "short_rate" : "factor." + factor;
            IntFunction<Summary> atDate =
                t -> {
                  double[][] values = new double[posterior.chains().size()][];
                  int length = draws.size() / values.length;
                  for (int chain = 0; chain < values.length; chain++) {
                    values[chain] =
                        IntStream.range(chain * length, chain * length + length)
                            .mapToDouble(
                                s ->
                                    rate
                                        ? 100 * curves.get(s).shortRate(draws.get(s).path()[t])
                                        : draws.get(s).path()[t][state])
                            .toArray();
                  }
                  return Summary.of(name, values, 0);
                };
            List<Summary> dates = job.map(country.panel().size(), atDate);
            for (int t = 0; t < dates.size(); t++) {
              Summary s = dates.get(t);
              LocalDate date = country.panel().dates().get(t);
              rows.add(
                  new StateTable.Row(
                      date,
                      name,
                      s.mean(),
                      s.sd(),
                      s.q5(),
                      s.q50(),
                      s.q95(),
                      s.essBulk(),
                      s.rhat()));
              if (!rate) {
                mixing.accept(
                    new StateMixing(country.name() + "." + name, date.toString(), s.mixing()));
              }
            }
          }
          rows.sort(Comparator.comparing(StateTable.Row::date));
          return StateTable.SCHEMA.table(rows);
        });
  }

  private static Table labelled(Table plain) {
    return new Table(
        plain.name(),
        Stream.concat(plain.columns().stream(), Stream.of(COLUMN)).toArray(String[]::new));
  }

  private static Object[] cells(Table table, int row, String country) {
    Stream<Object> own =
        table.columns().stream()
            .map(
                name ->
                    table.isNumber(row, name) ? table.number(row, name) : table.text(row, name));
    return Stream.concat(own, Stream.of(country)).toArray();
  }
}
