package org.tenor.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.tenor.base.Job;
import org.tenor.base.Listener;

/**
 * Hands batches of units to workers, and enters the results in the units' order. Only a bounded
 * number are under way, so memory does not grow with the work. How units are batched depends on the
 * clock, but no result depends on the batching.
 */
public final class Dispatcher {
  /** Enough to keep every worker busy behind a batch that is this many times slower than most. */
  private static final int BATCHES_A_SLOT = 8;

  /** Long enough to hide the cost of sending a batch to another machine. */
  private static final double BATCH_SECONDS = 0.5;

  private static final int LARGEST_BATCH = 50;

  private Dispatcher() {}

  /** Runs the units that the ledger lacks. What is finished is saved, however this ends. */
  public static void complete(Work work, Ledger ledger, Workers workers, Listener listener) {
    Deque<Workers.Pending> running = new ArrayDeque<>();
    int total = work.units();
    int next = ledger.done;
    int timedUnits = 0;
    double seconds = 0;
    try {
      while (ledger.done < total) {
        listener.progress(work.emptyTable().name(), ledger.done, total);
        Job.stopIfInterrupted();
        int window = BATCHES_A_SLOT * workers.slots();
        while (next < total && running.size() < window) {
          double fitting = timedUnits == 0 ? 1 : BATCH_SECONDS * timedUnits / seconds;
          int most = Math.min(LARGEST_BATCH, (total - next) / window);
          int size = (int) Math.max(1, Math.min(most, fitting));
          running.add(workers.submit(next, next + size));
          next += size;
        }
        Workers.Pending oldest = running.remove();
        Optional<UnitBatch> finished = await(oldest);
        if (finished.isEmpty()) {
          running.addFirst(oldest);
          ledger.save();
          continue;
        }
        timedUnits += finished.get().units();
        seconds += finished.get().seconds();
        ledger.add(finished.get());
      }
      listener.progress(work.emptyTable().name(), total, total);
    } finally {
      ledger.save();
    }
  }

  /** Gives up after a second, so that a slow batch delays neither saving nor new workers. */
  private static Optional<UnitBatch> await(Workers.Pending batch) {
    try {
      return Optional.of(batch.get(1, TimeUnit.SECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      String cause = String.valueOf(e.getCause()).lines().findFirst().orElse("");
      throw new UncheckedIOException("the cluster gave up: " + cause, new IOException(e));
    }
  }
}
