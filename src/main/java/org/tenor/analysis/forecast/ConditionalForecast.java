package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.data.Frequency;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.math.ImportanceWeights;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;

/**
 * Predictive laws given some conditions. As Bayes' rule has it, the parameters under which the
 * conditions are likelier count for more. A linear Gaussian model gives a normal law for each
 * scenario; any other is simulated.
 */
final class ConditionalForecast {
  private static final int LINEAR_PATHS = 10_000;
  private static final int COSTLY_PATHS = 4_000;

  private final PanelModel problem;
  private final List<Condition> conditions;
  private final int[] steps;
  private final List<Maturity> maturities;
  private final Measure measure;
  private final Sample spread;
  private final Sample centre;

  /**
   * One normal law or one simulated path, {@code [horizon][maturity]}, from a numbered scenario.
   */
  private record Future(int scenario, double[][] means, double[][] variances, double logWeight) {}

  /** One scenario's futures, and the chance of shocks as large as the conditions need. */
  private record Part(List<Future> futures, double chance) {}

  private record Sample(
      List<Future> futures, ImportanceWeights weights, double chance, int tried) {}

  ConditionalForecast(
      Ensemble ensemble,
      List<Condition> conditions,
      int[] horizons,
      List<Maturity> maturities,
      Measure measure,
      Job job) {
    this.problem = ensemble.problem();
    this.conditions = conditions;
    this.measure = measure;
    this.maturities = maturities.stream().distinct().sorted().toList();
    Frequency frequency = problem.panel().frequency();
    steps =
        IntStream.concat(
                IntStream.of(horizons),
                conditions.stream().mapToInt(c -> c.horizon().steps(frequency)))
            .distinct()
            .sorted()
            .toArray();
    refuseRepeats(frequency);
    spread = sample(ensemble.spread(), job);
    centre =
        ensemble.draws().isEmpty()
            ? spread
            : ensemble.estimate().map(e -> sample(List.of(e), job)).orElse(spread);
  }

  /** The law of a reported yield. */
  Predictive law(int horizon, Maturity maturity) {
    int h = Arrays.binarySearch(steps, horizon);
    int j = maturities.indexOf(maturity);
    List<Future> all = spread.futures;
    int[] kept = spread.weights.resample(all.size(), 0.5);
    double[] centres = IntStream.of(kept).mapToDouble(s -> all.get(s).means[h][j]).toArray();
    double[] variances = IntStream.of(kept).mapToDouble(s -> all.get(s).variances[h][j]).toArray();
    double mean =
        MathArrays.linearCombination(
            centre.weights.shares(),
            centre.futures.stream().mapToDouble(f -> f.means[h][j]).toArray());
    if (!isSimulated()) {
      double shift = mean - StatUtils.mean(centres);
      Arrays.setAll(centres, s -> centres[s] + shift);
    }
    return new Predictive(mean, centres, variances, isSimulated());
  }

  /** The chance that the shocks are at least as large as the least that meet the conditions. */
  double chance() {
    return spread.chance;
  }

  /** The number of independent futures that the weighted ones are worth. */
  double effective() {
    return spread.weights.effective();
  }

  /** Whether few futures, of many, carry the weight. */
  boolean isRough() {
    return effective() < Math.min(100, spread.tried / 5.0);
  }

  /** The weight of each of so many scenarios. */
  ImportanceWeights scenarioWeights(int count) {
    double[] shares = new double[count];
    for (int s = 0; s < spread.futures.size(); s++) {
      shares[spread.futures.get(s).scenario] += spread.weights.shares()[s];
    }
    return new ImportanceWeights(shares);
  }

  /** How many futures must be tried for one of equal weight. */
  double triesEach() {
    return isSimulated() ? Math.max(4, 2 * spread.tried / effective()) : 1;
  }

  /** The horizons, with those of the conditions. */
  int[] steps() {
    return steps;
  }

  ConditionedFutures steering(Continuation from) {
    return new ConditionedFutures(from, conditions, problem.panel().frequency(), steps, maturities);
  }

