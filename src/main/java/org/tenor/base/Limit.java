package org.tenor.base;

import java.util.stream.LongStream;

/**
 * The most that a product of sizes may come to. It is checked before the work starts.
 *
 * @param sizes what is multiplied, in the user's words
 * @param advice how to ask for less
 */
public record Limit(String sizes, long most, String advice) {
  private static final double MEGABYTE = 1 << 20;

  /** Refuses sizes whose product is over the limit. */
  public void check(long... factors) {
    double product = LongStream.of(factors).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (product > most) {
      throw new InputException(
          "%s come to %,.0f, over the limit of %,d: %s", sizes, product, most, advice);
    }
  }

  /** Refuses work within the limit that would still hold more than the Java heap can. */
  public void checkHeap(double bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "%s need about %,.0f MB, and the Java heap has %,.0f: %s, or raise the heap, as in JAVA_OPTS=-Xmx%.0fg",
          sizes,
          bytes / MEGABYTE,
          heap / MEGABYTE,
          advice,
          Math.ceil(1.2 * bytes / MEGABYTE / 1024));
    }
  }
}
