package org.tenor.base;

/** Hears how a long task is going. It may be called from several threads. */
@FunctionalInterface
public interface Listener {
  /** Hears nothing. */
  Listener SILENT = (task, done, total) -> {};

  /** {@code done} steps of {@code total} are finished; the total may grow. */
  void progress(String task, long done, long total);

  /** Something that the user should know and that is no fault, such as how a file was read. */
  default void notice(String message) {}

  /**
   * Something that may make the result wrong, such as a guess about a file; by default a notice.
   */
  default void warning(String message) {
    notice(message);
  }
}
