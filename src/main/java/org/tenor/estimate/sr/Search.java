package org.tenor.estimate.sr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Rng;
import org.tenor.math.Dense;
import org.tenor.model.Parameter;
import org.tenor.model.ParameterSpace;
import org.tenor.model.Specification;
import org.tenor.model.lowerbound.Staged;

/**
 * Steps 1 and 3 of Andreasen and Meldrum: equations 8 and 17.
 *
 * <p>Step 1 has several local minima, for which the paper uses CMA-ES. This search hops between
 * them instead: it descends from the model's starts, and then from random jumps around the best so
 * far. It does that on a thinned panel with rough prices, and pays in full only for the winner.
 */
final class Search {
  static final Descent STEP_1 = new Descent(Search::prices, 1e-5, 400, 1e-4);
  private static final Descent STEP_3 = new Descent(Search::pricesAlone, 1e-6, 400, 1e-4);

  /** Smaller gains are far inside the error of simulated prices, and each takes seconds. */
  private static final Descent SIMULATED_STEP_3 = new Descent(Search::pricesAlone, 2e-4, 100, 1e-4);

  /** Two minima are told apart if one's sum of squares is so many times the other's. */
  static final double DISTINCT = 1.001;

  private static final Descent SCOUT = new Descent(Search::prices, 5e-4, 60, 1e-4);
  private static final Descent TRACK = new Descent(Search::pricesAlone, 3e-3, 15, 1e-5);

  /** The shares of step 1's Σ that are left at each stage of the way to step 2's. */
  private static final double[] STAGES = {0.7, 0.4, 0.2, 0.05, 0};

  /** Step 3 looks elsewhere too if its sum of squares is so many times step 1's. */
  private static final double SUSPECT_LOSS = 1.15;

  private static final int SCOUTED_DATES = 320;
  private static final int SCOUTED_DATES_IF_SIMULATED = 100;
  private static final int JUMPS_AT_ONCE = 4;
  private static final int FINALISTS = 3;
  private static final double PARTING = 0.15;
  private static final double[] JUMP_SIZES = {0.15, 0.3, 0.5, 0.8};

  /** The jumps are the same for every seed, so that the seed does not choose the minimum. */
  private static final long STREAM = 1961_2013;

  private final Job job;
  private final int restarts;

  Search(Job job, int restarts) {
    this.job = job;
    this.restarts = restarts;
  }

  /** The paper's θ₁. */
  static boolean prices(Parameter parameter) {
    return parameter.role() == Parameter.Role.PRICING;
  }

  /** The paper's θ₁₁. */
  static boolean pricesAlone(Parameter parameter) {
    return prices(parameter) && !parameter.name().startsWith("sigma");
  }

  /** The same regressions with the model's cheapest prices. */
  static DateRegressions rough(DateRegressions sections) {
    return sections.model() instanceof Staged staged ? sections.with(staged.rough()) : sections;
  }

  /** Whether even the cheapest prices are simulated. */
  static boolean isSimulated(DateRegressions sections) {
    return rough(sections).model() instanceof Staged cheapest && cheapest.finer().isPresent();
  }

  /** Step 1 from anywhere. */
  Descent.End wide(DateRegressions sections) {
    DateRegressions rough = rough(sections);
    int stride = stride(rough);
    DateRegressions thin = rough.every(stride);
    List<Solution> finalists = new ArrayList<>();
    List<Solution> starts = new ArrayList<>();
    Optional<Staged.Nested> nested =
        sections.model() instanceof Staged staged ? staged.nested() : Optional.empty();
    if (nested.isPresent()) {
      Solution inner = wide(sections.with(nested.get().specification())).solution();
      double[] lifted = nested.get().lift().apply(inner.values());
      finalists.add(sections.solve(lifted, inner.factors(), job));
      starts.add(thin.solve(lifted, DateRegressions.every(stride, inner.factors()), job));
    } else {
      sections.model().starts().forEach(values -> starts.add(thin.sweep(values)));
    }
    finalists.addAll(onAllDates(sections, scout(thin, starts, restarts)));
    return local(STEP_1, "step 1", sections, ranked(finalists).get(0));
  }

  /** The best few minima of step 1 that the model's own starts lead to, without jumps. */
  List<Solution> nearest(DateRegressions sections) {
    DateRegressions rough = rough(sections);
    DateRegressions thin = rough.every(stride(rough));
    List<Solution> starts = sections.model().starts().stream().map(thin::sweep).toList();
    return ranked(onAllDates(sections, scout(thin, starts, 0)));
  }

  /** Whether step 3 fits so much worse than step 1 that it may have lost its way. */
  static boolean isSuspect(Solution first, Solution third) {
    return !(third.squares() < SUSPECT_LOSS * first.squares());
  }

  /**
   * Step 3. The cross-section barely sees Σ, so step 1's can be wild, with other parameters making
   * up for it. Swapping it at once would throw the search far off, so it is changed in stages.
   *
   * @param dynamics θ₂ from step 2
   */
  Descent.End conditioned(DateRegressions sections, Solution first, double[] dynamics) {
    DateRegressions rough = rough(sections);
    ValueGroups groups = ValueGroups.of(sections.model().parameters(), sections.factors());
    double[] own = groups.dynamicsIn(first.values());
    Solution tracked = first;
    for (double left : STAGES) {
      double[] values = groups.with(tracked.values(), Dense.between(dynamics, own, left));
      tracked = TRACK.from(rough, new Solution(values, tracked.factors(), 0), job).solution();
    }
    List<Solution> found =
        new ArrayList<>(List.of(sections.solve(tracked.values(), tracked.factors(), job)));
    if (isSuspect(first, found.get(0))) {
      List<double[]> starts = sections.model().starts();
      found.addAll(
          each(
              "step 3: starts",
              starts.size(),
              k -> {
                Solution start =
                    new Solution(groups.with(starts.get(k), dynamics), first.factors(), 0);
                Solution end = TRACK.from(rough, start, alone()).solution();
                return sections.solve(end.values(), end.factors(), alone());
              }));
    }
    Descent descent = isSimulated(sections) ? SIMULATED_STEP_3 : STEP_3;
    return local(descent, "step 3", sections, ranked(found).get(0));
  }

