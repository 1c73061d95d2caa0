package org.tenor.analysis.premia;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.estimate.StateTable;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.math.Quantiles;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.observe.Macro;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Transition;

/**
 * Impulse responses and variance shares. The shocks are the Cholesky factor of a step's covariance
 * in a stated order, one sd each. A model that is not linear is taken along its expected path from
 * the last date.
 */
public final class Responses {
  /** {@code responses.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("responses", Row.class);

  /** What a premium's name begins with, as in {@code premium_10y}. */
  public static final String PREMIUM = "premium_";

  private static final int MOST_DRAWS = 400;

  private static final Limit SIZE =
      new Limit(
          "shocks × responses × horizons", 1_000_000, "give fewer --horizons or --maturities");

  /** It scales the others, and moves no expectation. */
  private static final String VOLATILITY = "volatility";

  /**
   * One response, in percentage points or a macro series' own units.
   *
   * @param varianceShare of what all shocks from the impact to this horizon leave uncertain
   */
  public record Row(
      String shock,
      String response,
      Maturity horizon,
      double mean,
      double q5,
      double q95,
      double varianceShare) {}

  private final Ensemble ensemble;
  private final Rates rates;
  private final List<String> states;
  private final List<String> others;
  private final List<String> responses = new ArrayList<>();
  private final int[] order;

  /**
   * The named states' shocks come first, in that order; by default the macro series', which are
   * slow to react.
   */
  public Responses(Ensemble ensemble, List<Term> terms, Optional<List<String>> first) {
    this.ensemble = ensemble;
    rates = new Rates(terms);
    TermStructure curve = ensemble.curve(ensemble.spread().get(0));
    double[] zero = new double[ensemble.problem().states()];
    List<String> variables = StateTable.variables(curve, zero);
    states = variables.subList(variables.size() - zero.length, variables.size());
    others =
        curve.otherStates(zero).keySet().stream().filter(name -> !name.equals(VOLATILITY)).toList();
    List<String> shocks = states.stream().filter(name -> !name.equals(VOLATILITY)).toList();
    List<String> leading =
        first.orElse(
            ensemble
                .problem()
                .readings(Macro.Series.class)
                .map(Macro.Series::names)
                .orElse(List.of()));
    for (String name : leading) {
      if (!shocks.contains(name)) {
        throw new InputException(
            "--ordering: the model has no shock %s, only %s", name, Text.list(shocks, 20));
      }
    }
    order =
        Stream.concat(leading.stream(), shocks.stream())
            .distinct()
            .mapToInt(states::indexOf)
            .toArray();
    terms.forEach(term -> responses.add(PREMIUM + term));
    terms.forEach(term -> responses.add(term.name()));
    responses.addAll(others);
  }

  /** The order of the shocks in some rows, in a sentence. */
  public static String describe(List<Row> rows) {
    return "Shocks are one sd, in the order "
        + String.join(", ", rows.stream().map(Row::shock).distinct().toList())
        + ": on impact, none moves a state before it. Another order gives other responses.";
  }

  /** A row for each shock, response and horizon. */
  public List<Row> at(List<Maturity> horizons, Job job) {
    int perYear = ensemble.panel().frequency().perYear();
    int[] steps = horizons.stream().mapToInt(h -> (int) Math.round(h.years() * perYear)).toArray();
    List<Scenario> draws = ensemble.thinned(MOST_DRAWS).draws();
    long count = (long) order.length * responses.size() * steps.length;
    SIZE.check(count);
    // Two figures a draw, a row of the table, and a half more for the rest.
    SIZE.checkHeap(1.5 * count * (2.0 * Double.BYTES * draws.size() + 500));
    List<double[][]> spread =
        job.map(draws.size(), s -> figures(draws.get(s), steps)).stream()
            .filter(figures -> Double.isFinite(StatUtils.sum(figures[0])))
            .toList();
    List<double[][]> central =
        ensemble.estimate().map(e -> List.<double[][]>of(figures(e, steps))).orElse(spread);
    List<Row> rows = new ArrayList<>();
    for (int shock : order) {
      for (String response : responses) {
        for (Maturity horizon : horizons) {
          int place = rows.size();
          double[] sample =
              spread.size() < PathBands.FEWEST_FOR_BANDS
                  ? new double[0]
                  : spread.stream().mapToDouble(f -> f[0][place]).toArray();
          rows.add(
              new Row(
                  states.get(shock),
                  response,
                  horizon,
                  central.stream().mapToDouble(f -> f[0][place]).average().orElse(Double.NaN),
                  Quantiles.of(sample, 0.05),
                  Quantiles.of(sample, 0.95),
                  central.stream().mapToDouble(f -> f[1][place]).average().orElse(Double.NaN)));
        }
      }
    }
    return rows;
  }

