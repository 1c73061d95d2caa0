package org.tenor.workflow;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tenor.analysis.Ensemble;
import org.tenor.analysis.Term;
import org.tenor.analysis.premia.Changes;
import org.tenor.analysis.premia.Premia;
import org.tenor.analysis.premia.Revisions;
import org.tenor.base.InputException;
import org.tenor.base.Job;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Table;
import org.tenor.data.YieldPanel;
import org.tenor.posterior.Posterior;
import org.tenor.run.Recipe;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;

/**
 * What an update adds to its run: the premia, their change and their revisions.
 *
 * @param before the earlier run's premia
 * @param since from when the change is shown; empty if the update adds no date
 */
record Revision(List<Premia.Row> before, Optional<LocalDate> since) implements Sequel {
  static final String COMMAND = "update";

  static final Option<LocalDate> SINCE = new Option<>("since", "DATE", "", LocalDate::parse);

  /** That of an earlier run; the change is shown from its last date, unless another is given. */
  static Revision of(Run old, YieldPanel longer, Optional<LocalDate> since, Job job) {
    YieldPanel own = old.result().problem().panel();
    List<Term> asked = terms(old.rows(Premia.SCHEMA));
    Job earlier = new Job(old.result().seed(), job.threads(), job.listener());
    Optional<LocalDate> last =
        Optional.of(own.dates().get(own.size() - 1))
            .filter(date -> longer.lastOnOrBefore(date) < longer.size() - 1)
            .map(date -> Changes.start(longer, date));
    return new Revision(
        Premia.of(
            Ensemble.of(old.result(), earlier),
            asked.isEmpty() ? Term.maturitiesOf(own) : asked,
            earlier),
        since.or(() -> last));
  }

  /** The one that {@link #recordIn} recorded. */
  static Revision recorded(Recipe recipe, Optional<Table> input) {
    Table before =
        input.orElseThrow(
            () -> new InputException("the earlier run's premia are missing from inputs/"));
    return new Revision(Premia.SCHEMA.rows(before), recipe.options().find(SINCE));
  }

  @Override
  public Run completed(Posterior posterior, Source source, RunFolder folder, Job job) {
    return addedTo(RunAssembly.of(posterior, source, job), job);
  }

  /** Lets the folder finish the update without the earlier run. */
  @Override
  public void recordIn(RunFolder folder, long seed) {
    Options options = since.map(date -> Options.NONE.with(SINCE, date)).orElse(Options.NONE);
    List<String> tables =
        List.of(Premia.SCHEMA.name(), Revisions.SCHEMA.name(), Changes.SCHEMA.name());
    folder.record(new Recipe(COMMAND, options, tables), Optional.of(Premia.SCHEMA.table(before)));
  }

  /** The new run with the tables. */
  Run addedTo(Run run, Job job) {
    Ensemble ensemble = Ensemble.of(run.result(), job);
    List<Premia.Row> after = Premia.of(ensemble, terms(before), job);
    List<Table> tables = new ArrayList<>();
    tables.add(Premia.SCHEMA.table(after));
    tables.add(Revisions.SCHEMA.table(Revisions.of(before, after, ensemble)));
    since.ifPresent(
        from -> tables.add(Changes.SCHEMA.table(Changes.of(ensemble, after, from, job))));
    return run.with(tables);
  }

  private static List<Term> terms(List<Premia.Row> premia) {
    return premia.stream().map(Premia.Row::maturity).distinct().toList();
  }
}
