package org.tenor.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.base.Schema;
import org.tenor.base.Table;
import org.tenor.data.Frequency;
import org.tenor.data.PanelReader;
import org.tenor.data.table.Input;
import org.tenor.defaults.Defaults;
import org.tenor.estimate.Fit;
import org.tenor.estimate.Result;
import org.tenor.model.Observable;
import org.tenor.model.PanelModel;

/**
 * All that a run folder holds, and all that its report shows.
 *
 * @param baseline the classical estimate that stands beside a posterior
 * @param analyses the tables that premia, forecasts and checks have added
 */
public record Run(Result result, Optional<Fit> baseline, Source source, List<Table> analyses) {
  /** A result that was made in memory, with nothing beside it. */
  public static Run of(Result result) {
    return new Run(result, Optional.empty(), Source.MEMORY, List.of());
  }

  /** The same run with these tables in place of any that have their names. */
  public Run with(List<Table> tables) {
    List<Table> all = new ArrayList<>(analyses);
    all.removeIf(old -> tables.stream().anyMatch(table -> table.name().equals(old.name())));
    all.addAll(tables);
    return new Run(result, baseline, source, all);
  }

  /** The same run without the tables that have these names. */
  public Run without(List<String> names) {
    return new Run(
        result,
        baseline,
        source,
        analyses.stream().filter(table -> !names.contains(table.name())).toList());
  }

  /** The analysis table with a name. */
  public Optional<Table> analysis(String name) {
    return analyses.stream().filter(table -> table.name().equals(name)).findFirst();
  }

  /** The rows of an analysis; none if the run does not hold it. */
  public <R extends Record> List<R> rows(Schema<R> schema) {
    return analysis(schema.name()).map(schema::rows).orElse(List.of());
  }

  /** The warnings about the file and about the result; a posterior's verdict is apart. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(source.warnings());
    all.addAll(result.warnings());
    return all;
  }

  /** The command that repeats the run from within its folder, where its data and prior are. */
  public String command() {
    PanelModel problem = result.problem();
    Options own = result.options().with("maturities", problem.panel().maturities());
    Frequency frequency = problem.panel().frequency();
    if (frequency != Frequency.of(problem.panel().dates())) {
      own = own.with(PanelReader.FREQUENCY, frequency);
    }
    // The folder's copies are clean, however the files were written.
    Options model = Defaults.spelledOut(problem.model()).options().without(Input.SHARED);
    for (Observable kind : problem.model().extras().observables()) {
      Option<?> files = kind.options().get(0);
      model =
          files.label().startsWith("FILE")
              ? model.with(files.name(), SavedProblem.file(kind.name()))
              : model;
    }
    return result.account().command(model, own.with("seed", result.seed()));
  }
}
