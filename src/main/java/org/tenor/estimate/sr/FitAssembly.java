package org.tenor.estimate.sr;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.Statistic;
import org.tenor.math.Derivatives;
import org.tenor.model.ErrorForm;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.Specification;
import org.tenor.model.lowerbound.PaperForm;
import org.tenor.model.lowerbound.Staged;
import org.tenor.statespace.Measurement;
import org.tenor.timeseries.Regression;

/** Turns the three steps into a {@link Fit}, with all that the user should know about it. */
final class FitAssembly {
  /** The paper's form does not exist where two roots meet, and its entries grow without limit. */
  private static final double LARGEST_ENTRY = 1000;

  private static final int CHECKED_DATES = 50;
  private static final double MOST_LOSS = 1.5;
  private static final double NEGLIGIBLE_BP = 0.5;
  private static final double VAGUEST_BOUND = 0.01;

  private final FitRequest request;
  private final PanelModel problem;
  private final Settings settings;
  private final DateRegressions sections;
  private final Steps steps;
  private final List<DateTangent> tangents;
  private final FactorErrors errors;

  FitAssembly(FitRequest request, Settings settings, DateRegressions sections, Steps steps) {
    this.request = request;
    this.problem = request.problem();
    this.settings = settings;
    this.sections = sections;
    this.steps = steps;
    tangents = sections.tangents(steps.last());
    errors = new FactorErrors(tangents, settings.maturityLags());
  }

  Fit toFit(Estimator estimator) {
    double[] values = withErrors();
    Fit.Builder fit = withPath(estimator, values);
    fit.statistic(new Statistic("rmse_step1_bp", sections.rmseBp(steps.first())));

    fit.converged(steps.converged());
    if (!steps.converged()) {
      fit.warning(
          "The search was still improving slowly when it stopped, so the data barely identify some"
              + " parameters. Do not read them one by one; lower --factors, or add maturities.");
    }
    for (int root = 1; root < sections.factors(); root++) {
      if (Sandwich.isRepeated(values, root)) {
        fit.note(
            Text.format(
                "lambda_q.%d and lambda_q.%d have met, and their standard errors treat them as one"
                    + " root. The latent form, which needs distinct roots, means little here.",
                root, root + 1));
      }
    }
    checkAgreement(fit);
    describeDynamics(fit);
    checkSimulation(fit);

    ValueGroups groups = ValueGroups.of(problem.parameters(), sections.factors());
    SimpleMatrix dynamics =
        steps.physical().moments().covariance(groups.dynamicsIn(values), settings.momentLags());
    SimpleMatrix covariance =
        Sandwich.covariance(
            sections, steps.last(), dynamics, values.length, settings, request.job());
    if (settings.bootstrapDraws() > 0) {
      covariance =
          new BootstrapErrors(request, settings, sections, steps.last(), dynamics)
              .report(covariance, fit);
    }
    checkBound(fit, values, covariance);
    if (PaperForm.of(sections.model(), values).isPresent()) {
      fit.table(paperTable(values, covariance));
    }
    return fit.covariance(covariance).build();
  }

  private Fit.Builder withPath(Estimator estimator, double[] values) {
    FactorPath path =
        FactorPath.of(problem, values, sections.dates(), steps.last().factors(), errors);
    Fit.Builder fit =
        Fit.builder(estimator, request, new Scenario(values, path.means()))
            .pathCovariances(path.covariances());
    int bridged = problem.panel().size() - errors.determined().length;
    if (bridged > 0) {
      fit.note(
          Text.format(
              "%d of the dates have yields that are too few, or too near the bound, to determine"
                  + " the factors. They took no part in step 2, and their factors lean on the dates"
                  + " around them.",
              bridged));
    }
    return fit;
  }

  /** The estimate never depends on the errors' form, which only describes its residuals. */
  private double[] withErrors() {
    double[] values = problem.withErrors(steps.last().values(), floored(errors.pooledVariance()));
    ErrorForm form = problem.model().errors();
    if (form == ErrorForm.COMMON) {
      return values;
    }
    double[] years = problem.maturities();
    double[] own = new double[years.length];
    Arrays.setAll(own, j -> floored(varianceAt(j)));
    if (form == ErrorForm.CURVE) {
      Regression curve =
          Regression.of(
              Arrays.stream(own)
                  .mapToObj(sd -> new double[] {2 * Math.log(sd)})
                  .toArray(double[][]::new),
              Arrays.stream(years).mapToObj(y -> new double[] {y, y * y}).toArray(double[][]::new));
      own = new double[] {curve.intercept()[0], curve.slopes()[0], curve.slopes()[1]};
    }
    System.arraycopy(own, 0, values, problem.firstError(), own.length);
    return values;
  }

  private double varianceAt(int maturity) {
    double squares = 0;
    double freedom = 0;
    for (DateTangent date : tangents) {
      if (!Double.isNaN(date.yields()[maturity])) {
        squares += Math.pow(date.residuals()[maturity], 2);
        freedom += 1 - date.leverage(maturity);
      }
    }
    return freedom > 1e-6 ? squares / freedom : errors.pooledVariance();
  }

  /** The sd of a variance, kept inside its range when the fit is exact. */
  private static double floored(double variance) {
    return Math.max(1e-12, Math.sqrt(variance));
  }

