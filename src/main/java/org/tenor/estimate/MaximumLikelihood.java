package org.tenor.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.tenor.base.Option;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.math.Dense;
import org.tenor.math.Derivatives;
import org.tenor.math.Optimum;
import org.tenor.math.QuasiNewton;
import org.tenor.model.ErrorForm;
import org.tenor.model.PanelModel;
import org.tenor.model.ParameterSpace;

/**
 * The maximum of a {@link Likelihood}, and what every likelihood method reports of it: standard
 * errors, warnings, information criteria and the other modes.
 */
public final class MaximumLikelihood {
  /** The options that every likelihood method takes. */
  public static final List<Option<?>> OPTIONS =
      List.of(Restrictions.FIX, Restrictions.EXACT, StandardErrors.OPTION);

  /** The statistic that counts the parameters that were estimated. */
  public static final String FREE_PARAMETERS = "free_parameters";

  /** A roughly located mode this far below the best may still pass it when both are polished. */
  private static final double CONTENDER = 3;

  /** In standard errors. */
  private static final double NEWTON_DIFFERENCE = 0.005;

  private final FitRequest request;
  private final Restrictions restrictions;
  private final Likelihood likelihood;
  private final List<Optimum> modes;

  private MaximumLikelihood(
      FitRequest request, Restrictions restrictions, Likelihood likelihood, List<Optimum> modes) {
    this.request = request;
    this.restrictions = restrictions;
    this.likelihood = likelihood;
    this.modes = modes;
  }

  /** Climbs from the request's start if the likelihood is finite there, else from many. */
  public static MaximumLikelihood search(
      FitRequest request, Restrictions restrictions, Likelihood likelihood) {
    ToDoubleFunction<double[]> objective = restrictions.onCoordinates(likelihood::at);
    ParameterSpace space = restrictions.space();
    List<Optimum> local =
        request.start().stream()
            .map(
                start -> QuasiNewton.PRECISE.maximise(objective, space.point(start), request.job()))
            .filter(optimum -> Double.isFinite(optimum.value()))
            .toList();
    if (!local.isEmpty()) {
      return new MaximumLikelihood(request, restrictions, likelihood, local);
    }
    ModeSearch search = new ModeSearch(request.problem(), space, objective, request.job());
    boolean pinned =
        request.problem().model().errors() == ErrorForm.PER_MATURITY
            && restrictions.exactColumns().length == request.problem().model().factors();
    List<Optimum> rough = pinned ? search.fromGuesses() : search.run();
    double least = rough.get(0).value() - CONTENDER;
    List<Optimum> polished =
        request
            .job()
            .map(
                rough.size(),
                i ->
                    rough.get(i).value() > least
                        ? QuasiNewton.PRECISE.maximise(objective, rough.get(i).point())
                        : rough.get(i));
    return new MaximumLikelihood(
        request, restrictions, likelihood, ModeSearch.distinct(polished, objective));
  }

  /**
   * The maximum of a costlier likelihood that resembles this one. The climb starts at this maximum,
   * in coordinates in which this likelihood is round, so it takes few steps. Its value is −∞ if the
   * other likelihood cannot be evaluated there.
   */
  public MaximumLikelihood refinedBy(Likelihood other, QuasiNewton search) {
    Optimum refined = climbNearby(restrictions.onCoordinates(other::at), search);
    return new MaximumLikelihood(request, restrictions, other, List.of(refined));
  }

  private Optimum climbNearby(ToDoubleFunction<double[]> objective, QuasiNewton search) {
    double[] centre = modes.get(0).point();
    int n = centre.length;
    SimpleMatrix curvature =
        Derivatives.curvature(restrictions.onCoordinates(likelihood::at), centre)
            .plus(SimpleMatrix.identity(n));
    double[] root =
        n == 0
            ? new double[0]
            : Dense.cholesky(Derivatives.inversePositive(curvature, 1e-8).getDDRM().getData(), n);
    ToDoubleFunction<double[]> round = z -> objective.applyAsDouble(Dense.affine(centre, root, z));
    Optimum found = newton(round, n, search.tolerance());
    if (!found.converged()) {
      found = search.maximise(round, found.point());
    }
    return new Optimum(Dense.affine(centre, root, found.point()), found.value(), found.converged());
  }

  /** Newton's steps from zero with a unit Hessian, for as long as they gain what it predicts. */
  private Optimum newton(ToDoubleFunction<double[]> round, int n, double tolerance) {
    double[] point = new double[n];
    double value = round.applyAsDouble(point);
    for (int iteration = 0; iteration < 8; iteration++) {
      double[] from = point;
      List<Double> beside =
          request
              .job()
              .map(
                  2 * n,
                  k -> {
                    double[] moved = from.clone();
                    moved[k / 2] += k % 2 == 0 ? NEWTON_DIFFERENCE : -NEWTON_DIFFERENCE;
                    return round.applyAsDouble(moved);
                  });
      double[] slope = new double[n];
      Arrays.setAll(
          slope, k -> (beside.get(2 * k) - beside.get(2 * k + 1)) / (2 * NEWTON_DIFFERENCE));
      double predicted = Dense.dot(slope, 0, slope, n) / 2;
      double[] next = Dense.plus(from, 1, slope);
      double gain = predicted < 50 ? round.applyAsDouble(next) - value : Double.NaN;
      if (gain > 0) {
        point = next;
        value += gain;
      }
      boolean asPredicted = Math.abs(gain - predicted) <= 0.7 * predicted;
      if (!asPredicted || predicted < tolerance / 10) {
        return new Optimum(point, value, asPredicted);
      }
    }
    return new Optimum(point, value, false);
  }

