package org.tenor.prior;

import java.util.List;
import java.util.stream.IntStream;
import org.tenor.base.Rng;
import org.tenor.base.Text;
import org.tenor.math.Range;

/** The prior of one parameter: a family, and its numbers in the order of the family's keys. */
public final class Prior {
  private final Family family;
  private final double[] numbers;
  private final double logConstant;

  /** Throws {@link IllegalArgumentException} for numbers that the family cannot take. */
  public Prior(Family family, double... numbers) {
    family.check(numbers);
    this.family = family;
    this.numbers = numbers.clone();
    this.logConstant = family.logConstant(numbers);
  }

  /** The family. */
  public Family family() {
    return family;
  }

  /** The number under one of the family's keys. */
  public double number(String key) {
    return numbers[family.keys().indexOf(key)];
  }

  /** Where the density is positive. */
  public Range range() {
    return family.range(numbers);
  }

  /** The log density at a value inside {@link #range}, normalised if the prior is proper. */
  public double logDensity(double value) {
    return logConstant + family.logKernel(numbers, value);
  }

  /** Whether the density integrates to one. */
  public boolean isProper() {
    return family != Family.FLAT && family != Family.RECIPROCAL;
  }

  /** One draw from a proper prior. */
  public double draw(Rng rng) {
    return family.draw(numbers, rng);
  }

  /** The prior as an inline TOML table. */
  @Override
  public String toString() {
    List<String> keys = family.keys();
    StringBuilder text = new StringBuilder("{ family = \"" + Text.word(family) + '"');
    IntStream.range(0, numbers.length)
        .forEach(i -> text.append(", " + keys.get(i) + " = " + Text.exact(numbers[i])));
    return text + " }";
  }
}
