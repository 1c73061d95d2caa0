package org.tenor.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tenor.diagnostics.Mixing.Status;
import org.tenor.math.Dense;

/**
 * One variable's chains, checked for what would make the usual figures meaningless. Chains are
 * numbered from 1.
 *
 * @param chains those that are no copy of another, divided by {@code scale}
 * @param scale a power of two that brings the draws to about 1
 * @param length that of the shortest chain
 */
record Screening(
    Status status,
    List<double[]> chains,
    double scale,
    int length,
    List<Integer> frozen,
    List<Integer> copies) {

  /** Two half-chains need two draws each to have a variance. */
  private static final int LEAST_DRAWS = 4;

  /**
   * Chains that move less often than this, as a rare event's indicator does, can match by chance.
   */
  private static final int MOVES_OF_A_COPY = 8;

  static Screening of(double[][] given) {
    double[] all = Dense.flatten(given);
    int length = Arrays.stream(given).mapToInt(chain -> chain.length).min().orElse(0);
    if (!Arrays.stream(all).allMatch(Double::isFinite)) {
      boolean undefined = Arrays.stream(all).allMatch(value -> Double.compare(value, all[0]) == 0);
      Status status = undefined ? Status.UNDEFINED : Status.NOT_FINITE;
      return new Screening(status, List.of(given), 1, length, List.of(), List.of());
    }
    double scale = SeriesSums.scale(all);
    List<double[]> chains = new ArrayList<>();
    List<Integer> frozen = new ArrayList<>();
    List<Integer> copies = new ArrayList<>();
    Status status =
        length < LEAST_DRAWS
            ? Status.TOO_SHORT
            : SeriesSums.isConstant(all) ? Status.CONSTANT : Status.MEASURED;
    for (int c = 0; c < given.length; c++) {
      double[] chain = given[c];
      if (Arrays.stream(given, 0, c).anyMatch(earlier -> isCopy(chain, earlier))) {
        copies.add(c + 1);
      } else {
        chains.add(SeriesSums.divided(chain, scale));
      }
      if (status == Status.MEASURED && SeriesSums.isConstant(chain) && !isUsual(chain[0], given)) {
        frozen.add(c + 1);
      }
    }
    return new Screening(status, chains, scale, length, frozen, copies);
  }

  double[][] array() {
    return chains.toArray(double[][]::new);
  }

  RankedDraws ranked() {
    return new RankedDraws(array(), length);
  }

  /** The same seed gives the same draws, however long each of the two chains was run. */
  private static boolean isCopy(double[] chain, double[] other) {
    int common = Math.min(chain.length, other.length);
    int moves = 0;
    for (int i = 0; i < common; i++) {
      if (chain[i] != other[i]) {
        return false;
      }
      moves += i > 0 && chain[i] != chain[i - 1] ? 1 : 0;
    }
    return moves >= MOVES_OF_A_COPY;
  }

  /** Whether the moving chains too are mostly at this value, as a rate at its lower bound is. */
  private static boolean isUsual(double value, double[][] chains) {
    long margin = 0;
    for (double[] chain : chains) {
      if (!SeriesSums.isConstant(chain)) {
        margin +=
            5 * Arrays.stream(chain).filter(draw -> draw == value).count() - 4L * chain.length;
      }
    }
    return margin > 0;
  }
}
