package org.tenor.posterior;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.math.Dense;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.prior.Prior;
import org.tenor.statespace.Measurement;

/**
 * Whether the term premium depends on what the prior decides. The premium is that of the maturity
 * nearest to ten years, at the one of five dates across the panel where the dependence is greatest.
 */
final class PremiumSensitivity {
  private static final int DATES = 5;
  private static final int FEWEST_DRAWS = 100;

  /** An effect matters if it is at least this share of the premium's sd, and this large. */
  private static final double LEAST_SHARE = 0.3;

  private static final double LEAST_BP = 1;

  private final ModelPrior joint;
  private final List<Scenario> scenarios;
  private final Maturity maturity;

  /** In basis points, {@code [date][draw]}. */
  private final double[][] premia;

  PremiumSensitivity(ModelPrior joint, List<Scenario> scenarios) {
    this.joint = joint;
    this.scenarios = scenarios;
    PanelModel problem = joint.problem();
    maturity =
        Collections.min(
            problem.panel().maturities(),
            Comparator.comparingDouble(m -> Math.abs(m.years() - 10)));
    premia = new double[DATES][scenarios.size()];
    double[] years = {maturity.years()};
    for (int s = 0; s < scenarios.size(); s++) {
      TermStructure curve = problem.specification().at(scenarios.get(s).values());
      Measurement priced = curve.yields(years);
      Measurement expected = curve.expectedYields(years);
      for (int d = 0; d < DATES; d++) {
        double[] states = scenarios.get(s).path()[d * (problem.panel().size() - 1) / (DATES - 1)];
        premia[d][s] = 1e4 * (priced.values(states)[0] - expected.values(states)[0]);
      }
    }
  }

  /** A sentence on the part of the premium's sd that a regression on the parameters explains. */
  String dependenceOn(List<String> names) {
    double[][] regressors = new double[scenarios.size()][names.size()];
    forEachDraw(names, (s, i, prior, value) -> regressors[s][i] = prior.range().coordinate(value));
    return sentence(
        names,
        "%s depends on that: an sd of %s moves it by about %.0f bp.",
        premium -> {
          OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
          regression.newSampleData(premium, regressors);
          return Math.sqrt(
              Math.max(0, regression.calculateAdjustedRSquared()) * StatUtils.variance(premium));
        });
  }

  /** A sentence on the premium's response to the power of the parameters' priors. */
  String pullOf(List<String> names) {
    double[] logPriors = new double[scenarios.size()];
    forEachDraw(
        names, (s, i, prior, value) -> logPriors[s] += PriorInfluence.logDensity(prior, value));
    return sentence(
        names,
        "%s depends on that: the prior of %s moves it by about %.0f bp.",
        premium -> Math.abs(new Covariance().covariance(premium, logPriors)));
  }

  private interface Visitor {
    void visit(int draw, int name, Prior prior, double value);
  }

  private void forEachDraw(List<String> names, Visitor visitor) {
    for (int i = 0; i < names.size(); i++) {
      int place = joint.problem().names().indexOf(names.get(i));
      Prior prior = joint.priors().find(names.get(i)).orElseThrow();
      for (int s = 0; s < scenarios.size(); s++) {
        visitor.visit(s, i, prior, scenarios.get(s).values()[place]);
      }
    }
  }

  private String sentence(List<String> names, String depends, ToDoubleFunction<double[]> effect) {
    String subject = "The " + maturity + " term premium";
    if (scenarios.size() < FEWEST_DRAWS + names.size()
        || !Double.isFinite(StatUtils.sum(Dense.flatten(premia)))) {
      return "These draws cannot say whether the term premium depends on it.";
    }
    double largest = 0;
    for (double[] premium : premia) {
      double sd = Math.sqrt(StatUtils.variance(premium));
      double moved = sd < LEAST_BP ? 0 : effect.applyAsDouble(premium);
      largest = moved >= Math.max(LEAST_BP, LEAST_SHARE * sd) ? Math.max(largest, moved) : largest;
    }
    return largest > 0
        ? Text.format(depends, subject, names.size() == 1 ? names.get(0) : "these", largest)
        : subject + " hardly depends on that.";
  }
}
