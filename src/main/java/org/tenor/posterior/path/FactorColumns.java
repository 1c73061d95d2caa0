package org.tenor.posterior.path;

import java.util.Arrays;

/**
 * A path by factor.
 *
 * @param roots how many of the factors are held as square roots
 * @param held the path as it is held
 * @param values the factors
 * @param slopes the factors' derivatives in what is held
 */
record FactorColumns(int roots, double[][] held, double[][] values, double[][] slopes) {
  FactorColumns(int factors, int roots, int length) {
    this(roots, new double[factors][length], new double[factors][], new double[factors][length]);
    for (int i = 0; i < factors; i++) {
      values[i] = i < roots ? new double[length] : held[i];
      Arrays.fill(slopes[i], 1);
    }
  }

  /** Takes every {@code spacing}th site of a path. */
  void pick(double[][] path, int spacing) {
    for (int i = 0; i < held.length; i++) {
      Columns.pick(held[i], path[i], spacing);
    }
    derive();
  }

  /** Takes the sites of a path from the given one on. */
  void take(double[][] path, int first) {
    for (int i = 0; i < held.length; i++) {
      System.arraycopy(path[i], first, held[i], 0, held[i].length);
    }
    derive();
  }

  private void derive() {
    for (int i = 0; i < roots; i++) {
      Columns.multiply(values[i], held[i], held[i]);
      Columns.scale(slopes[i], 2, held[i]);
    }
  }
}
