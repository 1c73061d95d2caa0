package org.tenor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Option;
import org.tenor.data.Maturity;
import org.tenor.model.PanelModel;
import org.tenor.model.Scenario;
import org.tenor.model.TermStructure;
import org.tenor.statespace.Measurement;

/**
 * How well an estimate recovers a forward rate, its expected part and its premium: the last six
 * rows of Bauer, Rudebusch and Wu's (2012) table 3, in percent a year.
 */
record ForwardRates(Maturity from, Maturity to) {
  static final Option<ForwardRates> OPTION =
      new Option<>("forward", "FROM:TO", "", ForwardRates::parse);

  private static final List<String> PARTS = List.of("forward", "expected", "premium");

  private static ForwardRates parse(String text) {
    List<Maturity> ends = Arrays.stream(text.split(":", -1)).map(Maturity::parse).toList();
    if (ends.size() != 2 || ends.get(0).compareTo(ends.get(1)) >= 0) {
      throw new IllegalArgumentException("expected two ascending maturities, as in 47m:48m");
    }
    return new ForwardRates(ends.get(0), ends.get(1));
  }

  /** The three parts as {@code [part][date]}, each the mean over the scenarios. */
  double[][] series(PanelModel problem, List<Scenario> scenarios) {
    double[] ends = {from.years(), to.years()};
    double[][] parts = new double[PARTS.size()][problem.panel().size()];
    for (Scenario scenario : scenarios) {
      TermStructure curve = problem.specification().at(scenario.values());
      Measurement priced = curve.yields(ends);
      Measurement expected = curve.expectedYields(ends);
      for (int t = 0; t < scenario.path().length; t++) {
        parts[0][t] += rate(priced.values(scenario.path()[t])) / scenarios.size();
        parts[1][t] += rate(expected.values(scenario.path()[t])) / scenarios.size();
      }
    }
    Arrays.setAll(parts[2], t -> parts[0][t] - parts[1][t]);
    return parts;
  }

  static List<Estimate> compare(double[][] truth, double[][] estimated) {
    List<Estimate> rows = new ArrayList<>();
    for (int k = 0; k < PARTS.size(); k++) {
      double squares = 0;
      for (int t = 0; t < truth[k].length; t++) {
        squares += Math.pow(estimated[k][t] - truth[k][t], 2);
      }
      rows.add(Estimate.of(PARTS.get(k) + "_sd", sd(truth[k]), sd(estimated[k])));
      rows.add(Estimate.figure(PARTS.get(k) + "_rmse", Math.sqrt(squares / truth[k].length)));
    }
    return rows;
  }

  private double rate(double[] yields) {
    return 100 * (to.years() * yields[1] - from.years() * yields[0]) / (to.years() - from.years());
  }

  private static double sd(double[] series) {
    return Math.sqrt(StatUtils.variance(series));
  }
}
