package org.tenor.study;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Threads or machines that run the units of one plan. */
public interface Workers extends AutoCloseable {
  /** How many batches can run at once just now. */
  int slots();

  /** Starts {@link Work#run(int, int)}. */
  Future<Batch> submit(int from, int to);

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
      public Future<Batch> submit(int from, int to) {
        return pool.submit(() -> work.run(from, to));
      }

      @Override
      public void close() {
        pool.shutdownNow();
      }
    };
  }
}
