package org.tenor.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Rng;
import org.tenor.base.Table;
import org.tenor.base.Text;
import org.tenor.base.Toml;
import tools.jackson.databind.JsonNode;

/** A study file as work: each unit is one replication of every case and estimator. */
public final class Study extends Work {
  static final String COMMAND = "study";
  static final String FILE = "study.toml";

  /** {@code --replications}. */
  public static final Option<Integer> REPLICATIONS =
      Option.integer(
          "replications", 1, 100_000_000, "Number of replications (default: as the file says).");

  static final Option<List<String>> ESTIMATORS =
      Option.list("estimators", name -> name, "Run only these of the file's estimators.");
  static final Option<List<String>> CASES =
      Option.list("cases", name -> name, "Run only these of the file's cases.");
  static final Option<Boolean> IN_FULL =
      Option.flag("in-full", "Lift the limits that the file sets on its slower estimators.");

  /** The command's own options. */
  public static final List<Option<?>> OPTIONS = List.of(REPLICATIONS, ESTIMATORS, CASES, IN_FULL);

  private static final long DATA_STREAM = 0;
  private static final long ESTIMATOR_STREAM = 1;

  private final Plan plan;
  private final StudyFile file;

  /** An estimator that runs on the first {@code limit} replications. */
  record Contender<D>(String name, int limit, BiFunction<D, Job, Outcome<Estimate>> estimate) {}

  /** One truth and design. Its name is empty in a file without cases. */
  record Case<D>(String name, Experiment<D> experiment, List<Contender<D>> contenders) {}

  Study(Plan plan) {
    plan.options().check(OPTIONS, "study");
    this.plan = plan;
    this.file = StudyFile.parse(plan.source(), plan.file(FILE), plan.options(), plan::stated);
  }

  /** The plan of a study file. The seed is the one given, or the file's, or else the fallback. */
  public static Plan plan(Path file, Options options, Optional<Long> seed, long fallback) {
    String text = Toml.text(file);
    JsonNode written = Toml.parse(file.toString(), text).path("seed");
    if (!written.isMissingNode() && !(written.isIntegralNumber() && written.canConvertToLong())) {
      throw new InputException("%s: seed must be a whole number", file);
    }
    long chosen = seed.orElse(written.isMissingNode() ? fallback : written.longValue());
    return new Plan(COMMAND, options.typed(), chosen, Map.of(FILE, text), file.toString(), true);
  }

  @Override
  public int units() {
    return file.replications();
  }

  @Override
  Table emptyTable() {
    return new Table(
        "replications",
        "replication",
        "estimator",
        "variable",
        "truth",
        "estimate",
        "se",
        "lower",
        "upper",
        "rank",
        "case",
        "status",
        "message");
  }

  @Override
  void run(int unit, Table rows, Costs costs) {
    file.cases().forEach(one -> replicate(one, unit, rows, costs));
  }

  @Override
  Findings summarise(LedgerRows rows, Costs costs) {
    StudySummary summary = new StudySummary();
    rows.forEach(summary::add);
    return summary.findings(plan, file, costs.table());
  }

  /** Streams are named, not counted, so leaving out a case or an estimator changes no other. */
  private <D> void replicate(Case<D> one, int unit, Table rows, Costs costs) {
    List<Contender<D>> due = one.contenders().stream().filter(c -> unit < c.limit()).toList();
    if (due.isEmpty()) {
      return;
    }
    Rng rng = Rng.of(plan.seed(), DATA_STREAM, unit);
    Outcome<D> data =
        Outcome.attempt(() -> Outcome.of(List.of(one.experiment().draw(rng)), true, List.of()));
    for (Contender<D> contender : due) {
      String name = contender.name();
      Job job = Job.quiet(Rng.derive(plan.seed(), ESTIMATOR_STREAM, unit, name.hashCode()));
      Outcome<Estimate> outcome =
          data.values().isEmpty()
              ? new Outcome<>(List.of(), data.status(), "no data: " + data.message())
              : costs.charge(
                  one.name(),
                  name,
                  () ->
                      Outcome.attempt(() -> contender.estimate().apply(data.values().get(0), job)));
      write(unit, one.name(), name, outcome, rows);
    }
  }

  /** The status stands in the first of an estimate's rows, and the others leave it empty. */
  private void write(
      int unit, String caseName, String estimator, Outcome<Estimate> outcome, Table rows) {
    List<Estimate> kept =
        outcome.values().stream().filter(estimate -> file.records(estimate.variable())).toList();
    boolean first = true;
    for (Estimate e : kept.isEmpty() ? List.of(Estimate.figure("", Double.NaN)) : kept) {
      rows.add(
          unit + 1,
          estimator,
          e.variable(),
          e.truth(),
          e.estimate(),
          e.se(),
          e.lower(),
          e.upper(),
          e.rank(),
          caseName,
          first ? Text.word(outcome.status()) : "",
          first ? outcome.message() : "");
      first = false;
    }
  }
}
