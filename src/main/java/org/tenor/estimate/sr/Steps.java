package org.tenor.estimate.sr;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.SingularMatrixException;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.timeseries.CorrectedVar;

/**
 * The three steps of Andreasen and Meldrum's sections 3.2 to 3.4.
 *
 * <p>The paper ends by updating Σ too, which leaves it with one Σ for prices and another for
 * forecasts. A fit has one set of values, so it keeps the Σ that priced step 3.
 *
 * @param first step 1
 * @param last step 3, with the physical drift updated
 * @param physical step 2 on the estimate's factors
 * @param converged whether every descent reached a minimum
 */
record Steps(Solution first, Solution last, Physical physical, boolean converged) {

  /** Step 2: the corrected moments, the bias adjustment and the scaling. */
  record Physical(NoisyVar moments, CorrectedVar adjusted, Scaling.Scaled scaled) {
    static Physical of(CrossSections sections, Solution at, Settings settings, Job job) {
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

  static Steps take(CrossSections sections, Optional<double[]> start, Settings settings, Job job) {
    Search search = new Search(job, settings.restarts());
    int count = sections.model().parameters().size();
    Descent.End first =
        start
            .map(values -> sections.crossCheck(sections.sweep(Arrays.copyOf(values, count))))
            .map(given -> search.local(Search.STEP_1, "step 1", sections, given))
            .orElseGet(() -> search.wide(sections));
    Layout layout = Layout.of(sections.model().parameters(), sections.factors());
    double[] second = Physical.of(sections, first.solution(), settings, job).packed();
    Descent.End third = search.conditioned(sections, first.solution(), second);
    Solution end = third.solution();
    Physical physical = Physical.of(sections, end, settings, job);
    double[] values = layout.with(end.values(), Arrays.copyOf(physical.packed(), layout.sigmaAt()));
    return new Steps(
        first.solution(),
        new Solution(values, end.factors(), end.squares()),
        physical,
        first.converged() && third.converged());
  }
}