  /** One descent, and if it ends where two roots have met, another with them parted. */
  Descent.End local(Descent descent, String task, DateRegressions sections, Solution start) {
    Descent.End end = settle(descent, task, sections, ranked(List.of(start)).get(0));
    // Equal roots are a stationary point whether or not they are a minimum.
    double[] parted = end.solution().values().clone();
    for (int root = 1; root < sections.factors(); root++) {
      if (Sandwich.isRepeated(end.solution().values(), root)) {
        double move = PARTING * Math.min(1 - parted[root], parted[root]);
        parted[root - 1] += move;
        parted[root] -= move;
      }
    }
    if (!Arrays.equals(parted, end.solution().values())) {
      Descent.End other =
          settle(descent, task, sections, new Solution(parted, end.solution().factors(), 0));
      end = other.solution().squares() < end.solution().squares() ? other : end;
    }
    job.listener().progress(task, descent.iterations(), descent.iterations());
    return end;
  }

  /** Descends again and again while dates find better factors at their neighbours'. */
  private Descent.End settle(
      Descent descent, String task, DateRegressions sections, Solution start) {
    Solution from = start;
    for (int round = 1; ; round++) {
      Descent.End end =
          descent.from(
              sections,
              from,
              job,
              done -> job.listener().progress(task, done - 1, descent.iterations()));
      from = sections.crossCheck(end.solution());
      if (round == 3 || !(from.squares() < (1 - descent.tolerance()) * end.solution().squares())) {
        return new Descent.End(from, end.converged());
      }
    }
  }

  private static int stride(DateRegressions rough) {
    return 1
        + (rough.size() - 1) / (isSimulated(rough) ? SCOUTED_DATES_IF_SIMULATED : SCOUTED_DATES);
  }

  /** Carries the best minima of the thinned panel to the whole one. */
  private List<Solution> onAllDates(DateRegressions sections, List<Solution> scouted) {
    DateRegressions rough = rough(sections);
    return each(
        "step 1: best minima",
        Math.min(FINALISTS, scouted.size()),
        k -> {
          Solution found = scouted.get(k);
          Solution whole = rough.sweep(found.values(), found.factors(), stride(rough));
          Solution end = SCOUT.from(rough, rough.crossCheck(whole), alone()).solution();
          return sections.solve(end.values(), end.factors(), alone());
        });
  }

  private List<Solution> scout(DateRegressions thin, List<Solution> starts, int jumps) {
    List<Solution> found =
        new ArrayList<>(
            each(
                "step 1: starts",
                starts.size(),
                k -> SCOUT.from(thin, starts.get(k), alone()).solution()));
    AtomicInteger done = new AtomicInteger();
    while (done.get() < jumps) {
      Solution best = ranked(found).get(0);
      int first = done.get();
      found.addAll(
          job.map(
              Math.min(JUMPS_AT_ONCE, jumps - first),
              k -> {
                Solution end = jump(thin, best, first + k);
                job.listener().progress("step 1: restarts", done.incrementAndGet(), jumps);
                return end;
              }));
    }
    return ranked(found);
  }

  private Solution jump(DateRegressions thin, Solution from, int index) {
    Specification model = thin.model();
    ParameterSpace space = SCOUT.space(model.parameters(), from.values());
    Rng rng = Rng.of(STREAM, index);
    double size = JUMP_SIZES[index % JUMP_SIZES.length];
    double[] point = space.point(from.values());
    for (int k = 0; k < point.length; k++) {
      // A coordinate that ran to the end of its range would never come back by itself.
      boolean ended =
          Double.isFinite(space.parameter(k).range().apply(from.values()).lower())
              && Math.abs(point[k]) > 8;
      point[k] = (ended ? Math.copySign(6, point[k]) : point[k]) + size * rng.normal();
    }
    Solution start = thin.sweep(space.values(point), from.factors(), thin.size());
    return SCOUT.from(thin, start, alone()).solution();
  }

  private List<Solution> each(String task, int count, IntFunction<Solution> unit) {
    AtomicInteger done = new AtomicInteger();
    return job.map(
        count,
        k -> {
          Solution solution = unit.apply(k);
          job.listener().progress(task, done.incrementAndGet(), count);
          return solution;
        });
  }

  private Job alone() {
    return Job.quiet(job.seed());
  }

  /** The distinct minima, best first. */
  private static List<Solution> ranked(List<Solution> solutions) {
    List<Solution> distinct = new ArrayList<>();
    for (Solution next :
        solutions.stream()
            .filter(solution -> Double.isFinite(solution.squares()))
            .sorted(Comparator.comparingDouble(Solution::squares))
            .toList()) {
      if (distinct.isEmpty()
          || next.squares() > DISTINCT * distinct.get(distinct.size() - 1).squares()) {
        distinct.add(next);
      }
    }
    if (distinct.isEmpty()) {
      throw new InputException(
          "the model gives no finite prices on these data: check --units, or lower --factors");
    }
    return distinct;
  }
}
