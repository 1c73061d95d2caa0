package org.tenor.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.math.Quantiles;

/** Sums up {@code replications.csv} in one pass. */
final class StudySummary {
  /** Below this, the test of ranks misses all but gross faults. */
  private static final int FEWEST_RANKS = 50;

  private final Map<Column, Map<String, Tally>> tallies = new LinkedHashMap<>();
  private final Map<Column, Long> attempts = new HashMap<>();
  private final Problems problems = new Problems();

  private record Column(String caseName, String estimator) {}

  void add(LedgerRows.Row row) {
    Column column = new Column(row.text("case"), row.text("estimator"));
    Map<String, Tally> variables = tallies.computeIfAbsent(column, key -> new LinkedHashMap<>());
    if (!row.text("status").isEmpty()) {
      attempts.merge(column, 1L, Long::sum);
      problems.add(
          column.caseName,
          column.estimator,
          row.text("status"),
          row.text("message"),
          row.text("replication"));
    }
    if (!row.text("variable").isEmpty()) {
      variables.computeIfAbsent(row.text("variable"), key -> new Tally()).add(row);
    }
  }

  StudyFindings findings(Plan plan, StudyFile file, Table costs) {
    Table summary =
        new Table(
            "summary",
            ("estimator,variable,truth,mean,median,sd,rmse,mean_se,coverage,failed,"
                    + "case,count,unconverged,bias,bias_se,median_se,size_5,size_1")
                .split(",", -1));
    Table calibration =
        new Table("calibration", "estimator", "variable", "case", "count", "shift", "spread", "p");
    List<StudyFindings.Spread> spreads = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    tallies.forEach(
        (column, variables) -> {
          long tried = attempts.getOrDefault(column, 0L);
          warnings.addAll(problems.warnings(column.caseName, column.estimator, tried));
          if (variables.isEmpty()) {
            summarise(column, "", new Tally(), summary);
          }
          variables.forEach(
              (variable, tally) -> {
                summarise(column, variable, tally, summary);
                test(column, variable, tally, calibration);
                spreads.add(
                    new StudyFindings.Spread(
                        column.caseName,
                        column.estimator,
                        variable,
                        tally.truth.getMean(),
                        tally.estimates.getValues(),
                        tally.ranked() == 0 ? new long[0] : tally.ranks));
              });
        });
    warnings.addAll(remarks(file, summary, calibration));
    return new StudyFindings(
        plan,
        file.title(),
        file.replications(),
        summary,
        calibration,
        problems.table(),
        costs,
        spreads,
        warnings);
  }

  private void summarise(Column column, String variable, Tally tally, Table summary) {
    long errors = tally.error.getN();
    summary.add(
        column.estimator,
        variable,
        tally.truth.getMean(),
        tally.estimate.getMean(),
        Quantiles.of(tally.estimates.getValues(), 0.5),
        tally.sd(),
        tally.error.getQuadraticMean(),
        tally.se.getMean(),
        tally.covered.getMean(),
        problems.count(column.caseName, column.estimator, Outcome.Status.FAILED),
        column.caseName,
        tally.estimate.getN(),
        problems.count(column.caseName, column.estimator, Outcome.Status.UNCONVERGED),
        tally.error.getMean(),
        errors < 2 ? Double.NaN : Math.sqrt(tally.error.getVariance() / errors),
        Quantiles.of(tally.errors.getValues(), 0.5),
        tally.rejectedAt5.getMean(),
        tally.rejectedAt1.getMean());
  }

  private static void test(Column column, String variable, Tally tally, Table calibration) {
    if (tally.ranked() > 0) {
      double[] components = Ranks.components(tally.ranks);
      calibration.add(
          column.estimator,
          variable,
          column.caseName,
          tally.ranked(),
          components[0],
          components[1],
          Ranks.pValue(components));
    }
  }

  private static List<String> remarks(StudyFile file, Table summary, Table calibration) {
    List<String> remarks = new ArrayList<>();
    List<String> found = summary.distinct("variable");
    List<String> absent =
        file.variables().stream()
            .filter(name -> found.stream().noneMatch(variable -> StudyFile.names(name, variable)))
            .toList();
    if (!absent.isEmpty()) {
      remarks.add("No estimator that ran gave these variables: " + Text.list(absent, 12) + ".");
    }
    if (file.replications() > Tally.MOST_KEPT) {
      remarks.add(
          Text.format("Medians and charts are of the first %,d replications.", Tally.MOST_KEPT));
    }
    if (calibration.size() > 0 && StatUtils.max(calibration.numbers("count")) < FEWEST_RANKS) {
      remarks.add(
          Text.format(
              "With fewer than %d replications, the test of ranks is rough and finds only gross"
                  + " faults. Raise --replications.",
              FEWEST_RANKS));
    }
    return remarks;
  }
}
