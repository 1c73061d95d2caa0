package org.tenor.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Table;
import org.tenor.base.Text;

/**
 * What a study found.
 *
 * @param summary a row for each case, estimator and variable
 * @param calibration the test of each variable's ranks; no rows unless the study is a calibration
 * @param problems why estimates failed or stopped early, and their warnings, with counts
 * @param spreads what the charts are drawn from
 */
public record StudyFindings(
    Plan plan,
    String title,
    int replications,
    Table summary,
    Table calibration,
    Table problems,
    Table costs,
    List<Spread> spreads,
    List<String> warnings)
    implements Findings {

  /** The chance that a calibration of a right sampler fails, over all its variables together. */
  public static final double FALSE_ALARM = 0.01;

  /**
   * One variable over the replications.
   *
   * @param estimates those of the first replications, up to a bound
   * @param ranks how often the truth had each rank among the posterior draws; empty if not ranked
   */
  public record Spread(
      String caseName,
      String estimator,
      String variable,
      double truth,
      double[] estimates,
      long[] ranks) {}

  @Override
  public List<Table> tables() {
    return calibration.size() == 0
        ? List.of(summary, problems, costs)
        : List.of(summary, calibration, problems, costs);
  }

  /** The rows of {@link #calibration} whose ranks are not uniform, by Bonferroni's rule. */
  public List<String> miscalibrated() {
    boolean alone =
        calibration.distinct("case").size() + calibration.distinct("estimator").size() == 2;
    return IntStream.range(0, calibration.size())
        .filter(row -> calibration.number(row, "p") < FALSE_ALARM / calibration.size())
        .mapToObj(
            row ->
                calibration.text(row, "variable")
                    + (alone
                        ? ""
                        : " in "
                            + label(
                                calibration.text(row, "case"), calibration.text(row, "estimator"))))
        .toList();
  }

  /** The outcome of a calibration in a sentence; empty for any other study. */
  public Optional<String> verdict() {
    if (calibration.size() == 0) {
      return Optional.empty();
    }
    String test =
        Text.format(
            "The smallest p-value of %d is %s, and one below %s fails.",
            calibration.size(),
            Text.rounded(StatUtils.min(calibration.numbers("p")), 2),
            Text.rounded(FALSE_ALARM / calibration.size(), 2));
    return Optional.of(
        miscalibrated().isEmpty()
            ? "Calibration passes: the ranks of the true values look uniform. " + test
            : "Calibration fails for " + Text.list(miscalibrated(), 8) + ". " + test);
  }

  /** An estimator's name, with its case if it has one. */
  public static String label(String caseName, String estimator) {
    return caseName.isEmpty() ? estimator : estimator + " (" + caseName + ")";
  }
}