  /** All values at the maximum. */
  public double[] values() {
    return restrictions.space().values(modes.get(0).point());
  }

  /** The log-likelihood there. */
  public double logLikelihood() {
    return modes.get(0).value();
  }

  /** Adds all that is known of the maximum; {@code usual} serves unless the user chose a kind. */
  public Fit.Builder describe(Fit.Builder fit, StandardErrors usual) {
    PanelModel problem = request.problem();
    int free = restrictions.space().dimension();
    long dates =
        IntStream.range(0, problem.panel().size()).filter(problem.panel()::isObserved).count();
    restrictions.notes().forEach(fit::note);
    if (!modes.get(0).converged()) {
      fit.converged(false)
          .warning(
              "The search was still climbing when it reached its limit, so these are not the"
                  + " maximum. Hold a parameter with --fix, or simplify the model.");
    }
    addStandardErrors(fit, request.options().get(StandardErrors.OPTION, usual));
    addModes(fit);
    return fit.logLikelihood(logLikelihood())
        .statistic(new Statistic(FREE_PARAMETERS, free))
        .statistic(new Statistic("aic", 2 * free - 2 * logLikelihood()))
        .statistic(new Statistic("bic", free * Math.log((double) dates) - 2 * logLikelihood()));
  }

  private void addStandardErrors(Fit.Builder fit, StandardErrors asked) {
    ToDoubleFunction<double[]> objective = restrictions.onCoordinates(likelihood::at);
    Determination determined =
        new Determination(
            restrictions,
            modes.get(0).point(),
            objective,
            point -> likelihood.byDate(restrictions.space().values(point)));
    if (determined.jumps()) {
      fit.converged(false)
          .warning(
              "The likelihood jumps at the estimate, so the search stopped at an edge, and there"
                  + " are no standard errors. Lower --factors, or try another --method.");
      return;
    }

    SimpleMatrix curvature =
        Derivatives.curvature(
            z -> objective.applyAsDouble(determined.whole(z)), determined.reduced(), request.job());
    boolean curved = Dense.isPositiveDefinite(Dense.flat(curvature), curvature.getNumRows());
    StandardErrors used = curved ? asked : StandardErrors.OUTER_PRODUCT;
    if (used != asked) {
      fit.warning(
          "The likelihood does not curve down in every direction at the estimate, so the standard"
              + " errors come from the scores' outer product. Trust them less, or simplify the"
              + " model.");
    }
    Map<StandardErrors, SimpleMatrix> kinds = new EnumMap<>(StandardErrors.class);
    for (StandardErrors kind : curved ? List.of(StandardErrors.values()) : List.of(used)) {
      SimpleMatrix covariance = kind.covariance(curvature, determined.slopes());
      SimpleMatrix ofValues = determined.ofValues(covariance);
      kinds.put(kind, ofValues);
      if (kind == used) {
        determined.warnings(covariance).forEach(fit::warning);
        fit.covariance(ofValues)
            .note("The standard errors are of the " + Text.word(kind) + " kind.");
      }
    }
    fit.table(standardErrorTable(kinds));
  }

  private Table standardErrorTable(Map<StandardErrors, SimpleMatrix> kinds) {
    Table table =
        new Table("standard_errors", "variable", "hessian", "outer_product", "sandwich", "hac");
    List<String> names = request.problem().names();
    for (int i = 0; i < names.size(); i++) {
      List<Object> row = new ArrayList<>(List.of(names.get(i)));
      for (StandardErrors kind : StandardErrors.values()) {
        SimpleMatrix covariance = kinds.get(kind);
        double variance = covariance == null ? 0 : covariance.get(i, i);
        row.add(variance > 0 ? Math.sqrt(variance) : Double.NaN);
      }
      table.add(row.toArray());
    }
    return table;
  }

  private void addModes(Fit.Builder fit) {
    if (modes.size() == 1) {
      return;
    }
    PanelModel problem = request.problem();
    Table table =
        new Table("likelihood_modes", "mode", "log_likelihood", "closest_maturity", "error_bp");
    for (Optimum mode : modes) {
      double[] variances = restrictions.errorVariances(restrictions.space().values(mode.point()));
      double least = Arrays.stream(variances).min().orElseThrow();
      int closest = Arrays.stream(variances).boxed().toList().indexOf(least);
      table.add(
          table.size() + 1,
          mode.value(),
          problem.panel().maturities().get(closest),
          1e4 * Math.sqrt(least));
    }
    fit.table(table)
        .note(
            Text.format(
                "The search found %d modes. This is the highest, and the next lies %s log units"
                    + " below it.",
                modes.size(), Text.rounded(logLikelihood() - modes.get(1).value(), 3)));
  }
}
