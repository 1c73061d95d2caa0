package org.tenor.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.math.Range;
import org.tenor.model.ErrorForm;
import org.tenor.model.PanelModel;
import org.tenor.model.Parameter;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Scenario;
import org.tenor.model.Simulator;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;
import org.tenor.statespace.ErrorLaw;
import org.tenor.statespace.Filter;
import org.tenor.statespace.StateSpace;

/**
 * What a fit holds: values that the user fixed, the errors of exactly priced maturities, and prices
 * of risk that a single series cannot show.
 */
public final class Restrictions {
  /** {@code --fix}. */
  public static final Option<Map<String, Double>> FIX =
      new Option<>(
          "fix",
          "NAME=X,...",
          "Hold parameters at these values; error_sd names every error_sd.j.",
          Simulator::assignments);

  /** {@code --exact}. */
  public static final Option<List<Maturity>> EXACT =
      Option.list(
          "exact",
          Maturity::parse,
          "Maturities priced without error (default: none; for exact-ml and pedersen, the longest, then the shortest, then those between).");

  private static final List<String> RISK_PRICES = List.of("lambda", "lambda0", "lambda_x");

  private final PanelModel problem;
  private final int[] exact;
  private final ParameterSpace space;
  private final List<String> notes = new ArrayList<>();

  /** Reads {@link #FIX} and {@link #EXACT}, and refuses what the model or the panel cannot take. */
  public Restrictions(PanelModel problem, Options options) {
    if (options.has(EXACT) && problem.panel().bonds().isPresent()) {
      throw new InputException(
          "--exact does not apply to bonds, whose maturities change with the date");
    }
    this.problem = problem;
    this.exact =
        options.get(EXACT, List.of()).stream()
            .mapToInt(problem.panel()::indexOf)
            .distinct()
            .sorted()
            .toArray();
    Priors held =
        holdingRiskPrices(holdingExactErrors(holdingAssumed(fixed(options.get(FIX, Map.of())))));
    this.space = new ParameterSpace(problem.parameters(), held);
    refuseTooManyExact();
  }

  /** The model and the data. */
  public PanelModel problem() {
    return problem;
  }

  /** The parameters that stay free. */
  public ParameterSpace space() {
    return space;
  }

  /** The ascending columns of the maturities that {@link #EXACT} names. */
  public int[] exactColumns() {
    return exact.clone();
  }

  /** What was held without the user's asking, in plain words. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The variance of each maturity's error: zero for an exact one, in any form of the errors. */
  public double[] errorVariances(double[] values) {
    return withExact(problem.errorVariances(values));
  }

  /** The Kalman filter with those variances. */
  public Filter filter(double[] values) {
    return problem.filter(values, pricingErrors(values));
  }

  /** The law of the pricing errors, with those variances. */
  public ErrorLaw pricingErrors(double[] values) {
    ErrorLaw law = problem.pricingErrors(values);
    return new ErrorLaw(withExact(law.variances().clone()), law.persistence(), law.tails());
  }

  /** The yields' own state-space form with those variances, were their errors independent. */
  public StateSpace stateSpace(double[] values) {
    StateSpace form = problem.stateSpace(values);
    return new StateSpace(form.transition(), form.measurement(), withExact(form.errorVariances()));
  }

  /** A function of the values as one of the free coordinates; −∞ where a range is empty. */
  public ToDoubleFunction<double[]> onCoordinates(ToDoubleFunction<double[]> function) {
    return point -> {
      double[] values = new double[problem.parameters().size()];
      return Double.isFinite(space.fill(point, values))
          ? function.applyAsDouble(values)
          : Double.NEGATIVE_INFINITY;
    };
  }

