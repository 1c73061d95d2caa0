package org.tenor.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tenor.base.Options;
import org.tenor.math.Dense;
import org.tenor.prior.Priors;

/** A model under a {@link Refinement}, whose own parameters and states follow the model's. */
public abstract class Refined implements Specification {
  private final Specification base;
  private final List<Parameter> parameters;
  private final double[] start;

  /** Takes the parameters that are added, and where searches start them. */
  protected Refined(Specification base, List<Parameter> added, double... start) {
    this(base, UnaryOperator.identity(), added, start);
  }

  /** The same, with each of the base's parameters changed too, as by a further tie. */
  protected Refined(
      Specification base, UnaryOperator<Parameter> change, List<Parameter> added, double... start) {
    this.base = base;
    this.parameters =
        Stream.concat(base.parameters().stream().map(change), added.stream()).toList();
    this.start = start.clone();
  }

  /** The model without this refinement. */
  public final Specification base() {
    return base;
  }

  /** The model as its family made it. */
  public static Specification original(Specification specification) {
    return specification instanceof Refined refined ? original(refined.base) : specification;
  }

  /** The default priors, given those of the base. */
  protected abstract Priors defaultPriors(Priors ofBase);

  /** The states that it adds. */
  protected int addedStates() {
    return 0;
  }

  /** The value of one of the parameters that it adds. */
  protected final double own(int parameter, double[] values) {
    return values[parameters.size() - start.length + parameter];
  }

  /** The default priors of a family's model under any refinements. */
  public static Priors defaultPriors(ModelFamily family, Specification specification) {
    return specification instanceof Refined refined
        ? refined.defaultPriors(defaultPriors(family, refined.base))
        : family.defaultPriors(specification);
  }

  static int addedStates(Specification specification) {
    return specification instanceof Refined refined
        ? refined.addedStates() + addedStates(refined.base)
        : 0;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public List<double[]> starts() {
    return base.starts().stream().map(values -> Dense.flatten(values, start)).toList();
  }

  @Override
  public List<String> derivedNames() {
    return base.derivedNames();
  }

  @Override
  public double[] derived(double[] values) {
    return base.derived(values);
  }

  @Override
  public boolean priorAdmits(double[] values) {
    return base.priorAdmits(values);
  }

  @Override
  public Options guesses() {
    return base.guesses();
  }

  @Override
  public Optional<String> objection() {
    return base.objection();
  }

  @Override
  public List<String> warnings() {
    return base.warnings();
  }

  @Override
  public Map<String, Double> assumed() {
    return base.assumed();
  }
}
