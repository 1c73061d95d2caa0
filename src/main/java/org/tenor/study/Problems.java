package org.tenor.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tenor.base.Table;
import org.tenor.base.Text;

/** Counts failures and warnings by their cause. Messages that differ only in figures are one. */
final class Problems {
  private static final int MOST_CAUSES = 500;

  private final Map<Cause, Seen> seen = new LinkedHashMap<>();

  private record Cause(String caseName, String estimator, String status, String pattern) {}

  private record Seen(long count, String first, String message) {}

  void add(String caseName, String estimator, String status, String message, String where) {
    if (status.equals(Text.word(Outcome.Status.OK))) {
      return;
    }
    String pattern = message.replaceAll("-?\\d[\\d.,e-]*", "#");
    Cause cause = new Cause(caseName, estimator, status, pattern);
    boolean room = seen.size() < MOST_CAUSES || seen.containsKey(cause);
    seen.merge(
        room ? cause : new Cause(caseName, estimator, status, ""),
        new Seen(1, where, room ? message : "Other causes."),
        (old, one) -> new Seen(old.count + 1, old.first, old.message));
  }

  long count(String caseName, String estimator, Outcome.Status status) {
    return matching(caseName, estimator, status).mapToLong(Seen::count).sum();
  }

  /** A sentence on the failures and one on the early stops, where there were any. */
  List<String> warnings(String caseName, String estimator, long attempts) {
    List<String> warnings = new ArrayList<>();
    for (Outcome.Status status : List.of(Outcome.Status.FAILED, Outcome.Status.UNCONVERGED)) {
      matching(caseName, estimator, status)
          .max(Comparator.comparingLong(Seen::count))
          .ifPresent(
              commonest ->
                  warnings.add(
                      Text.format(
                          "%s: %,d of %,d estimates %s (see problems.csv). Most often: %s",
                          StudyFindings.label(caseName, estimator),
                          count(caseName, estimator, status),
                          attempts,
                          status == Outcome.Status.FAILED
                              ? "failed, and are left out of the figures"
                              : "did not converge, and are in the figures",
                          commonest.message)));
    }
    return warnings;
  }

  Table table() {
    Table table = new Table("problems", "estimator", "case", "status", "count", "first", "message");
    seen.forEach(
        (cause, one) ->
            table.add(
                cause.estimator, cause.caseName, cause.status, one.count, one.first, one.message));
    return table;
  }

  private Stream<Seen> matching(String caseName, String estimator, Outcome.Status status) {
    return seen.entrySet().stream()
        .filter(e -> e.getKey().caseName.equals(caseName) && e.getKey().estimator.equals(estimator))
        .filter(e -> e.getKey().status.equals(Text.word(status)))
        .map(Map.Entry::getValue);
  }
}
