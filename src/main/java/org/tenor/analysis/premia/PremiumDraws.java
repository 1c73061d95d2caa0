package org.tenor.analysis.premia;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.base.Limit;
import org.tenor.base.LongTable;
import org.tenor.base.Table;
import org.tenor.model.Scenario;

/** The premium draw by draw, as {@code draw,date} and a column for each term, in percent. */
public final class PremiumDraws {
  /** The table of every draw at a few dates. */
  public static final String AT_DATES = "premium_draws";

  /** The table of some draws at every date. */
  public static final String PATHS = "premium_paths";

  /** How many cells the table of paths may have. */
  public static final Limit SIZE =
      new Limit("paths × dates × rates", 1_000_000_000, "give fewer --paths or --maturities");

  private PremiumDraws() {}

  /** Every draw at the given dates. */
  public static Table at(Ensemble ensemble, List<Term> terms, List<LocalDate> dates) {
    Table table = empty(AT_DATES, terms);
    int[] places = dates.stream().mapToInt(ensemble.panel()::lastOnOrBefore).toArray();
    IntStream.range(0, ensemble.draws().size())
        .forEach(s -> add(table, ensemble, terms, s, places));
    return table;
  }

  /** Up to so many draws, evenly spread and under the same numbers, at every observed date. */
  public static LongTable paths(Ensemble ensemble, List<Term> terms, int most) {
    int all = ensemble.draws().size();
    int count = Math.min(most, all);
    int[] places =
        IntStream.range(0, ensemble.panel().size()).filter(ensemble.panel()::isObserved).toArray();
    return new LongTable(
        PATHS, count, k -> add(empty(PATHS, terms), ensemble, terms, k * all / count, places));
  }

  private static Table empty(String name, List<Term> terms) {
    return new Table(
        name,
        Stream.concat(Stream.of("draw", "date"), terms.stream().map(Term::name))
            .toArray(String[]::new));
  }

  private static Table add(
      Table table, Ensemble ensemble, List<Term> terms, int number, int[] places) {
    Scenario draw = ensemble.draws().get(number);
    UnaryOperator<double[]> split = Premia.split(ensemble.curve(draw), new Rates(terms));
    for (int t : places) {
      List<Object> row = new ArrayList<>(List.of(number + 1, ensemble.panel().dates().get(t)));
      Arrays.stream(split.apply(draw.path()[t]), 0, terms.size()).forEach(row::add);
      table.add(row.toArray());
    }
    return table;
  }
}
