package org.tenor.study;

import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.tenor.base.Table;

/** The CPU time that each estimator has taken. It is kept apart from the results, which repeat. */
public final class Costs implements Serializable {
  private final Map<Key, Spent> spent = new LinkedHashMap<>();

  private record Key(String caseName, String estimator) implements Serializable {}

  private record Spent(long fits, double seconds) implements Serializable {}

  Costs() {}

  <T> T charge(String caseName, String estimator, Supplier<T> fit) {
    long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    T result = fit.get();
    long taken = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began;
    add(caseName, estimator, 1, taken / 1e9);
    return result;
  }

  void add(String caseName, String estimator, long fits, double seconds) {
    spent.merge(
        new Key(caseName, estimator),
        new Spent(fits, seconds),
        (a, b) -> new Spent(a.fits + b.fits, a.seconds + b.seconds));
  }

  void add(Costs more) {
    more.spent.forEach((key, sum) -> add(key.caseName, key.estimator, sum.fits, sum.seconds));
  }

  Table table() {
    Table table = new Table("costs", "estimator", "case", "fits", "cpu_seconds", "seconds_a_fit");
    spent.forEach(
        (key, sum) ->
            table.add(key.estimator, key.caseName, sum.fits, sum.seconds, sum.seconds / sum.fits));
    return table;
  }
}
