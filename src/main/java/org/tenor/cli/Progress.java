package org.tenor.cli;

import java.io.PrintStream;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Text;

/** A bar on a terminal, or a line now and then in a log. Quick work shows neither. */
final class Progress {
  private static final long BAR_AFTER_NANOS = 700_000_000L;
  private static final long LINE_EVERY_NANOS = 10_000_000_000L;
  private static final int WIDTH = 78;

  private final PrintStream err;
  private final boolean interactive;
  private long lastShown = System.nanoTime();
  private @Nullable ProgressBar bar;

  Progress(PrintStream err, boolean interactive) {
    this.err = err;
    this.interactive = interactive;
  }

  synchronized void show(String task, long done, long total) {
    long waited = System.nanoTime() - lastShown;
    if (!interactive) {
      if (waited > LINE_EVERY_NANOS) {
        err.println(Text.format("%s: %,d of %,d", task, done, total));
        lastShown = System.nanoTime();
      }
      return;
    }
    if (bar != null && !bar.getTaskName().equals(task)) {
      clear();
    }
    if (bar == null && waited > BAR_AFTER_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(err, WIDTH))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  synchronized void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
