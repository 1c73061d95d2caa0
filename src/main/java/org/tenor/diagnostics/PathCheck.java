package org.tenor.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.distribution.FDistribution;
import org.tenor.base.Text;
import org.tenor.diagnostics.Mixing.Status;

/**
 * Finds the stretches of a latent path where chains are frozen or disagree.
 *
 * <p>Among thousands of states with few draws each, many pass 1.01 by chance. For m half-chains
 * with E effective draws in all, R-hat squared is about 1 + F m / E, where F has m - 1 and E - m
 * degrees of freedom. The limit is that law's Bonferroni quantile at an E that a healthy path has.
 * The state's own ESS will not do for E, because disagreement lowers it in step.
 */
final class PathCheck {
  /** The chance that any state of a healthy path passes the limit. */
  private static final double FALSE_ALARM = 0.01;

  /** A healthy thinned path has an effective draw for every so many, up to {@link #ENOUGH_ESS}. */
  private static final double HEALTHY_INEFFICIENCY = 3;

  private static final double ENOUGH_ESS = 250;

  /** Faults no more than this many dates apart are reported as one stretch. */
  private static final int BRIDGED_GAP = 5;

  private static final int STRETCHES_SHOWN = 4;

  private PathCheck() {}

  static List<String> problems(List<StateMixing> states) {
    Map<String, List<StateMixing>> paths = new LinkedHashMap<>();
    states.forEach(s -> paths.computeIfAbsent(s.variable(), name -> new ArrayList<>()).add(s));
    paths.keySet().removeIf(name -> name.endsWith("__"));
    List<String> problems = new ArrayList<>();
    String broken = stretches(paths, mixing -> mixing.status() == Status.NOT_FINITE);
    if (!broken.isEmpty()) {
      problems.add("Some states are NaN or infinite: " + broken + ". Check the data there.");
    }
    if (states.stream().anyMatch(state -> state.mixing().status() == Status.TOO_SHORT)) {
      problems.add("Too few paths were kept to judge the states. Take more draws.");
    }
    if (states.stream().anyMatch(state -> !state.mixing().copies().isEmpty())) {
      problems.add("Two chains have identical paths. Give each chain its own seed.");
    }
    List<Integer> frozen =
        states.stream().flatMap(s -> s.mixing().frozen().stream()).distinct().sorted().toList();
    if (!frozen.isEmpty()) {
      problems.add(
          Text.format(
              "The path is frozen in %s: %s. Check the data there for outliers or yields that the"
                  + " model cannot reach, or try another sampler.",
              Verdict.chains(frozen), stretches(paths, mixing -> !mixing.frozen().isEmpty())));
    }
    Map<Size, Double> limits = new HashMap<>();
    Predicate<Mixing> disagrees =
        mixing ->
            mixing.frozen().isEmpty()
                && mixing.rhat() > Mixing.RHAT_LIMIT
                && mixing.rhat()
                    > limits.computeIfAbsent(
                        new Size(mixing.chains(), mixing.length()),
                        size -> rhatLimit(size.chains(), size.length(), states.size()));
    String apart = stretches(paths, disagrees);
    if (!apart.isEmpty()) {
      double worst =
          states.stream()
              .map(StateMixing::mixing)
              .filter(disagrees)
              .mapToDouble(Mixing::rhat)
              .max()
              .orElseThrow();
      problems.add(
          Text.format(
              "The chains disagree about the path, with R-hat up to %.2f: %s. Take more draws, or"
                  + " try another sampler.",
              worst, apart));
    }
    return problems;
  }

  /** The R-hat that the worst of so many healthy states stays under. */
  static double rhatLimit(int chains, int length, int states) {
    int halves = 2 * chains;
    double healthy = Math.min(ENOUGH_ESS, chains * length / HEALTHY_INEFFICIENCY);
    double ess = Math.max(healthy, 4.0 * halves);
    // Each R-hat is the larger of two statistics.
    double level = 1 - FALSE_ALARM / (2.0 * states);
    double ratio = new FDistribution(halves - 1, ess - halves).inverseCumulativeProbability(level);
    return Math.sqrt(1 + ratio * halves / ess);
  }

  private static String stretches(Map<String, List<StateMixing>> paths, Predicate<Mixing> faulty) {
    List<String> stretches = new ArrayList<>();
    for (List<StateMixing> path : paths.values()) {
      int first = 0;
      while (first < path.size()) {
        int last = first;
        if (faulty.test(path.get(first).mixing())) {
          for (int t = first + 1; t < path.size() && t <= last + BRIDGED_GAP; t++) {
            last = faulty.test(path.get(t).mixing()) ? t : last;
          }
          String start = path.get(first).date();
          String dates =
              last == first ? " on " + start : " from " + start + " to " + path.get(last).date();
          stretches.add(path.get(first).variable() + dates);
        }
        first = last + 1;
      }
    }
    return Text.list(stretches, STRETCHES_SHOWN);
  }

  private record Size(int chains, int length) {}
}
