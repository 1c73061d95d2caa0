package org.tenor.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tenor.analysis.Term;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.data.Maturity;
import org.tenor.data.YieldPanel;
import org.tenor.study.Scores.Scored;

/**
 * Sums up {@code forecasts.csv}. The models and the random walk are scored on the same forecasts:
 * those whose yield was observed at the origin and at the target, and where no model failed.
 */
final class BacktestSummary {
  private static final String FIGURES =
      "rmspe_bp,mean_error_bp,forecasts,ratio,dm,dm_p,coverage,log_score";

  private final List<Contender> contenders;
  private final YieldPanel panel;
  private final List<String> horizons;
  private final List<String> maturities;
  private final List<RandomWalk> walks;

  /** The random walk's name, and then the models'. */
  private final List<String> names;

  /** By model in that order, and by horizon. */
  private final List<List<Scores>> scores = new ArrayList<>();

  private final SortedSet<LocalDate> origins = new TreeSet<>();
  private final Set<Integer> failed = new HashSet<>();
  private final Problems problems = new Problems();

  BacktestSummary(List<Contender> contenders, YieldPanel panel, List<Term> horizons, int[] steps) {
    this.contenders = contenders;
    this.panel = panel;
    this.horizons = horizons.stream().map(Term::toString).toList();
    maturities = panel.maturities().stream().map(Maturity::toString).toList();
    walks = IntStream.of(steps).mapToObj(ahead -> new RandomWalk(panel, ahead)).toList();
    names =
        Stream.concat(
                Stream.of(BacktestFindings.RANDOM_WALK), contenders.stream().map(Contender::name))
            .toList();
    for (int m = 0; m < names.size(); m++) {
      scores.add(IntStream.of(steps).mapToObj(s -> new Scores(new ArrayList<>(), s)).toList());
    }
  }

  void add(LedgerRows.Row row) {
    int model = contenders.size() == 1 ? 1 : names.indexOf(row.text("model"));
    LocalDate date = LocalDate.parse(row.text("origin"));
    int origin = Collections.binarySearch(panel.dates(), date);
    String status = row.text("status");
    if (!status.isEmpty()) {
      origins.add(date);
      Contender own = contenders.get(model - 1);
      problems.add(
          Backtest.label(own, contenders), own.method(), status, row.text("message"), "" + date);
    }
    if (status.equals(Text.word(Outcome.Status.FAILED))) {
      failed.add(origin);
    }
    double observed = row.number("observed");
    if (Double.isNaN(observed + row.number("random_walk"))) {
      return;
    }
    int h = horizons.indexOf(row.text("horizon"));
    int j = maturities.indexOf(row.text("maturity"));
    Forecaster.Cell cell =
        new Forecaster.Cell(
            row.number("forecast"), row.number("q5"), row.number("q95"), row.number("log_score"));
    scores.get(model).get(h).all().add(Scored.of(origin, j, cell, observed));
    if (model == 1) {
      Forecaster.Cell law = walks.get(h).at(origin, j, observed / 100);
      Forecaster.Cell walk =
          new Forecaster.Cell(
              row.number("random_walk"), 100 * law.low(), 100 * law.high(), law.logScore());
      scores.get(0).get(h).all().add(Scored.of(origin, j, walk, observed));
    }
  }

  BacktestFindings findings(Plan plan, Table costs) {
    scores.stream()
        .flatMap(List::stream)
        .forEach(some -> some.all().removeIf(one -> failed.contains(one.origin())));
    Table errors = new Table("errors", ("model,horizon,maturity," + FIGURES).split(",", -1));
    Table summary = new Table("summary", ("model,horizon," + FIGURES).split(",", -1));
    for (int m = 0; m < names.size(); m++) {
      for (int h = 0; h < horizons.size(); h++) {
        Scores own = scores.get(m).get(h);
        Scores walk = scores.get(0).get(h);
        Map<Integer, Scores> columns = own.by(Scored::maturity);
        for (Map.Entry<Integer, Scores> column : walk.by(Scored::maturity).entrySet()) {
          int j = column.getKey();
          Scores ofMaturity = columns.getOrDefault(j, column.getValue());
          errors.add(row(m, ofMaturity, column.getValue(), horizons.get(h), maturities.get(j)));
        }
        summary.add(row(m, own, walk, horizons.get(h)));
      }
    }
    return new BacktestFindings(
        plan,
        title(),
        List.copyOf(origins),
        errors,
        summary,
        gains(),
        problems.table(),
        costs,
        warnings(),
        new BacktestVerdict(names, horizons, scores).lines());
  }

  private Object[] row(int model, Scores own, Scores walk, String... labels) {
    List<Object> row = new ArrayList<>(List.of(names.get(model)));
    row.addAll(List.of(labels));
    row.addAll(
        List.of(own.rmspeBp(), 100 * own.mean(Scored::error), own.by(Scored::origin).size()));
    if (model == 0) {
      row.addAll(Collections.nCopies(3, Double.NaN));
    } else {
      DieboldMariano test = own.against(walk, Scored::loss);
      row.addAll(List.of(own.rmspeBp() / walk.rmspeBp(), test.statistic(), test.p()));
    }
    row.addAll(List.of(own.mean(Scored::covered), own.mean(Scored::logScore)));
    return row.toArray();
  }

  private Table gains() {
    Table gains = new Table("gains", "origin", "horizon", "gain", "model");
    for (int m = 1; m < names.size(); m++) {
      for (int h = 0; h < horizons.size(); h++) {
        double[] own = scores.get(m).get(h).overTime(Scored::loss);
        int k = 0;
        for (Map.Entry<Integer, Scores> walk : scores.get(0).get(h).by(Scored::origin).entrySet()) {
          double gain = walk.getValue().mean(Scored::loss) - own[k++];
          gains.add(panel.dates().get(walk.getKey()), horizons.get(h), gain, names.get(m));
        }
      }
    }
    return gains;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Contender one : contenders) {
      warnings.addAll(
          problems.warnings(Backtest.label(one, contenders), one.method(), origins.size()));
    }
    for (int h = 0; h < horizons.size(); h++) {
      if (scores.get(0).get(h).all().isEmpty()) {
        warnings.add(
            "No forecast " + horizons.get(h) + " ahead could be scored against an outcome.");
      }
    }
    return warnings;
  }

  private String title() {
    String methods =
        String.join(" and ", contenders.stream().map(Contender::method).distinct().toList());
    return contenders.size() == 1
        ? Text.format("Backtest of the %s model, by %s", contenders.get(0).model(), methods)
        : Text.format("Backtest of %d models, by %s", contenders.size(), methods);
  }
}
