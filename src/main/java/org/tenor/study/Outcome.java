package org.tenor.study;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.tenor.base.InputException;
import org.tenor.base.Text;

/** What an estimator made of one data set, and the first thing that it had to say of it. */
record Outcome<T>(List<T> values, Status status, String message) {
  enum Status {
    OK,
    /** The estimate came with a warning. */
    WARNED,
    /** The search or the chains stopped early. The estimate counts all the same. */
    UNCONVERGED,
    /** There is no estimate. */
    FAILED
  }

  static <T> Outcome<T> of(List<T> values, boolean converged, List<String> warnings) {
    Status status =
        !converged ? Status.UNCONVERGED : warnings.isEmpty() ? Status.OK : Status.WARNED;
    return new Outcome<>(values, status, warnings.isEmpty() ? "" : Text.oneLine(warnings.get(0)));
  }

  /** Turns any fault but an interrupt into a failure that explains itself. */
  static <T> Outcome<T> attempt(Supplier<Outcome<T>> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return failure(e);
    }
  }

  static <T> Outcome<T> failure(RuntimeException fault) {
    String cause =
        fault instanceof InputException
            ? String.valueOf(fault.getMessage())
            : "internal error: " + fault;
    return new Outcome<>(List.of(), Status.FAILED, Text.oneLine(cause));
  }
}
