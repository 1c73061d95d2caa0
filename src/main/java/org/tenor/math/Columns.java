package org.tenor.math;

import java.util.Arrays;

/**
 * Arithmetic on columns, which hold one number for each site or row. A loop over a site's two or
 * three factors costs more to start than to run; a loop down a column is vectorised.
 */
public final class Columns {
  private Columns() {}

  /** The columns of a symmetric matrix, in which entries (a, b) and (b, a) are one array. */
  public static double[][] symmetric(int n, int length) {
    double[][] columns = new double[n * n][];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        columns[a * n + b] = columns[b * n + a] = new double[length];
      }
    }
    return columns;
  }

  /** Sets every column to zero. */
  public static void clear(double[][]... groups) {
    for (double[][] columns : groups) {
      for (double[] column : columns) {
        Arrays.fill(column, 0);
      }
    }
  }

  /** to = scale · a. */
  public static void scale(double[] to, double scale, double[] a) {
    for (int t = 0; t < to.length; t++) {
      to[t] = scale * a[t];
    }
  }

  /** to = a · b. */
  public static void multiply(double[] to, double[] a, double[] b) {
    for (int t = 0; t < to.length; t++) {
      to[t] = a[t] * b[t];
    }
  }

  /** to += scale · a. */
  public static void add(double[] to, double scale, double[] a) {
    add(to, scale, a, 0, to.length);
  }

  /** The same for the entries in [first, end). */
  public static void add(double[] to, double scale, double[] a, int first, int end) {
    if (scale != 0) {
      for (int t = first; t < end; t++) {
        to[t] += scale * a[t];
      }
    }
  }

  /**
   * to += scale · a · b. A column by step is one shorter than the column by site that it adds to.
   */
  public static void add(double[] to, double scale, double[] a, double[] b) {
    for (int t = 0; t < a.length; t++) {
      to[t] += scale * a[t] * b[t];
    }
  }

  /** Adds scale · a · b to every {@code spacing}th entry. */
  public static void addSpaced(double[] to, int spacing, double scale, double[] a, double[] b) {
    if (spacing == 1) {
      add(to, scale, a, b);
      return;
    }
    for (int row = 0; row < a.length; row++) {
      to[row * spacing] += scale * a[row] * b[row];
    }
  }

  /** Sets every {@code spacing}th entry, and joins them by straight lines. */
  public static void interpolate(double[] to, double[] from, int spacing) {
    if (spacing == 1) {
      System.arraycopy(from, 0, to, 0, to.length);
      return;
    }
    to[0] = from[0];
    for (int back = 0; back < spacing; back++) {
      double share = (double) back / spacing;
      for (int row = 1; row < from.length; row++) {
        to[row * spacing - back] = from[row] + (from[row - 1] - from[row]) * share;
      }
    }
  }

  /** Copies every {@code spacing}th entry, from the given one on. */
  public static void pick(double[] to, double[] from, int first, int spacing) {
    if (spacing == 1) {
      System.arraycopy(from, first, to, 0, to.length);
      return;
    }
    for (int row = 0; row < to.length; row++) {
      to[row] = from[first + row * spacing];
    }
  }

  /** to = a + scale · b. */
  public static void plus(double[] to, double[] a, double scale, double[] b) {
    for (int t = 0; t < to.length; t++) {
      to[t] = a[t] + scale * b[t];
    }
  }

  /** Copies the entries at the given places. */
  public static void gather(double[] to, double[] from, int[] places) {
    for (int t = 0; t < places.length; t++) {
      to[t] = from[places[t]];
    }
  }

  /** Adds a column to the entries at the given places. */
  public static void scatter(double[] to, int[] places, double[] column) {
    for (int t = 0; t < places.length; t++) {
      to[places[t]] += column[t];
    }
  }

  /** In four sums, since one would wait for each addition. */
  public static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int t = 0;
    for (; t + 3 < a.length; t += 4) {
      first += a[t] * b[t];
      second += a[t + 1] * b[t + 1];
      third += a[t + 2] * b[t + 2];
      fourth += a[t + 3] * b[t + 3];
    }
    for (; t < a.length; t++) {
      first += a[t] * b[t];
    }
    return (first + second) + (third + fourth);
  }

  /** The sum of a column. */
  public static double sum(double[] a) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int t = 0;
    for (; t + 3 < a.length; t += 4) {
      first += a[t];
      second += a[t + 1];
      third += a[t + 2];
      fourth += a[t + 3];
    }
    for (; t < a.length; t++) {
      first += a[t];
    }
    return (first + second) + (third + fourth);
  }

  /** by · (to − from): to first order, what a function with these derivatives gains. */
  public static double change(double[] by, double[] from, double[] to) {
    double sum = 0;
    for (int k = 0; k < by.length; k++) {
      sum += by[k] * (to[k] - from[k]);
    }
    return sum;
  }

  /** Adds a column to every {@code spacing}th entry, from the given one on. */
  public static void addSpaced(double[] to, int first, int spacing, double[] column) {
    for (int row = 0; row < column.length; row++) {
      to[first + row * spacing] += column[row];
    }
  }

  /** a = 1 / a. */
  public static void invert(double[] a) {
    for (int t = 0; t < a.length; t++) {
      a[t] = 1 / a[t];
    }
  }

  /** The same, summed over several arrays. */
  public static double change(double[][] by, double[][] from, double[][] to) {
    double sum = 0;
    for (int k = 0; k < by.length; k++) {
      sum += change(by[k], from[k], to[k]);
    }
    return sum;
  }
}