  /** The responses, and then the shares, in the rows' order. */
  private double[][] figures(Scenario scenario, int[] steps) {
    TermStructure curve = ensemble.curve(scenario);
    Transition law = curve.dynamics().transition();
    UnaryOperator<double[]> outputs = outputs(curve);
    double[] state = scenario.path()[scenario.path().length - 1];
    SimpleMatrix moved = impacts(LinearTransition.at(law, state));
    SimpleMatrix[] spreads = new SimpleMatrix[order.length];
    Arrays.fill(spreads, new SimpleMatrix(state.length, state.length));
    double[][] figures = new double[2][order.length * responses.size() * steps.length];
    int last = Arrays.stream(steps).max().orElse(0);
    for (int step = 0; step <= last; step++) {
      Job.stopIfInterrupted();
      for (int j = 0; j < spreads.length; j++) {
        SimpleMatrix column = moved.getColumn(j);
        spreads[j] = spreads[j].plus(column.mult(column.transpose()));
      }
      for (int h = 0; h < steps.length; h++) {
        if (steps[h] == step) {
          write(
              Derivatives.jacobian(outputs, state, 1e-6), moved, spreads, h, steps.length, figures);
        }
      }
      LinearTransition local = LinearTransition.at(law, state);
      moved = Dense.square(local.matrix()).mult(moved);
      state = Dense.affine(local.intercept(), local.matrix(), state);
    }
    return figures;
  }

  /**
   * Writes one horizon's figures.
   *
   * @param moved what each shock, a column, has done to the states by then
   * @param spreads the covariance of the states that each shock has given them since the impact
   */
  private void write(
      SimpleMatrix slopes,
      SimpleMatrix moved,
      SimpleMatrix[] spreads,
      int horizon,
      int horizons,
      double[][] figures) {
    SimpleMatrix effects = slopes.mult(moved);
    double[] variances = new double[order.length];
    for (int r = 0; r < responses.size(); r++) {
      SimpleMatrix slope = slopes.getRow(r);
      Arrays.setAll(variances, j -> Math.max(0, slope.mult(spreads[j]).dot(slope)));
      double total = StatUtils.sum(variances);
      for (int j = 0; j < order.length; j++) {
        int place = (j * responses.size() + r) * horizons + horizon;
        figures[0][place] = effects.get(r, j);
        figures[1][place] = variances[j] / total;
      }
    }
  }

  /** What each shock, a column, does to the states at once. */
  private SimpleMatrix impacts(LinearTransition law) {
    int m = order.length;
    double[] root = Dense.cholesky(Dense.part(law.covariance(), law.dimension(), order, order), m);
    SimpleMatrix impacts = new SimpleMatrix(law.dimension(), m);
    for (int k = 0; k < m * m; k++) {
      impacts.set(order[k / m], k % m, root[k]);
    }
    return impacts;
  }

  private UnaryOperator<double[]> outputs(TermStructure curve) {
    UnaryOperator<double[]> split = Premia.split(curve, rates);
    return x -> {
      Map<String, Double> levels = curve.otherStates(x);
      return Dense.flatten(
          Arrays.copyOf(split.apply(x), responses.size() - others.size()),
          others.stream().mapToDouble(name -> levels.getOrDefault(name, Double.NaN)).toArray());
    };
  }
}
