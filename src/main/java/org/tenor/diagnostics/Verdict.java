package org.tenor.diagnostics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tenor.base.Text;
import org.tenor.diagnostics.Mixing.Status;

/**
 * Whether a run's draws can be trusted, for its parameters and its states together.
 *
 * @param problems a sentence or two for each kind of fault, with what to do about it
 */
public record Verdict(boolean converged, List<String> problems) {
  private static final int NAMES_SHOWN = 5;

  /**
   * The log density mixes as slowly as the whole path does, and only has to show chains that are
   * apart.
   */
  private static final double DENSITY_RHAT_LIMIT = 1.05;

  /** Advice to take more draws a chain than this cannot be followed. */
  private static final double MOST_ADVISED = 100_000;

  /** Copies the list. */
  public Verdict {
    problems = List.copyOf(problems);
  }

  /**
   * Judges a run. Variables whose names end in {@code __} are a sampler's own: of those, {@code
   * lp__} and {@code divergent__} are judged, by rules of their own.
   *
   * @param states each variable's dates in ascending order; empty if there are no states
   */
  public static Verdict of(List<Summary> parameters, List<StateMixing> states) {
    List<Summary> judged = parameters.stream().filter(s -> !s.variable().endsWith("__")).toList();
    List<String> problems = new ArrayList<>(faultsOfTheChains(judged));
    problems.addAll(slowMixing(judged));
    problems.addAll(PathCheck.problems(states));
    parameters.forEach(summary -> ofTheSampler(summary).ifPresent(problems::add));
    if (problems.isEmpty()
        && judged.stream().noneMatch(s -> s.mixing().status() == Status.MEASURED)
        && states.stream().noneMatch(s -> s.mixing().status() == Status.MEASURED)) {
      problems.add("No variable moves, so there is nothing to judge. Check that the sampler ran.");
    }
    return new Verdict(problems.isEmpty(), problems.stream().map(Text::oneLine).toList());
  }

  /** The verdict in plain words: one line, and one more for each problem. */
  public String text() {
    return converged
        ? Text.format(
            "Converged: every parameter has R-hat under %s and more than %.0f effective draws, and"
                + " no chain is frozen.",
            Mixing.RHAT_LIMIT, Mixing.LEAST_ESS)
        : "Not converged: do not rely on these draws yet.\n- " + String.join("\n- ", problems);
  }

  /** Chains by number, as in {@code chain 2} or {@code chains 2, 4}. */
  static String chains(Collection<Integer> numbers) {
    return (numbers.size() == 1 ? "chain " : "chains ") + Text.list(numbers, NAMES_SHOWN);
  }

  private static Optional<String> ofTheSampler(Summary own) {
    if (own.variable().equals("lp__") && own.rhat() >= DENSITY_RHAT_LIMIT) {
      return Optional.of(
          Text.format(
              "The chains disagree on the log density: R-hat should be under %s for lp__, but is %.3f. They may be in different modes, or still on their way: lengthen the warm-up.",
              DENSITY_RHAT_LIMIT, own.rhat()));
    }
    return own.variable().equals("divergent__") && own.mean() > Trajectories.MOST_DIVERGENT
        ? Optional.of(
            Text.format(
                "%.1f%% of the trajectories diverged, so a part of the posterior may have been missed. Lengthen the warm-up, or give a tighter prior.",
                100 * own.mean()))
        : Optional.empty();
  }

  private static List<String> faultsOfTheChains(List<Summary> all) {
    List<String> problems = new ArrayList<>();
    if (!where(all, mixing -> mixing.status() == Status.TOO_SHORT).isEmpty()) {
      problems.add("A chain has fewer than 4 draws, too few to judge. Run every chain for longer.");
    }
    List<Summary> broken = where(all, mixing -> mixing.status() == Status.NOT_FINITE);
    if (!broken.isEmpty()) {
      problems.add(
          Text.format(
              "Some draws of %s are NaN or infinite, so they cannot be judged. Find where the model"
                  + " gives such values.",
              names(broken, Summary::variable)));
    }
    List<Summary> copied = where(all, mixing -> !mixing.copies().isEmpty());
    if (!copied.isEmpty()) {
      problems.add(
          Text.format(
              "The draws of %s in %s are identical to those of an earlier chain, and were left out."
                  + " Give each file once, and each chain its own seed.",
              names(copied, Summary::variable), chains(numbers(copied, Mixing::copies))));
    }
    List<Summary> frozen = where(all, mixing -> !mixing.frozen().isEmpty());
    if (!frozen.isEmpty()) {
      problems.add(
          Text.format(
              "The draws of %s are frozen in %s: they never move. Run again with a longer warm-up"
                  + " or another sampler.",
              names(frozen, Summary::variable), chains(numbers(frozen, Mixing::frozen))));
    }
    return problems;
  }

  private static List<String> slowMixing(List<Summary> all) {
    List<String> problems = new ArrayList<>();
    List<Summary> apart = where(all, mixing -> mixing.rhat() >= Mixing.RHAT_LIMIT);
    if (!apart.isEmpty()) {
      apart.sort(Comparator.comparingDouble(Summary::rhat).reversed());
      problems.add(
          Text.format(
              "The chains, or their halves, disagree: R-hat should be under %s, but is %s. Take more"
                  + " draws; if it stays high, lengthen the warm-up and look for several modes.",
              Mixing.RHAT_LIMIT,
              names(apart, s -> Text.format("%.3f for %s", s.rhat(), s.variable()))));
    }
    List<Summary> few =
        where(
            all,
            mixing ->
                mixing.status() == Status.MEASURED && !(mixing.leastEss() > Mixing.LEAST_ESS));
    if (!few.isEmpty()) {
      few.sort(Comparator.comparingDouble(s -> s.mixing().leastEss()));
      Mixing worst = few.get(0).mixing();
      // A quarter more than the rule needs, since an effective size is itself an estimate.
      double needed = 1.25 * worst.length() * Mixing.LEAST_ESS / worst.leastEss();
      problems.add(
          Text.format(
              "There are too few effective draws: the ESS should be over %.0f, but is %s. %s",
              Mixing.LEAST_ESS,
              names(few, s -> Text.format("%.0f for %s", s.mixing().leastEss(), s.variable())),
              needed > MOST_ADVISED || worst.rhat() > 1.5
                  ? "No practical number of draws would cure that: change the model, the prior or the sampler."
                  : Text.format(
                      "Take at least %.0f draws a chain.",
                      100 * Math.ceil((needed > 0 ? needed : Mixing.LEAST_ESS) / 100))));
    }
    return problems;
  }

  private static List<Summary> where(List<Summary> all, Predicate<Mixing> test) {
    return new ArrayList<>(all.stream().filter(summary -> test.test(summary.mixing())).toList());
  }

  private static String names(List<Summary> summaries, Function<Summary, String> name) {
    return Text.list(summaries.stream().map(name).toList(), NAMES_SHOWN);
  }

  private static List<Integer> numbers(List<Summary> all, Function<Mixing, List<Integer>> chains) {
    return all.stream()
        .flatMap(s -> chains.apply(s.mixing()).stream())
        .distinct()
        .sorted()
        .toList();
  }
}
