package org.tenor.study;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Threads or machines that run the units of one plan. */
public interface Workers extends AutoCloseable {
  /** A batch that is under way. */
  interface Pending {
    /** Waits as {@link java.util.concurrent.Future#get(long, TimeUnit)} does. */
    UnitBatch get(long time, TimeUnit unit)
        throws InterruptedException, ExecutionException, TimeoutException;
  }

  /** How many batches can run at once just now. */
  int slots();

  /** Starts {@link Work#run(int, int)}. */
  Pending submit(int from, int to);

  /** Abandons what is still running. */
  @Override
  void close();

  /** Threads of this process. */
  static Workers threads(Work work, int threads) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    return new Workers() {
      @Override
      public int slots() {
        return threads;
      }

      @Override
      public Pending submit(int from, int to) {
        return pool.submit(() -> work.run(from, to))::get;
      }

      @Override
      public void close() {
        pool.shutdownNow();
      }
    };
  }
}