  private boolean isSimulated() {
    return spread.tried >= COSTLY_PATHS;
  }

  private Sample sample(List<Scenario> scenarios, Job job) {
    Continuation first = new Continuation(problem, scenarios.get(0), measure);
    boolean linear = steering(first).futures().isLinear();
    int each =
        linear
            ? 1
            : 1
                + ((Ensemble.isLinear(first.curve()) ? LINEAR_PATHS : COSTLY_PATHS) - 1)
                    / scenarios.size();
    Forecast.checkHeap((linear ? 2 : each) * scenarios.size(), steps.length, maturities.size());
    List<Part> parts =
        job.map(
            scenarios.size(),
            s -> {
              ConditionedFutures steering =
                  steering(new Continuation(problem, scenarios.get(s), measure));
              return part(steering, s, each, job.rng(Streams.SCENARIO, s));
            });
    List<Future> futures = parts.stream().flatMap(part -> part.futures.stream()).toList();
    if (futures.isEmpty()) {
      throw new InputException(
          "--given %s: no shocks bring the %s model there; drop a condition, or soften it with ~SD",
          Text.list(conditions, 8), problem.model());
    }
    return new Sample(
        futures,
        ImportanceWeights.of(futures.stream().mapToDouble(Future::logWeight).toArray()),
        parts.stream().mapToDouble(Part::chance).average().orElseThrow(),
        each * scenarios.size());
  }

  private Part part(ConditionedFutures steering, int scenario, int paths, Rng rng) {
    List<Future> futures = new ArrayList<>();
    double[][] none = new double[steps.length][maturities.size()];
    double chance = 0;
    for (int path = 0; path < paths; path++) {
      Job.stopIfInterrupted();
      Optional<ConditionedFutures.Solution> least = steering.likeliest(rng);
      if (least.isPresent()) {
        chance +=
            Gamma.regularizedGammaQ(
                    conditions.size() / 2.0, StatUtils.sumSq(least.get().along()) / 2)
                / paths;
        (steering.futures().isLinear()
                ? Optional.of(normal(steering, least.get(), scenario))
                : steering
                    .draw(rng)
                    .map(
                        drawn ->
                            new Future(
                                scenario,
                                steering.futures().yields(drawn.normals()),
                                none,
                                drawn.logWeight())))
            .filter(future -> Double.isFinite(StatUtils.sum(Dense.flatten(future.means))))
            .ifPresent(futures::add);
      }
    }
    return new Part(futures, chance);
  }

  /** The variance is the baseline's, less what the directions that are no longer free gave it. */
  private Future normal(
      ConditionedFutures steering, ConditionedFutures.Solution least, int scenario) {
    Futures futures = steering.futures();
    double[][] means = futures.yields(least.normals());
    double[][] variances = futures.variances();
    double[] whole = Dense.flatten(variances);
    for (double[] direction : steering.directions()) {
      double[][] moved = futures.yields(Dense.plus(least.normals(), 1, direction));
      for (int cell = 0; cell < whole.length; cell++) {
        int h = cell / maturities.size();
        int j = cell % maturities.size();
        double left = variances[h][j] - Math.pow(moved[h][j] - means[h][j], 2);
        variances[h][j] = left > 1e-9 * whole[cell] ? left : 0;
      }
    }
    return new Future(scenario, means, variances, least.logWeight());
  }

  private void refuseRepeats(Frequency frequency) {
    Map<List<Object>, Condition> hard = new HashMap<>();
    for (Condition condition : conditions) {
      Object subject = condition.maturity().<Object>map(Term::end).orElse(condition.subject());
      Condition other =
          condition.sd() > 0
              ? null
              : hard.put(List.of(subject, condition.horizon().steps(frequency)), condition);
      if (other != null) {
        throw new InputException(
            "--given %s %s %s, which is about the same rate and date: drop one",
            condition, other.value() == condition.value() ? "repeats" : "contradicts", other);
      }
    }
  }
}
