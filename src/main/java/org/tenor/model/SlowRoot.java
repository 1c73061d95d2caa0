package org.tenor.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where two volatility factors pull on each other, the yields pin the smaller root of their
 * reversion, and not {@code kappa_q.1.1}. So that root is what its coordinate stands for.
 *
 * @param first the coordinate of {@code kappa_q.1.1}
 * @param gap that of {@code kappa_q.2.2}, which is the logarithm of its excess over the first
 * @param above that of {@code kappa_q.1.2}, which is minus the logarithm of its size
 * @param below the same of {@code kappa_q.2.1}
 */
record SlowRoot(int first, int gap, int above, int below) {
  /** Empty unless all four are among the names of the free parameters. */
  static Optional<SlowRoot> among(List<String> names) {
    List<Integer> places =
        Stream.of("1.1", "2.2", "1.2", "2.1").map(at -> names.indexOf("kappa_q." + at)).toList();
    return places.contains(-1)
        ? Optional.empty()
        : Optional.of(new SlowRoot(places.get(0), places.get(1), places.get(2), places.get(3)));
  }

  /** The smaller root less {@code kappa_q.1.1}. It reads only the other three coordinates. */
  double shear(double[] point) {
    double half = Math.exp(point[gap]) / 2;
    return half - Math.sqrt(half * half + Math.exp(-point[above] - point[below]));
  }
}
