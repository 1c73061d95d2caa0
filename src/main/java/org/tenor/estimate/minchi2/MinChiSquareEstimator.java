package org.tenor.estimate.minchi2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.estimate.Estimator;
import org.tenor.estimate.Fit;
import org.tenor.estimate.FitRequest;
import org.tenor.estimate.StandardErrors;
import org.tenor.estimate.Statistic;
import org.tenor.estimate.twostep.ExactPortfolios;
import org.tenor.estimate.twostep.ObservedFactors;
import org.tenor.estimate.twostep.PersistenceTables;
import org.tenor.estimate.twostep.PricingSearch;
import org.tenor.estimate.twostep.ReducedForm;
import org.tenor.math.Optimum;
import org.tenor.model.ErrorForm;
import org.tenor.model.Model;
import org.tenor.model.Scenario;
import org.tenor.model.gaussian.GaussianFamily;
import org.tenor.timeseries.BiasCorrection;
import org.tenor.timeseries.CorrectedVar;
import org.tenor.timeseries.Var;

/**
 * {@code --method min-chi2}: Hamilton and Wu's two steps, with zero restrictions on the prices of
 * risk, as in Bauer, Rudebusch and Wu (2012, sections 5.2 and 5.3).
 */
public final class MinChiSquareEstimator implements Estimator {
  /** {@code --restrict}. */
  public static final Option<List<String>> RESTRICT =
      Option.list(
          "restrict",
          name -> name,
          "Prices of risk that min-chi2 holds at zero, as in lambda1.2.1,lambda0.3; lambda1.3 is a"
              + " whole row and lambda1 all of it (default: none).");

  /** {@code --restrict-below}. */
  public static final Option<Double> RESTRICT_BELOW =
      Option.number(
          "restrict-below",
          "Also hold at zero each price of risk whose t-statistic, without restrictions or bias"
              + " correction, is smaller than this in size.");

  private static final double TEST_LEVEL = 0.05;

  @Override
  public String name() {
    return "min-chi2";
  }

  @Override
  public boolean suits(Model model) {
    return model.family() instanceof GaussianFamily && model.errors() != ErrorForm.CURVE;
  }

