package org.tenor.data.yields;

/** The largest input that is read. Past these, a file is refused before it can fill the heap. */
final class Limits {
  static final int MEGABYTE = 1 << 20;
  static final int FILE_BYTES = 200 * MEGABYTE;
  static final long UNPACKED_BYTES = 500L * MEGABYTE;
  static final int LINE_BYTES = 4 * MEGABYTE;
  static final int ROWS = 5_000_000;
  static final int COLUMNS = 200_000;
  static final int CELLS = 100_000_000;
  static final int SERIES = 10_000;
  static final int MATURITIES = 2_000;
  static final int DATES = 500_000;

  /** Reading holds the bytes, the cells and a few copies of the numbers at once. */
  private static final int SHARES_OF_THE_HEAP = 4;

  private Limits() {}

  /** Refuses a count above its limit. */
  static void check(long count, long limit, String what, Remarks remarks) {
    if (count > limit) {
      throw remarks.refusal("more than the limit of %,d %s; keep only what you need", limit, what);
    }
  }

  /** Refuses what would take too much of this JVM's heap. */
  static void checkMemory(long bytes, Remarks remarks) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / SHARES_OF_THE_HEAP) {
      throw remarks.refusal(
          "too large for a Java heap of %d MB; keep only what you need, or raise the heap (-Xmx)",
          heap / MEGABYTE);
    }
  }
}
