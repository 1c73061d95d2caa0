package org.tenor.study;

import java.util.List;
import java.util.Optional;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.forecast.Forecast;
import org.tenor.analysis.forecast.LaterData;
import org.tenor.analysis.forecast.Predictive;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Estimators;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.lowerbound.ShadowFamily;
import org.tenor.posterior.Journal;
import org.tenor.posterior.Mode;
import org.tenor.posterior.Posterior;
import org.tenor.posterior.SamplerChoice;
import org.tenor.posterior.Sampling;
import org.tenor.posterior.SamplingPlan;
import org.tenor.prior.Priors;

/** Estimates one of a backtest's models on the data known at an origin, and forecasts. */
final class Forecaster {
  private final Contender contender;
  private final KnownInputs inputs;
  private final Priors priors;
  private final int[] steps;
  private final Optional<Estimator> estimator;

  /** One forecast, with its 90% band and the log density of its outcome. */
  record Cell(double mean, double low, double high, double logScore) {}

  /** The forecasts from one origin, in decimals; NaN for a maturity that has not begun. */
  interface Outlook {
    Cell at(int horizon, Maturity maturity, double observed);
  }

  /** Checks the options against the first origin's data. */
  Forecaster(
      Contender contender, KnownInputs inputs, Priors priors, YieldPanel first, int[] steps) {
    this.contender = contender;
    this.inputs = inputs;
    this.priors = priors;
    this.steps = steps;
    if (contender.isSampled()) {
      estimator = Optional.empty();
      design(modelOn(first).on(first), 0);
    } else {
      Options named = contender.options().with(Estimators.METHOD, contender.method());
      estimator = Optional.of(Estimators.choose(contender.model(), named));
    }
  }

  Sequence sequence() {
    return new Sequence();
  }

  /** Its defaults are taken from what is known at the origin, as a bound is. */
  private Model modelOn(YieldPanel known) {
    Model model =
        estimator
            .map(method -> Defaults.ofFit(method, contender.model(), known))
            .orElseGet(() -> Defaults.ofPosterior(contender.model(), known, contender.options()));
    return inputs.given(model, known);
  }

  private SamplingPlan design(PanelModel problem, long seed) {
    return SamplingPlan.of(new ModelPrior(problem, priors), contender.options(), seed);
  }

  private Outlook outlook(Ensemble ensemble, Job job) {
    List<Maturity> maturities = ensemble.problem().panel().maturities();
    Forecast forecast = Forecast.of(ensemble, steps, maturities, job);
    return (h, maturity, observed) -> {
      if (!maturities.contains(maturity)) {
        return new Cell(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
      }
      Predictive law = forecast.observedYield(steps[h], maturity);
      double score = Double.isNaN(observed) ? Double.NaN : law.logScore(observed);
      return new Cell(law.mean(), law.quantile(0.05), law.quantile(0.95), score);
    };
  }

  /** Successive origins, each starting from the last estimate or from the last search's modes. */
  final class Sequence implements Journal {
    private List<String> names = List.of();
    private List<Maturity> maturities = List.of();
    private Options fromData = Options.NONE;
    private Optional<double[]> start = Optional.empty();
    private Optional<List<Mode>> modes = Optional.empty();
    private Optional<Outcome<Ensemble>> last = Optional.empty();

    /** Unless it estimates again, the last estimate's factors are filtered on to the origin. */
    Outcome<Outlook> next(YieldPanel known, boolean again, Job job) {
      Model model = modelOn(known);
      PanelModel problem = model.on(known);
      Options settled = model.options().only(List.of(ShadowFamily.BOUND));
      if (!problem.names().equals(names)
          || !known.maturities().equals(maturities)
          || !settled.equals(fromData)) {
        // A series has just begun, or yields have broken through the bound, so the last estimate is
        // of another model.
        fromData = settled;
        maturities = known.maturities();
        names = problem.names();
        start = Optional.empty();
        modes = Optional.empty();
        last = Optional.empty();
      }
      boolean fresh = again || last.isEmpty();
      if (fresh) {
        last = Optional.empty();
        last =
            Optional.of(
                estimator.isPresent()
                    ? fit(estimator.get(), model, known, job)
                    : sample(problem, job));
      }
      Outcome<Ensemble> estimate = last.orElseThrow();
      Ensemble ensemble = estimate.values().get(0);
      Outlook outlook = outlook(fresh ? ensemble : carried(ensemble, known, job), job);
      return new Outcome<>(List.of(outlook), estimate.status(), estimate.message());
    }

    @Override
    public Optional<List<Mode>> modes() {
      return modes;
    }

    @Override
    public void saveModes(List<Mode> found) {
      modes = Optional.of(found);
    }

    private Ensemble carried(Ensemble from, YieldPanel known, Job job) {
      PanelModel own = from.problem();
      PanelModel informed =
          new PanelModel(inputs.given(own.model(), known), own.panel(), own.specification());
      return LaterData.carry(new Ensemble(informed, from.estimate(), from.draws()), known, job);
    }

    private Outcome<Ensemble> fit(Estimator method, Model model, YieldPanel known, Job job) {
      Optional<double[]> from = start;
      // Should this origin fail, the next searches afresh.
      start = Optional.empty();
      Fit fit = Estimators.fit(method, model, known, contender.options(), job, from);
      start = Optional.of(fit.centre().values());
      return Outcome.of(List.of(Ensemble.of(fit, 0, job)), fit.converged(), fit.warnings());
    }

    private Outcome<Ensemble> sample(PanelModel problem, Job job) {
      Posterior posterior =
          Sampling.run(SamplerChoice.settled(design(problem, job.seed()), job), job, this);
      Optional<String> doubt = ShortChains.doubt(posterior);
      if (doubt.isPresent()) {
        modes = Optional.empty();
      }
      return Outcome.of(
          List.of(Ensemble.of(posterior, job)), doubt.isEmpty(), doubt.stream().toList());
    }
  }
}
