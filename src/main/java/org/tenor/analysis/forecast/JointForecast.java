package org.tenor.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Term;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Limit;
import org.tenor.base.Text;
import org.tenor.countries.Countries;
import org.tenor.countries.Country;
import org.tenor.countries.JointPosterior;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.math.Dense;
import org.tenor.math.ImportanceWeights;
import org.tenor.model.Scenario;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.LinearMeasurement;
import org.tenor.statespace.LinearTransition;

/**
 * Forecasts of several countries' yields from the last date of any, perhaps given conditions on
 * some of them. Each draw gives a normal law, and those under which the conditions are likelier
 * count for more. As in a {@link Forecast}, a yield of a country's panel keeps its persistent
 * error.
 */
public final class JointForecast {
  private static final int MOST_DRAWS = 1000;
  private static final int FEWEST_EFFECTIVE = 100;
  private static final Limit SIZE =
      new Limit("countries × horizons × maturities", 5000, "give fewer of the last two");

  private final Countries model;
  private final List<Condition> conditions;
  private final List<Target> given;
  private final List<Target> targets = new ArrayList<>();
  private final List<Law> laws;
  private final ImportanceWeights weights;

  private record Target(int country, Term maturity, Term horizon) {}

  /** One draw's law of the targets: without the conditions, and then with them. */
  private record Law(double[][] means, double[][] variances, double logWeight, double chance) {}

  /** Forecasts each country's maturities at the horizons, and at those of the conditions. */
  public JointForecast(
      JointPosterior posterior,
      Function<Country, List<Term>> maturities,
      List<Term> horizons,
      List<Condition> conditions,
      Job job) {
    model = posterior.model();
    this.conditions = conditions;
    given = conditions.stream().map(this::target).toList();
    List<Term> ahead = including(horizons, given.stream().map(Target::horizon));
    for (int c = 0; c < model.all().size(); c++) {
      int country = c;
      List<Term> terms =
          including(
              maturities.apply(model.all().get(c)),
              given.stream().filter(one -> one.country == country).map(Target::maturity));
      ahead.forEach(h -> terms.forEach(term -> targets.add(new Target(country, term, h))));
    }
    SIZE.check(targets.size());
    List<Scenario> draws = posterior.scenarios(MOST_DRAWS);
    laws = job.map(draws.size(), s -> new Future(draws.get(s)).law());
    weights = ImportanceWeights.of(laws.stream().mapToDouble(Law::logWeight).toArray());
  }

  /** The law of a country's yield without the conditions. */
  public Predictive baseline(int country, Term maturity, Term horizon) {
    return law(targets.indexOf(new Target(country, maturity, horizon)), 0);
  }

  /** A country's rows of {@code forecast.csv}. */
  public List<Outlook.Row> baseline(int country) {
    return ofCountry(country).mapToObj(this::row).toList();
  }

  /** A country's rows of {@code scenario.csv}. */
  public List<WhatIf.Row> scenario(int country) {
    return ofCountry(country).mapToObj(k -> WhatIf.Row.of(row(k), law(k, 1))).toList();
  }

  /** The conditions, and how unlikely they are. The listener hears if they strain the model. */
  public List<WhatIf.Given> given(Consumer<String> warnings) {
    double chance = laws.stream().mapToDouble(Law::chance).average().orElseThrow();
    boolean rough = weights.effective() < Math.min(FEWEST_EFFECTIVE, laws.size() / 5.0);
    return WhatIf.judged(conditions, chance, rough, weights.effective(), warnings);
  }

  private static List<Term> including(List<Term> terms, Stream<Term> others) {
    return Term.ascending(Stream.concat(terms.stream(), others).toList());
  }

  private IntStream ofCountry(int country) {
    return IntStream.range(0, targets.size()).filter(k -> targets.get(k).country == country);
  }

  private Outlook.Row row(int target) {
    return Outlook.Row.of(
        targets.get(target).horizon, targets.get(target).maturity, law(target, 0));
  }

  private Predictive law(int target, int kind) {
    int[] kept =
        kind == 0 ? IntStream.range(0, laws.size()).toArray() : weights.resample(laws.size(), 0.5);
    double[] centres =
        IntStream.of(kept).mapToDouble(s -> laws.get(s).means[kind][target]).toArray();
    double[] variances =
        IntStream.of(kept).mapToDouble(s -> laws.get(s).variances[kind][target]).toArray();
    return new Predictive(StatUtils.mean(centres), centres, variances, false);
  }

  private Target target(Condition condition) {
    String[] parts = condition.subject().split("\\.", 2);
    for (int c = 0; c < model.all().size() && parts.length == 2; c++) {
      Optional<Term> maturity = new Condition(parts[1], condition.horizon(), 0, 0).maturity();
      if (model.names().get(c).equalsIgnoreCase(parts[0]) && maturity.isPresent()) {
        return new Target(c, maturity.get(), condition.horizon());
      }
    }
    throw new InputException(
        "--given %s: name a country and a maturity, as in %s.10y@1y=4; the countries are %s",
        condition, model.names().get(0), Text.list(model.names(), Countries.MOST));
  }

  private int steps(Target target) {
    return target.horizon.steps(model.timeline().frequency());
  }

