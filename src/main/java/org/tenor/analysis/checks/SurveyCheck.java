package org.tenor.analysis.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tenor.base.Text;
import org.tenor.estimate.Result;
import org.tenor.math.Normal;
import org.tenor.model.PanelModel;
import org.tenor.observe.SurveyReadings;
import org.tenor.run.FitCheck;
import org.tenor.statespace.Cell;
import org.tenor.statespace.ErrorLaw;

/**
 * Is a survey missed by more than its errors allow? Each answer is tested, and so is the mean of
 * each series' latest years, which decide today's premium.
 */
final class SurveyCheck {
  /** How often a true model fails the test of all the single answers. */
  private static final double LEVEL = 0.01;

  /** A run of misses swells the sd that it is judged by, so its test is less lenient. */
  private static final double LATEST_LEVEL = 0.05;

  private static final int LATEST_YEARS = 3;

  /** A smaller miss, in basis points, is within the spread of the forecasters themselves. */
  private static final double LEAST_BP = 50;

  private SurveyCheck() {}

  /** A mean miss and the largest that the model allows, in basis points. */
  private record Miss(String what, double size, double allowed) {
    double excess() {
      return Math.abs(size) / Math.max(allowed, LEAST_BP);
    }
  }

  /** Empty for a model without surveys. */
  static Optional<FitCheck> of(Result result, Remedies remedies) {
    return result
        .problem()
        .readings(SurveyReadings.class)
        .flatMap(
            surveys ->
                misses(result, surveys).stream().max(Comparator.comparingDouble(Miss::excess)))
        .map(worst -> check(worst, remedies));
  }

  private static FitCheck check(Miss worst, Remedies remedies) {
    boolean found = worst.excess() > 1;
    return new FitCheck(
        "missed-survey",
        Math.abs(worst.size),
        worst.allowed,
        found ? remedies.forSurveys() : "",
        found
            ? Text.format(
                "%s %.0f bp %s what the model expects, where it allows %.0f. Its expected rates and premia are then not the forecasters'.",
                worst.what, Math.abs(worst.size), worst.size > 0 ? "above" : "below", worst.allowed)
            : "");
  }

  private static List<Miss> misses(Result result, SurveyReadings surveys) {
    PanelModel problem = result.problem();
    double[] values = result.centre().values();
    ErrorLaw law =
        surveys.errors(
            surveys.parameters().stream()
                .mapToDouble(own -> values[problem.names().indexOf(own.name())])
                .toArray());
    List<Cell> cells = surveys.cells();
    double[] fitted = FittedReadings.of(result, surveys);
    IntToDoubleFunction missed = c -> 100 * (100 * cells.get(c).value() - fitted[c]);
    double reach = Normal.quantile(1 - LEVEL / 2 / cells.size());
    List<Miss> misses = new ArrayList<>();
    for (int series = 0; series < surveys.series().size(); series++) {
      int own = series;
      String name = surveys.series().get(series);
      double sd = 1e4 * Math.sqrt(law.variances()[series]);
      int[] all =
          IntStream.range(0, cells.size()).filter(c -> cells.get(c).series() == own).toArray();
      for (int c : all) {
        misses.add(
            new Miss(
                name + " of " + surveys.answers().get(c).date() + " is",
                missed.applyAsDouble(c),
                reach * sd));
      }
      int last = Arrays.stream(all).map(c -> cells.get(c).date()).max().orElseThrow();
      int from = last - LATEST_YEARS * problem.panel().frequency().perYear();
      int[] latest = Arrays.stream(all).filter(c -> cells.get(c).date() > from).toArray();
      int[] dates = Arrays.stream(latest).map(c -> cells.get(c).date()).toArray();
      misses.add(
          new Miss(
              "in its last three years " + name + " is on average",
              Arrays.stream(latest).mapToDouble(missed).average().orElseThrow(),
              Normal.quantile(1 - LATEST_LEVEL / 2) * sd * sdOfMean(law, series, dates)));
    }
    return misses;
  }

  /** Of a series' errors at some dates, in sds of one error. */
  private static double sdOfMean(ErrorLaw law, int series, int[] dates) {
    double sum = 0;
    for (int one : dates) {
      for (int other : dates) {
        sum += one == other ? 1 : law.carry(series, Math.abs(one - other));
      }
    }
    return Math.sqrt(sum) / dates.length;
  }
}
