package org.tenor.data.table;

/** The largest input that is read. Past these, a file is refused before it can fill the heap. */
public final class Limits {
  static final int MEGABYTE = 1 << 20;
  public static final int FILE_BYTES = 200 * MEGABYTE;
  public static final long UNPACKED_BYTES = 500L * MEGABYTE;
  static final int LINE_BYTES = 4 * MEGABYTE;
  static final int ROWS = 5_000_000;
  public static final int COLUMNS = 200_000;
  static final int CELLS = 100_000_000;
  public static final int SERIES = 10_000;
  public static final int MATURITIES = 2_000;
  public static final int DATES = 500_000;
  static final int TABLES = 1_000;

  /** The dates or rows of anything that is read beside the yields. */
  public static final int FIGURES = 50_000;

  /** The lines of files of bonds. */
  public static final int QUOTES = 2_000_000;

  /** Reading holds the bytes, the cells and a few copies of the numbers at once. */
  private static final int SHARES_OF_THE_HEAP = 4;

  private Limits() {}

  /** Refuses a count above its limit. */
  public static void check(long count, long limit, String what, Remarks remarks) {
    if (count > limit) {
      throw remarks.refusal("more than the limit of %,d %s; keep only what you need", limit, what);
    }
  }

  /** Refuses what would take too much of this JVM's heap. */
  public static void checkMemory(long bytes, Remarks remarks) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / SHARES_OF_THE_HEAP) {
      throw remarks.refusal(
          "too large for a Java heap of %d MB; keep only what you need, or raise the heap (-Xmx)",
          heap / MEGABYTE);
    }
  }
}