  /**
   * A yield's future in one draw.
   *
   * @param means by step
   * @param responses by the steps since a shock, its response to each standard normal
   * @param age the steps since its error was last seen
   */
  private record Rate(
      double[] means, double[][] responses, double errorVariance, double carry, int age) {
    /** Its covariance at one step with a rate at another. */
    double covariance(int step, Rate other, int otherStep, boolean sameError) {
      double sum = 0;
      for (int shock = 1; shock <= Math.min(step, otherStep); shock++) {
        double[] own = responses[step - shock];
        sum += Dense.dot(own, 0, other.responses[otherStep - shock], own.length);
      }
      double kept = Math.pow(carry, Math.abs(step - otherStep));
      double known = Math.pow(carry, 2 * age + step + otherStep);
      return sum + (sameError ? errorVariance * (kept - known) : 0);
    }
  }

  private final class Future {
    private final Scenario draw;
    private final LinearTransition step;
    private final double[] back;
    private final double[] root;
    private final double[][] expected;
    private final Map<List<Object>, Rate> rates = new HashMap<>();

    Future(Scenario draw) {
      this.draw = draw;
      step = model.dynamics(draw.values()).transition();
      back = Dense.transpose(step.matrix(), model.states());
      root = Dense.transpose(Dense.cholesky(step.covariance(), model.states()), model.states());
      expected = new double[1 + steps(targets.get(targets.size() - 1))][];
      expected[0] = draw.path()[draw.path().length - 1];
      for (int h = 1; h < expected.length; h++) {
        expected[h] = Dense.affine(step.intercept(), step.matrix(), expected[h - 1]);
      }
    }

    Law law() {
      int count = given.size();
      double[] covariance = new double[count * count];
      double[] gaps = new double[count];
      for (int a = 0; a < count; a++) {
        System.arraycopy(withGiven(given.get(a)), 0, covariance, a * count, count);
        covariance[a * count + a] += Math.pow(conditions.get(a).sd() / 100, 2);
        gaps[a] = conditions.get(a).value() / 100 - mean(given.get(a));
      }
      if (!Dense.isPositiveDefinite(covariance, count)) {
        throw new InputException(
            "--given %s: some of these settle others; drop one, or soften it with ~SD",
            Text.list(conditions, 8));
      }
      double[] lower = Dense.cholesky(covariance, count);
      double logWeight = Dense.logNormal(lower, gaps, count);
      double[][] means = new double[2][targets.size()];
      double[][] variances = new double[2][targets.size()];
      for (int k = 0; k < targets.size(); k++) {
        Target target = targets.get(k);
        double[] shared = withGiven(target);
        Dense.solveLower(lower, shared, count);
        means[0][k] = mean(target);
        means[1][k] = means[0][k] + Dense.dot(shared, 0, gaps, count);
        variances[0][k] = covariance(target, target);
        double left = variances[0][k] - Dense.dot(shared, 0, shared, count);
        variances[1][k] = left > 1e-9 * variances[0][k] ? left : 0;
      }
      double chance =
          count == 0 ? 1 : Gamma.regularizedGammaQ(count / 2.0, StatUtils.sumSq(gaps) / 2);
      return new Law(means, variances, logWeight, chance);
    }

    private double[] withGiven(Target target) {
      return given.stream().mapToDouble(other -> covariance(target, other)).toArray();
    }

    private double mean(Target target) {
      return rate(target).means[steps(target)];
    }

    private double covariance(Target one, Target other) {
      boolean same =
          one.country == other.country && one.maturity.end().equals(other.maturity.end());
      return rate(one).covariance(steps(one), rate(other), steps(other), same);
    }

    private Rate rate(Target target) {
      return rates.computeIfAbsent(
          List.of(target.country, target.maturity.end()),
          key -> rate(target.country, target.maturity.end()));
    }

    private Rate rate(int number, Maturity maturity) {
      Country country = model.all().get(number);
      LinearMeasurement price =
          (LinearMeasurement)
              model.curve(number, draw.values()).yields(new double[] {maturity.years()});
      double[] means = Arrays.stream(expected).mapToDouble(x -> price.values(x)[0]).toArray();
      double[][] responses = new double[expected.length - 1][];
      double[] zero = new double[model.states()];
      double[] loading = price.loadings();
      for (int h = 0; h < responses.length; h++) {
        responses[h] = Dense.affine(zero, root, loading);
        loading = Dense.affine(zero, back, loading);
      }
      YieldPanel panel = country.panel();
      ErrorLaw errors = country.problem().pricingErrors(model.own(number, draw.values()));
      int column = panel.maturities().indexOf(maturity);
      if (column < 0 || !errors.persists()) {
        return new Rate(means, responses, 0, 0, 0);
      }
      int seen = panel.size() - 1;
      while (Double.isNaN(panel.yieldAt(seen, column))) {
        seen--;
      }
      int date = model.timeline().first(country) + seen;
      int age = model.timeline().size() - 1 - date;
      double error = panel.yieldAt(seen, column) - price.values(draw.path()[date])[0];
      double carry = errors.carry(column, 1);
      Arrays.setAll(means, h -> means[h] + Math.pow(carry, age + h) * error);
      return new Rate(means, responses, errors.variances()[column], carry, age);
    }
  }
}
