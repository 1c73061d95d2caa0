package org.tenor.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.InputException;
import org.tenor.base.Rng;
import org.tenor.prior.Family;
import org.tenor.prior.Prior;
import org.tenor.prior.Priors;

/**
 * The joint prior of a model's values: independent priors, the user's over the defaults, cut to the
 * region that the model admits.
 */
public final class ModelPrior {
  private final PanelModel problem;
  private final Priors resolved;
  private final ParameterSpace space;
  private final Prior[] free;
  private final Priors usual;

  /** By coordinate: whether its prior is that of its tie. */
  private final boolean[] onTie;

  /** Refuses a key that the model does not have, and a value that it cannot take. */
  public ModelPrior(PanelModel problem, Priors given) {
    this.problem = problem;
    List<String> known = problem.priorNames();
    given.check(known);
    Priors defaults = Refined.defaultPriors(problem.model().family(), problem.specification());
    Priors errors =
        problem.readings().stream().map(Readings::defaultPriors).reduce(Priors.NONE, Priors::with);
    usual = errors.with(defaults);
    Map<String, Prior> entries = new LinkedHashMap<>();
    for (String name : known) {
      Optional<Prior> prior =
          given.find(name).or(() -> defaults.find(name)).or(() -> errors.find(name));
      if (prior.isEmpty() && problem.names().contains(name)) {
        throw new InputException("%s has no default prior for %s: give one", problem.model(), name);
      }
      prior.ifPresent(found -> entries.put(name, found));
    }
    problem.parameters().forEach(parameter -> keepOne(parameter, given, entries));
    resolved = new Priors(given.source(), entries);
    space = new ParameterSpace(problem.parameters(), resolved, true, null);
    free = new Prior[space.dimension()];
    onTie = new boolean[free.length];
    for (int k = 0; k < free.length; k++) {
      Parameter parameter = space.parameter(k);
      Optional<Prior> tied = ParameterSpace.ofTie(parameter, resolved);
      onTie[k] = tied.isPresent();
      free[k] = tied.or(() -> resolved.find(parameter.name())).orElseThrow();
      if (free[k].family() == Family.SPIKE_AND_SLAB && !onTie[k]) {
        throw new InputException(
            "%s: spike-and-slab is for prices of risk, such as lambda1.1.2, and not for %s",
            given.source(), parameter.name());
      }
    }
  }

  /** A parameter and its ties share one prior. The user's comes first, and then a tie's. */
  private static void keepOne(Parameter parameter, Priors given, Map<String, Prior> entries) {
    List<String> names =
        Stream.concat(
                parameter.ties().stream().map(Parameter.Tie::name), Stream.of(parameter.name()))
            .filter(entries::containsKey)
            .toList();
    String chosen =
        names.stream()
            .filter(name -> given.find(name).isPresent())
            .findFirst()
            .orElse(names.get(0));
    // A fixed tie leaves the parameter's own prior in the file, unused.
    boolean fixed = Objects.requireNonNull(entries.get(chosen)).family() == Family.FIXED;
    names.stream()
        .filter(name -> !name.equals(chosen) && !(fixed && name.equals(parameter.name())))
        .forEach(entries::remove);
  }

  private ModelPrior(ModelPrior other, @Nullable PinnedDrift drift) {
    problem = other.problem;
    resolved = other.resolved;
    free = other.free;
    usual = other.usual;
    onTie = other.onTie;
    space = new ParameterSpace(problem.parameters(), resolved, true, drift);
  }

  /**
   * The same prior, in coordinates that straighten the ridge on which a square-root model's drifts
   * lie, if it has one. They cost two more sets of bond prices.
   */
  public ModelPrior straightened() {
    return PinnedDrift.of(this).map(drift -> new ModelPrior(this, drift)).orElse(this);
  }

  /** The same prior in the model's own coordinates. */
  public ModelPrior unstraightened() {
    return new ModelPrior(this, null);
  }

  /** The same with each spike left out. It has the same coordinates, and is smooth. */
  public ModelPrior slabs() {
    Map<String, Prior> smooth = new LinkedHashMap<>(resolved.entries());
    smooth.replaceAll(
        (name, prior) ->
            prior.family() == Family.SPIKE_AND_SLAB
                ? new Prior(Family.NORMAL, 0, prior.number("sd"))
                : prior);
    return spiked().length == 0
        ? this
        : new ModelPrior(problem, new Priors(resolved.source(), smooth));
  }

