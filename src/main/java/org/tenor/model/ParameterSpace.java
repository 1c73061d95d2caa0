package org.tenor.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.math.Range;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * The map between a model's values and the unconstrained coordinates of its free parameters, in
 * which searches and samplers work. The map is triangular, so its Jacobian is a product.
 */
public final class ParameterSpace {
  private final List<Parameter> parameters;
  private final List<Optional<ToDoubleFunction<double[]>>> held = new ArrayList<>();
  private final List<Range> limits = new ArrayList<>();
  private final int[] free;
  private final boolean forSampling;

  /** For the coordinate of a persistent error's sd, that of its autocorrelation; else −1. */
  private final int[] persistences;

  private final @Nullable PinnedDrift pinned;
  private final @Nullable SlowRoot slowRoot;

  /** All parameters free within their ranges. */
  public ParameterSpace(List<Parameter> parameters) {
    this(parameters, Priors.NONE);
  }

  /** Parameters confined to their priors' ranges, and held where a prior fixes them. */
  public ParameterSpace(List<Parameter> parameters, Priors priors) {
    this(parameters, priors, false, null);
  }

  /** Only a sampler's coordinates follow a range's knees. */
  ParameterSpace(
      List<Parameter> parameters,
      Priors priors,
      boolean forSampling,
      @Nullable PinnedDrift pinned) {
    this.pinned = pinned;
    this.parameters =
        parameters.stream().map(own -> centred(withItsTie(own, priors), priors)).toList();
    this.forSampling = forSampling;
    List<Integer> indices = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Optional<Prior> prior = priors.find(parameters.get(i).name());
      held.add(holder(this.parameters.get(i), priors));
      limits.add(prior.map(Prior::range).orElse(Range.around(0, 1)));
      if (held.get(i).isEmpty()) {
        indices.add(i);
      }
    }
    free = indices.stream().mapToInt(Integer::intValue).toArray();
    List<String> names = indices.stream().map(i -> parameters.get(i).name()).toList();
    slowRoot = pinned == null ? null : SlowRoot.among(names).orElse(null);
    persistences =
        indices.stream()
            .map(parameters::get)
            .mapToInt(
                own ->
                    forSampling && own.role() == Parameter.Role.ERROR && own.name().contains("_sd")
                        ? names.indexOf(own.name().replace("_sd", "_rho"))
                        : -1)
            .toArray();
  }

  /** The number of free parameters. */
  public int dimension() {
    return free.length;
  }

  /** The position among the values of the parameter that a coordinate moves. */
  public int indexOf(int coordinate) {
    return free[coordinate];
  }

  /** The parameter that a coordinate moves. */
  public Parameter parameter(int coordinate) {
    return parameters.get(free[coordinate]);
  }

  /** All values at a point. */
  public double[] values(double[] point) {
    double[] values = new double[parameters.size()];
    fill(point, values);
    return values;
  }

  /** Writes all values at a point, and returns the log Jacobian: −∞ where a range is empty. */
  public double fill(double[] point, double[] values) {
    double logJacobian = 0;
    for (int i = 0, k = 0; i < values.length; i++) {
      if (held.get(i).isPresent()) {
        values[i] = held.get(i).get().applyAsDouble(values);
        continue;
      }
      if (pinned != null && i == pinned.index()) {
        values[i] = PinnedDrift.STAND_IN;
        k++;
        continue;
      }
      Range range = range(i, values);
      double coordinate = point[k] - shear(k, point, values);
      values[i] = range.value(coordinate);
      logJacobian +=
          range.contains(values[i]) ? range.logSlope(coordinate) : Double.NEGATIVE_INFINITY;
      k++;
    }
    return pinned == null || !Double.isFinite(logJacobian)
        ? logJacobian
        : logJacobian + pinned.fill(point[Arrays.binarySearch(free, pinned.index())], values);
  }

  /** The point of the given values, after moving any that lies outside its range into it. */
  public double[] point(double[] given) {
    double[] values = Arrays.copyOf(given, parameters.size());
    double[] point = new double[free.length];
    if (pinned != null) {
      values[pinned.index()] = PinnedDrift.STAND_IN;
    }
    for (int i = 0, k = 0; i < values.length; i++) {
      if (held.get(i).isPresent()) {
        values[i] = held.get(i).get().applyAsDouble(values);
      } else {
        Range range = range(i, values);
        values[i] = range.inside(values[i]);
        point[k++] = range.coordinate(values[i]);
      }
    }
    Arrays.setAll(point, k -> point[k] + shear(k, point, values));
    if (pinned != null) {
      point[Arrays.binarySearch(free, pinned.index())] =
          pinned.coordinate(Range.POSITIVE.inside(given[pinned.index()]), values);
    }
    return point;
  }

  /** Writes the held values, and tells whether each free one lies in its range. */
  public boolean complete(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (held.get(i).isPresent()) {
        values[i] = held.get(i).get().applyAsDouble(values);
      } else if (!range(i, values).contains(values[i])) {
        return false;
      }
    }
    return true;
  }

  /** Refuses a value that the model cannot take. A range's end will do: zero errors, say. */
  public void check(double[] values, String source) {
    for (int i = 0; i < values.length; i++) {
      Range range = parameters.get(i).range().apply(values);
      if (!(values[i] >= range.lower() && values[i] <= range.upper())) {
        throw new InputException(
            "%s: %s is %s, but the model needs it between %s and %s",
            source,
            parameters.get(i).name(),
            Text.rounded(values[i], 6),
            Text.rounded(range.lower(), 6),
            Text.rounded(range.upper(), 6));
      }
    }
  }

  /**
   * The data pin the sd of a persistent error's shocks, so that is what its coordinate stands for.
   * Likewise for a {@link SlowRoot}.
   */
  private double shear(int coordinate, double[] point, double[] values) {
    if (slowRoot != null && coordinate == slowRoot.first()) {
      return slowRoot.shear(point) / range(free[coordinate], values).scale();
    }
    int other = persistences[coordinate];
    return other < 0
        ? 0
        : Math.log1p(-Math.pow(range(free[other], values).value(point[other]), 2)) / 2;
  }

  private Range range(int index, double[] values) {
    Range range = parameters.get(index).range().apply(values).within(limits.get(index));
    return forSampling ? range : range.curved();
  }

  /** Of a parameter's ties, only the one that the priors speak of matters here. */
  private static Parameter withItsTie(Parameter own, Priors priors) {
    return new Parameter(
        own.name(),
        own.role(),
        own.range(),
        own.ties().stream().filter(tie -> priors.find(tie.name()).isPresent()).findFirst());
  }

  /** The prior of a parameter's tie, if that is what the priors speak of. */
  static Optional<Prior> ofTie(Parameter parameter, Priors priors) {
    return parameter.tie().flatMap(tie -> priors.find(tie.name()));
  }

  /** Under a prior on its tie, a parameter's coordinate is that quantity in the prior's sds. */
  private static Parameter centred(Parameter parameter, Priors priors) {
    Optional<Prior> tied = ofTie(parameter, priors).filter(prior -> prior.family() != Family.FIXED);
    if (tied.isEmpty()) {
      return parameter;
    }
    Parameter.Tie tie = parameter.tie().orElseThrow();
    boolean centred =
        tied.get().family() == Family.NORMAL || tied.get().family() == Family.SPIKE_AND_SLAB;
    if (!centred || !parameter.name().matches("(mu|phi)\\..*")) {
      throw new InputException(
          "%s: %s can only be fixed%s; give other priors to %s",
          priors.source(),
          tie.name(),
          centred ? "" : ", or in a discrete-time model be normal or spike-and-slab",
          parameter.name());
    }
    double sd = tied.get().number("sd");
    return new Parameter(
        parameter.name(),
        parameter.role(),
        values -> Range.around(tie.origin().applyAsDouble(values), sd),
        parameter.tie());
  }

  private static Optional<ToDoubleFunction<double[]>> holder(Parameter parameter, Priors priors) {
    Optional<Prior> tied = ofTie(parameter, priors);
    if (tied.isPresent() && tied.get().family() == Family.FIXED) {
      Parameter.Tie tie = parameter.tie().orElseThrow();
      double offset = tied.get().number("value");
      return Optional.of(values -> tie.origin().applyAsDouble(values) + offset);
    }
    return priors
        .find(parameter.name())
        .filter(prior -> prior.family() == Family.FIXED)
        .map(prior -> prior.number("value"))
        .map(value -> values -> value);
  }
}
