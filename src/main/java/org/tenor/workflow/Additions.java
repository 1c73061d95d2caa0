package org.tenor.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tenor.base.Job;
import org.tenor.base.LongTable;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.estimate.Result;
import org.tenor.run.LongTables;
import org.tenor.run.Run;

/**
 * Collects what an analysis adds to a run. Long tables go straight to its folder, if it has one.
 */
public final class Additions {
  private final Result result;
  private final Job job;
  private final Optional<LongTables> folder;
  private final List<String> warnings;
  private final List<Table> tables = new ArrayList<>();
  private final Set<String> written = new HashSet<>();

  /** Warnings are added to the given list. */
  public Additions(Result result, Job job, Optional<LongTables> folder, List<String> warnings) {
    this.result = result;
    this.job = job;
    this.folder = folder;
    this.warnings = warnings;
  }

  /** What the analysis runs with. */
  public Job job() {
    return job;
  }

  /** What is analysed. */
  public Result result() {
    return result;
  }

  /** Adds a table of rows, unless there are none. */
  public <R extends Record> void addAny(Schema<R> schema, List<R> rows) {
    if (!rows.isEmpty()) {
      add(schema, rows);
    }
  }

  /** Adds tables. */
  public void add(List<Table> more) {
    tables.addAll(more);
  }

  /** Adds a table of rows. */
  public <R extends Record> void add(Schema<R> schema, List<R> rows) {
    tables.add(schema.table(rows));
  }

  /** Writes a long table. Call it once all that can be refused has been. */
  public void write(LongTable table) {
    folder.ifPresentOrElse(run -> run.write(table, job), () -> tables.add(table.whole(job)));
    written.add(table.name());
  }

  /** Adds a warning. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** The run with these tables, and with none other of the given names. */
  public Run replacing(List<String> names, Run run) {
    folder.ifPresent(
        own -> own.removeLong(names.stream().filter(name -> !written.contains(name)).toList()));
    return run.without(names).with(tables);
  }
}