  @Override
  public boolean takesWholeCurves() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(List.of(RESTRICT, RESTRICT_BELOW));
    options.addAll(ObservedFactors.OPTIONS);
    return options;
  }

  @Override
  public Fit fit(FitRequest request) {
    BiasCorrection bias = BiasCorrection.from(request.options());
    ExactPortfolios data = new ExactPortfolios(request.problem(), name());
    PricingSearch search = new PricingSearch(data.model());
    List<double[]> starts = search.starts(request);
    int[] restricted = restrictions(request, data, starts);
    CorrectedVar correction = bias.apply(data.leastSquares(), request.job());
    ReducedForm reduced = data.reducedForm(correction.corrected());
    Solution free = solve(request, data, reduced, new int[0], starts);
    Solution held =
        restricted.length == 0
            ? free
            : solve(request, data, reduced, restricted, List.of(free.optimum().point()));
    double[] pricing = held.optimum().point();
    double[] values = held.distance().allValues(pricing);

    Fit.Builder fit = ObservedFactors.fit(this, request, values, data.factors(), correction);
    search.describe(held.optimum(), fit);
    Var dynamics = data.dynamicsAt(values);
    PersistenceTables.add(fit, request, dynamics, each -> held.distance().restrict(each, pricing));
    fit.statistic(new Statistic("chi2", held.chiSquare()));
    if (restricted.length > 0) {
      List<String> names =
          Arrays.stream(restricted).mapToObj(data.model().riskPriceNames()::get).toList();
      reportRestrictions(fit, names, Math.max(0, held.chiSquare() - free.chiSquare()));
      if (dynamics.maxEigenvalue() >= 1) {
        fit.warning(
            Text.format(
                "The restricted dynamics are not stationary (largest eigenvalue %.5f), so distant"
                    + " expectations diverge. Free some of lambda1's first row or column.",
                dynamics.maxEigenvalue()));
      }
    } else if (request.options().has(RESTRICT_BELOW)) {
      fit.note("No price of risk has a t-statistic under the threshold, so none is restricted.");
    }
    return fit.covariance(
            StandardErrors.allowPersistence(request.options())
                ? held.distance().persistingCovariance(values, data)
                : held.distance().covariance(values))
        .build();
  }

  @Override
  public List<Scenario> replicates(Fit fit, int count, Job job) {
    ExactPortfolios data = new ExactPortfolios(fit.problem(), name());
    List<String> variables = fit.problem().variables();
    double[] estimates = fit.problem().withDerived(fit.centre().values());
    List<String> names = data.model().riskPriceNames();
    // A fit that was read back keeps its restrictions only as prices of risk of zero.
    int[] restricted =
        IntStream.range(0, names.size())
            .filter(k -> Math.abs(estimates[variables.indexOf(names.get(k))]) < 1e-14)
            .toArray();
    ErrorForm errors = fit.problem().model().errors();
    return data.replicates(
        fit, reduced -> new ChiSquare(data.model(), reduced, errors, restricted), count, job);
  }

  private record Solution(ChiSquare distance, Optimum optimum) {
    double chiSquare() {
      return -2 * optimum.value();
    }
  }

  private static Solution solve(
      FitRequest request,
      ExactPortfolios data,
      ReducedForm reduced,
      int[] restricted,
      List<double[]> starts) {
    ChiSquare distance =
        new ChiSquare(data.model(), reduced, request.problem().model().errors(), restricted);
    PricingSearch search = new PricingSearch(data.model());
    return new Solution(
        distance, search.maximise(distance, reduced, starts, PricingSearch.PRECISE));
  }

  /** The places, among the prices of risk, of those to hold at zero. */
  private int[] restrictions(FitRequest request, ExactPortfolios data, List<double[]> starts) {
    List<String> names = data.model().riskPriceNames();
    Options options = request.options();
    List<String> keys = new ArrayList<>(options.get(RESTRICT, List.of()));
    for (String key : keys) {
      if (names.stream().noneMatch(name -> covers(key, name))) {
        throw new InputException(
            "--restrict %s: expected lambda0.I or lambda1.I.J, with indices from 1 to %d",
            key, request.problem().model().factors());
      }
    }
    Optional<Double> threshold = options.find(RESTRICT_BELOW);
    if (threshold.isPresent()) {
      if (threshold.get() <= 0) {
        throw new InputException(
            "--restrict-below %s: expected a t-statistic above zero", Text.exact(threshold.get()));
      }
      unrestrictedEstimates(request, data, starts).stream()
          .filter(row -> Math.abs(row.estimate()) < threshold.get() * row.se())
          .forEach(row -> keys.add(row.variable()));
    }
    return IntStream.range(0, names.size())
        .filter(k -> keys.stream().anyMatch(key -> covers(key, names.get(k))))
        .toArray();
  }

  private List<Statistic> unrestrictedEstimates(
      FitRequest request, ExactPortfolios data, List<double[]> starts) {
    Solution free = solve(request, data, data.reducedForm(data.leastSquares()), new int[0], starts);
    double[] values = free.distance().allValues(free.optimum().point());
    return Fit.builder(this, request, new Scenario(values, data.factors()))
        .covariance(free.distance().covariance(values))
        .build()
        .estimates();
  }

  private static boolean covers(String key, String name) {
    return name.equals(key) || name.startsWith(key + ".");
  }

  private static void reportRestrictions(Fit.Builder fit, List<String> names, double rise) {
    double p = Gamma.regularizedGammaQ(names.size() / 2.0, rise / 2);
    names.forEach(name -> fit.statistic(new Statistic(name, 0)));
    fit.statistic(new Statistic("restrictions_chi2", rise))
        .statistic(new Statistic("restrictions_df", names.size()))
        .statistic(new Statistic("restrictions_p", p))
        .note(
            Text.format(
                "Held at zero: %s. That raises the chi-square by %.2f on %d degrees of freedom (p ="
                    + " %s). The test is too kind to restrictions chosen from the same data.",
                String.join(", ", names), rise, names.size(), Text.rounded(p, 2)));
    if (p < TEST_LEVEL) {
      fit.warning(
          Text.format(
              "The data reject the restrictions on the prices of risk (p = %s). Free those that"
                  + " are largest against their standard errors in a fit without restrictions.",
              Text.rounded(p, 2)));
    }
  }
}
