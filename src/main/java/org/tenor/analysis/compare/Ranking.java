package org.tenor.analysis.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenor.analysis.Comparison.Entry;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Schema;
import org.tenor.base.Text;
import org.tenor.estimate.Account.Interval;
import org.tenor.estimate.Fit;
import org.tenor.estimate.LikelihoodRatio;
import org.tenor.estimate.Result;
import org.tenor.estimate.Statistic;
import org.tenor.posterior.Posterior;

/** Bayes factors among posteriors and likelihood-ratio tests among fits, within each data set. */
public final class Ranking {
  /** {@code compare_runs.csv}. */
  public static final Schema<Standing> RUNS = new Schema<>("compare_runs", Standing.class);

  static final Schema<Test> TESTS = new Schema<>("compare_tests", Test.class);

  private static final String MARGINAL = "log_marginal";
  private static final String BAYES_FACTOR = "log_bayes_factor";

  final List<Test> tests = new ArrayList<>();
  final List<String> findings = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The first run on each data set. */
  private final List<Entry> firsts = new ArrayList<>();

  private final Map<String, List<Statistic>> evidence = new HashMap<>();

  /** One run. Those on the same yields have the same number as their data. */
  public record Standing(
      String run,
      String model,
      String method,
      double data,
      String converged,
      double seconds,
      double rmseBp,
      double logLikelihood,
      double aic,
      double bic,
      double logMarginal,
      double logMarginalError,
      double logBayesFactor) {}

  /** A likelihood-ratio test. */
  public record Test(
      String restricted,
      String general,
      double statistic,
      double degrees,
      double p,
      String caution) {}

  private record Marginal(Entry entry, MarginalLikelihood value) {}

  Ranking(List<Entry> entries, Job job) {

    for (Entry entry : entries) {
      if (firsts.stream().noneMatch(first -> shareData(first, entry))) {
        firsts.add(entry);
      }
    }
    List<List<Entry>> groups =
        firsts.stream()
            .map(first -> entries.stream().filter(e -> shareData(first, e)).toList())
            .toList();
    if (groups.size() > 1) {
      warnings.add(
          "These runs are on different data, and are not ranked against each other: "
              + String.join(" | ", groups.stream().map(Ranking::names).toList())
              + ".");
    }
    for (List<Entry> group : groups) {
      weigh(group, job);
      test(group);
    }
  }

  static boolean shareData(Entry one, Entry other) {
    return one.result().problem().observesAs(other.result().problem());
  }

  /** A run's own figures, and a posterior's log marginal likelihood and log Bayes factor. */
  List<Interval> figures(Entry entry) {
    return Stream.concat(
            entry.result().account().intervals().stream(),
            evidence.getOrDefault(entry.name(), List.of()).stream().map(Interval::of))
        .toList();
  }

  Standing standing(Entry entry) {
    Result result = entry.result();
    List<Interval> figures = figures(entry);
    return new Standing(
        entry.name(),
        result.problem().model().toString(),
        result.method(),
        1.0 + (double) firsts.stream().takeWhile(first -> !shareData(first, entry)).count(),
        result.converged() ? "yes" : "no",
        result.seconds(),
        result.account().rmseBp(),
        result.account().logLikelihood().orElse(Double.NaN),
        find(figures, "aic").estimate(),
        find(figures, "bic").estimate(),
        find(figures, MARGINAL).estimate(),
        find(figures, MARGINAL).sd(),
        find(figures, BAYES_FACTOR).estimate());
  }

  private void weigh(List<Entry> group, Job job) {
    List<Marginal> all = group.stream().flatMap(entry -> marginal(entry, job).stream()).toList();
    for (Marginal own : all) {
      Marginal best = all.stream().max(Comparator.comparingDouble(m -> m.value.log())).get();
      List<Statistic> rows = new ArrayList<>();
      rows.add(new Statistic(MARGINAL, own.value.log(), own.value.error()));
      double gap = best.value.log() - own.value.log();
      if (!own.entry.name().equals(best.entry.name())) {
        double error = Math.hypot(best.value.error(), own.value.error());
        rows.add(new Statistic(BAYES_FACTOR, -gap, error));
        boolean rough = best.value.isRough() || own.value.isRough();
        findings.add(
            Text.format(
                "The log Bayes factor of %s over %s is %,.2f ± %.2f: %s.",
                best.entry.name(), own.entry.name(), gap, error, strength(gap, error, rough)));
      } else if (all.size() > 1) {
        rows.add(new Statistic(BAYES_FACTOR, 0));
      }
      evidence.put(own.entry.name(), rows);
    }
  }

  private Optional<Marginal> marginal(Entry entry, Job job) {
    if (!(entry.result() instanceof Posterior posterior)) {
      return Optional.empty();
    }
    try {
      MarginalLikelihood value = MarginalLikelihood.of(posterior, job);
      value.warnings().forEach(warning -> warnings.add(entry.name() + ": " + warning));
      return Optional.of(new Marginal(entry, value));
    } catch (InputException refusal) {
      warnings.add(entry.name() + " gets no Bayes factor: " + refusal.getMessage() + ".");
      return Optional.empty();
    }
  }

  /** On the scale of Kass and Raftery (1995). */
  private static String strength(double logFactor, double error, boolean rough) {
    if (rough && logFactor < MarginalLikelihood.LEAST_ROUGH_GAP) {
      return "too rough to tell them apart";
    }
    if (logFactor < 1 || logFactor < 2 * error) {
      return "the data do not tell them apart";
    }
    return (logFactor < 3 ? "some" : logFactor < 5 ? "strong" : "very strong") + " evidence";
  }

  private void test(List<Entry> group) {
    for (int i = 0; i < group.size(); i++) {
      Entry one = group.get(i);
      for (Entry other : group.subList(i + 1, group.size())) {
        if (one.result() instanceof Fit first && other.result() instanceof Fit second) {
          LikelihoodRatio.of(first, second).ifPresent(test -> add(test, one, other));
        }
      }
    }
  }

  private void add(LikelihoodRatio test, Entry one, Entry other) {
    boolean inOrder = test.restricted().equals(one.result());
    String restricted = (inOrder ? one : other).name();
    String general = (inOrder ? other : one).name();
    String caution = test.caution().orElse("");
    tests.add(new Test(restricted, general, test.statistic(), test.degrees(), test.p(), caution));
    findings.add(
        Text.format(
            "The likelihood-ratio statistic of %s against %s is %,.1f on %d degree%s of freedom,"
                + " p %s.%s",
            restricted,
            general,
            test.statistic(),
            test.degrees(),
            test.degrees() == 1 ? "" : "s",
            test.p() < 0.001 ? "< 0.001" : Text.format("= %.3f", test.p()),
            caution.isEmpty() ? "" : " " + caution));
  }

  private static String names(List<Entry> group) {
    return Text.list(group.stream().map(Entry::name).toList(), 8);
  }

  private static Interval find(List<Interval> figures, String name) {
    return figures.stream()
        .filter(figure -> figure.variable().equals(name))
        .findFirst()
        .orElse(Interval.of(new Statistic(name, Double.NaN)));
  }
}
