package org.tenor.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.tenor.math.Range;

/**
 * One parameter of a model.
 *
 * @param name as users see it, with Stan's dotted indices
 * @param role what moving its coordinate changes, with all other coordinates held
 * @param range its range, given the values of the parameters before it. A moving end keeps factors
 *     in order; a moving centre gives searches and samplers a coordinate that the data separate
 * @param ties other quantities through which the parameter can be fixed, or given a prior
 */
public record Parameter(String name, Role role, Function<double[], Range> range, List<Tie> ties) {

  /** What a coordinate changes. Samplers move the coordinates of one role together. */
  public enum Role {
    /** Bond prices, and perhaps the physical dynamics too. */
    PRICING,
    /** The physical drift alone. */
    PHYSICAL,
    /** The pricing errors alone. */
    ERROR
  }

  /**
   * A quantity, such as a price of risk, that is the parameter less {@code origin}, a function of
   * the values before it. Fixing the quantity by its name ties the parameter to those values.
   */
  public record Tie(String name, ToDoubleFunction<double[]> origin) {}

  /** A parameter with at most one tie. */
  public Parameter(String name, Role role, Function<double[], Range> range, Optional<Tie> tie) {
    this(name, role, range, tie.stream().toList());
  }

  /** A parameter whose range depends on the values before it. */
  public Parameter(String name, Role role, Function<double[], Range> range) {
    this(name, role, range, Optional.empty());
  }

  /** A parameter whose range is constant. */
  public Parameter(String name, Role role, Range range) {
    this(name, role, values -> range);
  }

  /** The same parameter with one more tie. */
  public Parameter tiedBy(String quantity, ToDoubleFunction<double[]> origin) {
    return new Parameter(
        name,
        role,
        range,
        Stream.concat(ties.stream(), Stream.of(new Tie(quantity, origin))).toList());
  }

  /** Its first tie, which is the one that its family gave it. */
  public Optional<Tie> tie() {
    return ties.stream().findFirst();
  }

  /** {@code kappa} if there is one of its kind, else {@code kappa.1} for index 0, and so on. */
  public static String indexed(String name, int index, int count) {
    return count == 1 ? name : name + "." + (index + 1);
  }

  /** {@code phi.1.2} for row 0 and column 1. */
  public static String entry(String name, int row, int column) {
    return name + "." + (row + 1) + "." + (column + 1);
  }
}