  /** Sequential steps are sound only if the cross-section and the time series tell one story. */
  private void checkAgreement(Fit.Builder fit) {
    double first = sections.rmseBp(steps.first());
    double last = sections.rmseBp(steps.last());
    if (steps.origin().squares() > steps.first().squares()) {
      fit.note(
          Text.format(
              "Step 1's best minimum, %s bp, fitted worse after step 3 than another of %s bp, so"
                  + " the estimate comes from that one.",
              Text.rounded(first, 4), Text.rounded(sections.rmseBp(steps.origin()), 4)));
    }
    if (!(last < MOST_LOSS * first + NEGLIGIBLE_BP)) {
      fit.warning(
          Text.format(
              "With the shocks that the time series shows, pricing errors grew from %s to %s bp, so"
                  + " the model is at odds with these data. Try other --factors or another"
                  + " --bound.",
              Text.rounded(first, 3), Text.rounded(last, 3)));
    }
    if (steps.rounds() > 1) {
      fit.note(
          Text.format(
              "Step 3 changed the factors' shocks, so steps 2 and 3 were taken %d times.",
              steps.rounds()));
    }
    fit.statistic(new Statistic("shock_ratio", steps.shockRatio()));
    if (!(steps.mismatch() < MOST_LOSS)) {
      fit.warning(
          Text.format(
              "Step 3 changed the factors so much that their shocks are %s times those of sigma, so"
                  + " forecasts' bands are doubtful. Lower --factors, or try another --model.",
              Text.rounded(steps.shockRatio(), 2)));
    }
  }

  private void describeDynamics(Fit.Builder fit) {
    Steps.Physical physical = steps.physical();
    Scaling.Scaled scaled = physical.scaled();
    double unadjusted = physical.adjusted().leastSquares().maxEigenvalue();
    fit.statistic(new Statistic("max_eigenvalue_unadjusted", unadjusted));
    fit.statistic(new Statistic("stationarity_delta", scaled.delta()));
    physical.adjusted().warnings().forEach(fit::warning);
    if (scaled.delta() < 1) {
      fit.note(
          Text.format(
              "The bias-adjusted dynamics were explosive, so --stationarity %s scaled them by"
                  + " %.4f.",
              Text.word(settings.scaling()), scaled.delta()));
    }
    if (scaled.dynamics().maxEigenvalue() >= 1 && unadjusted < 1) {
      fit.warning(
          "The bias-adjusted dynamics are explosive, so distant expectations and term premia"
              + " diverge. Use --stationarity scale-all.");
    }
    if (physical.moments().share() < 1) {
      fit.warning(
          Text.format(
              "Some dates' yields say almost nothing about a factor, so only %s%% of the correction"
                  + " for estimated factors could be made, and the physical dynamics are doubtful."
                  + " Lower --factors, add maturities, or if yields rest on the bound, lower"
                  + " --bound or use tenor sample.",
              Text.rounded(100 * physical.moments().share(), 2)));
    }
  }

  /** A bound that yields never feel has no slope, and so a standard error of zero or a huge one. */
  private void checkBound(Fit.Builder fit, double[] values, SimpleMatrix covariance) {
    int at = problem.names().indexOf("bound");
    if (at < 0) {
      return;
    }
    double se = Math.sqrt(covariance.get(at, at));
    if (!(se > 0 && se < VAGUEST_BOUND)) {
      fit.warning(
          Text.format(
              "The data do not determine the bound, so its estimate of %s%% means nothing. Give it"
                  + " instead, in percent, with --bound.",
              Text.rounded(100 * values[at], 3)));
    }
  }

  /** A search can fit the noise of its own paths, so fresh ones check it. */
  private void checkSimulation(Fit.Builder fit) {
    Optional<Specification> finer =
        sections.model() instanceof Staged staged ? staged.finer() : Optional.empty();
    if (finer.isEmpty()) {
      return;
    }
    Measurement own = sections.pricing(steps.last().values());
    Measurement better = sections.with(finer.get()).pricing(steps.last().values());
    int stride = (sections.size() + CHECKED_DATES - 1) / CHECKED_DATES;
    double[][] checked = DateRegressions.every(stride, steps.last().factors());
    double squares = 0;
    for (double[] factors : checked) {
      double[] first = own.values(factors);
      double[] second = better.values(factors);
      for (int j = 0; j < first.length; j++) {
        squares += Math.pow(first[j] - second[j], 2) / (first.length * checked.length);
      }
    }
    double errorBp = 1e4 * Math.sqrt(squares);
    fit.statistic(new Statistic("simulation_error_bp", errorBp));
    if (!(errorBp < sections.rmseBp(steps.last()) / 2)) {
      fit.warning(
          Text.format(
              "Simulated prices are off by %s bp, which is not small beside the pricing errors."
                  + " Raise --pricing-paths.",
              Text.rounded(errorBp, 2)));
    }
  }

  /** The estimate as the paper's tables print it, with errors by the delta method. */
  private Table paperTable(double[] values, SimpleMatrix covariance) {
    Function<double[], Map<String, Double>> figures =
        at -> PaperForm.of(sections.model(), at).orElseThrow().figures();
    double[] errors =
        Derivatives.standardErrors(
            at -> figures.apply(at).values().stream().mapToDouble(Double::doubleValue).toArray(),
            values,
            covariance);
    Table table = new Table("latent-form", "variable", "estimate", "se");
    figures
        .apply(values)
        .forEach(
            (name, value) -> {
              boolean exists = Math.abs(value) < LARGEST_ENTRY;
              table.add(
                  name, exists ? value : Double.NaN, exists ? errors[table.size()] : Double.NaN);
            });
    return table;
  }
}
