package org.tenor.estimate.sr;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Text;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.math.Rows;
import org.tenor.model.Model;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.gaussian.GaussianFamily;

/**
 * {@code --method sr}: the sequential regression approach of Andreasen and Meldrum (2014, section
 * 3). Each date's factors come from its own yields, the pricing parameters from the pooled
 * residuals, and the physical dynamics from the factors.
 *
 * <p>It suits a model whose factors follow x′ = mu + phi · x + sigma · ε, with parameters of those
 * names, and whose values begin with the risk-neutral roots.
 */
public final class SequentialRegression implements Estimator {
  /** Each factor is regressed on all of them, and a few more dates give a variance. */
  private static final int FEWEST_DATES_PER_FACTOR = 10;

  /** With simulated prices each replicate takes seconds. */
  private static final int MOST_SIMULATED_REPLICATES = 40;

  @Override
  public String name() {
    return "sr";
  }

  @Override
  public boolean suits(Model model) {
    return model.family() instanceof GaussianFamily
        || model.family().defaultMethod().equals(name());
  }

  @Override
  public boolean takesWholeCurves() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return Settings.OPTIONS;
  }

  @Override
  public Fit fit(FitRequest request) {
    PanelModel problem = request.problem();
    Settings settings = Settings.from(request.options(), problem.maturities().length);
    DateRegressions sections = DateRegressions.of(problem);
    requireSpareYields(problem, sections);
    Steps steps = Steps.take(sections, request.start(), settings, request.job());
    return new FitAssembly(request, settings, sections, steps).toFit(this);
  }

  /** The residual bootstrap. A date with too few yields keeps the estimate's factors. */
  @Override
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    PanelModel problem = fit.problem();
    Settings settings = Settings.from(fit.options(), problem.maturities().length);
    DateRegressions sections = DateRegressions.of(problem);
    Scenario centre = fit.centre();
    double[][] factors = Rows.pick(centre.path(), sections.dates());
    Solution estimate =
        new Solution(Arrays.copyOf(centre.values(), problem.firstError()), factors, 0);
    ValueGroups groups = ValueGroups.of(problem.parameters(), sections.factors());
    SimpleMatrix dynamics =
        sections
            .autoregression(estimate, settings)
            .covariance(groups.dynamicsIn(centre.values()), settings.momentLags());
    return new Bootstrap(sections, estimate, dynamics, settings, job)
        .run(
            Search.isSimulated(sections) ? Math.min(count, MOST_SIMULATED_REPLICATES) : count,
            (sample, refit) -> {
              double[] values = centre.values().clone();
              System.arraycopy(refit.values(), 0, values, 0, problem.firstError());
              return new Scenario(values, sections.placedIn(centre.path(), refit.factors()));
            });
  }

  private static void requireSpareYields(PanelModel problem, DateRegressions sections) {
    int factors = sections.factors();
    long spare =
        Arrays.stream(sections.yields())
            .filter(row -> DateRegressions.count(row) > factors)
            .count();
    if (spare < FEWEST_DATES_PER_FACTOR * (long) factors) {
      throw new InputException(
          "--method sr finds %d factors from each date's own yields, so it needs %d dates with at"
              + " least %d of them, and the data (%s) have %d: lower --factors, or add maturities",
          factors,
          FEWEST_DATES_PER_FACTOR * factors,
          factors + 1,
          Text.list(problem.panel().maturities(), 12),
          spare);
    }
  }
}
