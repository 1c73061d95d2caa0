package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.FactorMoments;
import org.tenor.analysis.Rates;
import org.tenor.analysis.Term;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Schema;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.LinearMeasurement;

/**
 * The short rate that is expected, beside the forward rates that are priced. All are in percent.
 */
public final class Policy {
  /** {@code policy.csv}. */
  public static final Schema<Row> SCHEMA = new Schema<>("policy", Row.class);

  private static final int PATHS = 20_000;

  /** A forward rate over this span, in years, is the instantaneous one. */
  private static final double INSTANT = 1e-3;

  /** The short rate at a horizon: its mean, its 90% range, and today's forward rate for then. */
  public record Row(Term horizon, double expected, double q5, double q95, double forward) {
    /** The same with no range. */
    public Row withoutBand() {
      return new Row(horizon, expected, Double.NaN, Double.NaN, forward);
    }
  }

  private Policy() {}

  /** A row for each horizon. */
  public static List<Row> of(Ensemble ensemble, List<Term> horizons, Job job) {
    int[] asked = Outlook.steps(horizons, ensemble.panel());
    int[] steps = IntStream.of(asked).distinct().sorted().toArray();
    List<Scenario> central = ensemble.estimate().map(List::of).orElse(ensemble.draws());
    List<Predictive> spread = laws(ensemble.problem(), ensemble.spread(), steps, job);
    List<Predictive> centre =
        ensemble.estimate().isEmpty() ? spread : laws(ensemble.problem(), central, steps, job);
    List<double[]> forwards =
        job.map(central.size(), s -> forwards(ensemble, central.get(s), steps));
    boolean normal = isNormal(new Continuation(ensemble.problem(), central.get(0)));
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < asked.length; k++) {
      int h = Arrays.binarySearch(steps, asked[k]);
      double mean = centre.get(h).mean();
      // As in the forecast, replicates give a normal law its spread alone.
      double shift = normal ? mean - spread.get(h).mean() : 0;
      rows.add(
          new Row(
              horizons.get(k),
              100 * mean,
              100 * (spread.get(h).quantile(0.05) + shift),
              100 * (spread.get(h).quantile(0.95) + shift),
              100 * forwards.stream().mapToDouble(own -> own[h]).average().orElseThrow()));
    }
    return rows;
  }

  /** Each draw's expectation of the short rate at a horizon: that of the yield of one step. */
  public static double[] expected(Ensemble ensemble, Term horizon) {
    Frequency frequency = ensemble.panel().frequency();
    int[] steps = {horizon.steps(frequency)};
    return ensemble.spread().stream()
        .mapToDouble(
            draw ->
                100
                    * new Continuation(ensemble.problem(), draw)
                        .expected(steps, new double[] {frequency.step()})[0][0])
        .toArray();
  }

  private static boolean isNormal(Continuation from) {
    return from.isNormal() && from.curve().lowerBound().isEmpty();
  }

  private static List<Predictive> laws(
      PanelModel problem, List<Scenario> scenarios, int[] steps, Job job) {
    boolean normal = isNormal(new Continuation(problem, scenarios.get(0)));
    int each = 1 + (PATHS - 1) / scenarios.size();
    // Each component holds its means, and then its variances.
    List<double[][]> components =
        job
            .map(
                scenarios.size(),
                s -> {
                  Continuation from = new Continuation(problem, scenarios.get(s));
                  return normal
                      ? List.<double[][]>of(moments(from, steps))
                      : simulated(from, steps, each, job.rng(Streams.POLICY, s));
                })
            .stream()
            .flatMap(List::stream)
            .filter(own -> Double.isFinite(StatUtils.sum(own[0])))
            .toList();
    return IntStream.range(0, steps.length)
        .mapToObj(
            h -> {
              double[] means = components.stream().mapToDouble(own -> own[0][h]).toArray();
              return new Predictive(
                  StatUtils.mean(means),
                  means,
                  components.stream().mapToDouble(own -> own[1][h]).toArray(),
                  !normal);
            })
        .toList();
  }

  private static double[][] moments(Continuation from, int[] steps) {
    TermStructure curve = from.curve();
    double[] slopes =
        Dense.flat(Derivatives.jacobian(x -> new double[] {curve.shortRate(x)}, from.last(), 1e-4));
    LinearMeasurement rate = new LinearMeasurement(new double[1], slopes);
    List<FactorMoments> moments = from.moments(steps);
    return new double[][] {
      moments.stream().mapToDouble(m -> curve.shortRate(m.mean())).toArray(),
      moments.stream().mapToDouble(m -> m.variances(rate)[0]).toArray()
    };
  }

  private static List<double[][]> simulated(Continuation from, int[] steps, int paths, Rng rng) {
    double[] none = new double[steps.length];
    List<double[][]> drawn = new ArrayList<>();
    for (int path = 0; path < paths; path++) {
      Job.stopIfInterrupted();
      Continuation.Walk walk = from.new Walk(rng);
      drawn.add(
          new double[][] {
            IntStream.of(steps).mapToDouble(h -> from.curve().shortRate(walk.at(h))).toArray(), none
          });
    }
    return drawn;
  }

  private static double[] forwards(Ensemble ensemble, Scenario scenario, int[] steps) {
    TermStructure curve = ensemble.curve(scenario);
    double step = ensemble.panel().frequency().step();
    double span = curve.isContinuous() ? INSTANT : step;
    Rates rates =
        new Rates(
            IntStream.of(steps)
                .mapToObj(
                    h ->
                        new Term(
                            "",
                            Maturity.ofYears(h * step),
                            Maturity.ofYears(Math.min(100, h * step + span))))
                .toList());
    return rates.from(
        curve.yields(rates.maturities()).values(scenario.path()[scenario.path().length - 1]));
  }
}