  /** {@link Estimator#replicates} whose paths price the exact maturities exactly. */
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    return AsymptoticReplicates.draw(fit, this::filter, count, job);
  }

  private double[] withExact(double[] variances) {
    for (int column : exact) {
      variances[column] = 0;
    }
    return variances;
  }

  private Priors fixed(Map<String, Double> given) {
    List<String> known = problem.priorNames();
    Priors held = new Priors("--fix", Map.of());
    for (Map.Entry<String, Double> entry : given.entrySet()) {
      Priors one = hold(Priors.NONE, entry.getKey(), entry.getValue());
      if (known.stream().noneMatch(name -> one.find(name).isPresent())) {
        throw new InputException(
            "--fix: no parameter %s; this model has %s", entry.getKey(), Text.list(known, 40));
      }
      held = hold(held, entry.getKey(), entry.getValue());
    }
    for (Parameter parameter : problem.parameters()) {
      held.find(parameter.name()).ifPresent(prior -> check(parameter, prior.number("value")));
    }
    return held;
  }

  /** Only an end that no other value moves can be checked before the search. */
  private void check(Parameter parameter, double value) {
    double[] others = new double[problem.parameters().size()];
    Arrays.setAll(others, i -> 0.1 + 0.01 * i);
    Range one = parameter.range().apply(others);
    Arrays.setAll(others, i -> 0.2 + 0.03 * i);
    Range another = parameter.range().apply(others);
    boolean below = value < one.lower() && one.lower() == another.lower();
    if (below || (value > one.upper() && one.upper() == another.upper())) {
      throw new InputException(
          "--fix: %s cannot be %s %s",
          parameter.name(),
          below ? "below" : "above",
          Text.exact(below ? one.lower() : one.upper()));
    }
  }

  private Priors holdingAssumed(Priors given) {
    Priors held = given;
    for (Map.Entry<String, Double> entry : problem.specification().assumed().entrySet()) {
      if (given.find(entry.getKey()).isEmpty()) {
        held = hold(held, entry.getKey(), entry.getValue());
        notes.add(
            Text.format(
                "%s is assumed to be %s, not estimated. Give another value with --fix.",
                entry.getKey(), Text.exact(entry.getValue())));
      }
    }
    return held;
  }

  private Priors holdingExactErrors(Priors given) {
    int withError = problem.maturities().length - exact.length;
    ErrorForm form = problem.model().errors();
    if (form == ErrorForm.CURVE && withError < 3) {
      throw new InputException("--errors curve needs three maturities besides those of --exact");
    }
    Priors held = withError == 0 ? hold(hold(given, "error_sd", 0), "error_rho", 0) : given;
    if (form == ErrorForm.PER_MATURITY) {
      for (int column : exact) {
        // An exact maturity has no error, and so nothing else about its error shows.
        String index = "." + (column + 1);
        for (String name : problem.names()) {
          held = name.startsWith("error_") && name.endsWith(index) ? hold(held, name, 0) : held;
        }
      }
    }
    return held;
  }

  private Priors holdingRiskPrices(Priors given) {
    List<String> unseen =
        problem.names().stream()
            .filter(name -> RISK_PRICES.contains(name.replaceAll("\\..*", "")))
            .filter(name -> problem.maturities().length == 1 && given.find(name).isEmpty())
            .toList();
    Priors held = given;
    for (String name : unseen) {
      held = hold(held, name, 0);
    }
    if (!unseen.isEmpty()) {
      notes.add(
          Text.format(
              "One series shows the physical dynamics but not the price of risk, so %s held at"
                  + " zero. Add a second maturity to estimate it.",
              String.join(" and ", unseen) + (unseen.size() == 1 ? " is" : " are")));
    }
    return held;
  }

  private void refuseTooManyExact() {
    double[] variances = errorVariances(space.values(new double[space.dimension()]));
    List<Maturity> named =
        IntStream.range(0, variances.length)
            .filter(j -> variances[j] == 0)
            .mapToObj(problem.panel().maturities()::get)
            .toList();
    if (named.size() > problem.model().factors()) {
      throw new InputException(
          "a %s model cannot price %d maturities exactly (%s): keep at most one a factor",
          problem.model(), named.size(), Text.list(named, 12));
    }
  }

  private static Priors hold(Priors held, String name, double value) {
    return held.with(name, new Prior(Family.FIXED, value));
  }
}
