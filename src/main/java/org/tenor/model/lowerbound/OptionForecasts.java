package org.tenor.model.lowerbound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.tenor.math.Dense;
import org.tenor.model.Period;
import org.tenor.statespace.Batch;
import org.tenor.statespace.LinearTransition;
import org.tenor.statespace.Measurement;

/**
 * A shadow-rate yield's expected mean over periods ahead. Wu and Xia's (2016) forward rate is a
 * call on a linear function of the factors, and the expectation of that under a normal law is a
 * call with a larger variance. Gauss-Legendre rules sum over the yield's life and over each period.
 *
 * <p>An underlying's moments are its loadings, then its distance above the bound at states of zero,
 * and then its variance.
 */
final class OptionForecasts implements Measurement {
  private static final List<GaussIntegrator> RULES =
      IntStream.of(1, 3, 7).mapToObj(new GaussIntegratorFactory()::legendre).toList();

  final int n;
  final double bound;
  final LinearTransition law;

  /** The moments of the forward rate at each node of the yield's life. */
  final double[][] forwards;

  private final List<Node> life;
  private final List<Period> periods;
  private final double step;

  /** Worked out when a price is asked for: most nearby parameters need only the forwards. */
  private double[][][] ahead = {};

  private Call[][] calls = {};

  /** A call on one of the forwards, so many steps ahead. */
  record Call(double weight, int forward, double steps, double[] moments, double sd) {
    /** The distance above the bound, in sds. */
    double distance(double[] state) {
      int n = moments.length - 2;
      return (moments[n] + Dense.dot(moments, 0, state, n)) / sd;
    }
  }

  private record Node(double steps, double weight) {}

  OptionForecasts(BoundedCurve curve, LinearTransition law, double maturity, List<Period> periods) {
    this.law = law;
    this.periods = periods;
    n = law.dimension();
    bound = curve.bound();
    step = curve.riskNeutral().step();
    double steps = Math.max(1, maturity / step);
    ShadowMoments priced = ShadowMoments.of(curve.riskNeutral(), curve.rate(), (int) steps + 1);
    int own = curve.riskNeutral().dimension();
    life = nodes(-0.5, steps - 0.5);
    forwards = new double[life.size()][];
    Arrays.setAll(
        forwards,
        q ->
            at(
                life.get(q).steps,
                k -> {
                  double[] moments = new double[n + 2];
                  System.arraycopy(priced.loadings(), k * own, moments, 0, own);
                  moments[n] = priced.intercept()[k] - priced.convexity()[k] - bound;
                  moments[n + 1] = priced.sd()[k] * priced.sd()[k];
                  return moments;
                }));
  }

  @Override
  public int series() {
    return periods.size();
  }

  @Override
  public void values(double[] state, double[] out) {
    for (int row = 0; row < series(); row++) {
      out[row] = value(row, state);
    }
  }

  @Override
  public void linearise(double[] state, double[] intercept, double[] loadings) {
    linearise(state, IntStream.range(0, series()).toArray(), intercept, loadings);
  }

  @Override
  public void linearise(double[] state, int[] rows, double[] intercept, double[] loadings) {
    for (int row : rows) {
      Arrays.fill(loadings, row * n, row * n + n, 0);
      for (Call call : calls()[row]) {
        double slope = call.weight * (1 + NormalLoss.slope(call.distance(state)));
        for (int i = 0; i < n; i++) {
          loadings[row * n + i] += slope * call.moments[i];
        }
      }
      intercept[row] = value(row, state) - Dense.dot(loadings, row * n, state, n);
    }
  }

  @Override
  public Batch batch(int[][] rows, int states) {
    return new ForecastBatch(this, rows);
  }

  double value(int row, double[] state) {
    double value = bound;
    for (Call call : calls()[row]) {
      double z = call.distance(state);
      value += call.weight * call.sd * (z + NormalLoss.value(z));
    }
    return value;
  }

  /** For each period, the calls whose weighted sum it is. */
  Call[][] calls() {
    if (calls.length == 0) {
      ahead = Arrays.stream(forwards).map(this::expected).toArray(double[][][]::new);
      calls = periods.stream().map(this::callsOver).toArray(Call[][]::new);
    }
    return calls;
  }

  /** Once there are calls: each forward's moments as they are expected 0, 1, 2, … steps ahead. */
  double[][][] ahead() {
    return ahead;
  }

  private Call[] callsOver(Period period) {
    List<Node> dates = nodes(period.from(), period.to());
    Call[] all = new Call[life.size() * dates.size()];
    for (int k = 0; k < all.length; k++) {
      int forward = k / dates.size();
      Node date = dates.get(k % dates.size());
      double[] moments = at(date.steps, h -> ahead[forward][h]);
      all[k] =
          new Call(
              life.get(forward).weight * date.weight,
              forward,
              Math.max(0, date.steps),
              moments,
              Math.max(OptionYields.LEAST_SD, Math.sqrt(moments[n + 1])));
    }
    return all;
  }

  private double[][] expected(double[] forward) {
    double[] transposed = Dense.transpose(law.matrix(), n);
    double[][] rows = new double[Period.last(periods) + 2][];
    rows[0] = forward;
    for (int h = 1; h < rows.length; h++) {
      double[] before = rows[h - 1];
      double[] row = before.clone();
      for (int i = 0; i < n; i++) {
        row[i] = Dense.dot(transposed, i * n, before, n);
        row[n] += before[i] * law.intercept()[i];
        row[n + 1] += before[i] * Dense.dot(law.covariance(), i * n, before, n);
      }
      rows[h] = row;
    }
    return rows;
  }

  private static double[] at(double steps, IntFunction<double[]> rows) {
    int whole = (int) Math.max(0, steps);
    return Dense.between(rows.apply(whole), rows.apply(whole + 1), Math.max(0, steps) - whole);
  }

  private List<Node> nodes(double from, double to) {
    double years = (to - from) * step;
    GaussIntegrator rule = RULES.get(years < 0.3 ? 0 : years < 3 ? 1 : 2);
    List<Node> nodes = new ArrayList<>();
    for (int k = 0; k < rule.getNumberOfPoints(); k++) {
      nodes.add(new Node(from + (to - from) * (1 + rule.getPoint(k)) / 2, rule.getWeight(k) / 2));
    }
    return nodes;
  }
}
