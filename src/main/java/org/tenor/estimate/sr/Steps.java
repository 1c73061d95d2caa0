package org.tenor.estimate.sr;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.SingularMatrixException;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.timeseries.CorrectedVar;

/**
 * The three steps of Andreasen and Meldrum's sections 3.2 to 3.4.
 *
 * <p>The paper ends by updating Σ too, which leaves it with one Σ for prices and another for
 * forecasts. A fit has one set of values, so it keeps the Σ that priced step 3, and repeats steps 2
 * and 3 if the two are far apart.
 *
 * @param first the best minimum of step 1
 * @param origin the minimum of step 1 that step 2 started from, which is nearly always that one
 * @param last step 3, with the physical drift updated
 * @param physical step 2 on the estimate's factors
 * @param shockRatio the size of that step's shocks over that of the estimate's
 * @param rounds how often steps 2 and 3 were taken
 * @param converged whether every descent reached a minimum
 */
record Steps(
    Solution first,
    Solution origin,
    Solution last,
    Physical physical,
    double shockRatio,
    int rounds,
    boolean converged) {

  private static final double MOST_MISMATCH = 1.25;
  private static final int MOST_ROUNDS = 4;

  /** Step 2: the corrected moments, the bias adjustment and the scaling. */
  record Physical(NoisyVar moments, CorrectedVar adjusted, Scaling.Scaled scaled) {
    static Physical of(DateRegressions sections, Solution at, Settings settings, Job job) {
      try {
        NoisyVar moments = sections.autoregression(at, settings);
        CorrectedVar adjusted = settings.bias().apply(moments.estimate(), job);
        return new Physical(
            moments,
            adjusted,
            settings.scaling().apply(adjusted, moments.variances(), moments::shocks));
      } catch (SingularMatrixException e) {
        throw new InputException(
            "the estimated factors move as one, so their dynamics cannot be estimated: lower"
                + " --factors, or add dates on which yields are clear of the bound");
      }
    }

    double[] packed() {
      return moments.pack(scaled.dynamics());
    }
  }

  static Steps take(
      DateRegressions sections, Optional<double[]> start, Settings settings, Job job) {
    Search search = new Search(job, settings.restarts());
    int count = sections.model().parameters().size();
    Descent.End first =
        start
            .map(values -> sections.crossCheck(sections.sweep(Arrays.copyOf(values, count))))
            .map(given -> search.local(Search.STEP_1, "step 1", sections, given))
            .orElseGet(() -> search.wide(sections));
    Later later = new Later(sections, settings, job, search, first);
    Steps best = later.from(first.solution());
    // A quadratic model can fit best with dates that flip between mirror images of the factors.
    if (start.isEmpty() && Search.isSuspect(best.first, best.last)) {
      for (Solution other : search.nearest(sections)) {
        double toBeat = best.last.squares();
        if (other.squares() < toBeat && other.squares() > Search.DISTINCT * best.first.squares()) {
          best =
              ifUsable(() -> later.from(other)).filter(s -> s.last.squares() < toBeat).orElse(best);
        }
      }
    }
    return later.reconciled(best);
  }

  /** The larger of the shock ratio and its inverse. */
  double mismatch() {
    return Math.max(shockRatio, 1 / shockRatio);
  }

  /** An attempt to better an estimate must not lose it, if its own factors have no dynamics. */
  private static Optional<Steps> ifUsable(Supplier<Steps> attempt) {
    try {
      return Optional.of(attempt.get());
    } catch (InputException unusable) {
      return Optional.empty();
    }
  }

  /** Steps 2 and 3. */
  private record Later(
      DateRegressions sections, Settings settings, Job job, Search search, Descent.End first) {
    Steps from(Solution origin) {
      return round(1, origin, origin, Physical.of(sections, origin, settings, job));
    }

    /** Repeats them while that brings the two Σ nearer, and costs little fit. */
    Steps reconciled(Steps steps) {
      if (steps.rounds == MOST_ROUNDS || steps.mismatch() < MOST_MISMATCH) {
        return steps;
      }
      return ifUsable(() -> round(steps.rounds + 1, steps.origin, steps.last, steps.physical))
          .filter(next -> next.mismatch() < steps.mismatch())
          .filter(next -> !Search.isSuspect(steps.last, next.last))
          .map(this::reconciled)
          .orElse(steps);
    }

    private Steps round(int number, Solution origin, Solution from, Physical second) {
      Descent.End third = search.conditioned(sections, from, second.packed());
      Solution end = third.solution();
      Physical physical = Physical.of(sections, end, settings, job);
      int n = sections.factors();
      ValueGroups groups = ValueGroups.of(sections.model().parameters(), n);
      double[] kept = groups.dynamicsIn(end.values());
      double[] updated = physical.packed();
      double ratio = 1;
      for (int i = 0; i < n; i++) {
        ratio *= Math.pow(updated[groups.diagonalAt(i)] / kept[groups.diagonalAt(i)], 1.0 / n);
      }
      double[] values = groups.with(end.values(), Arrays.copyOf(updated, groups.sigmaAt()));
      return new Steps(
          first.solution(),
          origin,
          new Solution(values, end.factors(), end.squares()),
          physical,
          ratio,
          number,
          first.converged() && third.converged());
    }
  }
}