  /** The coordinates whose priors have a spike at zero. Each is in sds of its slab. */
  public int[] spiked() {
    return IntStream.range(0, free.length)
        .filter(k -> free[k].family() == Family.SPIKE_AND_SLAB)
        .toArray();
  }

  /** Whether a coordinate's prior is of its parameter's tie, such as a price of risk. */
  public boolean isOnTie(int coordinate) {
    return onTie[coordinate];
  }

  /**
   * This model's values from those of a related one, by name; any others are where searches start.
   */
  public double[] valuesFrom(ModelPrior other, double[] values) {
    return other.valuesFor(problem, values);
  }

  /** The same from this model's values to another's. */
  public double[] valuesFor(PanelModel other, double[] values) {
    List<String> names = other.names();
    List<String> others = problem.names();
    double[] own =
        others.containsAll(names)
            ? new double[names.size()]
            : other.withErrors(other.specification().starts().get(0), 0.001);
    Arrays.setAll(
        own, k -> others.contains(names.get(k)) ? values[others.indexOf(names.get(k))] : own[k]);
    return own;
  }

  /** What is doubtful about the priors as they were typed. */
  public List<String> warnings() {
    return PriorUnits.warnings(resolved, usual);
  }

  /** The model and the data. */
  public PanelModel problem() {
    return problem;
  }

  /** The prior of every parameter, each under its full name. */
  public Priors priors() {
    return resolved;
  }

  /** The coordinates of the parameters that the prior leaves free. */
  public ParameterSpace space() {
    return space;
  }

  /** The prior of the parameter that a coordinate moves. */
  public Prior of(int coordinate) {
    return free[coordinate];
  }

  /** The names of the parameters whose priors are improper. */
  public List<String> improper() {
    return IntStream.range(0, free.length)
        .filter(k -> !free[k].isProper())
        .mapToObj(k -> space.parameter(k).name())
        .toList();
  }

  /**
   * Writes the values at a point, and returns the log density of the point. It is normalised but
   * for the mass that the model does not admit.
   */
  public double logDensity(double[] point, double[] values) {
    double sum = logUncut(point, values);
    return Double.isFinite(sum) && !problem.specification().priorAdmits(values)
        ? Double.NEGATIVE_INFINITY
        : sum;
  }

  /** The same before the cut to what the model admits, such as stationary dynamics. */
  public double logUncut(double[] point, double[] values) {
    double sum = space.fill(point, values);
    if (!Double.isFinite(sum)) {
      return Double.NEGATIVE_INFINITY;
    }
    for (int k = 0; k < free.length; k++) {
      sum +=
          free[k].logDensity(onTie[k] ? point[k] * free[k].number("sd") : values[space.indexOf(k)]);
    }
    return sum;
  }

  /** One attempt at a draw from a proper prior; empty if the model does not admit the values. */
  public Optional<double[]> tryDraw(Rng rng) {
    double[] values = new double[problem.parameters().size()];
    for (int k = 0; k < free.length; k++) {
      values[space.indexOf(k)] = free[k].draw(rng);
    }
    for (int k = 0; k < free.length; k++) {
      if (onTie[k]) {
        space.complete(values);
        values[space.indexOf(k)] +=
            space.parameter(k).tie().orElseThrow().origin().applyAsDouble(values);
      }
    }
    if (!space.complete(values) || !problem.specification().priorAdmits(values)) {
      return Optional.empty();
    }
    int n = problem.states();
    double[] first = new double[n];
    problem.specification().at(values).dynamics().transition().initial(first, new double[n * n]);
    return Double.isFinite(first[0]) ? Optional.of(values) : Optional.empty();
  }

  /** The prior of a related problem: its own defaults, and what the user changed of this one's. */
  public ModelPrior carriedTo(PanelModel other) {
    Map<String, Prior> changed = new LinkedHashMap<>(changes());
    changed.keySet().retainAll(other.priorNames());
    return new ModelPrior(other, new Priors(resolved.source(), changed));
  }

  /** The entries that differ from the model's default prior. */
  public Map<String, Prior> changes() {
    Map<String, Prior> unchanged = new LinkedHashMap<>();
    problem
        .priorNames()
        .forEach(name -> usual.find(name).ifPresent(own -> unchanged.put(name, own)));
    problem.parameters().stream()
        .filter(parameter -> unchanged.containsKey(parameter.name()))
        .forEach(parameter -> keepOne(parameter, Priors.NONE, unchanged));
    Map<String, Prior> changed = new LinkedHashMap<>(resolved.entries());
    changed
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().toString().equals(String.valueOf(unchanged.get(entry.getKey()))));
    return changed;
  }
}
