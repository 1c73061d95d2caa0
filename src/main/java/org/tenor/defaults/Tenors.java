package org.tenor.defaults;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.model.Model;

/**
 * The maturities that stand for a curve. Publishers tabulate one smooth curve as finely as they
 * like, and a likelihood would count each point as news, so the answer would hang on the table.
 */
public final class Tenors {
  /** Those of Joslin, Singleton and Zhu (2011). Most publishers extrapolate anything shorter. */
  public static final List<Maturity> STANDARD =
      Stream.of("6m", "1y", "2y", "3y", "5y", "7y", "10y").map(Maturity::parse).toList();

  /** More maturities than a market quotes are points of a fitted curve. */
  private static final int MOST_QUOTED = 12;

  /** A maturity within this factor of a standard one can stand for it. */
  private static final double NEAR = 1.3;

  /** The maturities that a model needs beyond its factors, to tell errors from them. */
  private static final int SPARE = 2;

  private Tenors() {}

  /**
   * The standard maturities, as far as the panel has them. A named model keeps all of a panel that
   * is not finely tabulated.
   */
  public static List<Maturity> of(YieldPanel panel, Model model) {
    List<Maturity> all = panel.maturities();
    if (model.isNamed() && !isFine(all)) {
      return all;
    }
    int needed = Math.max(3, model.factors()) + SPARE;
    List<Maturity> offered = all.stream().filter(own -> shareMissing(panel, own) < 0.5).toList();
    List<Maturity> standard =
        STANDARD.stream().flatMap(tenor -> nearest(tenor, offered).stream()).distinct().toList();
    if (standard.size() >= needed) {
      return standard;
    }
    List<Maturity> from = offered.size() >= needed ? offered : all;
    int count = Math.min(STANDARD.size(), from.size());
    return all.size() <= STANDARD.size()
        ? all
        : IntStream.range(0, count)
            .mapToObj(k -> from.get(k * (from.size() - 1) / (count - 1)))
            .toList();
  }

  private static boolean isFine(List<Maturity> all) {
    Maturity first = STANDARD.get(0);
    Maturity last = STANDARD.get(STANDARD.size() - 1);
    return all.size() > MOST_QUOTED
        || all.stream().filter(own -> own.compareTo(first) >= 0 && own.compareTo(last) <= 0).count()
            > STANDARD.size();
  }

  private static Optional<Maturity> nearest(Maturity tenor, List<Maturity> offered) {
    ToDoubleFunction<Maturity> gap = own -> Math.abs(Math.log(own.years() / tenor.years()));
    return offered.stream()
        .min(Comparator.comparingDouble(gap))
        .filter(own -> gap.applyAsDouble(own) < Math.log(NEAR));
  }

  /** Of the dates that have yields, the share that lack this one. */
  public static double shareMissing(YieldPanel panel, Maturity maturity) {
    int column = panel.indexOf(maturity);
    return IntStream.range(0, panel.size())
        .filter(panel::isObserved)
        .map(t -> Double.isNaN(panel.yieldAt(t, column)) ? 1 : 0)
        .average()
        .orElse(1);
  }
}
