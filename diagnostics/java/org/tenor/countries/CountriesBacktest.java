package org.tenor.countries;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.analysis.Term;
import org.tenor.analysis.forecast.JointForecast;
import org.tenor.analysis.forecast.Predictive;
import org.tenor.base.Job;
import org.tenor.base.Options;
import org.tenor.base.Text;
import org.tenor.data.PanelReader;
import org.tenor.data.YieldPanel;
import org.tenor.defaults.Tenors;
import org.tenor.math.Columns;
import org.tenor.model.ModelPrior;
import org.tenor.model.PanelModel;
import org.tenor.prior.Priors;

/**
 * Forecasts of the joint model against those of the same countries apart. Both are estimated again
 * every six months from the ninth year on, with the data up to then alone. The arguments are the
 * first and last months, and each country's file.
 */
public final class CountriesBacktest {
  private static final int FIRST_ORIGIN = 96;
  private static final int EVERY = 6;
  private static final List<Term> MATURITIES = Term.list("6m", "2y", "5y", "10y");
  private static final List<Term> HORIZONS = Term.list("1m", "6m", "1y");
  private static final Options SHORT_CHAIN =
      Options.NONE.with("chains", 1).with("warmup", 150).with("draws", 250);

  private CountriesBacktest() {}

  public static void main(String[] arguments) {
    Options span =
        Options.NONE
            .with("from", arguments[0])
            .with("to", arguments[1])
            .with("maturities", Tenors.STANDARD);
    List<YieldPanel> panels =
        Stream.of(arguments)
            .skip(2)
            .map(file -> PanelReader.read(Path.of(file), span).panel())
            .toList();
    List<double[][]> joint = new ArrayList<>();
    List<double[][]> apart = new ArrayList<>();
    for (int origin = FIRST_ORIGIN - 1; origin + 12 < panels.get(0).size(); origin += EVERY) {
      joint.add(scores(panels, origin, Options.NONE));
      apart.add(scores(panels, origin, Options.NONE.with(Countries.SEPARATE, true)));
    }
    for (int horizon = 0; horizon < HORIZONS.size(); horizon++) {
      int h = horizon;
      double[] gains = new double[joint.size()];
      Arrays.setAll(gains, k -> joint.get(k)[h][1] - apart.get(k)[h][1]);
      System.out.println(
          Text.format(
              "%s, %d origins: RMSE %.1f bp joint, %.1f apart, %.1f random walk; log score gain %.3f (se %.3f)",
              HORIZONS.get(h),
              gains.length,
              rmse(joint, h, 0),
              rmse(apart, h, 0),
              rmse(joint, h, 2),
              StatUtils.mean(gains),
              Math.sqrt(StatUtils.variance(gains) / gains.length)));
    }
  }

  private static double rmse(List<double[][]> scores, int horizon, int column) {
    return 1e4
        * Math.sqrt(
            scores.stream().mapToDouble(own -> own[horizon][column]).average().orElseThrow());
  }

  /**
   * By horizon, the means of the squared error, the log score, and the random walk's squared error.
   */
  private static double[][] scores(List<YieldPanel> panels, int origin, Options links) {
    List<Country> countries = new ArrayList<>();
    for (YieldPanel whole : panels) {
      YieldPanel known = whole.between(LocalDate.MIN, whole.dates().get(origin));
      PanelModel problem = SimulatedCountries.problem(known);
      countries.add(new Country("c" + countries.size(), new ModelPrior(problem, Priors.NONE)));
    }
    Job job = Job.quiet(origin);
    JointPosterior posterior =
        new CountrySampling(new Countries(countries, links), SHORT_CHAIN).run(job);
    JointForecast forecast =
        new JointForecast(posterior, own -> MATURITIES, HORIZONS, List.of(), job);
    double[][] scores = new double[HORIZONS.size()][3];
    for (int h = 0; h < scores.length; h++) {
      for (int c = 0; c < panels.size(); c++) {
        YieldPanel panel = panels.get(c);
        for (Term maturity : MATURITIES) {
          int column = panel.indexOf(maturity.end());
          double outcome = panel.yieldAt(origin + HORIZONS.get(h).steps(panel.frequency()), column);
          Predictive law = forecast.baseline(c, maturity, HORIZONS.get(h));
          double[] own = {
            Math.pow(outcome - law.mean(), 2),
            law.logScore(outcome),
            Math.pow(outcome - panel.yieldAt(origin, column), 2)
          };
          Columns.add(scores[h], 1.0 / (panels.size() * MATURITIES.size()), own);
        }
      }
    }
    return scores;
  }
}
