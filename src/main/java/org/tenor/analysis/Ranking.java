package org.tenor.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tenor.analysis.Comparison.Entry;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.estimate.Fit;
import org.tenor.estimate.LikelihoodRatio;
import org.tenor.estimate.Result;
import org.tenor.estimate.Statistic;
import org.tenor.posterior.Posterior;

/** Bayes factors among posteriors and likelihood-ratio tests among fits, within each data set. */
final class Ranking {
  private static final String MARGINAL = "log_marginal";
  private static final String BAYES_FACTOR = "log_bayes_factor";

  private final List<Entry> entries;

  /** The first run on each data set. */
  private final List<Entry> firsts = new ArrayList<>();

  private final Map<String, List<Statistic>> evidence = new HashMap<>();
  private final List<String> findings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Table tests =
      new Table(
          Comparison.TABLES.get(2),
          "restricted",
          "general",
          "statistic",
          "degrees",
          "p",
          "caution");

  private record Marginal(Entry entry, MarginalLikelihood value) {}

  Ranking(List<Entry> entries, Job job) {
    this.entries = entries;
    for (Entry entry : entries) {
      if (firsts.stream().noneMatch(entry::hasDataOf)) {
        firsts.add(entry);
      }
      if (!entry.result().converged()) {
        warnings.add(entry.name() + " has not converged, so do not rely on its figures.");
      }
    }
    List<List<Entry>> groups =
        firsts.stream().map(first -> entries.stream().filter(first::hasDataOf).toList()).toList();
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

  /** A posterior's log marginal likelihood and log Bayes factor, with their Monte Carlo errors. */
  List<Statistic> evidence(Entry entry) {
    return evidence.getOrDefault(entry.name(), List.of());
  }

  List<String> findings() {
    return List.copyOf(findings);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  Table tests() {
    return tests;
  }

  Table runs() {
    String columns =
        "run,model,method,data,converged,seconds,rmse_bp,log_likelihood,aic,bic,log_marginal,"
            + "log_marginal_error,log_bayes_factor";
    Table table = new Table(Comparison.TABLES.get(1), columns.split(",", -1));
    for (Entry entry : entries) {
      Result result = entry.result();
      List<Statistic> figures = result instanceof Fit fit ? fit.statistics() : evidence(entry);
      table.add(
          entry.name(),
          result.problem().model(),
          result.method(),
          1 + firsts.stream().takeWhile(first -> !first.hasDataOf(entry)).count(),
          result.converged() ? "yes" : "no",
          result.seconds(),
          result.problem().rmseBp(result.fitted()),
          result instanceof Fit fit ? fit.logLikelihood().orElse(Double.NaN) : Double.NaN,
          find(figures, "aic").estimate(),
          find(figures, "bic").estimate(),
          find(figures, MARGINAL).estimate(),
          find(figures, MARGINAL).se(),
          find(figures, BAYES_FACTOR).estimate());
    }
    return table;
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
    List<Entry> fits = group.stream().filter(entry -> entry.result() instanceof Fit).toList();
    for (int i = 0; i < fits.size(); i++) {
      Entry one = fits.get(i);
      for (Entry other : fits.subList(i + 1, fits.size())) {
        LikelihoodRatio.of((Fit) one.result(), (Fit) other.result())
            .ifPresent(
                test -> {
                  boolean first = test.restricted().equals(one.result());
                  add(test, (first ? one : other).name(), (first ? other : one).name());
                });
      }
    }
  }

  private void add(LikelihoodRatio test, String restricted, String general) {
    tests.add(
        restricted, general, test.statistic(), test.degrees(), test.p(), test.caution().orElse(""));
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
            test.caution().map(caution -> " " + caution).orElse("")));
  }

  private static String names(List<Entry> group) {
    return Text.list(group.stream().map(Entry::name).toList(), 8);
  }

  private static Statistic find(List<Statistic> figures, String name) {
    return figures.stream()
        .filter(figure -> figure.variable().equals(name))
        .findFirst()
        .orElse(new Statistic(name, Double.NaN));
  }
}
